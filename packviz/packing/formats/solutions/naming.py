"""Finds out how a file names its items: by label, or by a number from 0 or from 1."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from packviz.packing.formats.solutions.plain_packing import Entry
from packviz.packing.instance import Instance, Size

Rows = tuple[int, ...]
"""The rows of the items that a name may stand for. Several items may have one label."""

_NUMBER = re.compile(r"(?:[^\W\d]+[ _#-]*)?(\d{1,9})(?:\.0|([a-z]{1,4}))?")
"""A number as in '7', '7b' or 'item 7'. The groups are the number and the letters of a copy."""
_COPY_MARK = re.compile(r"\s*(?:[ _#./:-]\s*\d+|\(\d+\)|\[\d+\])$")
"""What programs add to a label for a copy, as in 'Door #2'."""


class Naming(NamedTuple):
    """The rows that each entry names, and whether the names hold even where the sizes differ."""

    rows: Sequence[Rows]
    is_binding: bool


def number_in(name: str) -> int | None:
    """The number in a name such as '7b' or 'item 7', or None."""
    match = _NUMBER.fullmatch(name)
    return int(match[1]) if match else None


def copy_in(name: str) -> int | None:
    """The copy, from 0, that the letters of a name such as '7b' stand for; or None."""
    match = _NUMBER.fullmatch(name)
    if not match or not match[2]:
        return None
    place = 0
    for letter in match[2]:
        place = 26 * place + ord(letter) - ord("a") + 1
    return place - 1


def naming_of(instance: Instance, entries: Sequence[Entry], sizes: Sequence[Size | None]) -> Naming:
    """The reading of the entries' names under which most of them have their item's size.

    Names that suit no more than half of the entries are the file's own, and name no item.
    """
    if all(entry.row is not None for entry in entries):
        return Naming([_known(instance, entry.row) for entry in entries], is_binding=True)
    shapes = [tuple(sorted(size)) for size in instance.sizes]
    shapes_of: dict[int, set[Size]] = {}

    def suits(rows: Rows, size: Size | None) -> bool:
        if size is None or not rows:
            return bool(rows)
        if len(rows) == 1:
            return tuple(sorted(size)) == shapes[rows[0]]
        if rows[0] not in shapes_of:  # The rows of one label, which may be very many.
            shapes_of[rows[0]] = {shapes[row] for row in rows}
        return tuple(sorted(size)) in shapes_of[rows[0]]

    def suited(naming: Naming) -> int:
        return sum(map(suits, naming.rows, sizes))

    by_label = _by_label(instance, entries)
    namings = [each for each in _by_number(instance, entries) if 2 * suited(each) > len(entries)]
    if any(by_label.rows):
        is_complete = all(by_label.rows) and all(len(rows) == 1 for rows in by_label.rows)
        # Numbers also tell apart the items that share a label or have none.
        namings.insert(0 if is_complete else len(namings), by_label)
    return max(namings, key=suited, default=Naming([()] * len(entries), is_binding=False))


def _known(instance: Instance, row: int | None) -> Rows:
    return (row,) if row is not None and 0 <= row < len(instance.items) else ()


def _by_label(instance: Instance, entries: Sequence[Entry]) -> Naming:
    """Reads the names as labels. Case counts only where it tells two items apart."""
    exact = _rows_by_label(instance, str)
    folded = _rows_by_label(instance, _folded)

    def rows_of(entry: Entry) -> Rows:
        if entry.row is not None:
            return _known(instance, entry.row)
        names = [entry.label, entry.name]
        for name in (*names, *(_COPY_MARK.sub("", name) for name in names)):
            if rows := exact.get(name) or folded.get(_folded(name)):
                return rows
        return ()

    rows = list(map(rows_of, entries))
    return Naming(rows, is_binding=2 * sum(map(bool, rows)) > len(rows))


def _rows_by_label(instance: Instance, spelling: Callable[[str], str]) -> dict[str, Rows]:
    rows = defaultdict(list)
    for row, item in enumerate(instance.items):
        if label := spelling(item.label):
            rows[label].append(row)
    return {label: tuple(each) for label, each in rows.items()}


def _folded(label: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split())


def _by_number(instance: Instance, entries: Sequence[Entry]) -> list[Naming]:
    """Reads the names as numbers of items and as numbers of pieces, from 1 and from 0."""
    numbers = [number_in(entry.name) for entry in entries]
    given = [number for number in numbers if number is not None]
    if not given:
        return []
    has_sizes = all(entry.size for entry in entries)
    only_count_rows = has_sizes and given == list(range(given[0], given[0] + len(given)))
    lists: list[Sequence[int]] = [range(len(instance.items))]
    if len(instance.pieces) > len(instance.items):
        lists.append([piece.item for piece in instance.pieces])
    return [
        Naming([_row_at(rows, number, first) for number in numbers], not only_count_rows)
        for rows in lists
        for first in ((0, 1) if 0 in given else (1, 0))
    ]


def _row_at(rows: Sequence[int], number: int | None, first: int) -> Rows:
    """The row that has this number, if they are numbered from `first`."""
    return (rows[number - first],) if number is not None and 0 <= number - first < len(rows) else ()
