"""The forward dynamic programme: the envelope of the best yield grows from left to right."""

from collections.abc import Iterator
from fractions import Fraction

from packviz.problems.board.base import BOOK, BoardAlgorithm, BoardRecorder
from packviz.problems.board.envelope import ZERO, Envelope, Interval
from packviz.problems.board.story import TrialStory, VisitStory
from packviz.solver.step import Line, Step


class Forward(BoardAlgorithm):
    """Takes the basic intervals from left to right. What lies behind it never changes again."""

    name = "forward"
    title = "Forward programme"
    summary = (
        "Keeps the best yield h(x) of the board up to each point x, as exact straight lines. From"
        " left to right, it lays each kind of piece over h and keeps whichever is higher."
    )
    source = f"{BOOK}s 9.1.5 and 9.1.6.2"
    rank = 0
    pseudocode = (
        Line("start", 0, "h(x) ← 0 for every x"),
        Line("take", 0, "for each interval B of h, from the left:"),
        Line("skip", 1, "if no kind can start, or h + bound ≤ h(L) on B: next B"),
        Line("kinds", 1, "for each kind that can start after B:"),
        Line("place", 2, "g ← the best yield with one more such piece"),
        Line("raise", 2, "h ← max(h, g), and level where it would fall"),
    )

    def work(self, recorder: BoardRecorder) -> Iterator[Step]:
        search = recorder.search
        interval = _first_open(search.envelope, ZERO)
        while interval is not None and recorder.control.may_go_on():
            recorder.iteration += 1
            visit = search.visit(interval)
            kinds = [] if visit.is_bounded else visit.kinds
            line = "take" if kinds else "skip"
            story = VisitStory(search, in_order=True, visit=visit)
            yield from recorder.told("start" if recorder.iteration == 1 else line, story)
            for kind in kinds:
                trial = search.try_kind(interval, kind)
                line = "raise" if trial.gains else "place"
                yield from recorder.told(line, TrialStory(search, in_order=True, trial=trial))
            interval = _first_open(search.envelope, interval.start)


def _first_open(envelope: Envelope, x: Fraction) -> Interval | None:
    """The leftmost open interval, given that there is none before x."""
    intervals = envelope.intervals[envelope.index_at(x) :]
    return next((each for each in intervals if envelope.is_to_be_taken(each)), None)


ALGORITHM = Forward()
