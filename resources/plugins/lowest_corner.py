"""Lowest corner

The largest item first, to the lowest free corner of the fullest bin that has room for it.
"""


def order(item):
    """The items are placed in the order of this key, the least first."""
    return -item.area


def place(item, bins):
    """Says where the item goes. None opens a new bin for it."""
    bins.sort(key=lambda bin: bin.free_area)
    why = "the lowest corner in the fullest bin with room"
    for bin in bins:
        for x, y in bin.corners():
            for size in item.sizes:
                if bin.fits(x, y, size):
                    return bin.at(x, y, size, why)
    return None
