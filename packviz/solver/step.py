"""A step of an algorithm, and all that its story can tell. The window shows these and no more."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, Flag, auto
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.settings import Value
from packviz.solver.tree import Node, Tree


class Outcome(Enum):
    """What kind of event a step is."""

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
    """What marks a step on the timeline. Where there is room for one sign, the first here wins."""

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
    FLAGGED = auto()
    """A line of a trace calls itself a milestone."""


class Line(NamedTuple):
    """A line of pseudocode. Steps name the line that they are at by its key."""

    key: str
    depth: int
    text: str


class Plot(NamedTuple):
    """A figure of `Step.figures` to draw in the chart."""

    key: str
    label: str
    whole_numbers: bool = False


@dataclass(frozen=True)
class Script:
    """The pseudocode and the plots, which stay the same through all steps of an algorithm."""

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
"""Computes the run within a step, when the user steps into it."""


class Row(NamedTuple):
    """A row of a `Table`. It may have a step to preview, and a run to step into."""

    cells: tuple[str, ...]
    role: Role | None = None
    preview: Callable[[], "Step"] | None = None
    inside: Opener | None = None
    move: Hashable = None
    """What names the row's move in an `Intervention`, if the user may choose it."""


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
        """A table whose rows are all made already."""
        return Table(title, columns, len(rows), rows.__getitem__, note, focus=focus)

    @property
    def rows(self) -> list[Row]:
        return [self.row(index) for index in range(self.length)]


class Offer(NamedTuple):
    """An invitation to run again with other parameters."""

    label: str
    parameters: Mapping[str, Value]


class Branch(NamedTuple):
    """A step's place in a search tree: its node, and how many nodes were `visited` by then."""

    tree: Tree[Any]
    visited: int
    node: Node
    preview: Callable[[Any], "Step"]
    """Makes a step that shows any node of the tree."""


class Answer(NamedTuple):
    """One answer to a question. A click on its `bin`, or the place with its `letter`, picks it."""

    label: str
    right: bool
    bin: int | None = None
    letter: str = ""


class Question(NamedTuple):
    """A question about what an algorithm does next."""

    scene: "Step"
    """The step that is shown meanwhile; its sentence is the question."""
    answers: Sequence[Answer]
    solution: "Step | None" = None
    """The step that explains the answer; None if the step that was asked about does."""
    key: Hashable = None
    """Of the questions with the same key, other than None, only the first is asked."""


class Story:
    """The words and marks of a step. They are made when it is shown, so a run pays nothing."""

    __slots__ = ()

    def sentence(self) -> str:
        """What happened in the step, and why."""
        raise NotImplementedError

    def marks(self) -> Any:
        """What the picture highlights, in the problem's own type; for packings, `Marks`."""
        return None

    def tables(self, control: Control) -> list[Table]:
        """The lists that explain the step. They may replay work, so the window uses a thread."""
        return []

    def evidence(self, control: Control) -> Evidence | None:
        """The short form of the step's reasons, or None if the pseudocode and tables tell them."""
        return None

    def inside(self) -> Opener | None:
        """What opens the run within this step, if there is one."""
        return None

    def offer(self) -> Offer | None:
        """An invitation to run again with other parameters, if the step has one."""
        return None

    def branch(self) -> Branch | None:
        """The step's place in a search tree, if it has one."""
        return None

    def questions(self) -> list[Question]:
        """The questions that a class could be asked before it sees this step."""
        return []


@dataclass(frozen=True, slots=True)
class FixedStory(Story):
    """A story that is already in words, for steps that are rare."""

    text: str
    shown: Any = None
    """The story's marks."""
    opener: Opener | None = None
    offered: Offer | None = None
    lists: Sequence[Table] = ()
    branched: Branch | None = None
    reasons: Evidence | None = None

    def sentence(self) -> str:
        return self.text

    def marks(self) -> Any:
        return self.shown

    def tables(self, control: Control) -> list[Table]:
        return list(self.lists)

    def evidence(self, control: Control) -> Evidence | None:
        return self.reasons

    def inside(self) -> Opener | None:
        return self.opener

    def offer(self) -> Offer | None:
        return self.offered

    def branch(self) -> Branch | None:
        return self.branched


@dataclass(frozen=True, slots=True)
class Step:
    """One decision of an algorithm, and the solution after it."""

    layout: Any
    """The solution, whole or half built, in the problem's own type; for packings, a `Layout`."""
    line: str
    """The key of the line of pseudocode that the step belongs to; empty for none."""
    outcome: Outcome
    story: Story
    stage: Any = None
    """What the picture keeps room for, in the problem's own type; for packings, a `Stage`."""
    number: int = 0
    iteration: int = 0
    best: Any = None
    """The best whole solution so far."""
    bound: int | None = None
    milestones: Milestone = Milestone.NONE
    figures: Mapping[str, float] = field(default_factory=dict)
    """The values for the chart, by the keys of the script's plots."""
    opening: bool = False
    """Whether this is one of the routine steps that can be skipped in one go."""
    infeasible: bool = False
    """Whether it is now proved that there is no solution."""

    @property
    def sentence(self) -> str:
        return self.story.sentence()

    def tables(self) -> list[Table]:
        return self.story.tables(Control())


class SolutionChange(NamedTuple):
    """How a step shows a solution of which it knows only the one before."""

    layout: Any
    marks: Any
    stage: Any
    outcome: Outcome = Outcome.DECIDED


class StepError(InputError):
    """A mistake in a user's own algorithm. The run ends with a step that shows it."""

    def __init__(self, text: str, step: Step | None = None) -> None:
        super().__init__(text)
        self.step = step
