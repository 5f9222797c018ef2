"""How a problem's instances are made and changed by hand. A problem need not allow it."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from enum import IntEnum
from typing import Generic

from packviz.common.words import capital
from packviz.solver.instance import AnyInstance, AnySolution


class Editing(ABC, Generic[AnyInstance]):
    """What `Problem.editing` tells the window: which editor to show, and what File > New opens."""

    editor: str
    """The name of the editor, in the registry of `gui/edit/editors.py`."""

    @abstractmethod
    def new_instance(self) -> AnyInstance:
        """The instance that the user starts from. Its name is 'untitled'."""


class Axis(IntEnum):
    """The rows or the columns of a table. It is also their index in a shape or a cell."""

    ROWS = 0
    COLUMNS = 1


class TableEditing(Editing[AnyInstance], Generic[AnyInstance, AnySolution]):
    """Describes an instance as a grid of texts, for the editor that works like a spreadsheet.

    Rows and columns count from 0, and a line is either. Each edit gives a new instance, or raises
    an `InputError` that says what to mend. The editor asks only for the cells in view.
    """

    editor = "table"
    nouns = ("row", "column")
    """What a row and a column stand for, as in 'worker' and 'job'."""
    cell_noun = "cell"
    """What a cell holds, as in 'cost'."""
    hint = ""
    """A sentence or two on what the cells mean, which is shown beside the table."""
    empty_cell = ""
    """The sign that is shown, in grey, in a cell whose text is empty."""
    has_fixed_columns = False
    """Whether the columns are always the same, so that none can be added, removed or renamed.

    The last of them then takes the width that is left, so it may hold long texts.
    """

    @abstractmethod
    def shape(self, instance: AnyInstance) -> tuple[int, int]:
        """The numbers of rows and of columns."""

    @abstractmethod
    def heading(self, instance: AnyInstance, axis: Axis, index: int) -> str:
        """The name of a line, or else its number."""

    @abstractmethod
    def cell_text(self, instance: AnyInstance, row: int, column: int) -> str:
        """A cell's text, in a form that `with_cells` takes."""

    @abstractmethod
    def with_cells(
        self, instance: AnyInstance, top: int, left: int, texts: Sequence[Sequence[str]]
    ) -> AnyInstance:
        """The instance with a rectangle of cells typed in, given row by row.

        The rectangle lies inside the table. The texts are stripped, and Delete gives empty ones.
        """

    @abstractmethod
    def with_headings(
        self, instance: AnyInstance, axis: Axis, first: int, names: Sequence[str]
    ) -> AnyInstance:
        """The instance with the lines from `first` on renamed. An empty name is the default."""

    @abstractmethod
    def with_lines(self, instance: AnyInstance, axis: Axis, at: int, count: int) -> AnyInstance:
        """The instance with `count` new lines, of which the first has the index `at`."""

    @abstractmethod
    def without_lines(
        self, instance: AnyInstance, axis: Axis, indices: Collection[int]
    ) -> AnyInstance:
        """The instance with these lines removed. The editor always leaves at least one."""

    @abstractmethod
    def used_cells(self, instance: AnyInstance, layout: AnySolution) -> Collection[tuple[int, int]]:
        """The row and the column of each cell that a solution uses."""

    def used_title(self, solution: str) -> str:
        """The title of the list of `used_cells`, given the noun for a solution."""
        return f"Cells of the {solution}"

    def used_headings(self) -> tuple[str, ...]:
        """The headings of that list."""
        return tuple(map(capital, (*self.nouns, self.cell_noun)))

    def used_texts(
        self, instance: AnyInstance, layout: AnySolution, cell: tuple[int, int]
    ) -> tuple[str, ...]:
        """A cell's row in that list: by default its two headings and its text."""
        headings = (self.heading(instance, axis, cell[axis]) for axis in Axis)
        return (*headings, self.cell_text(instance, *cell))
