"""The words for the rows, columns, cells and costs of one instance."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from packviz.common.words import listed, named
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import AssignmentInstance

MOST_TERMS = 8


class Wording:
    """Names lines and cells for a sentence.

    An algorithm that works on the `transposed` matrix asks for its own rows, and gets the words
    for the user's columns.
    """

    def __init__(self, instance: AssignmentInstance, transposed: bool = False) -> None:
        self.instance = instance
        self.transposed = transposed
        self.row_noun, self.column_noun = ("column", "row") if transposed else ("row", "column")
        self.row_dual, self.column_dual = ("v", "u") if transposed else ("u", "v")
        self.row_name = instance.column_name if transposed else instance.row_name
        self.column_name = instance.row_name if transposed else instance.column_name

    @cached_property
    def _names_suffice(self) -> bool:
        """Whether every line has a word for its name, and no row is named like a column."""
        rows, columns = self.instance.row_names, self.instance.column_names
        are_words = all(any(map(str.isalpha, name)) for name in (*rows, *columns))
        return bool(rows and columns) and are_words and set(rows).isdisjoint(columns)

    def row(self, row: int) -> str:
        return self.rows([row])

    def column(self, column: int) -> str:
        return self.columns([column])

    def rows(self, rows: Iterable[int], with_noun: bool = False) -> str:
        """'rows 1 and 2'; or just 'Ada and Ben' if the names suffice, unless `with_noun`."""
        return self._lines(self.row_noun, map(self.row_name, sorted(rows)), with_noun)

    def columns(self, columns: Iterable[int], with_noun: bool = False) -> str:
        """The words for some columns, made like those for `rows`."""
        return self._lines(self.column_noun, map(self.column_name, sorted(columns)), with_noun)

    def _lines(self, noun: str, names: Iterable[str], with_noun: bool) -> str:
        return listed(names) if self._names_suffice and not with_noun else named(noun, names)

    def real(self, cell: Cell) -> Cell:
        """A cell of the algorithm's matrix, as a cell of the user's."""
        return Cell(cell.column, cell.row) if self.transposed else cell

    def cell(self, cell: Cell) -> str:
        """A cell as '(row, column)' of the user's matrix."""
        row, column = self.real(cell)
        return f"({self.instance.row_name(row)}, {self.instance.column_name(column)})"

    def ticks(self, cell: Cell) -> int:
        """The cost of a cell that is not missing."""
        return self.instance.costs.ticks(*self.real(cell)) or 0

    def number(self, ticks: int) -> str:
        return self.instance.goal.show(ticks).replace("-", "−")

    def term(self, ticks: int) -> str:
        """A number as it is written after a plus or a minus: in brackets if it is negative."""
        return f"({self.number(ticks)})" if ticks < 0 else self.number(ticks)

    def sum(self, terms: Sequence[int]) -> str:
        """A sum written out, as in '1 + 2 + 6 = 9'; of a long sum only the first terms."""
        total = self.number(sum(terms))
        if len(terms) < 2:
            return total
        written = [self.number(terms[0]), *map(self.term, terms[1:MOST_TERMS])]
        if len(terms) > MOST_TERMS:
            written.append("…")
        return f"{' + '.join(written)} = {total}"
