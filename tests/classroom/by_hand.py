"""The rules on the worksheets, followed word for word, with none of the algorithms' code.

Each function takes the items' sizes and the bin's, and gives each item's bin from 1 and corner.
"""

import math
from fractions import Fraction
from itertools import combinations, count, product


def order_by(sizes, key):
    return sorted(range(len(sizes)), key=lambda item: key(sizes[item]))


def as_listed(size):
    return 0


def tallest(size):
    return -size[-1]


def widest(size):
    return -size[0]


def largest(size):
    return -math.prod(size), -min(size)


def pick(how, rooms, need):
    """The index of the room that next, first, best or worst fit takes, or None."""
    able = [index for index, room in enumerate(rooms) if room >= need]
    if how == "next":
        able = [index for index in able if index == len(rooms) - 1]
    keys = {"best": lambda index: rooms[index], "worst": lambda index: -rooms[index]}
    return min(able, key=keys.get(how), default=None)


def fit(how, key, sizes, bin):
    rooms, places = [], {}
    for item in order_by(sizes, key):
        index = pick(how, rooms, sizes[item][0])
        if index is None:
            index = len(rooms)
            rooms.append(bin[0])
        places[item] = index + 1, (bin[0] - rooms[index],)
        rooms[index] -= sizes[item][0]
    return places


def best_set(waiting, sizes, room):
    """The set that fits and is largest; of equals the one with the earliest item."""
    sets = (s for n in range(len(waiting) + 1) for s in combinations(waiting, n))
    return max(
        (s for s in sets if sum(sizes[item][0] for item in s) <= room),
        key=lambda s: (sum(math.prod(sizes[item]) for item in s), [i in s for i in waiting]),
    )


def minimum_bin_slack(sizes, bin):
    waiting, places = list(range(len(sizes))), {}
    for number in count(1):
        x = 0
        for item in best_set(waiting, sizes, bin[0]):
            places[item] = number, (x,)
            x += sizes[item][0]
            waiting.remove(item)
        if not waiting:
            return places


# Shelves. A shelf is its height, and its items' corners from its own lower left.


def shelves_by(how, key, sizes, bin):
    shelves = {}
    for item, (number, (x,)) in fit(how, key, sizes, bin).items():
        shelves.setdefault(number, {})[item] = x, 0
    return [(max(sizes[item][1] for item in held), held) for held in shelves.values()]


def stacked(how, shelves, height):
    homes = fit(how, as_listed, [(shelf[0],) for shelf in shelves], (height,))
    return {
        item: (number, (x, level + y))
        for shelf, (number, (level,)) in homes.items()
        for item, (x, y) in shelves[shelf][1].items()
    }


def two_phases(how, sizes, bin):
    return stacked(how, shelves_by(how, tallest, sizes, bin), bin[1])


def strip_of_shelves(how, key, sizes, bin):
    return stacked("next", shelves_by(how, key, sizes, bin), 999)


def online_shelves(how, sizes, bin):
    classes = [max(h for _, h in sizes) * Fraction(6, 10) ** k for k in range(9)]
    shelves, rooms = [], []
    for item, (width, height) in enumerate(sizes):
        high = math.floor(min(each for each in classes if each >= height))
        own = [index for index, shelf in enumerate(shelves) if shelf[0] == high]
        chosen = pick(how, [rooms[index] for index in own], width)
        index = len(shelves) if chosen is None else own[chosen]
        if chosen is None:
            shelves.append((high, {}))
            rooms.append(bin[0])
        shelves[index][1][item] = bin[0] - rooms[index], 0
        rooms[index] -= width
    return stacked("next", shelves, 999)


def finite_first_fit(sizes, bin):
    bins, places = [[] for _ in sizes], {}
    for item in order_by(sizes, tallest):
        width, height = sizes[item]
        for number, shelves in enumerate(bins, 1):
            top = shelves[-1]["top"] if shelves else 0
            if all(shelf["x"] + width > bin[0] for shelf in shelves) and top + height <= bin[1]:
                shelves.append({"x": 0, "y": top, "top": top + height})
            if shelf := next((shelf for shelf in shelves if shelf["x"] + width <= bin[0]), None):
                places[item] = number, (shelf["x"], shelf["y"])
                shelf["x"] += width
                break
    return places


def knapsack_shelves(sizes, bin):
    waiting, shelves = order_by(sizes, tallest), []
    while waiting:
        first = waiting[0]
        held, x = {}, 0
        for item in (first, *best_set(waiting[1:], sizes, bin[0] - sizes[first][0])):
            held[item] = x, 0
            x += sizes[item][0]
            waiting.remove(item)
        shelves.append((sizes[first][1], held))
    return stacked("best", shelves, bin[1])


def floor_ceiling(sizes, bin):
    lowest = min(height for _, height in sizes)
    shelves, floors, ceilings = [], [], []
    for item in order_by(sizes, tallest):
        width, height = size = sizes[item]
        options = []
        for index, (high, held) in enumerate(shelves):
            free = cells((0, 0), (bin[0], high)) - covered(held, sizes)
            end = sum(sizes[other][0] for other in floors[index])
            can_stand = cells((end, 0), size) <= free
            if can_stand:
                options.append((1, bin[0] - end, index, (end, 0)))
            if ceilings[index]:
                xs = range(held[ceilings[index][-1]][0] - width, -1, -1)
            else:
                xs = [] if can_stand else [bin[0] - width]
            x = next((x for x in xs if cells((x, high - height), size) <= free), None)
            wall = [other for other in floors[index] if sizes[other][1] + lowest > high][-1]
            if x is not None:
                left = x - held[wall][0] - sizes[wall][0]
                options.append((0, left, index, (x, high - height)))
        stands, _, index, corner = min(options, default=(1, 0, len(shelves), (0, 0)))
        if not options:
            shelves.append((height, {}))
            floors.append([])
            ceilings.append([])
        shelves[index][1][item] = corner
        (floors if stands else ceilings)[index].append(item)
    return stacked("best", shelves, bin[1])


# Free places, by counting squares. A bin is its items' corners.


def cells(corner, size):
    return set(product(*(range(at, at + side) for at, side in zip(corner, size, strict=True))))


def covered(held, sizes):
    return set().union(*(cells(corner, sizes[item]) for item, corner in held.items()))


def free_corners(free, size):
    return [corner for corner in free if cells(corner, size) <= free]


def resting(held, sizes, x, width):
    return max((y + 1 for at, y in covered(held, sizes) if x <= at < x + width), default=0)


def touching(free, corner, size):
    """How much of the outline touches; None unless the left side and the bottom do."""
    (x, y), (width, height) = corner, size
    sides = [
        cells((x - 1, y), (1, height)),
        cells((x, y - 1), (width, 1)),
        cells((x + width, y), (1, height)),
        cells((x, y + height), (width, 1)),
    ]
    lengths = [len(side - free) for side in sides]
    return sum(lengths) if all(lengths[:2]) else None


def by_rank(options, key, sizes, bin, opened=0):
    """Each item goes to the option of least rank; then to the first bin, lowest and leftmost."""
    bins = [{} for _ in range(opened)]
    for item in order_by(sizes, key):
        found = [
            (rank, index, y, x)
            for index, held in enumerate(bins)
            for rank, (x, y) in options(
                held, cells((0, 0), bin) - covered(held, sizes), sizes[item]
            )
        ]
        _, index, y, x = min(found, default=(0, len(bins), 0, 0))
        if not found:
            bins.append({})
        bins[index][item] = x, y
    return {item: (n, at) for n, held in enumerate(bins, 1) for item, at in held.items()}


def bottom_left(key, sizes, bin):
    def options(held, free, size):
        return [(y, (x, y)) for x, y in free_corners(free, size)]

    return by_rank(options, key, sizes, bin)


def bottom_left_in_a_strip(sizes, bin):
    return bottom_left(as_listed, sizes, (bin[0], 40))


def area_bound(sizes, bin):
    return math.ceil(sum(map(math.prod, sizes)) / math.prod(bin))


def touching_perimeter(sizes, bin):
    def options(held, free, size):
        scores = {corner: touching(free, corner, size) for corner in free_corners(free, size)}
        return [((-score, len(free)), corner) for corner, score in scores.items() if score]

    return by_rank(options, largest, sizes, bin, area_bound(sizes, bin))


def maxrects(sizes, bin):
    def options(held, free, size):
        for (x, y), beside, above in product(free_corners(free, size), range(9), range(9)):
            width, height = size[0] + beside, size[1] + above
            borders = [
                ((x - 1, y), (1, height)),
                ((x + width, y), (1, height)),
                ((x, y - 1), (width, 1)),
                ((x, y + height), (width, 1)),
            ]
            can_grow = any(cells(*border) <= free for border in borders)
            if not can_grow and cells((x, y), (width, height)) <= free:
                yield sorted([beside, above]), (x, y)

    return by_rank(options, largest, sizes, bin)


def skyline(sizes, bin):
    def options(held, free, size):
        line = [resting(held, sizes, x, 1) for x in range(bin[0])]
        for x in range(bin[0] - size[0] + 1):
            under = line[x : x + size[0]]
            if (x == 0 or line[x - 1] != line[x]) and max(under) + size[1] <= bin[1]:
                yield (max(under) * size[0] - sum(under), max(under)), (x, max(under))

    return by_rank(options, tallest, sizes, bin)


def guillotine_split(sizes, bin):
    spaces, places = [], {}
    for item in order_by(sizes, largest):
        width, height = sizes[item]
        able = [s for s in spaces if s[3] >= width and s[4] >= height]
        if not able:
            able = [(len({number for number, _ in places.values()}) + 1, 0, 0, *bin)]
        space = min(able, key=lambda s: (sorted([s[3] - width, s[4] - height]), s))
        number, y, x, across, up = space
        is_level = across - width <= up - height
        spaces = [other for other in spaces if other != space]
        spaces.append((number, y, x + width, across - width, height if is_level else up))
        spaces.append((number, y + height, x, across if is_level else width, up - height))
        places[item] = number, (x, y)
    return places


def alternate_directions(sizes, bin):
    rooms = [bin[0]] * area_bound(sizes, bin)
    bins, waiting = [{} for _ in sizes], []
    for item in order_by(sizes, tallest):
        if (index := pick("best", rooms, sizes[item][0])) is None:
            waiting.append(item)
        else:
            bins[index][item] = bin[0] - rooms[index], 0
            rooms[index] -= sizes[item][0]
    for held in bins:
        from_right, band, failures = True, 0, 0
        while failures < 2:
            for item in waiting:
                width, height = sizes[item]
                x = bin[0] - band - width if from_right else band
                y = resting(held, sizes, x, width)
                if band + width <= bin[0] and y + height <= bin[1]:
                    held[item] = x, y
                    waiting.remove(item)
                    band, failures = band + width, 0
                    break
            else:
                from_right, band, failures = not from_right, 0, failures + 1
    return {item: (n, at) for n, held in enumerate(bins, 1) for item, at in held.items()}


def strip_and_slices(sizes, bin):
    def class_of(size):
        return next(r for r in count() if 2 * size[1] * 2**r >= bin[1])

    lanes, corners = [(0, 0, bin[1], 0)], {}
    for item in order_by(sizes, class_of):
        lanes.sort()
        front, y, height, kind = lanes.pop(0)
        while kind < class_of(sizes[item]):
            kind += 1
            lanes.append((front, y + height // 2, height - height // 2, kind))
            height //= 2
        corners[item] = front, y
        lanes.append((front + sizes[item][0], y, height, kind))
    groups = {}
    for item, (x, y) in corners.items():
        part, end = x // bin[0], x + sizes[item][0]
        is_last = part == front // bin[0]
        is_moved = end > (front if is_last else (part + 1) * bin[0])
        groups.setdefault((part, is_moved != is_last), {})[item] = 0 if is_moved else x % bin[0], y
    numbered = enumerate(sorted(groups), 1)
    return {item: (n, at) for n, key in numbered for item, at in groups[key].items()}


# Boxes


def fill_layers(order, layers, weights, sizes, bin):
    """Adds the boxes to the layers, each of which is its height and its boxes' x and z."""
    bases = [(width, depth) for width, _, depth in sizes]
    floor = cells((0, 0), (bin[0], bin[2]))
    a, b, c = (Fraction(weight, 10) for weight in weights)
    for item in order:
        height, options = sizes[item][1], []
        for index, (high, held) in enumerate(layers):
            free = floor - covered(held, bases)
            for x, z in free_corners(free, bases[item]):
                if length := touching(free, (x, z), bases[item]):
                    score = a * Fraction(length, 2 * sum(bases[item]))
                    score += b * Fraction(len(floor - free), len(floor))
                    score -= c * Fraction(abs(high - height), high)
                    options.append((high < height, -score, index, z, x))
        *_, index, z, x = min(options, default=(len(layers), 0, 0))
        if not options:
            layers.append([height, {}])
        layers[index][0] = max(layers[index][0], height)
        layers[index][1][item] = x, z


def stacked_layers(layers, sizes, bin):
    used = [held for _, held in layers if held]
    heights = [(max(sizes[item][1] for item in held),) for held in used]
    return {
        item: (number, (x, y, z))
        for layer, (number, (y,)) in fit("best", tallest, heights, (bin[1],)).items()
        for item, (x, z) in used[layer].items()
    }


def height_area(sizes, bin):
    def base(size):
        return -size[0] * size[2]

    waiting, order, layers = order_by(sizes, lambda size: -size[1]), [], []
    while waiting:
        cluster = [item for item in waiting if sizes[item][1] >= 0.75 * sizes[waiting[0]][1]]
        order += sorted(cluster, key=lambda item: base(sizes[item]))
        waiting = waiting[len(cluster) :]
    fill_layers(order, layers, (3, 7, 0), sizes, bin)
    first = stacked_layers(layers, sizes, bin)
    layers = [[height, {}] for height, _ in layers]
    fill_layers(order_by(sizes, base), layers, (2, 3, 5), sizes, bin)
    places = min(first, stacked_layers(layers, sizes, bin), key=lambda p: max(p.values())[0])
    for item in sorted(places, key=lambda item: places[item][1][1]):
        number, (x, y, z) = places[item]
        others = {i: at for i, (n, at) in places.items() if n == number and i != item}
        while y and not cells((x, y - 1, z), sizes[item]) & covered(others, sizes):
            y -= 1
        places[item] = number, (x, y, z)
    return places


# The classic tabu search


def classic_search(heuristic, iterations, tenure, sizes, bin):
    """Each item's bin after so many iterations."""

    def content(homes, number):
        return [sizes[item] for item in sorted(homes) if homes[item] == number]

    def worth(homes):
        loads = [sum(map(math.prod, content(homes, number))) for number in set(homes.values())]
        return -len(loads), sum(load**2 for load in loads)

    def fits(homes, number):
        return max(heuristic(content(homes, number), bin).values())[0] == 1

    homes = {item: number for item, (number, _) in heuristic(sizes, bin).items()}
    best, left_in = worth(homes), {}
    for iteration in range(iterations):
        allowed = []
        for item in sorted(homes):
            shifts = [{item: number} for number in sorted(set(homes.values()))]
            swaps = [{item: homes[i], i: homes[item]} for i in range(item + 1, len(sizes))]
            for move in shifts + swaps:
                after = homes | move
                two = homes[item], move[item]
                old, new = (sorted(sorted(content(h, n)) for n in two) for h in (homes, after))
                is_tabu = any(iteration - left_in.get(way, -99) <= tenure for way in move.items())
                may = old != new and (not is_tabu or worth(after) > best)
                if may and all(fits(after, number) for number in move.values()):
                    allowed.append(move)
        move = max(allowed, key=lambda move: worth(homes | move))
        left_in |= {(item, homes[item]): iteration for item in move}
        homes |= move
        best = max(best, worth(homes))
    return homes
