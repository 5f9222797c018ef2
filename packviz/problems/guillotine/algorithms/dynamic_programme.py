"""The dynamic programme for any number of stages, as steps. `board_table.py` fills its table."""

from collections.abc import Iterator, Mapping
from functools import partial

from packviz.common.roles import Role
from packviz.methods.dynamic_programming.points import too_large
from packviz.methods.dynamic_programming.table import Cell
from packviz.methods.dynamic_programming.table_steps import (
    MOST_CELLS_SHOWN,
    MOST_ROWS_SHOWN,
    room_words,
)
from packviz.methods.dynamic_programming.view import NARROW, Axis, TableText
from packviz.methods.patterns import Cutout
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import UnnumberedStep, recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.marks import Ghost, Grid, Lit, Marks
from packviz.problems.guillotine.base import SheetAlgorithm, needs_unlimited, sheet_of
from packviz.problems.guillotine.board_table import Boards, Part, fill, points_of
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Step

MOST_PIECES_SHOWN = 2000
"""The most pieces on the sheet for which the table is shown step by step."""


class BoardTableSteps:
    """The steps that show a filled table: board by board, and then the way back."""

    def __init__(self, boards: Boards) -> None:
        self.boards = boards
        self.instance = boards.instance

    def _worth(self, cell: Cell) -> str:
        return self.instance.goal.show(int(self.boards.cells[cell]))

    def _board(self, cell: Cell) -> str:
        return self.instance.show_size(self.boards.size(cell))

    def _grid(self, known: Cell, part: Part | None = None) -> Grid:
        """The table as far as it is `known`, without the boards of no width or no height."""
        boards = self.boards
        lit = [(part, Role.CELL), *((p, Role.SOURCE) for p in boards.halves(part))] if part else []
        return TableText(
            title="The most value from a board of this size",
            corner="h \\ w",
            rows=Axis(
                boards.last[0], lambda r: room_words(self.instance, int(boards.heights[r + 1]))
            ),
            columns=Axis(
                boards.last[1], lambda c: room_words(self.instance, int(boards.widths[c + 1]))
            ),
            cell=lambda r, c: self._worth((r + 1, c + 1)) if (r + 1, c + 1) <= known else "",
            longest=self._worth(boards.last),
            letters=NARROW,
        ).grid([Lit(p.cell[0] - 1, p.cell[1] - 1, role) for p, role in lit])

    def _how(self, part: Part) -> tuple[str, str]:
        """How a board is best used: the key of the line of pseudocode, and the words."""
        if halves := self.boards.halves(part):
            way = "vertical" if self.boards.cuts[part.cell] > 0 else "horizontal"
            parts = " and ".join(
                f"{self._board(p.cell)} (worth {self._worth(p.cell)})" for p in halves
            )
            return way, f"is best cut {way}ly, into {parts}: together {self._worth(part.cell)}"
        for row, _, _ in self.boards.single(part):
            return (
                "item",
                f"holds item {row + 1}, worth {self._worth(part.cell)}; no cut gives more",
            )
        return "item", "holds no item"

    def _outline(self, part: Part, role: Role) -> Ghost:
        return Ghost(Piece(0), 1, part.corner, self.boards.size(part.cell), role)

    def steps(self) -> Iterator[UnnumberedStep]:
        boards = self.boards
        rows, columns = self.boards.last
        if not rows or len(boards.pattern(boards.last)) > MOST_PIECES_SHOWN:
            return
        by_cells = boards.cells.size <= MOST_CELLS_SHOWN
        text = (
            f"Only {columns:,} widths and {rows:,} heights can matter. The smallest boards go first"
        )
        text += "." if by_cells else "; the table is large, so a step is a whole row."
        yield UnnumberedStep(
            sheet_of(self.instance, []), "start", FixedStory(text, Marks(grid=self._grid((0, 0))))
        )
        for row in range(1, min(rows, MOST_ROWS_SHOWN) + 1):
            for column in range(1 if by_cells else columns, columns + 1):
                part = Part((row, column))
                line, how = self._how(part)
                ghosts = [self._outline(part, Role.ROOM)]
                ghosts += [self._outline(half, Role.SOURCE) for half in boards.halves(part)]
                marks = Marks(ghosts=ghosts, grid=self._grid(part.cell, part))
                story = FixedStory(f"A board of {self._board(part.cell)} {how}.", marks)
                yield UnnumberedStep(
                    sheet_of(self.instance, boards.pattern(part.cell)), line, story
                )
        yield from self._way_back()

    def _way_back(self) -> Iterator[UnnumberedStep]:
        """The steps that trace the cuts back from the whole sheet."""
        boards = self.boards
        waiting = [Part(self.boards.last)]
        cutouts = list[Cutout]()
        for turn in range(MOST_ROWS_SHOWN):
            if not waiting:
                return
            part = waiting.pop()
            halves = boards.halves(part)
            waiting += reversed(halves)
            if not halves:
                cutouts += boards.single(part)
            ghosts = [self._outline(each, Role.PART) for each in waiting]
            marks = Marks(ghosts=ghosts, grid=self._grid(boards.last, part))
            text = f"The way back: the {self._board(part.cell)} board {self._how(part)[1]}."
            flags = Milestone.NONE if turn else Milestone.NEW_PHASE
            layout = sheet_of(self.instance, cutouts)
            yield UnnumberedStep(layout, "back", FixedStory(text, marks), Outcome.PLACED, flags)


def _too_many_points(reduced: bool, instance: Instance) -> str | None:
    """Why the table on these points would be too large, or None."""
    widths, heights = points_of(kerf_adjusted(instance), reduced)
    return too_large(heights, widths, "use Two stages" if reduced else "use the reduced points")


class GeneralGuillotine(SheetAlgorithm):
    """The exact algorithm for unlimited copies, with its parameter and pseudocode."""

    name = "dynamic-programme"
    title = "Table of boards (exact)"
    summary = "Works out the best value of every board from those of smaller ones. Any stages."
    source = f"Gilmore and Gomory (1966), as in {TEXTBOOK.format('6.2')}"
    rank = 0
    pseudocode = (
        Line("start", 0, "list the widths and heights that can matter"),
        Line("", 0, "for each board, smallest first, the best of:"),
        Line("item", 1, "one item,"),
        Line("vertical", 1, "a vertical cut, into two narrower boards,"),
        Line("horizontal", 1, "a horizontal cut, into two lower ones"),
        Line("back", 0, "from the whole sheet, trace the cuts back"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return needs_unlimited(instance) or _too_many_points(True, instance)

    def parameters(self) -> tuple[Parameter, ...]:
        plain = Choice("plain", "All sums of sizes", partial(_too_many_points, False))
        help = "The reduced points are fewer, and still enough for the whole sheet."
        choices = Choice("reduced", "Reduced"), plain
        return (
            Parameter(
                key="points",
                label="Points",
                short_label="Points",
                default="reduced",
                help=help,
                choices=choices,
            ),
        )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill]

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        boards = Boards(job.instance, job.settings.parameters["points"] == "reduced", job.control)
        yield from recorded_steps(recorder, BoardTableSteps(boards).steps())
        recorder.offer(sheet_of(job.instance, boards.pattern(boards.last)))
        recorder.tighten_bound(int(boards.cells[boards.last]))


ALGORITHM = GeneralGuillotine()
