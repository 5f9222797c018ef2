"""The sentences, marks and tables of the steps on a board."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from packviz.common.roles import Role
from packviz.common.words import capital, listed
from packviz.problems.board.envelope import ZERO, Envelope, Interval, Rule, YieldLine
from packviz.problems.board.instance import BoardInstance, BoardPattern, BoardPiece
from packviz.problems.board.marks import BoardMarks, Stroke
from packviz.problems.board.search import EnvelopeSearch, Prospect, Trial, Visit
from packviz.problems.board.stretches import Stretch
from packviz.problems.board.wording import number, span
from packviz.solver.control import Control
from packviz.solver.step import (
    Answer,
    Branch,
    FixedStory,
    Outcome,
    Question,
    Row,
    Step,
    Story,
    Table,
)

MOST_SPANS_NAMED = 3


@dataclass(frozen=True)
class IntervalStory(Story):
    """The base of the stories about one basic interval. `in_order` is for a sweep from the left."""

    search: EnvelopeSearch
    in_order: bool = False
    place: Branch | None = None

    @property
    def instance(self) -> BoardInstance:
        return self.search.instance

    def pattern(self) -> BoardPattern:
        """The pattern that the step shows on the board."""
        raise NotImplementedError

    def branch(self) -> Branch | None:
        return self.place

    def _span(self, interval: Interval) -> Stretch:
        return Stretch(interval.start, min(interval.end, self.instance.length))

    def _plain_marks(self, envelope: Envelope, interval: Interval) -> BoardMarks:
        is_settled = self.in_order and interval.start > 0
        return BoardMarks(
            envelope=envelope.strokes(),
            reference=(self._span(interval),),
            settled=(Stretch(ZERO, interval.start),) if is_settled else (),
        )

    def _tables(self, envelope: Envelope, interval: Interval) -> list[Table]:
        """A search in a tree has no table, since its tree needs the room."""
        return [envelope_table(self.instance, envelope, interval.start)] if self.in_order else []

    def _pattern_before(self, interval: Interval, prospect: Prospect) -> BoardPattern:
        kerf = self.instance.kerf.value
        return interval.line.pattern(prospect.start - kerf, kerf)

    def _ceiling(self, prospect: Prospect) -> tuple[Stroke, ...]:
        value = prospect.so_far + prospect.piece
        return self.search.rest.strokes(prospect.bound, prospect.rest_start, value)


@dataclass(frozen=True, kw_only=True)
class VisitStory(IntervalStory):
    """An interval is taken, and is passed over or found worth going on from."""

    visit: Visit

    def pattern(self) -> BoardPattern:
        interval, prospect = self.visit.interval, self.visit.prospect
        if prospect is not None:
            return self._pattern_before(interval, prospect)
        return interval.line.pattern(self._span(interval).end, self.instance.kerf.value)

    def sentence(self) -> str:
        envelope, interval, kinds, prospect, is_bounded = self.visit
        taken = f"Take the interval {span(*self._span(interval))}"
        if interval.line.before is None:
            taken = "At first nothing is cut, so the best yield h is 0 all along the board"
        if not kinds:
            return f"{taken}. {_no_start(interval)}."
        to_try = f"try {listed(map(self.instance.kind_name, kinds), most=4)}"
        if prospect is None or interval.line.before is None:
            return f"{taken}. {capital(to_try)}."
        reach = f"{taken}. Going on from there gives at most {_sum(prospect)}"
        best = number(envelope.best_value)
        if is_bounded:
            return f"{reach}, which does not beat {best}. So pass it over."
        return f"{reach}, which may beat {best}. So {to_try}."

    def marks(self) -> BoardMarks:
        marks = self._plain_marks(self.visit.envelope, self.visit.interval)
        prospect = self.visit.prospect
        return marks if prospect is None else replace(marks, ceiling=self._ceiling(prospect))

    def tables(self, control: Control) -> list[Table]:
        return self._tables(self.visit.envelope, self.visit.interval)


@dataclass(frozen=True, kw_only=True)
class TrialStory(IntervalStory):
    """A kind is tried after an interval: its yield is laid over the envelope, or is bounded."""

    trial: Trial

    def _shown_end(self) -> tuple[YieldLine, Fraction]:
        """The line and the end of the pattern to show: the best that the candidate has gained."""
        if not self.trial.gains:
            line = max(self.trial.lines, key=lambda line: line.at(line.end))
            return line, line.end
        gain = max(self.trial.gains, key=lambda gain: gain.line.at(gain.end))
        if gain.line.rule is Rule.WASTE and gain.line.before is not None:
            return gain.line.before, gain.line.start
        return gain.line, gain.end

    def pattern(self) -> BoardPattern:
        prospect = self.trial.prospect
        if prospect is not None:
            piece = BoardPiece(self.trial.kind, prospect.start, prospect.rest_start)
            return BoardPattern(
                (*self._pattern_before(self.trial.interval, prospect).pieces, piece)
            )
        line, end = self._shown_end()
        return line.pattern(end, self.instance.kerf.value)

    def sentence(self) -> str:
        envelope, _, kind, _, gains, prospect = self.trial
        if prospect is not None:
            return (
                f"With {self.instance.kind_name(kind)} next, the board gives at most"
                f" {_sum(prospect)}, which does not beat {number(envelope.best_value)}."
            )
        if not gains:
            return f"{self._placement()} It is nowhere above h."
        raised = [span(*stretch) for stretch in _joined(map(self._span, gains))]
        return f"{self._placement()} It raises h at {listed(raised, MOST_SPANS_NAMED)}."

    def _placement(self) -> str:
        """A sentence on how the piece is placed, and why."""
        kind, lines = self.instance.kinds[self.trial.kind], self.trial.lines
        slope = self.trial.interval.line.slope
        earns = (
            f"Try {self.instance.kind_name(self.trial.kind)}: it earns {number(kind.value)} a unit"
        )
        if lines[0].rule is Rule.SHORTEST:
            return (
                f"{earns}, less than the slope {number(slope)} of h, so it keeps its least length,"
                f" {number(kind.least)}, and slides."
            )
        earns += f", no less than the slope {number(slope)} of h" if slope else " where h is level"
        starts = sorted({line.start - line.length for line in lines})
        how = f"starts early, at {listed(map(number, starts), MOST_SPANS_NAMED)}"
        if kind.least != kind.most:
            how += ", and grows"
        if any(line.rule is Rule.LONGEST for line in lines):
            how += "; at its most length it slides"
        return f"{earns}, so it {how}."

    def marks(self) -> BoardMarks:
        envelope, interval, kind, lines, gains, prospect = self.trial
        marks = replace(self._plain_marks(envelope, interval), new=self.pattern().pieces[-1:])
        if prospect is not None:
            after = prospect.so_far + prospect.piece
            piece = Stroke(kind, prospect.start, prospect.rest_start, prospect.so_far, after)
            return replace(marks, candidate=(piece,), ceiling=self._ceiling(prospect))
        line, end = self._shown_end()
        before = line.at(end) - self.instance.value_of(marks.new)
        return replace(
            marks,
            lead=(Stroke(*marks.new[0], before, line.at(end)),),
            candidate=tuple(line.stroke(line.start, line.end) for line in lines),
            gains=tuple(gain.line.stroke(*self._span(gain)) for gain in gains),
        )

    def tables(self, control: Control) -> list[Table]:
        return self._tables(self.trial.envelope, self.trial.interval)

    def questions(self) -> list[Question]:
        trial = self.trial
        if trial.prospect is not None:
            return []
        marks = self._plain_marks(trial.envelope, trial.interval)
        interval = self._span(trial.interval)
        text = (
            f"Does a piece of {self.instance.kind_name(trial.kind)} after the interval"
            f" {span(*interval)} raise h anywhere?"
        )
        pattern = trial.interval.line.pattern(interval.end, self.instance.kerf.value)
        scene = Step(pattern, "place", Outcome.ASKED, FixedStory(text, marks))
        return [Question(scene, [Answer("Yes", bool(trial.gains)), Answer("No", not trial.gains)])]


def _no_start(interval: Interval) -> str:
    """Why no kind is tried. A piece may well fit further on, where a later interval tries it."""
    if interval.line.before is None:
        return "No piece fits anywhere"
    return "No piece can start right after a pattern that ends there"


def _sum(prospect: Prospect) -> str:
    """A prospect's working: '38 + ub2(105) = 38 + 36 = 74'."""
    known = number(prospect.so_far) + (f" + {number(prospect.piece)}" if prospect.piece else "")
    return (
        f"{known} + {prospect.bound}({number(prospect.rest_start)})"
        f" = {known} + {number(prospect.rest)} = {number(prospect.total)}"
    )


def _joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The stretches from left to right, with those that meet made one."""
    joined: list[Stretch] = []
    for stretch in sorted(stretches):
        if joined and stretch.start <= joined[-1].end:
            joined[-1] = Stretch(joined[-1].start, max(joined[-1].end, stretch.end))
        else:
            joined.append(stretch)
    return joined


def envelope_table(instance: BoardInstance, envelope: Envelope, taken: Fraction | None) -> Table:
    """The basic intervals, as in the book's table 9.1. `taken` is the start of the one at hand."""
    intervals = envelope.on_the_board()

    def row(index: int) -> Row:
        start, end, line, _ = intervals[index]
        cells = span(start, end), number(line.at(start)), number(line.slope)
        return Row((*cells, _last_piece(instance, line)), Role.TARGET if start == taken else None)

    return Table(
        title="The envelope h",
        columns=("Interval", "h", "Slope", "Last piece"),
        length=len(intervals),
        row=row,
        note="h(x) is the best known yield up to x. A row has its value at the interval's start.",
        focus=next((i for i, each in enumerate(intervals) if each.start == taken), None),
    )


def _last_piece(instance: BoardInstance, line: YieldLine) -> str:
    if line.rule is Rule.WASTE:
        before = line.before
        return "none" if before is None else f"{instance.kind_name(before.kind)}, then waste"
    if line.rule is Rule.GROWING:
        return f"{instance.kind_name(line.kind)}, from {number(line.start - line.length)}"
    return f"{instance.kind_name(line.kind)}, {number(line.length)} long"
