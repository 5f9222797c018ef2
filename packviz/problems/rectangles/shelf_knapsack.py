"""The 0-1 knapsack that fills a shelf: choose widths that fit, to cover the most area."""

from packviz.solver.compiled import Ints, lean_helper


@lean_helper
def fill_shelf(
    widths: Ints, heights: Ints, room: int, backtracks: int, best: Ints, taken: Ints
) -> None:
    """Branch and bound; `best` gets 1 for each element chosen. Elements come tallest first.

    That is also the order of area per width, which the greedy dive and the bound both need.
    """
    taken.fill(0)
    area = best_area = first = 0
    for _ in range(backtracks + 1):
        for element in range(first, len(widths)):
            if widths[element] <= room:
                taken[element] = 1
                room -= widths[element]
                area += widths[element] * heights[element]
        if area > best_area:
            best_area = area
            for element in range(len(widths)):
                best[element] = taken[element]
        # Give back the last elements taken, until doing without one might be better.
        for element in range(len(widths) - 1, -1, -1):
            if taken[element]:
                taken[element] = 0
                room += widths[element]
                area -= widths[element] * heights[element]
                first = after_twins(widths, heights, element)
                if area + most_area(widths, heights, first, room) > best_area:
                    break
        else:
            break


@lean_helper
def after_twins(widths: Ints, heights: Ints, element: int) -> int:
    """The next element that differs from this one. Taking an equal one would change nothing."""
    after = element + 1
    while after < len(widths) and (
        widths[after] == widths[element] and heights[after] == heights[element]
    ):
        after += 1
    return after


@lean_helper
def most_area(widths: Ints, heights: Ints, first: int, room: int) -> int:
    """Dantzig's bound: what would fit if the last element could be cut to the width left."""
    area = 0
    left = room
    for element in range(first, len(widths)):
        if widths[element] <= room:
            width = min(widths[element], left)
            area += width * heights[element]
            left -= width
            if left == 0:
                break
    return area
