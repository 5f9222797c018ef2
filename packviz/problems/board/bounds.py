"""The two upper bounds of a board, and the argument for each."""

from fractions import Fraction
from itertools import pairwise

from packviz.problems.board.envelope import ZERO
from packviz.problems.board.instance import BoardInstance
from packviz.problems.board.marks import WASTE, BoardMarks
from packviz.problems.board.rest_bounds import UB1, UB2, RestBounds
from packviz.problems.board.wording import number
from packviz.solver.proof import Argument, Proof, Setting, Threshold

MOST_TERMS = 8
IDEAS = {
    UB1: (
        "The best kind everywhere",
        "No part of the board can earn more than the most valuable kind that is allowed there. So"
        " give each part from x on that kind, however short the part is, and add up.",
    ),
    UB2: (
        "Only kinds that still fit",
        "As ub1, but a stretch no longer counts if what is left of it after x is shorter than its"
        " kind's least length. For the whole board the two are equal; move x to see them part.",
    ),
}
"""The title and the idea of each bound."""


def bounds(instance: BoardInstance) -> dict[str, int]:
    """The bounds on the greatest value, in ticks, by name."""
    rest = RestBounds(instance)
    return {name: instance.ticks(rest.at(name, ZERO)) for name in IDEAS}


class RestArgument(Argument):
    """A bound on the board from a point x on, which the user slides. x = 0 is the whole board."""

    def __init__(self, instance: BoardInstance, name: str) -> None:
        self.name = name
        self.title, self.idea = IDEAS[name]
        self._instance = instance
        self._rest = RestBounds(instance)
        self._points: list[Fraction] = []
        for left, right in pairwise(self._rest.corners):
            self._points += [left, (left + right) / 2]

    def best(self) -> Setting:
        return (0,)

    def dials(self, setting: Setting) -> list[Threshold]:
        places = range(len(self._points))
        return [Threshold("From x", places, lambda place: number(self._points[place]))]

    def proof(self, setting: Setting) -> Proof:
        """The working is for the rest from x on, but the value is always the instance's bound."""
        x = self._points[setting[0]]
        strokes = self._rest.strokes(self.name, x)
        kinds = self._instance.kinds
        terms = [
            f"{number(stroke.end - stroke.start)} × {number(kinds[stroke.kind].value)}"
            for stroke in strokes
            if stroke.kind != WASTE
        ]
        if len(terms) > MOST_TERMS:
            terms = [*terms[: MOST_TERMS - 2], "…", terms[-1]]
        value = self._rest.at(self.name, x)
        equal = [f"{self.name}({number(x)})", " + ".join(terms), number(value)]
        working = [
            f"From {number(x)} on, each part counts with its length × the value of its best kind.",
            " = ".join(filter(None, equal)),
        ]
        whole_board = self._instance.ticks(self._rest.at(self.name, ZERO))
        return Proof(whole_board, working, [BoardMarks(ceiling=strokes)])


def arguments(instance: BoardInstance) -> list[Argument]:
    """The argument for each of `bounds`."""
    return [RestArgument(instance, name) for name in IDEAS]
