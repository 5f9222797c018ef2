"""Pairs the bins of two packings, so that as many items as can be lie in paired bins.

This is an assignment problem. A pair's weight is the number of items that its bins share, and
among equally good assignments the one wins that has most items in the very same place.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

MOST_OVERLAPS = 6_000_000
"""The most pairs of a left and a right item of one kind that one assignment may have to weigh."""
BATCH = 500
"""The bins on each side of one assignment, where there are more overlaps than that."""


class Content(NamedTuple):
    """What a bin holds. Items of one kind are interchangeable."""

    kinds: tuple[int, ...]
    """The kind of each item, in ascending order."""
    places: tuple[Hashable, ...]
    """Each item's kind and place, in an order that depends on nothing else."""
    stock: Hashable = None
    """Whatever else two bins need in common to be equal."""


class Matching(NamedTuple):
    """The index of the right bin that each left bin is paired with. Only a surplus has none."""

    partners: dict[int, int]
    is_optimal: bool


Bins = dict[int, Content]
"""Bins that have no partner yet, by their indices."""


def match_bins(left: Sequence[Content], right: Sequence[Content]) -> Matching:
    """Pairs the bins. It is optimal unless thousands of unlike bins all share kinds of item.

    Some optimal assignment pairs any two bins with the same items: if they have other partners,
    pairing those with each other instead loses nothing. So such bins need no search.
    """
    lefts, rights = dict(enumerate(left)), dict(enumerate(right))
    partners: dict[int, int] = {}

    def settle(pairs: Iterable[tuple[int, int]]) -> None:
        for one, other in list(pairs):
            partners[one] = other
            del lefts[one], rights[other]

    settle(_alike(lefts, rights, key=lambda content: content))
    if _overlaps(lefts, rights) > MOST_OVERLAPS:
        settle(_alike(lefts, rights, key=lambda content: content.kinds))
    is_optimal = _overlaps(lefts, rights) <= MOST_OVERLAPS
    if is_optimal:
        settle(_assigned(lefts, rights))
    else:
        for one, other in zip(_batches(lefts), _batches(rights), strict=False):
            settle(_assigned(one, other))
    settle(zip(lefts, rights, strict=False))  # These share nothing.
    return Matching(partners, is_optimal)


def _alike(lefts: Bins, rights: Bins, key: Callable[[Content], Hashable]) -> list[tuple[int, int]]:
    """Pairs of bins with the same key."""
    waiting: dict[Hashable, deque[int]] = defaultdict(deque)
    for index, content in rights.items():
        waiting[key(content)].append(index)
    pairs = []
    for index, content in lefts.items():
        if queue := waiting.get(key(content)):
            pairs.append((index, queue.popleft()))
    return pairs


def _overlaps(lefts: Bins, rights: Bins) -> int:
    """An upper bound on the number of pairs of bins that share an item."""
    ours, theirs = (
        Counter(kind for content in bins.values() for kind in set(content.kinds))
        for bins in (lefts, rights)
    )
    return min(sum(times * theirs[kind] for kind, times in ours.items()), len(lefts) * len(rights))


def _batches(bins: Bins) -> list[Bins]:
    """The bins in groups of similar ones."""
    order = sorted(bins, key=lambda index: bins[index].kinds)
    starts = range(0, len(order), BATCH)
    return [{index: bins[index] for index in order[start : start + BATCH]} for start in starts]


def _assigned(lefts: Bins, rights: Bins) -> list[tuple[int, int]]:
    """The pairs of an optimal assignment, without those that share nothing."""
    if not lefts or not rights:
        return []
    from scipy import sparse  # SciPy takes a moment to import.
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    shared = _shared([c.kinds for c in lefts.values()], [c.kinds for c in rights.values()])
    in_place = _shared([c.places for c in lefts.values()], [c.places for c in rights.values()])
    items = sum(len(content.kinds) for content in lefts.values())
    weights = shared * (items + 1) + in_place
    # The solver pairs every row and takes 0 for no edge. So each left bin gets a column of its own
    # that stands for no partner, and all weights are raised by 1.
    weights.data += 1
    graph = sparse.hstack([weights, sparse.identity(len(lefts), dtype=np.int64)], format="csr")
    rows, columns = min_weight_full_bipartite_matching(graph, maximize=True)
    left_indices, right_indices = list(lefts), list(rights)
    return [
        (left_indices[row], right_indices[column])
        for row, column in zip(rows, columns, strict=True)
        if column < len(rights)
    ]


def _shared(left: Sequence[Sequence[Hashable]], right: Sequence[Sequence[Hashable]]) -> Any:
    """A sparse matrix of how many things each left bin has in common with each right bin.

    The k-th copy of a thing in a bin is a column of its own in a matrix of 0 and 1. Then the
    product of two rows counts each thing as often as the bin with fewer of it has it.
    """
    from scipy import sparse

    numbers: dict[tuple[Hashable, int], int] = {}

    def entries(bins: Sequence[Sequence[Hashable]]) -> tuple[list[int], list[int]]:
        rows, columns = [], []
        for row, things in enumerate(bins):
            for thing, times in Counter(things).items():
                for copy in range(times):
                    rows.append(row)
                    columns.append(numbers.setdefault((thing, copy), len(numbers)))
        return rows, columns

    both = (len(left), entries(left)), (len(right), entries(right))
    ours, theirs = (
        sparse.csr_matrix((np.ones(len(at[0]), np.int64), at), shape=(height, len(numbers)))
        for height, at in both
    )
    return ours @ theirs.T
