"""Fullest bin

The longest item first, into the fullest bin that has room for it.
"""

PACKS = "lengths"


def order(item):
    """The items are placed in the order of this key, the least first."""
    return -item.length


def place(item, bins):
    """Says where the item goes. None opens a new bin for it."""
    bins.sort(key=lambda bin: bin.free)
    for bin in bins:
        if bin.fits(item):
            return item.in_bin(bin, "the fullest bin with room")
    return None
