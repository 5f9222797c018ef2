"""What the columns of a table are called."""

import re
import unicodedata
from collections.abc import Mapping

from packviz.formats.tables.numbers import unit_named
from packviz.formats.tables.sheets import Line
from packviz.model.problem import PROBLEMS
from packviz.model.rotation import SIDES

LABEL, COLOUR, QUANTITY, ROTATE, UNIT, IGNORED = (
    "label",
    "colour",
    "quantity",
    "rotate",
    "unit",
    "-",
)
WIDTH, HEIGHT, DEPTH = SIDES
LENGTH, SIZE, VALUE = "length", "size", "value"
ALL_SIDES = tuple(dict.fromkeys(side for problem in PROBLEMS for side in problem.sides))
ROLES = (LABEL, *ALL_SIDES, COLOUR, VALUE, QUANTITY, ROTATE, UNIT, IGNORED)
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
# Only where bins are stacks. A cut list of panels may well have a weight or a colour too.
STACK_NAMES = NAMES | {
    SIZE: "size need weight volume load duration grosse gewicht taille poids",
    COLOUR: "colour color farbe couleur group class category",
}
VALUE_NAMES = {VALUE: "value profit price worth wert gewinn preis valeur prix valor"}
"""Only for knapsacks."""
_COUNTING = re.compile(r"\b(qty|quantity|pcs|pieces|copies|stk)\b", re.IGNORECASE)


def name_and_unit(cell: str) -> tuple[str, str]:
    """'Width (mm)' is ('width', 'mm')."""
    plain = unicodedata.normalize("NFKD", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).lower())
    words = re.findall(r'[a-z]+|"', plain.encode("ascii", "ignore").decode())
    unit = unit_named(words[-1]) if len(words) > 1 else None
    if unit:
        words = words[:-2] if words[-2] == "in" and len(words) > 2 else words[:-1]
    if len(words) == 2 and words[0] in ("part", "item", "piece", "cut", "panel", "finished"):
        words = words if words[1] == "name" else words[1:]
    return "".join(words), unit or ""


def named_in(line: Line, known_names: Mapping[str, str] = NAMES) -> dict[str, list[int]]:
    names, found = [name_and_unit(cell)[0] for cell in line.cells], {}
    for role, known in known_names.items():
        for name in known.split():
            if name in names:
                found[role] = [column for column, own in enumerate(names) if own == name]
                break
    if QUANTITY not in found:  # As in 'Qty req' or 'No. of pieces'.
        loosely = [c for c, cell in enumerate(line.cells) if _COUNTING.search(cell)]
        found |= {QUANTITY: loosely} if loosely else {}
    return found
