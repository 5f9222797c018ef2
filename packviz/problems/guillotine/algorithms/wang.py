"""Wang's method for limited quantities, as steps. `builds.py` joins and sifts the blocks."""

from collections.abc import Generator, Iterator, Mapping
from functools import partial

from packviz.methods.dynamic_programming.points import MOST_CELLS, too_large
from packviz.methods.sources import TEXTBOOK
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Line, Marks, Role
from packviz.packing.settings import Value
from packviz.packing.words import count, listed
from packviz.problems.guillotine.base import SheetAlgorithm, sheet_of
from packviz.problems.guillotine.builds import (
    AREA,
    AXIS,
    NONE,
    VALUE,
    BuildLimits,
    BuildRound,
    Builds,
)
from packviz.solver.algorithm import Job
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Milestone, Outcome, Row, Step, Table
from packviz.solver.step_recorder import StepRecorder

FIRST_WIDTH, GROWTH = 40, 4
"""Of builds that a round keeps: in the first pass, and from one pass to the next."""
ROUNDS_IN_MEMORY = 10
MOST_LISTED = 200


class WangPass:
    def __init__(self, recorder: StepRecorder, rules: BuildLimits, crowded_before: int) -> None:
        """`crowded_before` is the number of builds that the pass before had no room for."""
        self.recorder, self.instance, self.rules = recorder, recorder.instance, rules
        self.crowded_before = crowded_before
        self.builds = Builds(recorder.instance, rules, recorder.value or 0, recorder.control)

    def steps(self) -> Generator[Step, None, tuple[int, int]]:
        """Gives the numbers of builds that were dropped for their waste, and for lack of room."""
        recorder, wasteful, crowded = self.recorder, 0, 0
        for number, done in enumerate(self.builds.rounds()):
            wasteful, crowded = wasteful + done.wasteful, crowded + done.crowded
            recorder.iteration += 1
            top = max(done.new, key=lambda index: self.builds.table[index, VALUE], default=None)
            best = (top is None and recorder.best) or self._layout(top)
            recorder.offer(best)
            if recorder.job.explain:
                story = FixedStory(self._sentence(number, done), lists=[self._table(done)])
                flags = Milestone.NONE if number else Milestone.NEW_PHASE
                yield recorder.step(best, "join" if number else "start", story, flags=flags)
            if not recorder.goes_on():
                return 1, 1
        return wasteful, crowded

    def _layout(self, index: int | None) -> Layout:
        return sheet_of(self.instance, [] if index is None else self.builds.pattern(index))

    def _sentence(self, number: int, done: BuildRound) -> str:
        made = f"Round {number}: the sheet and the quantities allow {count(done.fitting, 'join')}"
        if not number:
            made = f"Each item alone is a block; a round keeps up to {self.rules.most:,}"
        if dropped := _dropped(done):
            made += f"; {dropped}"
        kept = f"Of {count(len(done.new), 'new block')}, this is the most valuable"
        text = f"{made}. {kept if done.new else 'No block is new'}."
        if number == 0 and self.crowded_before:
            return (
                f"The last pass had no room for {count(self.crowded_before, 'block')} that might"
                f" have won, so another begins. {text}"
            )
        return text

    def _table(self, done: BuildRound) -> Table:
        def row(place: int) -> Row:
            build = self.builds.table[index := done.new[place]].tolist()
            waste = self.instance.show(build[0] * build[1] - build[AREA], 2)
            cells = self.instance.show_size(build[:2]), self.recorder.goal.show(build[VALUE]), waste
            return Row(cells, preview=partial(self._preview, index))

        return Table("New blocks", ("Size", "Value", "Waste"), min(len(done.new), MOST_LISTED), row)

    def _preview(self, index: int) -> Step:
        table, ghosts, how = self.builds.table, [], "is one item"
        *size, value, _, axis, first, second = table[index, : AXIS + 3].tolist()
        if axis != NONE:
            one, other = (tuple(table[part, :2].tolist()) for part in (first, second))
            corner = (0, one[1]) if axis else (one[0], 0)
            parts = ((0, 0), one), (corner, other)
            ghosts = [Ghost(Piece(0), 1, at, sides, Role.SOURCE) for at, sides in parts]
            where = "under" if axis else "beside"
            how = f"is {self.instance.show_size(one)} {where} {self.instance.show_size(other)}"
        text = f"This block of {self.instance.show_size(tuple(size))} {how}, and is worth"
        story = FixedStory(f"{text} {self.recorder.goal.show(value)}.", Marks(ghosts=ghosts))
        return Step(self._layout(index), "", Outcome.PREVIEW, story)


def _dropped(done: BuildRound) -> str:
    """Accounts for every block of the round that is not new."""
    reasons = (
        (done.wasteful, "wastes too much", "waste too much"),
        (done.hopeless, "cannot beat the best", "cannot beat the best"),
        (done.crowded, "promises too little", "promise too little"),
    )
    parts = listed(f"{n:,} {one if n == 1 else several}" for n, one, several in reasons if n)
    if not done.duplicates:
        return parts
    duplicates = (
        "1 is a duplicate" if done.duplicates == 1 else f"{done.duplicates:,} are duplicates"
    )
    return f"{parts}, and {duplicates}" if parts else duplicates


class Wang(SheetAlgorithm):
    name = "wang"
    title = "Wang's method"
    summary = "Joins blocks into ever larger ones, within the quantities. Exact if none is dropped."
    source = f"Wang (1983), as in {TEXTBOOK.format('6.6.1')}"
    rank = 30
    searches, uses_randomness, counts = True, False, "round"
    pseudocode = (
        Line("start", 0, "each item is a block"),
        Line("join", 0, "join each new block with every block,"),
        Line("", 1, "side by side and one on the other"),
        Line("", 1, "drop it if it wastes too much,"),
        Line("", 1, "cannot lead to a better pattern (ours),"),
        Line("", 1, "or duplicates the size and items of another"),
        Line("", 1, "keep the most promising; repeat"),
        Line("", 0, "if any found no room: again, keeping more (ours)"),
    )

    def refusal(self, instance: Instance) -> str | None:
        items = len(instance.items)
        return too_large(8 * items, items, "use fewer kinds of item")

    def parameters(self) -> tuple[Parameter, ...]:
        waste = "A block is dropped if its waste is more than this share of the whole sheet."
        bound = "Drop a block if even pouring the other items around it would not beat the best."
        return (
            Parameter(
                key="waste",
                label="Most waste (%)",
                default=100.0,
                help=waste,
                span=(0, 100),
            ),
            Parameter(
                key="bound",
                label="Drop hopeless blocks",
                default=True,
                help=bound,
            ),
        )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def work(self, job: Job, recorder: StepRecorder) -> Iterator[Step]:
        values, most = job.settings.parameters, FIRST_WIDTH
        waste = float(values["waste"]) / 100 * job.instance.bin_volume
        limit = MOST_CELLS // ROUNDS_IN_MEMORY // (len(job.instance.items) + 8)
        crowded = 0
        while True:
            rules = BuildLimits(waste, most, bool(values["bound"]))
            wasteful, crowded = yield from WangPass(recorder, rules, crowded).steps()
            if not wasteful and not crowded:
                recorder.raise_bound(recorder.value or 0)
            if not crowded or not recorder.goes_on() or (most := GROWTH * most) > limit:
                return

    def why_ended(self, recorder: StepRecorder) -> str:
        is_at_the_limit = recorder.iteration == recorder.job.settings.iterations
        return "" if is_at_the_limit else "Some blocks were dropped, so a better pattern may exist"


ALGORITHM = Wang()
