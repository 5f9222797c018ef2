"""Lower bounds from dual feasible functions, for any number of dimensions.

Such a function gives each length a new one, so that lengths that fitted into the bin's side
together still do. With one for each axis, every packing stays a packing, so the new volume is a
bound too. Three well-known families are tried.
"""

import math
from collections import Counter
from itertools import permutations

import numpy as np

from packviz.model.instance import Instance
from packviz.solver.compiled import Floats, Ints

# Every choice of functions gives a valid bound, so with many sizes a sample of them will do.
BUDGET = {2: 6_000_000, 3: 12_000_000}
MOST_THRESHOLDS, MOST_STEPS = 60, 10
# Lengths are whole numbers until the last division; this is far above what rounding can add.
MARGIN = 1e-9


def dual_feasible_bound(instance: Instance) -> int:
    counts = Counter(piece.item for piece in instance.pieces)
    ways = [instance.fitting_orientations(row) for row in counts]
    copies = np.array([n for n, sizes in zip(counts.values(), ways, strict=True) if sizes], float)
    if not len(copies):
        return 0
    bin, most = instance.bin_size, max(map(len, ways))
    sizes = np.array([(each * most)[:most] for each in ways if each], np.int64)
    functions = int((BUDGET[len(bin)] / (len(copies) * most**2)) ** (1 / len(bin)))
    # For each axis: function, item, way.
    shares = [_shares(sizes[..., axis], side, functions) for axis, side in enumerate(bin)]
    best = _least_volumes(shares, copies).max()
    if most > 1 and len(set(bin)) == 1:
        best = max(best, _mean_volumes(sizes[:, 0], bin[0], copies, functions))
    return math.ceil(float(best) * (1 - MARGIN))


def _least_volumes(shares: list[Floats], copies: Floats) -> Floats:
    """For every choice of functions. An item that may turn counts the way round that is least."""
    *first, last = shares
    faces = (
        first[0] if len(first) == 1 else (first[0][:, None] * first[1]).reshape(-1, *last.shape[1:])
    )
    if last.shape[2] == 1:
        return np.asarray(np.einsum("fi,gi->fg", faces[..., 0] * copies, last[..., 0]))
    least = faces[:, None, :, 0] * last[..., 0]
    for way in range(1, last.shape[2]):
        np.minimum(least, faces[:, None, :, way] * last[..., way], out=least)
    return np.asarray(np.einsum("fgi,i->fg", least, copies))


def _mean_volumes(sizes: Ints, side: int, copies: Floats, functions: int) -> float:
    """In a square or a cube, the functions may swap axes. The mean of that ignores all turning."""
    shares = _shares(sizes, side, functions)
    axes = range(sizes.shape[1])
    volumes = _least_volumes([shares[..., axis, None] for axis in axes], copies)
    volumes = volumes.reshape([len(shares)] * len(axes))
    return float(np.mean([volumes.transpose(order) for order in permutations(axes)], axis=0).max())


def _shares(lengths: Ints, side: int, most: int) -> Floats:
    """The new lengths as shares of the bin's side, under at most about so many functions."""
    steps = min(MOST_STEPS, max(1, most // 4))
    both = np.concatenate([lengths.ravel(), side - lengths.ravel() + 1])
    useful = np.unique(np.append(both[2 * both <= side], (side + 1) // 2))
    wanted = min(MOST_THRESHOLDS, max(1, (most - steps) // 2), len(useful))
    thresholds = useful[np.linspace(len(useful) - 1, 0, wanted).astype(int)].tolist()
    found = [lengths / side, *(stepped(lengths, side, k) for k in range(1, steps + 1))]
    for k in thresholds:
        found += [rounded(lengths, side, k) / side, counted(lengths, side, k)]
    return np.array(found)


def rounded(lengths: Ints, side: int, k: int) -> Ints:
    """What is shorter than k counts as nothing, and what leaves less than k as the whole side."""
    return np.where(lengths > side - k, side, np.where(lengths < k, 0, lengths))


def counted(lengths: Ints, side: int, k: int) -> Floats:
    """How many times k fits into a length; a long one counts all that do not fit beside it."""
    long = side // k - (side - lengths) // k
    short = np.where(2 * lengths == side, side // k / 2, lengths // k)
    return np.asarray(np.where(2 * lengths > side, long, short) / (side // k))


def stepped(lengths: Ints, side: int, k: int) -> Floats:
    """A length over j / (k + 1) of the side counts as j / k."""
    whole, rest = np.divmod(lengths.astype(np.uint64) * np.uint64(k + 1), np.uint64(side))
    return np.where(rest == 0, lengths / side, whole / k)
