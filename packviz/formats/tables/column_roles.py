"""What `--columns` and the import dialog need to know of tables that list items."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.solver.changes import Changes
from packviz.solver.problem_registry import AnyProblem

IGNORED = "-"
"""The role of a column that is not used."""


class ColumnRoles(ABC):
    """Finds out what is in each column, for a codec whose tables have a row for each item.

    Sheets are those that `Codec.prepared` gives. A `problem` is one of the codec's that the user
    has chosen, or None if the columns are to tell.
    """

    names: tuple[str, ...]
    """The roles that a column can have, with `IGNORED` last."""
    sizes: tuple[str, ...]
    """The roles of an item's sizes, which are guessed and chosen together."""
    help: str
    """Lines that explain the roles whose names do not say it all."""

    @abstractmethod
    def known_headings(self, line: TableRow) -> int:
        """How many roles a line names, if it is taken for the header."""

    @abstractmethod
    def guessed(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem | None, changes: Changes
    ) -> Sequence[str]:
        """The role of each column, or nothing if they cannot be told. `changes` may be empty."""

    @abstractmethod
    def with_choices(
        self, roles: Sequence[str], choices: Mapping[int, str], problem: AnyProblem | None
    ) -> list[str]:
        """The guessed roles with the user's choices by column, to which other columns give way."""

    @abstractmethod
    def problem_told_by(
        self, roles: Sequence[str], problem: AnyProblem | None
    ) -> AnyProblem | None:
        """The chosen problem if the roles suit it, else the first that they suit, else None."""

    @abstractmethod
    def unit_of(self, sheet: TableSheet, options: TableOptions, problem: AnyProblem | None) -> str:
        """The unit of length that the table names, or ""."""

    @abstractmethod
    def refuse_faulty_rows(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem, unit: str
    ) -> None:
        """Raises `InputError` for the faults that show before the problem's fields are given."""

    def materials_in(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem, unit: str
    ) -> str:
        """The materials that the columns name, in words, before the bin is known; or ""."""
        return ""
