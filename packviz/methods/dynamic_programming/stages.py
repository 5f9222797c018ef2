"""Patterns of two and three stages, as knapsacks of knapsacks: sections 6.3 and 6.4.

Items lie side by side in strips, strips make a stack, and with three stages stacks stand side by
side. Strips run along `axis`.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from packviz.methods.dynamic_programming.points import allocation_points, too_large
from packviz.methods.dynamic_programming.table import Cell, KnapsackTable, TableItem
from packviz.methods.dynamic_programming.table_steps import MOST_ROWS_SHOWN, TableView
from packviz.methods.dynamic_programming.view import NARROW
from packviz.methods.patterns import Cutout, Shapes
from packviz.methods.unnumbered_steps import UnnumberedStep
from packviz.packing.instance import Instance, Size
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Line, Milestone, Script

Way = tuple[int, Size]
"""An item's row, and its size one way round."""


def points_along(ways: Sequence[Way], room: Size, axis: int) -> Ints | None:
    """The allocation points of these items along one axis of the room."""
    return allocation_points((size[axis] for _, size in ways), room[axis])


class TwoStages:
    """The most valuable pattern of two stages.

    If it is `exact`, all items of a strip are as thick as the strip, and need no trimming.
    """

    def __init__(
        self,
        ways: Sequence[Way],
        values: Sequence[int],
        room: Size,
        axis: int,
        exact: bool,
        control: Control,
    ) -> None:
        self.axis = axis
        self.control = control
        across = 1 - axis
        along, beside = points_along(ways, room, axis), points_along(ways, room, across)
        assert along is not None and beside is not None
        fitting = (
            (row, size)
            for row, size in ways
            if values[row] > 0 and size[0] <= room[0] and size[1] <= room[1]
        )
        self.ways = sorted(fitting, key=lambda way: way[1][across])
        self._beside = beside
        self.ends: dict[int, int] = {}
        """For each thickness, the last row of the strips' table that is no thicker."""
        offers = []
        for index, (row, size) in enumerate(self.ways):
            afresh = exact and size[across] not in self.ends
            offers.append(
                TableItem(size[axis], values[row], again=True, afresh=afresh, thing=index)
            )
            self.ends[size[across]] = index + 1
        self.strips = KnapsackTable(along, offers, control)

    def stack(self, column: int) -> KnapsackTable:
        """The table for a stack of strips as long as this column of `strips`.

        Its things are rows of `strips`.
        """
        cells = self.strips.cells
        ends = self.ends.items()
        offers = [
            TableItem(thick, int(cells[row, column]), again=True, thing=row) for thick, row in ends
        ]
        return KnapsackTable(self._beside, offers, self.control)

    @cached_property
    def top(self) -> KnapsackTable:
        """The table whose last cell is the result."""
        return self.stack(self.strips.last[1])

    @property
    def value(self) -> int:
        return int(self.top.cells[self.top.last])

    def pattern(self, cell: Cell | None = None) -> list[Cutout]:
        """The pattern of a cell of the top table; by default of its last."""
        return self.stacked(self.top.taken(cell or self.top.last), self.strips.last[1])

    def stacked(self, rows: list[int], column: int, start: int = 0) -> list[Cutout]:
        """The cutouts of the strips in these rows and this column, one strip on another."""
        cutouts = []
        level = 0
        for last in rows:
            along = start
            for index in self.strips.taken((last, column)):
                row, size = self.ways[index]
                cutouts.append(Cutout(row, (level, along) if self.axis else (along, level), size))
                along += size[self.axis]
            level += self.ways[last - 1][1][1 - self.axis]
        return cutouts


class ThreeStages(TwoStages):
    """The most valuable pattern of three stages: stacks of strips, side by side."""

    @cached_property
    def top(self) -> KnapsackTable:
        """The table of stacks, whose things are the columns of `strips` that beat shorter ones."""
        offers = []
        most = 0
        for column, length in enumerate(self.strips.points.tolist()):
            value = int(self.stack(column).cells[-1, -1])
            if value > most:
                most = value
                offers.append(TableItem(length, value, again=True, thing=column))
        return KnapsackTable(self.strips.points, offers, self.control)

    def pattern(self, cell: Cell | None = None) -> list[Cutout]:
        cutouts = []
        start = 0
        for column in self.top.taken(cell or self.top.last):
            cutouts += self.segment(column, start)
            start += int(self.strips.points[column])
        return cutouts

    def segment(self, column: int, start: int = 0) -> list[Cutout]:
        """The cutouts of the best stack as long as this column of `strips`."""
        stack = self.stack(column)
        return self.stacked(stack.taken(stack.last), column, start)


class StagedSteps:
    """The steps of a staged pattern. `layout` puts one on the sheet, and `worth` words a value."""

    def __init__(
        self,
        instance: Instance,
        stages: TwoStages,
        layout: Callable[[list[Cutout]], Layout],
        worth: Callable[[int], str],
    ) -> None:
        self.instance = instance
        self.stages = stages
        self.layout = layout
        self.worth = worth
        self.long, self.thick = ("height", "width") if stages.axis else ("width", "height")

    def steps(self) -> Iterator[UnnumberedStep]:
        for index, shown in enumerate(self._strips()):
            yield shown if index else shown._replace(flags=Milestone.NEW_PHASE)
        yield from self._top()

    def _view(
        self, table: KnapsackTable, title: str, side: str, name: Callable[[int], str]
    ) -> TableView:
        return TableView(self.instance, table, title, side, name, self.worth, NARROW)

    def _strips(self) -> Iterator[UnnumberedStep]:
        stages = self.stages
        last = self.stages.strips.last[1]
        title = f"The best strip of each {self.long}"
        view = self._view(
            stages.strips, title, self.long, lambda r: f"item {stages.ways[r - 1][0] + 1}"
        )
        for thick, row in list(stages.ends.items())[:MOST_ROWS_SHOWN]:
            text = (
                f"The best {'vertical' if stages.axis else 'horizontal'} strip of {self.thick}"
                f" {self.instance.show_side(thick)} is worth {view.at((row, last))}. That is a"
                " knapsack of the items that such a strip can hold."
            )
            story = FixedStory(text, Marks(grid=view.worked_out((row, last))))
            yield UnnumberedStep(self.layout(stages.stacked([row], last)), "strip", story)

    def _top(self) -> Iterator[UnnumberedStep]:
        stages = self.stages
        top = self.stages.top
        show = self.instance.show_side
        is_three = isinstance(stages, ThreeStages)
        thing, side = ("stack", self.long) if is_three else ("strip", self.thick)
        title = f"The best {thing}s side by side, in each {side}"
        view = self._view(top, title, side, lambda r: f"{thing} {show(top.offers[r - 1].size)}")
        for row, offer in enumerate(top.offers[:MOST_ROWS_SHOWN], 1):
            cell = (row, top.last[1])
            worth = self.worth(offer.value)
            named = f"{thing} of {side} {show(offer.size)}"
            if isinstance(stages, ThreeStages):
                text = f"The best {named} is worth {worth}: a knapsack of strips that are so short."
                story = FixedStory(text, Marks(grid=view.grid((row - 1, cell[1]), [])))
                yield UnnumberedStep(self.layout(stages.segment(offer.thing)), "stack", story)
            gain = "rises to" if view.is_taken(cell) else "stays at"
            text = f"With the {named} (worth {worth}) on offer, the sheet {gain} {view.at(cell)}."
            story = FixedStory(text, Marks(grid=view.worked_out(cell)))
            yield UnnumberedStep(self.layout(stages.pattern(cell)), "sheet", story)


STRIP = Line("strip", 0, "for each thickness: the best strip of items")
TWO_STAGES = Script("Two stages", (STRIP, Line("sheet", 0, "fill the sheet with the best strips")))


def too_large_for_stages(instance: Instance, instead: str, is_three: bool = False) -> str | None:
    """Why the tables for this instance are refused, or None. `instead` ends the reason."""
    task = kerf_adjusted(instance)
    ways = Shapes(task).ways
    points = (points_along(ways, room, axis) for room in task.stock_sizes for axis in (0, 1))
    rows = (too_large(each if is_three else len(ways) + 1, each, instead) for each in points)
    return next(filter(None, rows), None)
