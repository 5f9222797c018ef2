"""How a row says which way round its item may go: rotation, grain, or this side up."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from packviz.common.words import named
from packviz.formats.tables.sheets import TableRow
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.header_reader import FIXED, GRAIN, ROTATE
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.vocabulary import answer_in, plain_words
from packviz.packing.rotation import SIDES, UPRIGHT, Rotation, rotation_of

_NO_RULE = ("", "-", "–", "n/a", "default", "inherit", "same as material")
_ANY_WAY = ("any", "both", "all", "auto", "beliebig", "egal", "libre")


class GrainDirection(Enum):
    """How an item lies in its sheet."""

    FREE = auto()
    AS_GIVEN = auto()
    ACROSS = auto()
    UNCLEAR = auto()


class Turning(NamedTuple):
    """How an item may be turned. A `rule` of None follows the instance's.

    An item that `lies_across` has its sides swapped.
    """

    rule: Rotation | None
    lies_across: bool = False
    has_grain: bool = False


class TurningReader:
    """Reads the columns for rotation, grain and 'this side up'.

    `may_rotate` is the instance's rule. 'This side up' may narrow it, but not widen it.
    """

    def __init__(self, columns: Columns, may_rotate: bool) -> None:
        self._columns = columns
        self._dimensions = columns.problem.dimensions
        self._upright: Rotation = UPRIGHT if may_rotate and self._dimensions == 3 else False
        self._can_lie_across = self._dimensions == 2 and columns.has_length

    def of(self, row: TableRow) -> Turning:
        """How the item of a row may be turned."""
        directions = [self._direction(row, role) for role in (ROTATE, FIXED, GRAIN)]
        are_binding = [direction not in (None, GrainDirection.FREE) for direction in directions]
        if any(are_binding):
            lies_across = GrainDirection.ACROSS in directions
            return Turning(False, lies_across=lies_across, has_grain=are_binding[-1])
        cell = self._columns.cell(row, ROTATE)
        rule = None
        if cell.lower() not in _NO_RULE:
            rule = (
                True
                if directions[0] is GrainDirection.FREE
                else rotation_of(cell, self._dimensions)
            )
        if self._stays_upright(row) and rule is not False:
            return Turning(UPRIGHT if rule and self._dimensions == len(SIDES) else self._upright)
        return Turning(rule)

    def add_remarks(self, rows: Sequence[TableRow], remarks: Remarks) -> None:
        """Adds remarks on the rows that are fixed, swapped, unclear or kept upright."""
        for role in (ROTATE, FIXED, GRAIN):
            if role in self._columns.roles:
                self._add_remarks_on(role, rows, remarks)
        if upright := [row.number for row in rows if self._stays_upright(row)]:
            title = self._columns.title_of(UPRIGHT)
            remarks.notes.append(f"{named('line', upright)}: kept upright, as column {title} says")

    def _add_remarks_on(self, role: str, rows: Sequence[TableRow], remarks: Remarks) -> None:
        lines: dict[GrainDirection | None, list[int]] = {}
        for row in rows:
            lines.setdefault(self._direction(row, role), []).append(row.number)
        column = f"column {self._columns.title_of(role)}"
        if role != ROTATE and GrainDirection.AS_GIVEN in lines:
            which = named("line", lines[GrainDirection.AS_GIVEN])
            remarks.notes.append(f"{which}: never turned, as {column} says")
        if GrainDirection.ACROSS in lines:
            which = named("line", lines[GrainDirection.ACROSS])
            remarks.notes.append(f"{which}: length and width are swapped, as {column} says")
        if GrainDirection.UNCLEAR in lines:
            which = named("line", lines[GrainDirection.UNCLEAR])
            remarks.warnings.append(f"{which}: {column} is not clear, so the item lies as given")

    def _direction(self, row: TableRow, role: str) -> GrainDirection | None:
        """The direction in a row's cell; None if that is empty, or a rule such as 'width up'."""
        cell = self._columns.cell(row, role)
        if cell.lower() in _NO_RULE:
            return None
        direction = _direction_of_rotation(cell) if role == ROTATE else _direction_of_grain(cell)
        if direction is GrainDirection.ACROSS and not self._can_lie_across:
            return GrainDirection.UNCLEAR
        return direction

    def _stays_upright(self, row: TableRow) -> bool:
        cell = self._columns.cell(row, UPRIGHT)
        return cell.lower() not in _NO_RULE and answer_in(cell) is not False


@lru_cache(maxsize=256)
def _direction_of_grain(cell: str) -> GrainDirection:
    """Reads a cell on grain. Saw programs write 0 for none, 1 for along and 2 for across."""
    answer = answer_in(cell)
    if answer is not None:
        return GrainDirection.AS_GIVEN if answer else GrainDirection.FREE
    return GrainDirection.ACROSS if cell == "2" else _direction_in(cell) or GrainDirection.UNCLEAR


@lru_cache(maxsize=256)
def _direction_of_rotation(cell: str) -> GrainDirection | None:
    """Reads a cell on rotation: yes or no, a list of angles, or a direction."""
    answer = answer_in(cell)
    if answer is not None:
        return GrainDirection.FREE if answer else GrainDirection.AS_GIVEN
    angles = set(re.split(r"[\s,;/|°]+", cell.strip("° ")))
    if angles <= {"0", "90", "180", "270"}:
        return GrainDirection.FREE if angles & {"90", "270"} else GrainDirection.AS_GIVEN
    return GrainDirection.UNCLEAR if cell == "2" else _direction_in(cell)


def _direction_in(cell: str) -> GrainDirection | None:
    """The direction that a cell's words name. Some programs write one for each copy: L,L."""
    words = set(plain_words(cell)) - {"grain"}
    if not words:
        return None
    if words <= {*_ANY_WAY} or cell.lower() == "no grain":
        return GrainDirection.FREE
    if words <= {*vocabulary.ALONG, "locked"}:
        return GrainDirection.AS_GIVEN
    if words <= {*vocabulary.ACROSS}:
        return GrainDirection.ACROSS
    is_known = words <= {
        *vocabulary.ALONG,
        *vocabulary.ACROSS,
        *vocabulary.UNCLEAR_DIRECTION,
        *vocabulary.NO,
    }
    return GrainDirection.UNCLEAR if is_known else None
