"""The steps that show the table of boards around defects: growing boards, then the way back."""

from collections.abc import Iterator

from packviz.common.roles import Role
from packviz.methods.dynamic_programming.table_steps import MOST_ROWS_SHOWN
from packviz.methods.dynamic_programming.view import NARROW, Axis, TableText
from packviz.methods.patterns import Cutout
from packviz.methods.unnumbered_steps import UnnumberedStep
from packviz.packing.instance import Piece
from packviz.packing.kerf_adjusted import kerf_allowed_for
from packviz.packing.marks import Ghost, Grid, Lit, Marks
from packviz.problems.guillotine.base import sheet_of
from packviz.problems.guillotine.defects.board_table import Board, BoardsAroundDefects, cell_count
from packviz.solver.step import FixedStory, Milestone, Outcome, Row, Table

MOST_BOARDS_SHOWN = 200
"""The most boards in the sheet's corner for which each gets a step, and not just each row."""
WAYS = ("vertical", "horizontal")
"""The key of the line of pseudocode for a cut, by its axis."""


class DefectBoardSteps:
    """The steps of a filled table. It has four dimensions, so a step shows one slice of it."""

    def __init__(self, boards: BoardsAroundDefects) -> None:
        self.boards = boards
        self.instance = boards.instance

    def steps(self) -> Iterator[UnnumberedStep]:
        _, _, columns, rows = self.boards.whole
        by_cells = columns * rows <= MOST_BOARDS_SHOWN
        text = (
            f"With defects, a board's value depends on where it lies. Cuts can matter at"
            f" {columns:,} places across and {rows:,} up, which make"
            f" {cell_count(columns + 1, rows + 1):,} boards. The steps show"
            f" {'those' if by_cells else 'the widest of those'} in the sheet's lower left corner."
        )
        marks = Marks(grid=self._grid(self.boards.whole, known=(0, 0)))
        yield UnnumberedStep(sheet_of(self.instance, []), "start", FixedStory(text, marks))
        for top in range(1, min(rows, MOST_ROWS_SHOWN) + 1):
            for right in range(1 if by_cells else columns, columns + 1):
                board = Board(0, 0, right, top)
                if min(self.boards.size(board)) > kerf_allowed_for(self.instance):
                    yield self._worked_out(board)
        yield from self._way_back()

    def _worked_out(self, board: Board) -> UnnumberedStep:
        cut = self.boards.best_cut(board)
        ghosts = [self._outline(board, Role.ROOM)]
        ghosts += [self._outline(part, Role.SOURCE) for part in (board.cut(*cut) if cut else ())]
        line, how = self._how(board, cut)
        marks = Marks(ghosts=ghosts, grid=self._grid(board, known=(board.top, board.right)))
        story = FixedStory(f"The {self._name(board)} {how}.", marks, lists=self._cuts(board, cut))
        return UnnumberedStep(sheet_of(self.instance, self.boards.pattern(board)), line, story)

    def _way_back(self) -> Iterator[UnnumberedStep]:
        """The steps that trace the cuts back from the whole sheet, down to clean boards."""
        boards = self.boards
        waiting = [boards.whole]
        cutouts = list[Cutout]()
        flags = Milestone.NEW_PHASE
        while waiting:
            board = waiting.pop()
            if cut := boards.best_cut(board):
                waiting += [part for part in reversed(board.cut(*cut)) if boards.value(part)]
            elif boards.value(board):
                cutouts += boards.clean_pattern(board)
            ghosts = [self._outline(each, Role.PART) for each in waiting]
            marks = Marks(ghosts=[*ghosts, self._outline(board, Role.ROOM)], grid=self._grid(board))
            text = f"The way back: the {self._name(board)} {self._how(board, cut)[1]}."
            story = FixedStory(text, marks, lists=self._cuts(board, cut))
            layout = sheet_of(self.instance, cutouts)
            yield UnnumberedStep(layout, "back", story, Outcome.PLACED, flags)
            flags = Milestone.NONE

    def _how(self, board: Board, cut: tuple[int, int] | None) -> tuple[str, str]:
        """How a board is best used: the key of the line of pseudocode, and the words."""
        if cut:
            first, second = map(self._worth, board.cut(*cut))
            together = f"{first} + {second} = {self._worth(board)}"
            way = WAYS[cut[0]]
            return way, f"has a defect. Its best cut is {way} at {self._place(cut)}, for {together}"
        if self.boards.is_clean(board):
            return "clean", f"is clean, so only its size counts: it is worth {self._worth(board)}"
        return "defect", "has a defect, and no cut leaves room for an item"

    def _cuts(self, board: Board, best: tuple[int, int] | None) -> list[Table]:
        """The list of all cuts of a board that has a `best` one."""
        if best is None:
            return []
        cuts = board.cuts()

        def row(index: int) -> Row:
            cut = cuts[index]
            together = self.instance.goal.show(self.boards.value_after(board, cut))
            cells = self._place(cut), *map(self._worth, board.cut(*cut)), together
            return Row(cells, Role.CHOSEN if cut == best else None)

        columns = "Cut at", "One part", "The other", "Together"
        return [Table("Cuts", columns, len(cuts), row, focus=cuts.index(best))]

    def _grid(self, board: Board, known: tuple[int, int] | None = None) -> Grid:
        """The values of the boards that share this one's corner, up to a `known` top and right."""
        left, bottom, right, top = board
        whole = self.boards.whole
        last = known or (whole.top, whole.right)

        def cell(row: int, column: int) -> str:
            other = Board(left, bottom, left + column + 1, bottom + row + 1)
            return self._worth(other) if (other.top, other.right) <= last else ""

        lit = [Lit(top - bottom - 1, right - left - 1, Role.CELL)] if (top, right) <= last else []
        corner = self.instance.show_position(self.boards.corner(board))
        return TableText(
            title=f"The most value from the board between {corner} and (x, y)",
            corner="y \\ x",
            rows=Axis(whole.top - bottom, lambda row: self._end(1, bottom + row + 1)),
            columns=Axis(whole.right - left, lambda column: self._end(0, left + column + 1)),
            cell=cell,
            longest=self._worth(whole),
            letters=NARROW,
        ).grid(lit)

    def _worth(self, board: Board) -> str:
        return self.instance.goal.show(self.boards.value(board))

    def _end(self, axis: int, point: int) -> str:
        return self.instance.show_end(int(self.boards.points[axis][point]))

    def _place(self, cut: tuple[int, int]) -> str:
        return f"{'xy'[cut[0]]} = {self._end(*cut)}"

    def _name(self, board: Board) -> str:
        size = self.instance.show_size(self.boards.size(board))
        return f"{size} board at {self.instance.show_position(self.boards.corner(board))}"

    def _outline(self, board: Board, role: Role) -> Ghost:
        return Ghost(Piece(0), 1, self.boards.corner(board), self.boards.size(board), role)
