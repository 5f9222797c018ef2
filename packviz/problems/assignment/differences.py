"""The differences of two assignments: the rows that they give another column."""

from collections import defaultdict

from packviz.common.words import count
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.marks import ComparedMarks
from packviz.solver.differences import LEFT, RIGHT, ComparedSide, Differences
from packviz.solver.inspection import PartsRow, PartsTable


def differences(left: ComparedSide, right: ComparedSide) -> Differences:
    """Marks the pairs that only one side has, and lists them by their rows."""
    ours, theirs = set(left.layout.pairs), set(right.layout.pairs)
    only = tuple(sorted(ours - theirs)), tuple(sorted(theirs - ours))
    by_row: dict[int, tuple[list[Cell], list[Cell]]] = defaultdict(lambda: ([], []))
    for side, cells in enumerate(only):
        for cell in cells:
            by_row[cell.row][side].append(cell)
    rows = [_row(left.instance, row, by_row[row]) for row in sorted(by_row)]
    summary = "They are the same assignment."
    if rows:
        summary = f"They share {count(len(ours & theirs), 'pair')}, and differ in"
        summary += f" {count(len(rows), 'row')}."
    return Differences(
        marks=(
            ComparedMarks(invalid=tuple(left.faulty), only_here=only[LEFT], only_there=only[RIGHT]),
            ComparedMarks(
                invalid=tuple(right.faulty), only_here=only[RIGHT], only_there=only[LEFT]
            ),
        ),
        stages=(None, None),
        summary=summary,
        table=PartsTable("Differences", ("Row", "Left", "Right"), rows),
    )


def _row(instance: AssignmentInstance, row: int, cells: tuple[list[Cell], list[Cell]]) -> PartsRow:
    name = instance.row_name(row) if 0 <= row < instance.rows else str(row + 1)
    texts = ("; ".join(_cell_text(instance, cell) for cell in side) or "–" for side in cells)
    parts = frozenset((side, cell) for side in (LEFT, RIGHT) for cell in cells[side])
    return PartsRow((name, *texts), parts)


def _cell_text(instance: AssignmentInstance, cell: Cell) -> str:
    if not (0 <= cell.row < instance.rows and 0 <= cell.column < instance.columns):
        return f"column {cell.column + 1}, outside the matrix"
    cost = instance.costs.ticks(*cell)
    worth = "a missing cell" if cost is None else instance.goal.amount(cost)
    return f"column {instance.column_name(cell.column)}, {worth}"
