"""What the close-up of a step shows: which bins, in which order, and in which colours."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtGui import QColor

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.drawing.palette import MOVING, ROLE_STYLES, distinct_colours, item_colour
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, bin_name
from packviz.packing.marks import Marks
from packviz.solver.step import Outcome, Step

USUAL_BINS = 3
"""The bins that a close-up keeps room for, so that their size and place seldom change."""
FEW_MOVING = 3
"""The most moving items that can be followed one by one."""
MOST_PLACES_KEPT = 30
"""In a search with more bins than this, emptied bins give up their places among the thumbnails."""
MOST_DECIMALS = 4
WITH_ALL_BINS = (Outcome.FINISHED, Outcome.FAILED, Outcome.PREVIEW, Outcome.ASKED)
"""The steps that show all bins large, unless they have a move."""


class CloseUp(NamedTuple):
    """The bins that a step draws large, under thumbnails of all bins.

    Attributes:
        numbers: The bins that are drawn large, in order. A search's target comes first.
        slots: How many bins to keep room for; at least as many as there are `numbers`.
        thumbnails: The numbers of all bins, in order.
        before: The bins before the move, or none if the step has no move. A new bin is missing.
        after: All bins after the step. A bin that the move has emptied is missing.
        moving: The pieces that move, or are placed.
        in_search: Whether the step is one of a search, whose frame has a before and an after.
    """

    numbers: Sequence[int]
    slots: int
    thumbnails: Sequence[int]
    before: Mapping[int, Bin]
    after: Mapping[int, Bin]
    moving: Sequence[Piece]
    in_search: bool

    def is_emptied(self, number: int) -> bool:
        bin = self.after.get(number)
        return number in self.before and not (bin and bin.placements)

    @property
    def changes(self) -> bool:
        """Whether any of the large bins is different after the step."""
        return any(self.after.get(number) != bin for number, bin in self.before.items())

    def fill_text(self, bin: Bin) -> str:
        """How full a bin is, with the decimals that tell its fills before and after apart."""
        fills = {side[bin.number].fill for side in (self.before, self.after) if bin.number in side}
        for decimals in range(MOST_DECIMALS + 1):
            if len({f"{fill:.{decimals}%}" for fill in fills}) == len(fills):
                return f"{bin.fill:.{decimals}%}"
        return f"{bin.fill:.0%}"

    def note_of(self, bin: Bin, note: str) -> str:
        """A bin's note as the close-up writes it: one that is the bin's fill may get decimals."""
        is_fill = note.endswith("%") and note == f"{bin.fill:.0%}"
        return self.fill_text(bin) if is_fill else note

    def tabu_elsewhere(self, instance: Instance, marks: Marks) -> dict[int, list[str]]:
        """The names of the pieces whose move is tabu, by their bins, if those are not large."""
        tabu = set(tabu_pieces(marks))
        if not tabu:
            return {}
        names = {
            number: [instance.piece_name(p.piece) for p in bin.placements if p.piece in tabu]
            for number, bin in self.after.items()
            if number not in self.numbers
        }
        return {number: own for number, own in names.items() if own}

    def colours(self, instance: Instance) -> dict[int, QColor]:
        """A colour for each row of items in the large bins, no two of them the same.

        The few items that move are the first to keep their usual colours. Where the instance gives
        its items colours, those are part of the problem, and all items keep them.
        """
        bins = (side.get(n) for n in self.numbers for side in (self.before, self.after))
        held = {p.piece for bin in bins if bin for p in bin.placements}
        first = self.moving if len(self.moving) <= FEW_MOVING else ()
        rows = list(dict.fromkeys(piece.item for piece in (*first, *sorted({*held, *self.moving}))))
        if instance.colours:
            return {row: item_colour(Piece(row), instance) for row in rows}
        return distinct_colours(rows, strong_rows=len({piece.item for piece in first}))


def moving_pieces(marks: Marks) -> list[Piece]:
    """The pieces that a step moves or places, which are drawn in strong colours."""
    return [piece for piece, role in marks.pieces.items() if ROLE_STYLES[role] is MOVING]


def tabu_pieces(marks: Marks) -> list[Piece]:
    """The pieces whose moves a step has refused as tabu."""
    return [piece for piece, role in marks.pieces.items() if role is Role.TABU]


def close_up_of(step: Step, marks: Marks) -> CloseUp | None:
    """The close-up of a step, or None if the step is about all bins alike.

    Outside a search, a picture should use it only where all bins together would be small.
    """
    after = {bin.number: bin for bin in step.layout.bins}
    is_unsuited = STRIP in after or step.stage.strip or step.stage.tray
    if is_unsuited or (step.outcome in WITH_ALL_BINS and not marks.before):
        return None
    before = {bin.number: bin for bin in marks.before}
    targets = [number for number, role in marks.bins.items() if role is Role.TARGET]
    # A search that starts anew, or works through a pool, is about more bins than could be large.
    if (targets or step.stage.pool) and not before:
        return None
    in_search = bool(before)
    moving = moving_pieces(marks)
    if before:
        numbers = _bins_of_move(before, after)
    else:
        numbers = _marked_bins(after, marks, moving)[:USUAL_BINS]
    if not numbers:
        return None
    numbers.sort(key=lambda number: number not in targets)
    places = list(dict.fromkeys([*step.stage.places, *sorted({*after, *before})]))
    if in_search and len(places) > MOST_PLACES_KEPT:
        places = [number for number in places if number in after or number in before]
    usual = 1 if before and not targets else min(USUAL_BINS, len(places))
    return CloseUp(numbers, max(len(numbers), usual), places, before, after, moving, in_search)


def _bins_of_move(before: Mapping[int, Bin], after: Mapping[int, Bin]) -> list[int]:
    """The bins that a move touches, and then the new bins that their items have gone to."""
    pieces = {p.piece for bin in before.values() for p in bin.placements}
    new = (
        number
        for number, bin in after.items()
        if number not in before and any(p.piece in pieces for p in bin.placements)
    )
    return [*before, *new]


def _marked_bins(bins: Mapping[int, Bin], marks: Marks, moving: Sequence[Piece]) -> list[int]:
    """The bins that a step without a move marks, those that matter most first."""
    wanted = set(moving)
    holding = [n for n, bin in bins.items() if any(p.piece in wanted for p in bin.placements)]
    leading = [n for n, role in marks.bins.items() if role is Role.CHOSEN]
    others = [n for n, role in marks.bins.items() if role not in (Role.FIXED, Role.CLOSED)]
    with_ghosts = [ghost.bin for ghost in marks.ghosts]
    return [n for n in dict.fromkeys([*holding, *leading, *with_ghosts, *others]) if n in bins]


def headings(holder: str, number: int, role: Role | None) -> list[str]:
    """The ways to head a large bin, the longest first. `holder` is 'bin', 'sheet' or the like."""
    name = bin_name(number)
    plain = [f"{capital(holder)} {name}", name]
    if role is Role.TARGET:
        return [f"Target: {holder} {name}", f"Target: {name}", f"Target {name}", *plain]
    return plain
