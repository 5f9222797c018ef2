"""Which column is which: from the header, or from the shape of the rows if there is none."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from packviz.formats.tables.numbers import unit_named
from packviz.formats.tables.sheets import Line, looks_numeric
from packviz.formats.text import LineError
from packviz.model.errors import InputError
from packviz.model.rotation import SIDES

LABEL, WIDTH, HEIGHT, DEPTH, QUANTITY, ROTATE, UNIT, IGNORED = ROLES = (
    *("label", *SIDES, "quantity", "rotate", "unit", "-"),
)
LENGTH = "length"
# The first name of a role that a header has wins. Spaces and signs are left out.
NAMES = {
    LABEL: "label name partname itemname description part item title piece bezeichnung nom id",
    WIDTH: "width w wide breite largeur ancho",
    HEIGHT: "height h high hohe hauteur alto",
    LENGTH: "length l len long lange longueur largo",
    DEPTH: "depth d deep tiefe profondeur",
    QUANTITY: (
        "quantity qty copies count qnty quant amount pcs pieces demand q anzahl menge stuck"
        " quantite cantidad"
    ),
    ROTATE: (
        "rotate mayrotate canrotate allowrotation rotatable rotation rot turn turns orientation"
        " drehen"
    ),
    UNIT: "unit units einheit",
}
_COUNTING = re.compile(r"\b(qty|quantity|pcs|pieces|copies|stk)\b", re.IGNORECASE)
RULES = {"yes", "no", "true", "false", "fixed", "upright", "this side up", "free"}
HEADER_WITHIN = 50
ASK = "name the columns (--columns), or add a header such as label,width,height,quantity"


class Columns(NamedTuple):
    """A role and a unit for each column, and the header's place among the sheet's lines."""

    roles: tuple[str, ...]
    header: int | None = None
    units: tuple[str, ...] = ()

    @property
    def sides(self) -> tuple[str, ...]:
        return tuple(side for side in SIDES if side in self.roles)


def _name_and_unit(cell: str) -> tuple[str, str]:
    """'Width (mm)' is ('width', 'mm')."""
    plain = unicodedata.normalize("NFKD", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).lower())
    words = re.findall(r'[a-z]+|"', plain.encode("ascii", "ignore").decode())
    unit = unit_named(words[-1]) if len(words) > 1 else None
    if unit:
        words = words[:-2] if words[-2] == "in" and len(words) > 2 else words[:-1]
    if len(words) == 2 and words[0] in ("part", "item", "piece", "cut", "panel", "finished"):
        words = words if words[1] == "name" else words[1:]
    return "".join(words), unit or ""


def _named(line: Line) -> dict[str, list[int]]:
    names, found = [_name_and_unit(cell)[0] for cell in line.cells], {}
    for role, known in NAMES.items():
        for name in known.split():
            if name in names:
                found[role] = [column for column, own in enumerate(names) if own == name]
                break
    if QUANTITY not in found:  # As in 'Qty req' or 'No. of pieces'.
        loosely = [c for c, cell in enumerate(line.cells) if _COUNTING.search(cell)]
        found |= {QUANTITY: loosely} if loosely else {}
    return found


def is_header(line: Line) -> bool:
    if sum(map(looks_numeric, line.cells)) > 1:
        return False
    return len(_named(line).keys() & {WIDTH, HEIGHT, LENGTH, DEPTH}) > 1


def columns_of(
    lines: Sequence[Line], roles: Sequence[str] | None = None, sizes: int | None = None
) -> Columns:
    """With `roles`, only the header is looked for. `sizes` is how many the bin has, if known."""
    header = next((i for i, line in enumerate(lines[:HEADER_WITHIN]) if is_header(line)), None)
    units = () if header is None else tuple(_name_and_unit(c)[1] for c in lines[header].cells)
    if roles is None:
        roles = _by_shape(lines, sizes) if header is None else _by_name(lines[header])
    for role in set(roles) - set(ROLES):
        raise InputError(f"there is no column '{role}'; choose from {', '.join(ROLES)}")
    uses = Counter(role for role in roles if role != IGNORED)
    if not uses[WIDTH] or not uses[HEIGHT] or max(uses.values()) > 1:
        raise InputError("one column must be the width and one the height, and none named twice")
    columns = Columns(tuple(roles), header, units)
    if sizes not in (None, len(columns.sides)):
        cause = (
            "the bin has a depth, but no column does; name the columns to use (--columns)"
            if sizes == len(SIDES)
            else "there are three sizes, and the bin has two; give the bin a depth for boxes, or"
            " name the columns to use (--columns)"
        )
        raise LineError((lines[header or 0].number, cause))
    return columns


def _by_name(header: Line) -> list[str]:
    named = _named(header)
    sizes = [role for role in (WIDTH, LENGTH, HEIGHT, DEPTH) if role in named]
    if len(sizes) > len(SIDES):
        cause = f"there are four sizes ({', '.join(sizes)}), and a box has three"
        raise LineError((header.number, f"{cause}; name the columns to use (--columns)"))
    if len(sizes) == len(SIDES):  # Each keeps its meaning, and a length is the one that is missing.
        sizes = [side if side in named else LENGTH for side in SIDES]
    named |= dict(zip(SIDES, [named.pop(role) for role in sizes], strict=False))
    roles = [IGNORED] * len(header.cells)
    for role, (column, *twins) in named.items():
        if twins and role != LABEL:
            cause = f"two columns are called '{header.cells[column]}'"
            raise LineError((header.number, f"{cause}; name the columns to use (--columns)"))
        roles[column] = role
    return roles


def _by_shape(lines: Sequence[Line], sizes: int | None) -> list[str]:
    rows = [line for line in lines[:2000] if sum(map(looks_numeric, line.cells)) > 1]
    if not rows:
        raise LineError((lines[0].number if lines else 1, "no row has a width and a height"))
    width = max(len(row.cells) for row in rows)
    for line in lines[: lines.index(rows[0])]:
        if sum(map(bool, line.cells)) >= width:
            raise LineError((line.number, f"these column names are not known; {ASK}"))
    columns = [[row.cell(c) for row in rows if row.cell(c)] for c in range(width)]
    numeric = [
        c for c, cells in enumerate(columns) if 2 * sum(map(looks_numeric, cells)) > len(cells)
    ]
    roles = [IGNORED] * width
    if words := [c for c, cells in enumerate(columns) if cells and c not in numeric]:
        roles[words[0]] = LABEL
    for column in words:
        if {cell.lower() for cell in columns[column]} <= RULES:
            roles[column] = ROTATE
    counts_up = (
        columns[numeric[0]] == [str(n) for n in range(1, len(rows) + 1)] if numeric else False
    )
    if counts_up and len(numeric) > (sizes or 2) + (len(rows) == 1):
        numeric.pop(0)
    sizes = sizes or (len(SIDES) if len(numeric) > 3 else 2)
    if len(numeric) - sizes not in (0, 1) or _quantity_first([columns[c] for c in numeric], sizes):
        raise LineError((rows[0].number, f"with no header, these numbers are not clear; {ASK}"))
    for column, role in zip(numeric, (*SIDES[:sizes], QUANTITY), strict=False):
        roles[column] = role
    return roles


def _quantity_first(columns: list[list[str]], sizes: int) -> bool:
    """As in 2, 600, 400, which could also be 400 strips of 2 × 600."""
    if len(columns) == sizes or not all(c.isdecimal() for c in (*columns[0], *columns[-1])):
        return False
    first, last = (sorted(int(cell[:18]) for cell in cells) for cells in (columns[0], columns[-1]))
    return 3 * first[len(first) // 2] < last[len(last) // 2]
