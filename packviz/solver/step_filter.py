"""Which steps of a long run are kept, so that memory stays bounded."""

from packviz.packing.layout import Layout
from packviz.solver.step import Milestone, Outcome, Step

MOST_STEPS = 10_000
# With many items in a bin, steps share little. This many pieces take about 150 MB.
MOST_PIECES = 1_000_000
# Each later milestone is this much further into the run, so their number grows as a logarithm.
SPACING = 1.005


class StepFilter:
    """Keeps every step at first; then new bests, the end, and ever sparser milestones."""

    def __init__(self) -> None:
        self._pieces = 0
        self._last = Layout()
        self._next_milestone = 0.0

    def keeps(self, step: Step) -> bool:
        """Whether to keep a step. It must be asked about every step, in order."""
        if step.number < MOST_STEPS and self._pieces < MOST_PIECES:
            self._pieces += self._new_pieces(step.layout)
            return True
        if Milestone.NEW_BEST in step.milestones or step.outcome is Outcome.FINISHED:
            return True
        if step.milestones and step.number >= self._next_milestone:
            self._next_milestone = step.number * SPACING
            return True
        return False

    def _new_pieces(self, layout: Layout) -> int:
        """The memory that a layout adds, in placed pieces; a reference is about a tenth of one."""
        shared = set(map(id, self._last.bins))
        self._last = layout
        placed = sum(len(bin.placements) for bin in layout.bins if id(bin) not in shared)
        return placed + (len(layout.bins) + len(layout.unplaced)) // 10
