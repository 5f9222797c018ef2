"""The problem of the board, as the engine, the window and the command line see it."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.packing.field_types import Distance, Sides
from packviz.packing.fields import BIN, KERF, TRIM
from packviz.problems.board.check import check_pattern
from packviz.problems.board.editing import KindEditing
from packviz.problems.board.instance import BoardInstance, BoardPattern, BoardPiece
from packviz.problems.board.marks import BoardMarks
from packviz.problems.board.wording import number, piece_words
from packviz.solver.differences import LEFT, RIGHT, SIDE_NAMES, ComparedSide, Differences
from packviz.solver.fault import Fault
from packviz.solver.fields import Field
from packviz.solver.inspection import PartsRow, PartsTable
from packviz.solver.problem import Problem
from packviz.solver.problem_words import ProblemWords
from packviz.solver.step import SolutionChange, Step

LENGTH = Field(
    key="length",
    label="Board length",
    help="The length of the board",
    type=Distance(),
    is_required=True,
)


class BoardWords(ProblemWords[BoardInstance, BoardPattern]):
    """The English for boards and their patterns."""

    solution = "pattern"
    size_label = "Knots"

    def size(self, instance: BoardInstance) -> str:
        return count(len(instance.kinds), "kind")

    def facts(self, instance: BoardInstance) -> str:
        facts = [self.size(instance), f"a board of {instance.bin[0]}"]
        losses = ("kerf", instance.kerf), ("trim", instance.trim)
        return ", ".join(facts + [f"{noun} {loss}" for noun, loss in losses if loss.value])

    def task(self, instance: BoardInstance) -> str:
        return (
            f"cut pieces of {self.size(instance)} from a board of {instance.bin[0]}, each within a"
            " stretch of its kind, for the greatest value"
        )

    def result(self, instance: BoardInstance, layout: BoardPattern) -> str:
        value = instance.goal.amount(instance.ticks(instance.value_of(layout.pieces)))
        return f"{value} in {count(len(layout.pieces), 'piece')} from a board of {instance.bin[0]}"

    def remark(self, instance: BoardInstance, layout: BoardPattern) -> str:
        used = sum(piece.length for piece in layout.pieces)
        return f"{float(used / instance.length):.0%} used"

    def why_infeasible(self, instance: BoardInstance) -> str:
        raise AssertionError("a board always has a pattern, if only the empty one")

    def solution_lines(self, instance: BoardInstance, layout: BoardPattern) -> Iterator[str]:
        for piece in layout.pieces:
            yield (
                f"{piece_words(instance, piece)}: length {number(piece.length)},"
                f" value {number(instance.value_of([piece]))}"
            )

    def trace_figures(self, instance: BoardInstance, step: Step) -> dict[str, object]:
        value = instance.goal.number(instance.ticks(instance.value_of(step.layout.pieces)))
        return {"value": value, "pieces": len(step.layout.pieces)}

    def claims_of_a_step(self, instance: BoardInstance, step: Step) -> dict[str, object]:
        return {"pieces": len(step.layout.pieces)}


class BoardProblem(Problem[BoardInstance, BoardPattern]):
    """Cutting of variable lengths with quality restrictions: section 9.1 of Scheithauer (2018)."""

    name = "board"
    things = "boards"
    default_algorithm = "forward"
    words = BoardWords()
    editing = KindEditing()
    fields = (
        replace(BIN, label="Board", help=LENGTH.help, type=Sides(parts=(LENGTH,))),
        replace(KERF, help="The width of a cut, which is lost between two pieces"),
        replace(TRIM, help="Lost at each end of the board"),
    )

    def size(self, instance: BoardInstance) -> int:
        """The number of stretches; a kind that is allowed anywhere has one."""
        return sum(len(kind.stretches) or 1 for kind in instance.kinds)

    def is_the_same_task(self, one: BoardInstance, other: BoardInstance) -> bool:
        def task(instance: BoardInstance) -> object:
            kinds = [(kind.least, kind.most, kind.value, kind.stretches) for kind in instance.kinds]
            return instance.bin, instance.kerf, instance.trim, kinds

        return task(one) == task(other)

    def check(self, instance: BoardInstance, layout: BoardPattern, partial: bool) -> list[Fault]:
        return check_pattern(instance, layout)

    def value(self, instance: BoardInstance, layout: BoardPattern) -> int:
        return instance.ticks(instance.value_of(layout.pieces))

    def is_whole(self, instance: BoardInstance, layout: BoardPattern) -> bool:
        """No piece has to be cut, so every pattern is whole."""
        return True

    def empty_solution(self, instance: BoardInstance) -> BoardPattern:
        return BoardPattern()

    def decisions(self, layout: BoardPattern) -> set[Hashable]:
        return set(layout.pieces)

    def figures_of_parts(self, instance: BoardInstance, layout: BoardPattern) -> PartsTable:
        rows = []
        for piece in layout.pieces:
            figures = piece.start, piece.end, piece.length, instance.value_of([piece])
            cells = instance.kind_name(piece.kind), *map(number, figures)
            rows.append(PartsRow(cells, frozenset([piece]), (piece.kind, *map(float, figures))))
        return PartsTable("Pieces", ("Kind", "From", "To", "Length", "Value"), rows)

    def differences(self, left: ComparedSide, right: ComparedSide) -> Differences:
        ours, theirs = set(left.layout.pieces), set(right.layout.pieces)
        only = tuple(sorted(ours - theirs)), tuple(sorted(theirs - ours))
        listed = [(side, piece) for side in (LEFT, RIGHT) for piece in only[side]]
        rows = [
            PartsRow(
                (piece_words(left.instance, piece), SIDE_NAMES[side]), frozenset([(side, piece)])
            )
            for side, piece in sorted(listed, key=lambda entry: entry[1].start)
        ]
        summary = "They are the same pattern."
        if rows:
            summary = (
                f"They share {count(len(ours & theirs), 'piece')}, and differ in {len(rows):,}."
            )
        return Differences(
            marks=(
                replace(self.marks(left.faulty), differing=only[LEFT]),
                replace(self.marks(right.faulty), differing=only[RIGHT]),
            ),
            stages=(None, None),
            summary=summary,
            table=PartsTable("Differences", ("Piece", "Only on the"), rows),
        )

    def marks(self, roles: Mapping[BoardPiece, Role]) -> BoardMarks:
        return BoardMarks(invalid=tuple(piece for piece in roles if roles[piece] is Role.INVALID))

    def change_between(
        self, before: BoardPattern | None, after: BoardPattern, names_hold: bool
    ) -> SolutionChange:
        earlier = set(after.pieces if before is None else before.pieces)
        new = tuple(piece for piece in after.pieces if piece not in earlier)
        return SolutionChange(after, BoardMarks(new=new), self.bare_stage)

    def with_roles(self, marks: BoardMarks, roles: Mapping[BoardPiece, Role]) -> BoardMarks:
        marked = [piece for piece in roles if roles[piece] is not Role.INVALID]
        new = tuple(dict.fromkeys([*marks.new, *marked]))
        return replace(marks, new=new, invalid=self.marks(roles).invalid)


BOARD = BoardProblem()
PROBLEMS = [BOARD]
