"""Decides whether chosen cells are an assignment. It shares no code with the solvers."""

from collections import defaultdict
from collections.abc import Iterator

from packviz.common.words import count
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.solver.fault import Fault


def check_assignment(
    instance: AssignmentInstance, assignment: Assignment, partial: bool = False
) -> list[Fault]:
    """The faults of an assignment. A `partial` one may have fewer pairs than the instance asks.

    Their kinds are outside, missing, row, column and count.
    """
    if outside := list(_outside(instance, assignment)):
        return outside
    return [
        *_missing_cells(instance, assignment),
        *_shared_lines(instance, assignment),
        *_wrong_count(instance, assignment, partial),
    ]


def _outside(instance: AssignmentInstance, assignment: Assignment) -> Iterator[Fault]:
    rows, columns = instance.costs.shape
    for row, column in assignment.pairs:
        if not (0 <= row < rows and 0 <= column < columns):
            yield Fault(
                "outside",
                f"the pair [{row}, {column}] is outside the matrix, whose rows are 0 to {rows - 1}"
                f" and whose columns are 0 to {columns - 1}",
            )


def _missing_cells(instance: AssignmentInstance, assignment: Assignment) -> Iterator[Fault]:
    for row, column in assignment.pairs:
        if instance.costs.ticks(row, column) is None:
            yield Fault(
                "missing",
                f"row {instance.row_name(row)} cannot have column {instance.column_name(column)}:"
                " that cell is missing",
                (Cell(row, column),),
            )


def _shared_lines(instance: AssignmentInstance, assignment: Assignment) -> Iterator[Fault]:
    for axis, noun, name in (0, "row", instance.row_name), (1, "column", instance.column_name):
        in_line = defaultdict(list)
        for pair in assignment.pairs:
            in_line[pair[axis]].append(pair)
        for line, pairs in in_line.items():
            if len(pairs) > 1:
                yield Fault(noun, f"{noun} {name(line)} is in {len(pairs):,} pairs", tuple(pairs))


def _wrong_count(
    instance: AssignmentInstance, assignment: Assignment, partial: bool
) -> Iterator[Fault]:
    chosen = len(assignment.pairs)
    if chosen > instance.pairs or (chosen < instance.pairs and not partial):
        yield Fault(
            "count", f"the assignment has {count(chosen, 'pair')}, but must have {instance.pairs:,}"
        )
