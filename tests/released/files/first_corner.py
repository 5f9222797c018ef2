def place(item, bins):
    for bin in bins:
        for x, y in bin.corners():
            for size in item.sizes:
                if bin.fits(x, y, size):
                    return bin.at(x, y, size, why="the first corner with room")
    return None
