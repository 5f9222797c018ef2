"""Lower bounds from dual feasible functions, for any number of dimensions.

Such a function gives each length a new one, so that lengths that fitted into the bin's side
together still do. With one for each axis, every packing stays a packing, so the new volume is a
bound too. Three well-known families are tried.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from packviz.packing.instance import Instance
from packviz.solver.compiled import Floats, Ints

# Every choice of functions gives a valid bound, so with many sizes a sample of them will do.
BUDGET = {2: 6_000_000, 3: 12_000_000}
MOST_THRESHOLDS, MOST_STEPS = 60, 10
# Lengths are whole numbers until the last division; this is far above what rounding can add.
MARGIN = 1e-9
POINTS = 240
UNCHANGED, STEPPED, ROUNDED, COUNTED = range(4)


class Function(NamedTuple):
    """A dual feasible function: its family, and its number of steps or its threshold k."""

    family: int
    k: int = 0

    def shares(self, lengths: Ints, side: int) -> Floats:
        """The new lengths as shares of the bin's side."""
        if self.family == STEPPED:
            return stepped(lengths, side, self.k)
        if self.family == COUNTED:
            return counted(lengths, side, self.k)
        if self.family == ROUNDED:
            return rounded(lengths, side, self.k) / side
        return lengths / side

    def curve(self, side: int) -> list[tuple[float, float]]:
        """The points by which to draw the function, as shares of the side."""
        finer = max(1, POINTS // side)  # Else a step between two whole lengths would be a slope.
        side *= finer
        function = self._replace(k=self.k * (1 if self.family == STEPPED else finer))
        lengths = np.unique(np.linspace(0, side, POINTS).round().astype(np.int64))
        shares = function.shares(lengths, side)
        return list(zip((lengths / side).tolist(), shares.tolist(), strict=True))

    def words(self, show: Callable[[int], str]) -> str:
        return {
            UNCHANGED: "unchanged",
            STEPPED: f"in {self.k + 1} steps",
            ROUNDED: f"cut off at {show(self.k)}",
            COUNTED: f"in units of {show(self.k)}",
        }[self.family]

    def meaning(self, show: Callable[[int], str]) -> str:
        k, length = self.k, show(self.k)
        return {
            UNCHANGED: "they stay as they are",
            STEPPED: f"each 1/{k + 1} of the bin that a length exceeds counts as 1/{k} of it",
            ROUNDED: f"under {length} counts as nothing, and what leaves under {length} as all",
            COUNTED: f"only whole units of {length} count; a length over half counts all it blocks",
        }[self.family]


class FunctionChoice(NamedTuple):
    """The functions tried for each axis, the index of the best of each, and its volume in bins.

    With `is_mean`, a piece counts as the mean of all its ways, and else as the least.
    """

    volume: float
    tried: Sequence[Sequence[Function]]
    best: tuple[int, ...]
    is_mean: bool = False


def dual_feasible_bound(instance: Instance) -> int:
    return bins_for(best_functions(instance).volume)


def bins_for(volume: float) -> int:
    """The whole bins that a volume needs, allowing for rounding errors."""
    return math.ceil(volume * (1 - MARGIN))


def best_functions(instance: Instance) -> FunctionChoice:
    """The functions, one for each axis, under which the items have the largest volume."""
    counts = Counter(piece.item for piece in instance.pieces)
    bin = instance.bin_size
    ways = [instance.fitting_orientations(row) for row in counts]
    copies = np.array([n for n, sizes in zip(counts.values(), ways, strict=True) if sizes], float)
    if not len(copies):
        return FunctionChoice(0, [[Function(UNCHANGED)]] * len(bin), (0,) * len(bin))
    most = max(map(len, ways))
    sizes = np.array([(each * most)[:most] for each in ways if each], np.int64)
    functions = int((BUDGET[len(bin)] / (len(copies) * most**2)) ** (1 / len(bin)))
    tried = [functions_for(sizes[..., axis], side, functions) for axis, side in enumerate(bin)]
    # For each axis: function, item, way.
    shares = [_shares(tried[axis], sizes[..., axis], side) for axis, side in enumerate(bin)]
    best = _choice(_least_volumes(shares, copies), tried)
    if most > 1 and len(set(bin)) == 1:
        mean = _mean_volumes(sizes[:, 0], bin[0], copies, functions)
        return mean if bins_for(mean.volume) > bins_for(best.volume) else best
    return best


def _choice(volumes: Floats, tried: Sequence[Sequence[Function]]) -> FunctionChoice:
    best = np.unravel_index(volumes.argmax(), [len(functions) for functions in tried])
    return FunctionChoice(float(volumes.max()), tried, tuple(map(int, best)))


def _least_volumes(shares: list[Floats], copies: Floats) -> Floats:
    """The total volume for every choice of functions. An item counts in its least way round."""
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


def _mean_volumes(sizes: Ints, side: int, copies: Floats, most: int) -> FunctionChoice:
    """The best choice for a square or a cube, by the mean over all ways to swap the axes.

    That mean is the same however the items are turned.
    """
    tried = functions_for(sizes, side, most)
    axes = range(sizes.shape[1])
    shares = _shares(tried, sizes, side)
    volumes = _least_volumes([shares[..., axis, None] for axis in axes], copies)
    volumes = volumes.reshape([len(shares)] * len(axes))
    mean = np.mean([volumes.transpose(order) for order in permutations(axes)], axis=0)
    return _choice(mean, [tried] * len(axes))._replace(is_mean=True)


def functions_for(lengths: Ints, side: int, most: int) -> list[Function]:
    """The functions to try on these lengths: at most about `most` of them."""
    steps = min(MOST_STEPS, max(1, most // 4))
    both = np.concatenate([lengths.ravel(), side - lengths.ravel() + 1])
    useful = np.unique(np.append(both[2 * both <= side], (side + 1) // 2))
    wanted = min(MOST_THRESHOLDS, max(1, (most - steps) // 2), len(useful))
    thresholds = useful[np.linspace(len(useful) - 1, 0, wanted).astype(int)].tolist()
    found = [Function(UNCHANGED), *(Function(STEPPED, k) for k in range(1, steps + 1))]
    return found + [Function(family, k) for k in thresholds for family in (ROUNDED, COUNTED)]


def _shares(functions: Sequence[Function], lengths: Ints, side: int) -> Floats:
    return np.array([function.shares(lengths, side) for function in functions])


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
