"""A step, and everything that it can tell about itself. The window shows these and no more."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, Flag, auto
from typing import Any, NamedTuple

from packviz.packing.errors import InputError
from packviz.packing.layout import Layout
from packviz.packing.marks import Line, Marks, Role, Stage
from packviz.packing.settings import Value
from packviz.solver.control import Control
from packviz.solver.tree import Node, Tree

BARE = Stage()


class Outcome(Enum):
    STARTED = auto()
    DECIDED = auto()
    PLACED = auto()
    MOVED = auto()
    NO_MOVE = auto()
    DIVERSIFIED = auto()
    BROKE_OUT = auto()
    PREVIEW = auto()
    ASKED = auto()
    FINISHED = auto()
    FAILED = auto()


class Milestone(Flag):
    """In order of weight: where the timeline has room for one, it shows the first."""

    NONE = 0
    DIFFERENCE = auto()
    NEW_BEST = auto()
    NEW_BOUND = auto()
    NEW_PHASE = auto()
    DIVERSIFIED = auto()
    REPEATED = auto()
    BIN_EMPTIED = auto()
    BIN_OPENED = auto()
    K_CHANGED = auto()


class Plot(NamedTuple):
    """A figure of `Step.figures` to draw in the chart."""

    key: str
    label: str
    whole_numbers: bool = False


@dataclass(frozen=True)
class Script:
    """What stays the same through all steps of an algorithm."""

    title: str
    pseudocode: tuple[Line, ...]
    plots: tuple[Plot, ...] = ()
    about: str = ""


class InnerRun(NamedTuple):
    """A run within a step, which the user can step into."""

    caption: str
    script: Script
    steps: Sequence["Step"]


Opener = Callable[[Control], InnerRun]


class Row(NamedTuple):
    cells: tuple[str, ...]
    role: Role | None = None
    preview: Callable[[], "Step"] | None = None
    inside: Opener | None = None


@dataclass(frozen=True)
class Table:
    """A list that explains a step. It may be very long, so `row` makes one row at a time.

    `groups` names sets of rows to filter by, and `focus` is the row to bring into view.
    """

    title: str
    columns: tuple[str, ...]
    length: int
    row: Callable[[int], Row]
    note: str = ""
    groups: Mapping[str, Sequence[int]] = field(default_factory=dict)
    focus: int | None = None

    @staticmethod
    def of(
        title: str,
        columns: tuple[str, ...],
        rows: Sequence[Row],
        note: str = "",
        focus: int | None = None,
    ) -> "Table":
        return Table(title, columns, len(rows), rows.__getitem__, note, focus=focus)

    @property
    def rows(self) -> list[Row]:
        return [self.row(index) for index in range(self.length)]


class Offer(NamedTuple):
    """An invitation to run again with other parameters."""

    label: str
    parameters: Mapping[str, Value]


class Branch(NamedTuple):
    """Where a step is in a search tree, of which it has `visited` so many nodes."""

    tree: Tree[Any]
    visited: int
    node: Node
    preview: Callable[[Any], "Step"]
    """Of any node of the tree."""


class Answer(NamedTuple):
    """A click on its `bin`, or on the outline with its `letter`, gives it too."""

    label: str
    right: bool
    bin: int | None = None
    letter: str = ""


class Question(NamedTuple):
    """The sentence of `scene` asks it. With no `solution`, the step itself is that.

    Of the questions with one `key`, other than None, only the first is asked.
    """

    scene: "Step"
    answers: Sequence[Answer]
    solution: "Step | None" = None
    key: Hashable = None


class Story:
    """Words and marks a step when it is shown, so that a run pays nothing for them."""

    __slots__ = ()

    def sentence(self) -> str:
        raise NotImplementedError

    def marks(self) -> Marks:
        return Marks()

    def tables(self, control: Control) -> list[Table]:
        """May replay work, so the window calls it in another thread."""
        return []

    def inside(self) -> Opener | None:
        return None

    def offer(self) -> Offer | None:
        return None

    def branch(self) -> Branch | None:
        return None

    def questions(self) -> list[Question]:
        """What could be predicted before this step is seen."""
        return []


@dataclass(frozen=True, slots=True)
class FixedStory(Story):
    """A story that is already in words, for steps that are rare."""

    text: str
    shown: Marks = field(default_factory=Marks)
    opener: Opener | None = None
    offered: Offer | None = None
    lists: Sequence[Table] = ()
    branched: Branch | None = None

    def sentence(self) -> str:
        return self.text

    def marks(self) -> Marks:
        return self.shown

    def tables(self, control: Control) -> list[Table]:
        return list(self.lists)

    def inside(self) -> Opener | None:
        return self.opener

    def offer(self) -> Offer | None:
        return self.offered

    def branch(self) -> Branch | None:
        return self.branched


@dataclass(frozen=True, slots=True)
class Step:
    """One decision, and the layout after it.

    `best` is the best whole packing so far, and `opening` marks routine steps to skip in one go.
    `infeasible` says that it is now proved that there is no packing.
    """

    layout: Layout
    line: str
    outcome: Outcome
    story: Story
    stage: Stage = BARE
    number: int = 0
    iteration: int = 0
    best: Layout | None = None
    bound: int | None = None
    milestones: Milestone = Milestone.NONE
    figures: Mapping[str, float] = field(default_factory=dict)
    opening: bool = False
    infeasible: bool = False

    @property
    def sentence(self) -> str:
        return self.story.sentence()

    def tables(self) -> list[Table]:
        return self.story.tables(Control())


class StepError(InputError):
    """A mistake in a user's own algorithm. The run ends with a step that shows it."""

    def __init__(self, text: str, step: Step | None = None) -> None:
        super().__init__(text)
        self.step = step
