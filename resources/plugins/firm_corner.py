"""Firm corner

The largest box first, to the first corner where it fits and half of its base is carried.
"""

PACKS = "boxes"


def order(item):
    """The items are placed in the order of this key, the least first."""
    return -item.volume


def place(item, bins):
    """Says where the item goes. None opens a new bin for it."""
    why = "the first corner with room and support"
    for bin in bins:
        for x, y, z in bin.corners():
            for size in item.sizes:
                firm = bin.support(x, y, z, size) >= 0.5
                if firm and bin.fits(x, y, z, size):
                    return bin.at(x, y, z, size, why)
    return None
