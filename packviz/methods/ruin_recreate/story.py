"""The three steps of an iteration in words: the ruin, the recreation and the verdict."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.ruin_recreate import evidence, exchange_story
from packviz.methods.ruin_recreate.iteration_log import IterationLog, percent
from packviz.methods.ruin_recreate.kernels import KEPT
from packviz.methods.ruin_recreate.layout_builder import LayoutBuilder
from packviz.methods.ruin_recreate.recreate import UNTRIED
from packviz.methods.ruin_recreate.tables import NONE, Record, Records
from packviz.methods.ruin_recreate.workspace import Packing
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin
from packviz.packing.marks import Marks, Stage
from packviz.packing.rules import rules_of
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import (
    FixedStory,
    InnerRun,
    Line,
    Opener,
    Outcome,
    Row,
    Script,
    Step,
    Story,
    Table,
)
from packviz.solver.step_recorder import numbered

RECREATING = Script(
    "Recreating",
    (
        Line("sort", 0, "sort the pool by weight, with some noise"),
        Line("", 0, "for each item:"),
        Line("put", 1, "put it into the space that fits it best"),
        Line("slide", 1, "else slide other items aside for it"),
        Line("stay", 1, "else it stays in the pool"),
    ),
    about=(
        "A space fits well if it leaves little room over. Where a bin holds many items, touching"
        " them counts too."
    ),
)
RESTACKING = replace(
    RECREATING,
    pseudocode=tuple(line for line in RECREATING.pseudocode if line.key != "slide"),
    about="A bin fits well if it is left with little room.",
)
MOST_TURNS = 500
"""The most pieces whose placing can be stepped through in one iteration."""
MOST_BINS_IN_A_CLOSE_UP = 8
"""An iteration that touches more bins is shown among all bins, since a close-up gains nothing."""


@dataclass(frozen=True, slots=True)
class AttemptStory(Story):
    """What the three stories of an iteration share."""

    attempt: IterationLog

    def _names(self, pieces: Iterable[Piece]) -> str:
        return named("item", map(self.attempt.instance.piece_name, sorted(pieces)))

    def _marked(self, *groups: tuple[Records, Role]) -> Marks:
        """Marks the bins that were ruined or filled, and these rows of pieces in their roles."""
        attempt = self.attempt
        filled = attempt.loose["bin"][attempt.loose["bin"] > NONE].tolist()
        pieces = {piece: role for rows, role in groups for piece in attempt.pieces(rows)}
        bins = dict.fromkeys(filled, Role.FILLED) | dict.fromkeys(attempt.ruined, Role.RUINED)
        return Marks(bins, pieces, fade=True)

    def _close_up(self, packing: Packing) -> tuple[Bin, ...]:
        """The bins that the iteration ruins or fills, as they are in this packing.

        All three steps have the same bins, so that those stay in place on the screen.
        """
        numbers = sorted(self._marked().bins)
        if len(numbers) > MOST_BINS_IN_A_CLOSE_UP:
            return ()
        return LayoutBuilder(self.attempt.instance).bins(packing, numbers)


class RuinStory(AttemptStory):
    """The story of which pieces were torn out of which bins."""

    __slots__ = ()

    def _is_torn(self) -> Records:
        return self.attempt.before.bin[self.attempt.loose["piece"]] != NONE

    def sentence(self) -> str:
        attempt = self.attempt
        is_torn = self._is_torn()
        torn = attempt.pieces(attempt.loose[is_torn])
        waiting = attempt.pieces(attempt.loose[~is_torn])
        unseen = f", after {attempt.unseen:,} that are not shown," if attempt.unseen else ""
        start = f"Iteration {attempt.number:,}{unseen}"
        bins = named(attempt.holder, attempt.ruined)
        does = f"tears {self._names(torn)} out of {bins}, to join {self._names(waiting)}"
        if not torn:
            does = "happens to tear nothing out, and just tries the pool again"
        return f"{start} {does}.{exchange_story.of_the_ruin(attempt)}"

    def marks(self) -> Marks:
        marks = self._marked((self.attempt.loose[self._is_torn()], Role.TORN))
        ruined = dict.fromkeys(self.attempt.ruined, Role.RUINED)
        return replace(marks, bins=ruined, before=self._close_up(self.attempt.before))

    def evidence(self, control: Control) -> Evidence:
        return evidence.of_the_ruin(self.attempt)

    def tables(self, control: Control) -> list[Table]:
        attempt, instance = self.attempt, self.attempt.instance
        loose = attempt.loose[np.argsort(-attempt.loose["weight"], kind="stable")]

        def row(index: int) -> Row:
            piece = instance.pieces[loose[index]["piece"]]
            home = attempt.before.bin[loose[index]["piece"]]
            size = percent(instance.share(instance.sizes[piece.item]))
            cells = instance.piece_name(piece), size, percent(loose[index]["weight"])
            if home == NONE:
                return Row((*cells, "was waiting"))
            return Row((*cells, f"{attempt.holder} {home}"), Role.TORN)

        note = f"In % of {attempt.whole_bin}. A long wait adds weight."
        return [Table("The pool", ("Item", "Size", "Weight", "From"), len(loose), row, note)]


@dataclass(frozen=True, slots=True)
class RecreateStory(AttemptStory):
    """The story of where the loose pieces went. It can be stepped into, piece by piece."""

    stage: Stage

    def sentence(self) -> str:
        loose = self.attempt.loose
        placed = int((loose["bin"] > NONE).sum())
        untried = self.attempt.untried
        left = self.attempt.pieces(loose[loose["bin"] == NONE])
        go_in = (
            f"Roughly heaviest first, {count(placed, 'item')} {'go' if placed > 1 else 'goes'} in"
        )
        bought = exchange_story.of_the_recreation(self.attempt)
        if not left:
            return f"{go_in}, and none is left.{bought}"
        stay = f"{self._names(left)} {'find' if len(left) > 1 else 'finds'} no place"
        rest = f" That costs too much already, so {count(untried, 'item')} will not be tried."
        first = f"{go_in}, but {stay}" if placed else capital(stay)
        return f"{first}.{bought}{rest if untried else ''}{self._only_some()}"

    def _only_some(self) -> str:
        bins = self.attempt.looked_at
        return f" Of so many bins, this iteration looks at only {bins:,}." if bins else ""

    def marks(self) -> Marks:
        loose = self.attempt.loose
        placed, left = loose[loose["bin"] > NONE], loose[loose["bin"] == NONE]
        marks = self._marked((placed, Role.PLACED), (left, Role.LEFT))
        return replace(marks, before=self._close_up(self.attempt.after(0)))

    def evidence(self, control: Control) -> Evidence:
        return evidence.of_the_recreation(self.attempt)

    def tables(self, control: Control) -> list[Table]:
        columns = ("Item", "Weight", "Places that fit", "Goes to")
        note = "By weight, with noise."
        order = Table("In this order", columns, len(self.attempt.loose), self._row, note)
        return [order, *exchange_story.tables(self.attempt)]

    def _row(self, turn: int) -> Row:
        loose = self.attempt.loose[turn]
        piece = self.attempt.instance.pieces[loose["piece"]]
        cells = self.attempt.instance.piece_name(piece), percent(loose["weight"])
        if loose["bin"] == UNTRIED:
            return Row((*cells, "", "not tried"))
        bin = f"{self.attempt.holder} {loose['bin']}"
        where = f"{bin}, by sliding" if loose["slid"] else bin
        goes, role = ("the pool", Role.LEFT) if loose["bin"] == NONE else (where, None)
        return Row((*cells, f"{loose['fitting']:,}", goes), role, partial(self._turn, turn))

    def inside(self) -> Opener:
        return self._all_turns

    def _all_turns(self, control: Control) -> InnerRun:
        attempt, instance = self.attempt, self.attempt.instance
        builder = LayoutBuilder(instance)
        order = named("item", map(instance.piece_name, attempt.pieces(attempt.loose)))
        story = FixedStory(f"By weight, with some noise, the order is: {order}.", Marks())
        layout = builder.layout(attempt.after(0), attempt.ruined)
        steps = [Step(layout, "sort", Outcome.DECIDED, story, self.stage)]
        for turn in range(min(int((attempt.loose["bin"] != UNTRIED).sum()), MOST_TURNS)):
            if control.may_go_on():
                steps.append(self._turn(turn, builder))
        script = RESTACKING if rules_of(instance).is_stacked else RECREATING
        return InnerRun(f"Iteration {attempt.number:,}", script, numbered(steps))

    def _turn(self, turn: int, builder: LayoutBuilder | None = None) -> Step:
        """The step in which the loose piece with this index is placed, or finds no place."""
        attempt, instance = self.attempt, self.attempt.instance
        loose = attempt.loose[turn]
        piece = instance.pieces[loose["piece"]]
        builder = builder or LayoutBuilder(instance)
        layout = builder.layout(attempt.after(turn + 1), attempt.ruined)
        item = (
            f"Item {instance.piece_name(piece)} ({instance.show_size(instance.sizes[piece.item])})"
        )
        line = "slide" if loose["slid"] else "put"
        role = Role.PLACED
        if loose["bin"] == NONE:
            line, role = "stay", Role.LEFT
        bought = exchange_story.of_a_turn(attempt, turn)
        text = f"{item} {_what_became_of(loose, attempt.holder)}.{bought}{self._only_some()}"
        story = FixedStory(text, Marks(pieces={piece: role}))
        return Step(layout, line, Outcome.PLACED, story, self.stage)


def _what_became_of(loose: Record, holder: str) -> str:
    fitting, passed, bin = int(loose["fitting"]), int(loose["passed"]), int(loose["bin"])
    nowhere = "passes over every space, by chance" if passed else "fits into no free space"
    if bin == NONE:
        return f"{nowhere}, and stays in the pool"
    if loose["slid"]:
        return f"{nowhere}, but the items of {holder} {bin} slide aside for it"
    if passed:
        return f"goes into {holder} {bin}, after passing over {count(passed, 'space')} by chance"
    which = f"the best fit of {fitting:,} places" if fitting > 1 else "the only place for it"
    alike = " when it is turned like its copies" if loose["alike"] else ""
    return f"goes into {holder} {bin}, {which}{alike}"


class VerdictStory(AttemptStory):
    """The story of why an iteration's packing was kept or dropped."""

    __slots__ = ()

    def sentence(self) -> str:
        cost, verdict = self.attempt.cost, self.attempt.verdict
        before, after, allowed = map(percent, (cost.weight_before, cost.weight, cost.allowance))
        pool = f"the pool's weight goes from {before} to {after}"
        pool = f"the pool weighs {after} as before" if before == after else pool
        luck = f"This time, luck allows{'' if verdict == KEPT else ' only'} {allowed}."
        if self.attempt.untried:
            return (
                f"Dropped: even if the rest found a place, the cost would rise by at least"
                f" {percent(cost.rise)}. {luck}"
            )
        if percent(cost.rise) == "0" and verdict == KEPT:
            return f"Kept, since the cost stays the same: {pool}."
        if cost.rise < 0:
            return f"Kept, since the cost falls by {percent(-cost.rise)}: {pool}{self._bins()}."
        rises = f"the cost rises by {percent(cost.rise)}: {pool}{self._bins()}"
        return f"{'Kept, although' if verdict == KEPT else 'Dropped, since'} {rises}. {luck}"

    def _bins(self) -> str:
        reward = self.attempt.cost.reward
        if percent(reward) == "0":
            return ""
        return f", and the reward for full bins {'grows' if reward > 0 else 'shrinks'}"

    def marks(self) -> Marks:
        """The close-up has the old packing before one that is kept, and after one that is not."""
        attempt, marks = self.attempt, self._marked()
        if attempt.verdict == KEPT:
            role, given_up = Role.KEPT, attempt.before
        else:
            role, given_up = Role.RESTORED, attempt.after(len(attempt.loose))
        return replace(marks, bins=dict.fromkeys(marks.bins, role), before=self._close_up(given_up))

    def evidence(self, control: Control) -> Evidence:
        return evidence.of_the_verdict(self.attempt)

    def tables(self, control: Control) -> list[Table]:
        cost = self.attempt.cost
        at_best = ", at best" if self.attempt.untried else ""
        role = Role.CHOSEN if self.attempt.verdict == KEPT else Role.NO_ROOM
        signed = partial(percent, signed=True)
        rows = [
            Row((f"The pool's new weight{at_best}", signed(cost.weight))),
            Row(("Less its old weight", signed(-cost.weight_before))),
            Row((f"Less the reward's gain{at_best}", signed(-cost.reward))),
            Row((f"Change in cost{at_best}", signed(cost.rise)), role),
            Row(("Allowed by luck, from T", signed(cost.allowance))),
        ]
        return [Table.of("The cost", ("", "Change"), rows, self.attempt.unit_of_weight)]
