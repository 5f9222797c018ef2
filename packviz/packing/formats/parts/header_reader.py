"""Reads the cells of a table's header: each column's role, its unit, and its stage of size."""

import re
from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from packviz.formats.tables import column_roles
from packviz.formats.tables.numbers import unit_named
from packviz.formats.tables.sheets import TableRow
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.vocabulary import plain_words
from packviz.packing.problem import packing_problems
from packviz.packing.rotation import SIDES, UPRIGHT

# The roles that a column can have.
LABEL = "label"
COLOUR = "colour"
QUANTITY = "quantity"
UNIT = "unit"
IGNORED = column_roles.IGNORED
ROTATE = "rotate"
FIXED = "fixed"
GRAIN = "grain"
MATERIAL = "material"
"""The one role that several columns may have, as a material and a thickness do."""
ENABLED = "enabled"
DISABLED = "disabled"
WIDTH, HEIGHT, DEPTH = SIDES
LENGTH = "length"
THICKNESS = "thickness"
SIZE = "size"
VALUE = "value"
EXTENTS = (WIDTH, LENGTH, HEIGHT, DEPTH)
TURNING = (ROTATE, FIXED, GRAIN, UPRIGHT)
ALL_SIDES = tuple(dict.fromkeys(side for problem in packing_problems() for side in problem.sides))
ROLES = (
    LABEL,
    *ALL_SIDES,
    COLOUR,
    VALUE,
    QUANTITY,
    MATERIAL,
    *TURNING,
    ENABLED,
    DISABLED,
    UNIT,
    IGNORED,
)
NAMES = {
    LABEL: vocabulary.LABEL,
    WIDTH: vocabulary.WIDTH,
    HEIGHT: vocabulary.HEIGHT,
    LENGTH: vocabulary.LENGTH,
    DEPTH: vocabulary.DEPTH,
    THICKNESS: vocabulary.THICKNESS,
    QUANTITY: vocabulary.QUANTITY,
    ROTATE: vocabulary.ROTATE,
    FIXED: vocabulary.FIXED,
    GRAIN: vocabulary.GRAIN,
    UPRIGHT: vocabulary.UPRIGHT,
    ENABLED: vocabulary.ENABLED,
    DISABLED: vocabulary.DISABLED,
    UNIT: vocabulary.UNIT,
    SIZE: vocabulary.SIZE,
    COLOUR: vocabulary.COLOUR,
    VALUE: vocabulary.VALUE,
}
_ROLE_OF = {name: role for role, known in NAMES.items() for name in known}
_AXES = {"x": WIDTH, "y": HEIGHT, "z": DEPTH}
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_NUMBERED_SIDE = re.compile("(dim|dimension|side)[abc]?")
_WEIGHT_IN_LETTERS = re.compile("(total|unit)?[gn]wt?(kgs?|lbs?|t)?((per)?(ctn|carton|box))?")
"""Abbreviations such as G.W. (kg), which is a gross weight and no width."""
_LONGEST_NAME = 200


class SizeStage(IntEnum):
    """The stage of work that a size is of. Of two sizes, the earlier stage takes up the room."""

    RAW = 0
    CUT = 1
    PLAIN = 2
    FINISHED = 3


_STAGE_OF = {
    **dict.fromkeys(vocabulary.RAW, SizeStage.RAW),
    **dict.fromkeys(vocabulary.CUT, SizeStage.CUT),
    **dict.fromkeys(vocabulary.FINISHED, SizeStage.FINISHED),
}
_BESIDE_A_NAME = {*_STAGE_OF, *vocabulary.FILLERS, *vocabulary.SIZES}


class Heading(NamedTuple):
    """A header's cell, taken apart.

    'Cut width (mm)' has the words cut and width, the name width, the unit mm and the stage `CUT`.
    """

    words: tuple[str, ...]
    name: str
    unit: str
    stage: SizeStage = SizeStage.PLAIN
    is_loose: bool = False
    """Whether the name is known only once other words are left out."""

    @property
    def role(self) -> str | None:
        return _ROLE_OF.get(self.name)

    def has_any(self, known: Sequence[str]) -> bool:
        """Whether the name or one of the words is among the `known` ones."""
        return self.name in known or any(word in known for word in self.words)


@lru_cache(maxsize=4096)
def read_header_cell(cell: str) -> Heading:
    """Reads one cell of a header. Its whole text is tried as a name first, and then its parts."""
    cell = cell[:_LONGEST_NAME]
    words, unit = _without_unit(plain_words(cell))
    whole = "".join(words)
    if whole in _ROLE_OF:
        return Heading(words, whole, unit)
    if _WEIGHT_IN_LETTERS.fullmatch(whole) or whole in vocabulary.WEIGHT:
        return Heading((*words, "weight"), whole, unit)
    stage = min((_STAGE_OF[word] for word in words if word in _STAGE_OF), default=SizeStage.PLAIN)
    if len(words) == 2 and words[0] in ("part", "item", "piece", "panel") and words[1] in _ROLE_OF:
        return Heading(words, words[1], unit)
    outside_brackets, _ = _without_unit(plain_words(_BRACKETS.sub(" ", cell)))
    for some in (words, outside_brackets, [word for word in words if word.isascii()]):
        if name := _known_name_in(some):
            return Heading(words, name, unit, stage, is_loose=True)
    for prefix in _BESIDE_A_NAME:  # German and Dutch join their words, as in Rohbreite.
        rest = whole.removeprefix(prefix)
        if len(prefix) > 2 and len(rest) > 3 and _ROLE_OF.get(rest) in (*EXTENTS, THICKNESS):
            return Heading(words, rest, unit, _STAGE_OF.get(prefix, SizeStage.PLAIN), is_loose=True)
    return Heading(words, whole, unit, stage)


def _without_unit(words: list[str]) -> tuple[tuple[str, ...], str]:
    """The words without the unit among them, and that unit or "".

    A unit comes last. Only mm and cm mean nothing else, and so may stand anywhere.
    """
    places = [at for at, word in enumerate(words) if word in ("mm", "cm")] or [len(words) - 1]
    at = places[-1]
    unit = unit_named(words[at]) if len(words) > 1 else None
    if not unit:
        return tuple(words), ""
    start = at - 1 if at > 1 and words[at - 1] in vocabulary.PREPOSITIONS else at
    return (*words[:start], *words[at + 1 :]), unit


def _known_name_in(words: Sequence[str]) -> str | None:
    """The known name among some words. They may say it twice, as in 'Länge / Length'."""
    core = [word for word in words if word not in _BESIDE_A_NAME]
    if "".join(core) in _ROLE_OF:
        return "".join(core)
    core = [word for word in core if word not in _AXES]
    roles = {_ROLE_OF.get(word) for word in core}
    return core[0] if len(roles) == 1 and None not in roles else None


def read_header(line: TableRow) -> dict[str, list[int]]:
    """Reads a line as a header: for each role, the columns with the best claim to it.

    More than one column is a tie.
    """
    claims: dict[str, dict[int, tuple[int, ...]]] = {}
    for column, cell in enumerate(line.cells):
        heading = read_header_cell(cell)
        if role := heading.role:
            stage = heading.stage if role in EXTENTS else SizeStage.PLAIN
            is_numbered = any(map(str.isdigit, cell))  # L1 and L2 are edges, beside a length L.
            rank = stage, heading.is_loose, NAMES[role].index(heading.name), is_numbered
            claims.setdefault(role, {})[column] = rank
    named = {role: _best_of(ranks) for role, ranks in claims.items()}
    return named | _sizes_by_letter(line, named)


def _best_of(ranks: Mapping[int, tuple[int, ...]]) -> list[int]:
    """The columns with the lowest rank."""
    best = min(ranks.values())
    return [column for column, rank in ranks.items() if rank == best]


def _sizes_by_letter(line: TableRow, named: Mapping[str, list[int]]) -> dict[str, list[int]]:
    """The sides named by letters that count only together: L and l, L and B, X and Y, Side A."""
    column_names = [read_header_cell(cell).name for cell in line.cells]
    if WIDTH in named:
        return {}
    lengths = {line.cells[column][0]: column for column in named.get(LENGTH, ())}
    if column_names.count("l") == 2 and lengths.keys() == {"L", "l"}:  # Longueur and largeur.
        return {LENGTH: [lengths["L"]], WIDTH: [lengths["l"]]}
    if "b" in column_names and ("l" in column_names or "h" in column_names):
        return {WIDTH: [column_names.index("b")]}
    sides = [column for column, name in enumerate(column_names) if _NUMBERED_SIDE.fullmatch(name)]
    if len(sides) in (2, 3) and not named.keys() & EXTENTS:
        return {side: [column] for side, column in zip(SIDES, sides, strict=False)}
    axes = [re.sub("^(size|dim|l|d)(?=[xyz]$)", "", name) for name in column_names]
    if {"x", "y"} <= {*axes} and not named.keys() & EXTENTS and "need" not in column_names:
        return {side: [axes.index(axis)] for axis, side in _AXES.items() if axis in axes}
    return {}
