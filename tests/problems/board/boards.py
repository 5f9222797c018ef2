"""The boards of Scheithauer (2018), section 9.1, random ones, and a programme on a grid."""

import random
from fractions import Fraction

from packviz import BoardInstance, PieceKind

AROUND_THE_KNOT = "0-60; 70-100"


def exercise(first, second, kerf=0):
    """The board of exercises 9.2 to 9.5. Each kind is its least and most length and its value."""
    kinds = [PieceKind("clear", *first, AROUND_THE_KNOT), PieceKind("knotty", *second)]
    return BoardInstance(100, kinds, kerf)


EXAMPLE_9_2 = exercise((30, 50, 0.4), (20, 100, 0.25))
SECTION_9_1_7 = BoardInstance(
    205,
    [PieceKind("clear", 40, 200, 0.4, "5-100; 125-200"), PieceKind("knotty", 30, 200, 0.3)],
    kerf=5,
    trim=5,
)
PRINTED_OPTIMA = {
    "example 9.2": (EXAMPLE_9_2, 37),
    "section 9.1.7": (SECTION_9_1_7, 71),
    "exercise 9.2a": (exercise((30, 50, 0.8), (20, None, 0.3)), 72),
    "exercise 9.2b": (exercise((30, 50, 0.8), (20, None, 0.5)), 74),
    "exercise 9.3a": (exercise((30, 30, 0.5), (20, 100, 0.4)), 46),
    "exercise 9.3b": (exercise((40, 40, 0.5), (20, 100, 0.4)), 44),
    "exercise 9.3c": (exercise((30, 30, 0.5), (20, 20, 0.4)), 46),
    "exercise 9.4a": (exercise((30, 30, 0.5), (20, 100, 0.4), kerf=2), 44.4),
    "exercise 9.4b": (exercise((40, 40, 0.5), (20, 100, 0.4), kerf=2), 43.2),
    "exercise 9.4c": (exercise((30, 30, 0.5), (20, 20, 0.4), kerf=2), 39),
}


def random_board(seed):
    """A small board in whole numbers. Its stretches may overlap, be too short or stick out."""
    rng = random.Random(seed)
    length = rng.randint(20, 70)
    kinds = []
    for _ in range(rng.randint(1, 4)):
        least = rng.randint(3, 18)
        most = rng.choice([least, least + rng.randint(1, 15), None])
        starts = [rng.randrange(length) for _ in range(rng.randint(0, 4))]
        stretches = [(start, start + rng.randint(1, 35)) for start in starts]
        kinds.append(PieceKind("", least, most, rng.randint(1, 9), stretches))
    return BoardInstance(length, kinds, kerf=rng.choice([0, 0, 1, 4]), trim=rng.choice([0, 0, 3]))


def best_on_the_grid(board, first=0):
    """For each whole x, the best value between `first` and x, by trying every piece."""
    length, kerf, trim = int(board.length), int(board.kerf.value), int(board.trim.value)
    best = [Fraction(0)] * (length + 1)
    for end in range(1, length + 1):
        best[end] = best[end - 1]
        for start in range(max(trim, first), end) if end <= length - trim else ():
            for kind in board.kinds:
                is_inside = any(a <= start and end <= b for a, b in kind.stretches or [(0, length)])
                if is_inside and kind.least <= end - start <= (kind.most or length):
                    before = best[max(start - kerf, 0)]
                    best[end] = max(best[end], before + kind.value * (end - start))
    return best
