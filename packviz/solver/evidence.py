"""Why a step went as it did, in a form that is short enough to be read from the back row.

The window, Present, Compare and the handouts all paint it. The full tables are a click further.
"""

from typing import NamedTuple

from packviz.common.roles import Role

MOST_CARDS = 4
"""The most candidates that a story names: those that decided the step."""
MOST_VISITS = 12
"""The length of the trail of visited solutions."""


class Card(NamedTuple):
    """A candidate that the step looked at, such as a move, and what became of it."""

    title: str
    """The candidate in a few words: 'Item 6 into bin 2'."""
    reason: str
    """Why it was taken or refused: 'φ 1.89 is on the tabu list'."""
    verdict: str
    """A word or two: 'taken', 'tabu', 'no room'."""
    role: Role | None = None
    """`CHOSEN` for what was taken, `TABU` for what is tabu, and None for any other."""
    working: str = ""
    """The candidate's figure worked out with its numbers, in one or more lines."""
    row: int | None = None
    """The candidate's row in the step's first table, which has its preview."""
    barred_by: int | None = None
    """The `step` of the tabu list's entry that is marked for this card's sake."""


class QueueEntry(NamedTuple):
    """An entry of a tabu list."""

    value: str
    """What is tabu: '1.89', or '6 → bin 2'."""
    origin: str
    """Where it comes from: 'from step 12'."""
    left: int
    """For how many more moves it holds; 0 if it expires in this step."""
    role: Role | None = None
    """`TABU` if it bars a move in this step, `CHOSEN` if this step has added it, and else None."""
    working: str = ""
    step: int | None = None
    """The number of the step that added it."""


class Queue(NamedTuple):
    """A tabu list after a step, with its newest entry first."""

    title: str
    entries: tuple[QueueEntry, ...]
    tenure: int
    """The `left` of a new entry."""
    note: str = ""
    """What an entry forbids, or why there is none."""


class Visit(NamedTuple):
    """A solution that a search has been at."""

    step: int
    solution: int
    """Which solution it is: 0 for the first of the run, 1 for the next new one, and so on."""
    height: float
    """How good the solution is; higher is better."""


class Evidence(NamedTuple):
    """The rule that applied, the candidates that decided, the tabu list and the way so far."""

    rule: str
    """The rule in one plain sentence."""
    heading: str = ""
    """The heading of the cards: 'Moves tried: 11'."""
    cards: tuple[Card, ...] = ()
    queue: Queue | None = None
    trail: tuple[Visit, ...] = ()
    """The latest visits, oldest first. The last is this step's."""
