"""Wang's method for limited quantities, as steps. `wang_blocks.py` joins and filters the blocks."""

from collections.abc import Generator, Iterator, Mapping
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import count, listed
from packviz.methods.dynamic_programming.points import MOST_CELLS, too_large
from packviz.methods.sources import TEXTBOOK
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.marks import BARE, Ghost, Marks
from packviz.packing.restrictions import Restriction
from packviz.problems.guillotine.base import SheetAlgorithm, sheet_of
from packviz.problems.guillotine.wang_blocks import (
    AREA,
    AXIS,
    NONE,
    VALUE,
    BlockLimits,
    BlockRound,
    Blocks,
)
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Row, Step, Table

FIRST_WIDTH = 40
"""The most blocks that a round keeps in the first pass."""
GROWTH = 4
"""The factor by which that number grows from one pass to the next."""
ROUNDS_IN_MEMORY = 10
"""A pass is only begun if so many full rounds of it would fit into `MOST_CELLS`."""
MOST_LISTED = 200
"""The most new blocks that a step lists."""


class WangPass:
    """One pass of the method, with a fixed limit on the blocks that a round keeps."""

    def __init__(self, recorder: PackingRecorder, rules: BlockLimits, crowded_before: int) -> None:
        """`crowded_before` is the number of blocks that the pass before had no room for."""
        self.recorder = recorder
        self.instance = recorder.instance
        self.rules = rules
        self.crowded_before = crowded_before
        self.blocks = Blocks(recorder.instance, rules, recorder.value or 0, recorder.control)

    def steps(self) -> Generator[Step, None, tuple[int, int]]:
        """A step for each round. Returns the blocks dropped for waste, and for lack of room."""
        recorder = self.recorder
        wasteful = 0
        crowded = 0
        for number, done in enumerate(self.blocks.rounds()):
            wasteful += done.wasteful
            crowded += done.crowded
            recorder.iteration += 1
            top = max(done.new, key=lambda index: self.blocks.table[index, VALUE], default=None)
            best = recorder.best if top is None and recorder.best else self._layout(top)
            recorder.offer(best)
            if recorder.job.explain:
                story = FixedStory(self._sentence(number, done), Marks(), lists=[self._table(done)])
                flags = Milestone.NONE if number else Milestone.NEW_PHASE
                yield recorder.step(best, "join" if number else "start", story, flags=flags)
            if not recorder.goes_on():
                return 1, 1  # A pass that is cut short proves nothing, like one that dropped some.
        return wasteful, crowded

    def _layout(self, index: int | None) -> Layout:
        return sheet_of(self.instance, [] if index is None else self.blocks.pattern(index))

    def _sentence(self, number: int, done: BlockRound) -> str:
        limits = "the sheet" if self.instance.stages is None else "the sheet, the stages"
        made = f"Round {number}: {limits} and the quantities allow {count(done.fitting, 'join')}"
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

    def _table(self, done: BlockRound) -> Table:
        def row(place: int) -> Row:
            index = done.new[place]
            block = self.blocks.table[index].tolist()
            waste = self.instance.show(block[0] * block[1] - block[AREA], 2)
            cells = self.instance.show_size(block[:2]), self.recorder.goal.show(block[VALUE]), waste
            return Row(cells, preview=partial(self._preview, index))

        return Table("New blocks", ("Size", "Value", "Waste"), min(len(done.new), MOST_LISTED), row)

    def _preview(self, index: int) -> Step:
        """A step that shows one block, and the two that it is made of."""
        table = self.blocks.table
        ghosts = []
        how = "is one item"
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
        return Step(self._layout(index), "", Outcome.PREVIEW, story, BARE)


def _dropped(done: BlockRound) -> str:
    """Words that account for every block of the round that is not new."""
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
    """The algorithm: passes that keep ever more blocks, until none is dropped for lack of room."""

    name = "wang"
    title = "Wang's method"
    summary = "Joins blocks into ever larger ones, within the quantities. Exact if none is dropped."
    source = f"Wang (1983), as in {TEXTBOOK.format('6.6.1')}"
    rank = 30
    searches = True
    uses_randomness = False
    counts = "round"
    holds = frozenset({Restriction.STAGES})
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

    def own_refusal(self, instance: Instance) -> str | None:
        items = len(instance.items)
        return too_large(8 * items, items, "use fewer kinds of item")

    def parameters(self) -> tuple[Parameter, ...]:
        waste = "A block is dropped if its waste is more than this share of the whole sheet."
        bound = "Drop a block if even pouring the other items around it would not beat the best."
        return (
            Parameter(
                key="waste",
                label="Most waste (%)",
                short_label="Most waste (%)",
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

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        values = job.settings.parameters
        most = FIRST_WIDTH
        waste = float(values["waste"]) / 100 * job.instance.bin_volume
        limit = MOST_CELLS // ROUNDS_IN_MEMORY // (len(job.instance.items) + 8)
        crowded = 0
        while job.settings.iterations != 0:
            rules = BlockLimits(waste, most, bool(values["bound"]))
            wasteful, crowded = yield from WangPass(recorder, rules, crowded).steps()
            if not wasteful and not crowded:
                recorder.tighten_bound(recorder.value or 0)
            most *= GROWTH
            if not crowded or not recorder.goes_on() or most > limit:
                return

    def why_ended(self, recorder: PackingRecorder) -> str:
        is_at_the_limit = recorder.iteration == recorder.job.settings.iterations
        return "" if is_at_the_limit else "Some blocks were dropped, so a better pattern may exist"


ALGORITHM = Wang()
