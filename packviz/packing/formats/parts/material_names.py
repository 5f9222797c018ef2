"""Names each row's material, such as 'White MFC 18', from its cells and the title above it."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterable, Sequence

from packviz.common.words import count, listed, named
from packviz.formats.tables.numbers import rough_value, split_unit
from packviz.formats.tables.sheets import TableRow
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.header_reader import EXTENTS, MATERIAL, read_header_cell
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.vocabulary import plain_words
from packviz.packing.item import Item
from packviz.packing.materials import material_name

LONGEST_NAME = 80
MOST_LISTED = 12
_NO_NAME = ("", "-", "–", "—", "n/a")
_NUMBER = re.compile(r"\d+(?:[.,/]\d+)?")
_PLAIN_SIZE = re.compile(r"[\d.,]*\d(?:[ -]?\d*/\d+)?")
_TITLE_PREFIX = re.compile(r"^\W*(?:materials?|werkstoff|matériau)\s*[:=]", re.IGNORECASE)

NO_MATERIAL = "no material is named, so these items are cut apart from the others"


class MaterialNames:
    """Reads the materials of a table's rows. Spellings that differ in capitals or spaces are one.

    Args:
        columns: The table's columns, of which any number may have the role of a material.
        titles: The lines that divide the rows into sections.
        known: Materials whose spelling is to be kept.
    """

    def __init__(
        self, columns: Columns, titles: Sequence[TableRow], known: Iterable[str] = ()
    ) -> None:
        self._columns = columns
        self._own = [column for column, role in enumerate(columns.roles) if role == MATERIAL]
        self._spellings = {name.casefold(): name for name in known}
        self._sizes: dict[float, str] = {}
        """The first spelling of each thickness, so that 18, 18.0 and 18 mm are one."""
        self._titles = [title for title in titles if _names_a_material(title)]
        self._title_lines = [title.number for title in self._titles]
        self._other_titles = [title for title in titles if not _names_a_material(title)]

    def of(self, row: TableRow) -> str:
        """A row's material: its names, and then its sizes unless the names end in them."""
        names, sizes = self._cells_of(row)
        name = " ".join(dict.fromkeys(names)) or self._title_above(row)
        ending = [rough_value(number) for number in _NUMBER.findall(name)][-len(sizes) :]
        if sizes and ending != [rough_value(size) for size in sizes.values()]:
            if not name and len(sizes) == 1:
                name = self._name_of_size(*sizes)
            name = f"{name} {' × '.join(sizes.values())}".strip()
        return self._spellings.setdefault(name.casefold(), name)

    def _cells_of(self, row: TableRow) -> tuple[list[str], dict[int, str]]:
        """A row's cells on its material: those with words, and by column those with a size."""
        names = []
        sizes = {}
        for column in self._own:
            cell = " ".join(row.cell(column).split())
            number = split_unit(cell).number
            if _PLAIN_SIZE.fullmatch(number) and (value := rough_value(number)):
                sizes[column] = self._sizes.setdefault(value, re.sub(r"[.,]0$", "", number))
            elif cell.lower() not in _NO_NAME:
                names.append(re.sub(r"^'(?=[-=+@])", "", cell))
        return names, sizes

    def _name_of_size(self, column: int) -> str:
        """What stands before a bare number, as in 'thickness 18' or 'diameter 12'."""
        name = self._columns.name(column)
        is_panel = self._columns.problem.dimensions == 2
        if is_panel and read_header_cell(name).role in EXTENTS:
            return "thickness"
        return re.sub(r"\s*[(\[].*", "", name).lower() or MATERIAL

    def _title_above(self, row: TableRow) -> str:
        """The material that the last such title above a row names, or ""."""
        place = bisect(self._title_lines, row.number)
        if not place:
            return ""
        text = _TITLE_PREFIX.sub("", " ".join(self._titles[place - 1].cells))
        return " ".join(text.split()).strip("#*=-–: ")[:LONGEST_NAME].strip()

    def add_remarks(self, rows: Sequence[TableRow], remarks: Remarks) -> None:
        """Says where the materials come from, and warns of rows whose material is in doubt."""
        if not self._own and not self._titles and not self._other_titles:
            return
        without_a_name = [row for row in rows if not self._cells_of(row)[0]]
        by_title = [row for row in without_a_name if self._title_above(row)]
        sources = [named("column", map(self._columns.title, self._own))] if self._own else []
        if by_title:
            sources.append("the titles between the rows")
        if len({self.of(row) for row in rows}) > 1:
            remarks.notes.append(f"the materials are taken from {listed(sources)}")
        unnamed = [row.number for row in without_a_name if not self._title_above(row)]
        if 0 < len(unnamed) < len(rows):
            remarks.warnings.append(f"{named('line', unnamed)}: {NO_MATERIAL}")
        if of_stock := [title.number for title in self._other_titles if _names_the_stock(title)]:
            remarks.warnings.append(
                f"{named('line', of_stock)}: a title names the stock, but the rows of all sections"
                " are packed as items"
            )
        doubtful = [title.number for title in self._other_titles if self._title_above(title)]
        if by_title and doubtful:
            remarks.warnings.append(
                f"{named('line', doubtful)}: the title names no known material, so the rows under"
                " it keep the material of the rows above"
            )


def materials_found(items: Sequence[Item]) -> str:
    """The materials in words: '2 materials: Oak 18 (12 items) and HDF 6 (3 items)'; or ""."""
    copies = Counter[str]()
    for item in items:
        copies[item.material] += item.quantity
    if not any(copies):
        return ""
    each = (f"{material_name(name)} ({count(n, 'item')})" for name, n in copies.items())
    return f"{count(len(copies), 'material')}: {listed(each, most=MOST_LISTED)}"


def _names_a_material(title: TableRow) -> bool:
    text = " ".join(title.cells)[:200]
    has_a_thickness = re.search(r"\b\d\d?([.,]\d)? ?mm\b", text)
    words = {*plain_words(text)} - {"stock"}
    return bool(has_a_thickness or words & {*vocabulary.MATERIAL, *vocabulary.COMMON_MATERIALS})


def _names_the_stock(title: TableRow) -> bool:
    return "stock" in plain_words(" ".join(title.cells)[:200])
