"""The table of a run's last step: the pairs with their costs, and the lines that are left out."""

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.wording import Wording
from packviz.solver.step import Row, Table

LEFT_OUT = "left out"


def result_tables(instance: AssignmentInstance, layout: Assignment) -> list[Table]:
    """The table in a list, which is empty if the run has found no assignment."""
    if not layout.pairs:
        return []
    words = Wording(instance)
    row_name, column_name = instance.row_name, instance.column_name
    free_rows = set(range(instance.rows)) - {pair.row for pair in layout.pairs}
    free_columns = set(range(instance.columns)) - {pair.column for pair in layout.pairs}
    rows = []
    for pair in sorted(layout.pairs):
        cost = words.number(words.ticks(pair))
        rows.append(Row((row_name(pair.row), column_name(pair.column), cost), Role.CHOSEN))
    rows += [Row((row_name(row), LEFT_OUT, "")) for row in sorted(free_rows)]
    rows += [Row((LEFT_OUT, column_name(column), "")) for column in sorted(free_columns)]
    total = words.number(instance.costs.total(layout.pairs))
    note = f"The cost of {count(len(layout.pairs), 'pair')} is {total}."
    return [Table.of("The assignment", ("Row", "Column", "Cost"), rows, note)]
