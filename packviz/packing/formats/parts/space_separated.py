"""Makes cells of lines that were typed with only spaces, as in 'Side 600 x 400 2' or '4 @ 1200'."""

import re
from itertools import groupby

from packviz.formats.tables.numbers import rough_value, unit_named
from packviz.formats.tables.sheets import TableRow, TableSheet

_QUANTITY_FIRST = re.compile(
    r"(\d+)\s*(?:@|off |pcs |stk |[x×] (?=\S+[x×]\S+$))\s*(.+)", re.IGNORECASE
)
_QUANTITY_LAST = re.compile(r"(.*\S)\s+(?:[x×](\d+)|\((\d+)\))", re.IGNORECASE)
_BETWEEN_SIZES = re.compile(r"(\d\S{0,2}|\d [mc]m)\s*[x×*]\s*(?=\d)", re.IGNORECASE)
_LONGEST_LINE = 200


def with_spaces_as_delimiter(sheet: TableSheet) -> TableSheet:
    """The sheet with its lines split at spaces, if no line has another delimiter.

    Lines that are single lengths, such as '1 200', stay whole.
    """
    if any(len(line.cells) > 1 or len(line.cells[0]) > _LONGEST_LINE for line in sheet.lines):
        return sheet
    with_digits = [line for line in sheet.lines if re.search(r"\d", line.cells[0])]
    if 2 * sum(bool(rough_value(line.cells[0])) for line in with_digits) >= len(with_digits):
        return sheet
    if len({len(_cells_in(line.cells[0])) for line in with_digits}) > 2:
        return sheet
    lines = [TableRow(line.number, _cells_in(line.cells[0])) for line in sheet.lines]
    return sheet._replace(lines=lines, delimiter=" ")


def _cells_in(text: str) -> list[str]:
    """The cells of a line. The words of a label stay together, and a quantity is put last."""
    if not re.search(r"\d", text):
        return _joined_with_units(text.split())
    quantity = []
    if first := _QUANTITY_FIRST.fullmatch(text):
        text = first[2]
        quantity = [first[1]]
    elif (last := _QUANTITY_LAST.fullmatch(text)) and _BETWEEN_SIZES.search(last[1]):
        text = last[1]
        quantity = [last[2] or last[3]]
    words = _joined_with_units(_BETWEEN_SIZES.sub(r"\1×", text).split())
    cells: list[str] = []
    for is_number, run in groupby(words, key=lambda word: word[0].isdigit()):
        some = list(run)
        cells += some if is_number else [" ".join(some)]
    return cells + quantity


def _joined_with_units(words: list[str]) -> list[str]:
    """Joins each unit or fraction to the word before it, as in '7 1/8 in' or 'Width (mm)'."""
    joined: list[str] = []
    for word in words:
        start = word.partition("×")[0].strip("()[]")
        is_fraction = re.match(r"\d+/\d", start) and joined and joined[-1][-1].isdigit()
        if joined and (is_fraction or unit_named(start)):
            joined[-1] += f" {word}"
        else:
            joined.append(word)
    return joined
