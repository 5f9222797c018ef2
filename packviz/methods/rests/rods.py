"""Moves the waste of many rods to the end of one, by exchanging pieces between two at a time."""

from collections.abc import Sequence
from dataclasses import replace

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin
from packviz.packing.stacks import pieces_of, stack

MOST_BITS = 2 * 10**8
"""The most pieces times ticks of a rod for which all sums of lengths are worked out."""


def rest_of_rod(instance: Instance, rod: Bin) -> int:
    """The length that is left behind the last cut; below 1 if nothing is."""
    cut = sum(placement.size[0] + instance.kerf_ticks for placement in rod.placements)
    return rod.size[0] - 2 * instance.trim_ticks - cut


def exchanged(instance: Instance, emptier: Bin, other: Bin) -> tuple[Bin, Bin] | None:
    """The two rods with `other` filled as far as their pieces allow; None if that gains nothing.

    Neither rod is left empty, so the plan keeps its cost.
    """
    kerf = instance.kerf_ticks
    pieces = [*pieces_of(other), *pieces_of(emptier)]
    lengths = [instance.sizes[piece.item][0] + kerf for piece in pieces]
    room = min(other.size[0] - 2 * instance.trim_ticks + kerf, sum(lengths) - 1)
    if len(pieces) * room > MOST_BITS:
        return None
    chosen = _fullest_choice(lengths, room)
    if sum(lengths[index] for index in chosen) <= sum(lengths[: len(other.placements)]):
        return None
    staying = [piece for index, piece in enumerate(pieces) if index not in chosen]
    filling = [piece for index, piece in enumerate(pieces) if index in chosen]
    return _holding(instance, emptier, staying), _holding(instance, other, filling)


def _fullest_choice(lengths: Sequence[int], room: int) -> set[int]:
    """The indices of the lengths whose sum is the largest that fits the room."""
    within = (1 << room + 1) - 1
    sums = [1]  # Bit n of sums[k] says whether some of the first k lengths add up to n.
    for length in lengths:
        sums.append((sums[-1] | sums[-1] << length) & within if length <= room else sums[-1])
    total = sums[-1].bit_length() - 1
    chosen = set()
    for index in reversed(range(len(lengths))):
        if not sums[index] >> total & 1:
            chosen.add(index)
            total -= lengths[index]
    return chosen


def _holding(instance: Instance, rod: Bin, pieces: Sequence[Piece]) -> Bin:
    longest_first = sorted(pieces, key=lambda piece: (-instance.sizes[piece.item][0], piece))
    return replace(rod, placements=stack(instance, rod.number, longest_first).placements)
