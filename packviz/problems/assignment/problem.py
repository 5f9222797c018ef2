"""The assignment problem, as the engine, the window and the command line see it."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.problems.assignment.check import check_assignment
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.differences import differences
from packviz.problems.assignment.editing import MatrixEditing
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.solver.differences import ComparedSide, Differences
from packviz.solver.fault import Fault
from packviz.solver.field_types import WholeNumber
from packviz.solver.fields import Field
from packviz.solver.problem import Problem
from packviz.solver.problem_words import ProblemWords
from packviz.solver.step import SolutionChange, Step


class AssignmentWords(ProblemWords[AssignmentInstance, Assignment]):
    """The English for matrices and their assignments."""

    solution = "assignment"
    size_label = "Columns"

    def size(self, instance: AssignmentInstance) -> str:
        return f"{instance.rows:,} × {instance.columns:,} costs"

    def facts(self, instance: AssignmentInstance) -> str:
        facts = [self.size(instance), count(instance.pairs, "pair")]
        if missing := instance.rows * instance.columns - instance.costs.cell_count:
            facts.append(count(missing, "missing cell"))
        return ", ".join(facts)

    def task(self, instance: AssignmentInstance) -> str:
        return (
            f"choose {count(instance.pairs, 'cell')} of the matrix, no two in one row or column,"
            " for the least cost"
        )

    def result(self, instance: AssignmentInstance, layout: Assignment) -> str:
        cost = instance.goal.amount(instance.costs.total(layout.pairs))
        return f"{cost} for {count(len(layout.pairs), 'pair')}"

    def why_infeasible(self, instance: AssignmentInstance) -> str:
        if instance.costs.cell_count == 0:
            return "every cell is missing"
        return f"fewer than {instance.pairs:,} lines hold all cells, and a line holds one pair"

    def solution_lines(self, instance: AssignmentInstance, layout: Assignment) -> Iterator[str]:
        for row, column in layout.pairs:
            cost = instance.goal.amount(instance.costs.ticks(row, column) or 0)
            yield f"row {instance.row_name(row)}: column {instance.column_name(column)}, {cost}"

    def variant(self, instance: AssignmentInstance) -> str:
        return f"k={instance.pairs}" if instance.pairs < instance.most_pairs else ""

    def value_now(self, instance: AssignmentInstance, step: Step, value: float) -> str:
        if len(step.layout.pairs) == instance.pairs:
            return instance.goal.amount(value)
        pairs = f"{len(step.layout.pairs):,} of {count(instance.pairs, 'pair')}"
        return f"{pairs}, {instance.goal.amount(value)}"

    def trace_figures(self, instance: AssignmentInstance, step: Step) -> dict[str, object]:
        cost = instance.goal.number(instance.costs.total(step.layout.pairs))
        return {"cost": cost, "pairs": len(step.layout.pairs)}

    def claims_of_the_task(self, instance: AssignmentInstance) -> dict[str, object]:
        return {"k": instance.pairs}

    def claims_of_a_step(self, instance: AssignmentInstance, step: Step) -> dict[str, object]:
        return {"pairs": len(step.layout.pairs)}


class AssignmentProblem(Problem[AssignmentInstance, Assignment]):
    """The linear and the k-cardinality assignment problem: chapters 7 and 8 of Lodi (2000)."""

    name = "assignment"
    things = "assignments"
    title = "Assignment"
    default_algorithm = "hungarian"
    words = AssignmentWords()
    editing = MatrixEditing()
    fields = (
        Field(
            key="pairs",
            label="Pairs",
            help="How many cells to choose; by default as many as the shorter side has lines",
            type=WholeNumber("the number of pairs", least=1),
            metavar="K",
        ),
    )

    def size(self, instance: AssignmentInstance) -> int:
        return instance.rows + instance.columns

    def is_the_same_task(self, one: AssignmentInstance, other: AssignmentInstance) -> bool:
        return one.pairs == other.pairs and one.costs == other.costs

    def usual_heuristic(self, instance: AssignmentInstance) -> str:
        return "greedy"

    def check(self, instance: AssignmentInstance, layout: Assignment, partial: bool) -> list[Fault]:
        return check_assignment(instance, layout, partial)

    def value(self, instance: AssignmentInstance, layout: Assignment) -> int:
        return instance.costs.total(layout.pairs)

    def is_whole(self, instance: AssignmentInstance, layout: Assignment) -> bool:
        return len(layout.pairs) >= instance.pairs

    def empty_solution(self, instance: AssignmentInstance) -> Assignment:
        return Assignment()

    def decisions(self, layout: Assignment) -> set[Hashable]:
        return set(layout.pairs)

    def differences(self, left: ComparedSide, right: ComparedSide) -> Differences:
        return differences(left, right)

    def marks(self, roles: Mapping[Cell, Role]) -> MatrixMarks:
        return MatrixMarks(invalid=tuple(cell for cell in roles if roles[cell] is Role.INVALID))

    def change_between(
        self, before: Assignment | None, after: Assignment, names_hold: bool
    ) -> SolutionChange:
        earlier = set(after.pairs if before is None else before.pairs)
        new = tuple(cell for cell in after.pairs if cell not in earlier)
        return SolutionChange(after, MatrixMarks(deciding=new), self.bare_stage)

    def with_roles(self, marks: MatrixMarks, roles: Mapping[Cell, Role]) -> MatrixMarks:
        marked = tuple(cell for cell in roles if roles[cell] is not Role.INVALID)
        return replace(marks, candidates=marked, invalid=self.marks(roles).invalid)


ASSIGNMENT = AssignmentProblem()
PROBLEMS = [ASSIGNMENT]
