"""The history of a trace, which answers the playback without reading all of its lines."""

from collections.abc import Collection, Sequence

from packviz.formats.traces.trace import Figures, Trace
from packviz.gui.state.step_history import StepHistory


class TraceHistory(StepHistory):
    """A trace's steps. Its milestones and the chart's figures come as the trace is surveyed."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace.script)
        self.trace = trace
        self.steps = trace
        self._charted: list[Figures] = []

    @property
    def charted(self) -> Sequence[Figures]:
        return self._charted

    def take_in_the_survey(self) -> None:
        """Indexes the milestones that the survey has found since the last call."""
        for position in range(len(self._charted), self.trace.surveyed):
            if milestones := self.trace.milestones.get(position):
                self._index(position, milestones, is_a_stop=True)
        self._charted += self.trace.figures[len(self._charted) :]

    def position_of(self, number: int) -> int | None:
        return number if 0 <= number < len(self.steps) else None

    def next_at_lines(self, keys: Collection[str]) -> int | None:
        return None

    def after_opening(self) -> int | None:
        return None
