"""Works out what has moved between two layouts, for the steps of an algorithm that is not ours."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import BARE, Ghost, Marks, Stage
from packviz.solver.step import Outcome, SolutionChange

MOST_BINS_CLOSE_UP = 4
MOST_ORIGINS = 6
"""If more items than this move, outlines of where they were would only clutter the picture."""
MOST_PLACES = 200
"""Up to this bin number, the picture keeps a place for the bins that are not in use."""


class Place(NamedTuple):
    """A placement, and the number of its bin."""

    bin: int
    placement: Placement


def change_between(before: Layout | None, after: Layout, numbers_hold: bool) -> SolutionChange:
    """The marks that show how `after` came from `before`.

    Unless the bins' `numbers_hold`, each gets the number of the bin before that is most like it.
    """
    if before is None:
        return SolutionChange(after, Marks(), _stage_of(after))
    if not numbers_hold:
        after = after.with_bin_numbers(_numbers_by_contents(before, after))
    stage = _stage_of(before, after)
    left, arrived = _differences(before, after)
    moves = _pair_off(left, arrived)
    roles = {place.placement.piece: Role.PLACED for place in arrived}
    if not left:
        outcome = Outcome.PLACED if arrived else Outcome.NO_MOVE
        return SolutionChange(after, Marks(pieces=roles), stage, outcome)
    roles |= _roles_of_moves(moves)
    new_names = _names_after(before, after, moves)
    origins = _origins(left, moves, roles, new_names)
    touched = list(dict.fromkeys(place.bin for place in (*left, *arrived)))
    marks = Marks(pieces=roles, ghosts=origins if len(origins) <= MOST_ORIGINS else ())
    if len(touched) <= MOST_BINS_CLOSE_UP:
        bins = {bin.number: bin for bin in before.bins}
        marks = replace(
            marks,
            bins=dict.fromkeys(touched, Role.CHANGED),
            before=tuple(_renamed(bins[n], new_names) for n in touched if n in bins),
        )
    return SolutionChange(after, marks, stage, Outcome.MOVED)


def _stage_of(*layouts: Layout) -> Stage:
    """A stage with a place for each bin, so that an emptied one does not shift the others."""
    highest = max((bin.number for layout in layouts for bin in layout.bins), default=0)
    return Stage(places=tuple(range(1, highest + 1))) if highest <= MOST_PLACES else BARE


def _places(layout: Layout) -> list[Place]:
    return [Place(bin.number, placement) for bin in layout.bins for placement in bin.placements]


def _numbers_by_contents(before: Layout, after: Layout) -> dict[int, int]:
    """For each bin of `after`, the number of the bin before with which it shares the most.

    A program that drops an emptied bin from its list has not thereby moved the later bins' items.
    """
    unchanged: dict[object, list[int]] = defaultdict(list)
    for bin in reversed(before.bins):
        unchanged[_contents(bin)].append(bin.number)
    contents_before = {bin.number: _contents(bin) for bin in before.bins}
    numbers = {
        b.number: b.number for b in after.bins if contents_before.get(b.number) == _contents(b)
    }
    for bin in after.bins:
        equals = unchanged[_contents(bin)]
        while bin.number not in numbers and equals:
            number = equals.pop()
            if numbers.get(number) != number:
                numbers[bin.number] = number
    taken = set(numbers.values())
    changed = [bin for bin in after.bins if bin.number not in numbers]
    for new, old in _likest_first([b for b in before.bins if b.number not in taken], changed):
        if new not in numbers and old not in taken:
            numbers[new] = old
            taken.add(old)
    free = (number for number in count(1) if number not in taken and number not in contents_before)
    for bin in changed:
        if bin.number not in numbers:
            numbers[bin.number] = next(free) if bin.number in taken else bin.number
            taken.add(numbers[bin.number])
    return numbers


def _contents(bin: Bin) -> frozenset[object]:
    return frozenset((piece.item, position, size) for piece, position, size in bin.placements)


def _likest_first(before: list[Bin], after: list[Bin]) -> list[tuple[int, int]]:
    """The numbers of a bin after and a bin before that share pieces, those with the most first.

    A piece that lies where it lay counts twice.
    """
    was = {p.piece: Place(bin.number, p) for bin in before for p in bin.placements}
    shared: Counter[tuple[int, int]] = Counter()
    for bin in after:
        for placement in bin.placements:
            if old := was.get(placement.piece):
                shared[bin.number, old.bin] += 2 if old.placement == placement else 1
    return sorted(shared, key=lambda pair: (-shared[pair], abs(pair[0] - pair[1])))


def _spot(place: Place) -> object:
    """Where which item lies. Copies of an item are alike, so it does not say which one."""
    piece, position, size = place.placement
    return place.bin, piece.item, position, size


def _differences(before: Layout, after: Layout) -> tuple[list[Place], list[Place]]:
    """The places that have been left, and those that are new."""
    old, new = _places(before), _places(after)
    old_spots, new_spots = set(map(_spot, old)), set(map(_spot, new))
    left = [place for place in old if _spot(place) not in new_spots]
    return left, [place for place in new if _spot(place) not in old_spots]


def _pair_off(left: list[Place], arrived: list[Place]) -> dict[Place, Place]:
    """The new place for each that was left. Of equal copies, one in the same bin goes first."""
    moves: dict[Place, Place] = {}
    for within_bins in (True, False):
        taken = set(moves.values())
        waiting: dict[object, list[Place]] = defaultdict(list)
        for place in reversed(arrived):
            if place not in taken:
                waiting[_kind(place, within_bins)].append(place)
        for place in left:
            candidates = waiting[_kind(place, within_bins)]
            if candidates and place not in moves:
                moves[place] = candidates.pop()
    return moves


def _kind(place: Place, with_its_bin: bool) -> tuple[int, int | None]:
    return place.placement.piece.item, place.bin if with_its_bin else None


def _roles_of_moves(moves: Mapping[Place, Place]) -> dict[Piece, Role]:
    """If some items change bins, those are the move, and the others only make way."""
    any_changes_bin = any(old.bin != new.bin for old, new in moves.items())
    within_a_bin = Role.REPACKED if any_changes_bin else Role.MOVED
    return {
        new.placement.piece: within_a_bin if old.bin == new.bin else Role.MOVED
        for old, new in moves.items()
    }


def _names_after(before: Layout, after: Layout, moves: Mapping[Place, Place]) -> dict[Piece, Piece]:
    """What each placed piece of `before` is called in `after`, which may count copies otherwise."""
    at_spot = {_spot(place): place.placement.piece for place in _places(after)}
    waiting: dict[int, list[Piece]] = defaultdict(list)
    for piece in after.unplaced:
        waiting[piece.item].append(piece)
    names = {}
    for place in _places(before):
        piece = place.placement.piece
        if (staying := at_spot.get(_spot(moves.get(place, place)))) is not None:
            names[piece] = staying
        else:
            names[piece] = waiting[piece.item].pop() if waiting[piece.item] else piece
    return names


def _origins(
    left: list[Place],
    moves: Mapping[Place, Place],
    roles: Mapping[Piece, Role],
    names: Mapping[Piece, Piece],
) -> tuple[Ghost, ...]:
    """An outline where each item was that has moved or has been taken out."""
    origins = []
    for place in left:
        piece, position, size = place.placement
        if place not in moves or roles.get(names[piece]) is Role.MOVED:
            origins.append(Ghost(names[piece], place.bin, position, size, Role.ORIGIN))
    return tuple(origins)


def _renamed(bin: Bin, names: Mapping[Piece, Piece]) -> Bin:
    placements = (placement._replace(piece=names[placement.piece]) for placement in bin.placements)
    return replace(bin, placements=tuple(placements))
