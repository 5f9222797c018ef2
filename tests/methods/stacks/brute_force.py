"""Optima by trying every way to part the items into bins."""


def partitions(sizes, capacity, bins=(), item=0):
    if item == len(sizes):
        yield bins
        return
    for at, bin in enumerate((*bins, ())):
        loads = zip(*(sizes[i] for i in (*bin, item)), strict=True)
        if all(sum(load) <= room for load, room in zip(loads, capacity, strict=True)):
            grown = (*bins[:at], (*bin, item), *bins[at + 1 :])
            yield from partitions(sizes, capacity, grown, item + 1)


def fewest_bins(instance):
    return min(map(len, partitions(instance.sizes, instance.bin_size)))


def fewest_fragments(instance):
    """None if there is no packing."""
    colours = [item.colour for item in instance.items]
    allowed = (p for p in partitions(instance.sizes, instance.bin_size) if len(p) <= instance.bins)
    return min((sum(len({colours[i] for i in bin}) for bin in p) for p in allowed), default=None)
