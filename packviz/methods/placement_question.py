"""The question that a class is asked before a heuristic places something: where does it go?"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.common.words import letters
from packviz.packing.instance import Piece
from packviz.packing.layout import STRIP, Layout
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Step

MOST_OPTIONS = 5


class Option(NamedTuple):
    """A place to choose from. It is `right` if it was taken, or ties with the one that was."""

    place: Ghost
    right: bool


class Placing(NamedTuple):
    """A moment at which pieces are about to be placed; `name` words them, as in "item 3"."""

    name: str
    pieces: Sequence[Piece]
    before: Layout
    stage: Stage

    def questions(self, taken: Ghost, others: Iterable[Option]) -> list[Question]:
        """Asks for the place, or for the bin if there is no other place to offer.

        `others` are the other places that fit, the nearest misses first.
        """
        options = [Option(taken, True)]
        for option in others:  # Outlines that overlap could not be told apart, nor clicked.
            if len(options) < MOST_OPTIONS and not any(_overlap(option, o) for o in options):
                options.append(option)
        if len(options) > 1:
            return [self._which_place(options)]
        return [self.which_bin(taken.bin)] if taken.bin != STRIP and self._bins else []

    @property
    def _bins(self) -> list[int]:
        return [bin.number for bin in self.before.bins if bin.number != STRIP]

    def _which_place(self, options: list[Option]) -> Question:
        options.sort(key=lambda option: (option.place.bin, option.place.position[::-1]))
        # Capitals are taken: layers go by them.
        lettered = {letters(index): option for index, option in enumerate(options)}
        ghosts = [o.place._replace(role=Role.OPTION, text=name) for name, o in lettered.items()]
        answers = [
            Answer(f"Place {name}", option.right, letter=name) for name, option in lettered.items()
        ]
        return Question(self._scene(f"Where does {self.name} go?", ghosts), answers)

    def which_bin(self, taken: int) -> Question:
        answers = [Answer(f"Bin {number}", number == taken, number) for number in self._bins]
        answers.append(Answer("A new bin", taken not in self._bins))
        return Question(self._scene(f"Into which bin does {self.name} go?", []), answers)

    def _scene(self, text: str, ghosts: list[Ghost]) -> Step:
        marks = Marks(pieces=dict.fromkeys(self.pieces, Role.NEXT), ghosts=ghosts, sizes=True)
        return Step(self.before, "", Outcome.ASKED, FixedStory(text, marks), self.stage)


def _overlap(one: Option, other: Option) -> bool:
    a, b = one.place, other.place
    spans = zip(a.position, a.size, b.position, b.size, strict=True)
    return a.bin == b.bin and all(p < q + t and q < p + s for p, s, q, t in spans)
