"""A knapsack table as steps: it fills, cell by cell if it is small, and then comes the way back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from packviz.common.roles import Role
from packviz.methods.dynamic_programming.table import Cell, KnapsackTable
from packviz.methods.dynamic_programming.view import WIDE, Axis, TableText
from packviz.methods.unnumbered_steps import UnnumberedStep
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Grid, Lit, Marks
from packviz.solver.step import FixedStory, Line, Milestone, Outcome

MOST_CELLS_SHOWN, MOST_ROWS_SHOWN = 600, 200
LINES = (
    Line("start", 0, "a row for each item, a column for each room"),
    Line("", 0, "for each cell, row by row:"),
    Line("copy", 1, "the item does not fit: copy from above"),
    Line("leave", 1, "else the better of: the cell above,"),
    Line("take", 2, "or its value + the cell of the room left"),
    Line("back", 0, "from the last cell, trace back what was taken"),
)


def room_words(instance: Instance, room: int) -> str:
    return instance.show_side(room) if room else "0"


@dataclass
class TableView:
    """Shows a knapsack table as grids. `name` words a row from 1, and `worth` a value."""

    instance: Instance
    table: KnapsackTable
    title: str
    corner: str
    name: Callable[[int], str]
    worth: Callable[[int], str]
    letters: int = WIDE

    def room(self, column: int) -> str:
        return room_words(self.instance, int(self.table.points[column]))

    def at(self, cell: Cell) -> str:
        return self.worth(int(self.table.cells[cell]))

    def grid(self, known: Cell, lit: Sequence[Lit]) -> Grid:
        """The grid with these cells lit, and with the cells after `known` still empty."""
        rows, columns = self.table.cells.shape
        return TableText(
            title=self.title,
            corner=self.corner,
            rows=Axis(rows, lambda row: self.name(row) if row else "none"),
            columns=Axis(columns, self.room),
            cell=lambda row, column: self.at((row, column)) if (row, column) <= known else "",
            longest=self.worth(int(self.table.cells[:, -1].max())),
            letters=self.letters,
        ).grid(lit)

    def is_taken(self, cell: Cell) -> bool:
        """Whether a cell owes its value to its row's offer."""
        return bool(self.table.cells[cell] > self.table.cells[self.table.above(cell)])

    def worked_out(self, cell: Cell, known: Cell | None = None) -> Grid:
        """The grid with a cell lit, and also the cell that it comes from and the one that lost."""
        above, beside = self.table.above(cell), self.table.beside(cell)
        source, loser = (beside, above) if self.is_taken(cell) else (above, beside)
        roles = [(cell, Role.CELL), (source, Role.SOURCE), (loser, Role.RIVAL)]
        return self.grid(known or cell, [Lit(*at, role) for at, role in roles if at])


class TableFillingSteps:
    """The steps of a table whose things are items. `layout` puts items into the knapsack."""

    def __init__(
        self,
        instance: Instance,
        table: KnapsackTable,
        layout: Callable[[list[int]], Layout],
        worth: Callable[[int], str],
    ) -> None:
        self.instance = instance
        self.table = table
        self.layout = layout
        title = "The most value from the items so far, in so much room"
        self.view = TableView(instance, table, title, "item \\ room", self._row_name, worth)

    def _row_name(self, row: int) -> str:
        offer = self.table.offers[row - 1]
        return f"item {offer.thing + 1}" + (f" × {offer.copies:,}" if offer.copies > 1 else "")

    def _offer(self, row: int) -> str:
        offer = self.table.offers[row - 1]
        size, value = self.instance.show_side(offer.size), self.view.worth(offer.value)
        return f"{self._row_name(row)} (size {size}, value {value})"

    def steps(self) -> Iterator[UnnumberedStep]:
        rows, last = self.table.last
        by_cells = self.table.cells.size <= MOST_CELLS_SHOWN
        text = "With no items, any room is worth 0. Each row allows one more item."
        if not by_cells:
            text += " This table is large, so a step is a whole row."
        grid = self.view.grid((0, last), [])
        yield UnnumberedStep(self.layout([]), "start", FixedStory(text, Marks(grid=grid)))
        for row in range(1, min(rows, MOST_ROWS_SHOWN) + 1):
            first = self.table.column(self.table.offers[row - 1].size - 1)
            for column in range(first, last + 1) if by_cells else [last]:
                flags = Milestone.NEW_PHASE if by_cells and column == first else Milestone.NONE
                yield self._cell((row, column))._replace(flags=flags)
        yield from self._way_back()

    def _cell(self, cell: Cell) -> UnnumberedStep:
        view = self.view
        offer = self._offer(cell[0])
        beside = self.table.beside(cell)
        line = "copy"
        text = f"Up to room {view.room(cell[1])}, {offer} does not fit."
        if beside is not None:
            value = self.table.offers[cell[0] - 1].value
            total = view.worth(value + int(self.table.cells[beside]))
            line = "take" if view.is_taken(cell) else "leave"
            text = (
                f"In room {view.room(cell[1])}, {offer} leaves room"
                f" {view.room(beside[1])}, which is"
                f" worth {view.at(beside)}: together {total}. That is"
                f" {'more' if line == 'take' else 'no more'} than the"
                f" {view.at(self.table.above(cell))} without it."
            )
        else:
            text += " Those cells are as in the row above."
        marks = Marks(ghosts=self._room(cell), grid=view.worked_out(cell))
        return UnnumberedStep(self.layout(self.table.taken(cell)), line, FixedStory(text, marks))

    def _room(self, cell: Cell) -> list[Ghost]:
        size = (int(self.table.points[cell[1]]),)
        return [Ghost(self.instance.pieces[0], 1, (0,), size, Role.ROOM)]

    def _way_back(self) -> Iterator[UnnumberedStep]:
        view = self.view
        table = self.table
        taken: list[int] = []
        for turn, cell in zip(range(MOST_ROWS_SHOWN), table.way_back(table.last), strict=False):
            offer = table.offers[cell[0] - 1]
            rest = table.beside(cell) or (0, 0)
            taken += [offer.thing] * offer.copies
            text = (
                f"The way back: in room {view.room(cell[1])}, the value {view.at(cell)} first"
                f" appears in this row, so {self._offer(cell[0])} is taken. The rest, in room"
                f" {view.room(rest[1])}, is worth {view.at(rest)}."
            )
            lit = [Lit(*cell, Role.CELL), Lit(*rest, Role.SOURCE)]
            story = FixedStory(text, Marks(grid=view.grid(table.last, lit)))
            flags = Milestone.NONE if turn else Milestone.NEW_PHASE
            yield UnnumberedStep(self.layout(taken), "back", story, Outcome.PLACED, flags)
