"""Random boards with knots, from which clear, sound and rustic pieces are cut. They are our own."""

from dataclasses import dataclass
from itertools import pairwise

from packviz.common.errors import InputError
from packviz.problems.board.instance import BoardInstance, PieceKind
from packviz.problems.board.problem import BOARD
from packviz.solver.generators import Draw, InstanceClass
from packviz.solver.problem_registry import AnyProblem

MOST_KNOTS = 500
GRADES = ("clear", "sound", "rustic")
"""The names of the kinds. A knot of grade g bars the first g of them."""
KNOT_GRADES = (1, 1, 1, 2, 2, 3)
"""The grades to draw a knot's from: most knots are slight."""


@dataclass(frozen=True)
class KnottyBoards(InstanceClass):
    """Boards with n knots of 1 to 6 units, which lie 5 to 70 units apart."""

    has_fixed_lengths: bool
    """Whether the two better kinds have one length each."""

    def instance(
        self, problem: AnyProblem, draw: Draw, n: int, name: str, description: str
    ) -> BoardInstance:
        if not 1 <= n <= MOST_KNOTS:
            raise InputError(f"the number of knots must be from 1 to {MOST_KNOTS:,}, not {n}")
        knots = []
        end = 0
        for _ in range(n):
            start = end + draw(5, 70)
            end = start + draw(1, 6)
            knots.append((start, end, KNOT_GRADES[draw(0, len(KNOT_GRADES) - 1)]))
        length = end + draw(50, 70)
        kinds = []
        for index, grade in enumerate(GRADES):
            barring = [(start, end) for start, end, bars in knots if bars > index]
            gaps = pairwise([(0, 0), *barring, (length, length)])
            stretches = [(left[1], right[0]) for left, right in gaps]
            least = draw(35, 45) - 10 * index
            is_fixed = self.has_fixed_lengths and grade != GRADES[-1]
            most = least if is_fixed else least + draw(20, 60)
            kinds.append(PieceKind(grade, least, most, draw(8, 9) - 3 * index, stretches))
        return BoardInstance(length, kinds, kerf=1, name=name, description=description)


CLASSES = {
    BOARD: {
        1: KnottyBoards("three grades of variable length", has_fixed_lengths=False),
        2: KnottyBoards("two grades of fixed length, and one that varies", has_fixed_lengths=True),
    }
}
