"""What the lecturer chooses for a marking. The command's help needs it, so it imports little."""

from typing import NamedTuple

from packviz.common.process_limits import ProcessLimits

RIGHTS_WARNING = (
    "Students' heuristics are Python programs that run with your rights: they can read, change"
    " and send all that you can."
)
MEMORY_SPAN = 100, 1_000_000
"""The least and the most megabytes that may be chosen. Python itself needs a part of the least."""


class MarkingRules(NamedTuple):
    """Whether heuristics are run, and what each may take on one instance."""

    seconds: float = 10
    memory_megabytes: int = 1024
    runs_heuristics: bool = True

    @property
    def process_limits(self) -> ProcessLimits:
        return ProcessLimits(self.memory_megabytes, is_unattended=True)

    @property
    def limits_sentence(self) -> str:
        return (
            f"Each gets {self.seconds:g} s, {self.memory_megabytes:,} MB of memory and"
            f" {self.process_limits.output_megabytes} MB of output for an instance."
        )
