"""The book's three stages around defects. `defects/segment_table.py` fills its tables."""

from collections.abc import Iterator, Mapping
from functools import partial

from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.restrictions import Restriction
from packviz.packing.saw_rules import VERTICAL, too_many_stages
from packviz.problems.guillotine.base import SheetAlgorithm, needs_defects, sheet_of
from packviz.problems.guillotine.defects.segment_steps import SEGMENT_LINES, SegmentSteps
from packviz.problems.guillotine.defects.segment_table import (
    ANY,
    KERNELS,
    SHORT,
    SINGLE,
    Segments,
    is_within,
)
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step

MOST_WORK = 10_000_000_000
"""The most tests of a strip against a defect, which take about ten seconds."""
MOST_PIECES_SHOWN = 500
"""The most pieces on the sheet for which the tables are shown step by step."""


def _too_slow(which: str, instance: Instance) -> str | None:
    """Why the programme would take too long with this set of segment lengths, or None."""
    if is_within(MOST_WORK, kerf_adjusted(instance), which):
        return None
    instead = "use Search around defects" if which == SINGLE else "allow fewer segment lengths"
    return f"it tries every place on the sheet, which would take too long here; {instead}"


class DefectSegments(SheetAlgorithm):
    """The dynamic programme for three exact stages around defects, for unlimited copies."""

    name = "defect-segments"
    title = "Three stages (defects)"
    summary = "Cuts the sheet into segments, those into strips, and their clean parts into items."
    source = TEXTBOOK.format("9.2")
    rank = 60
    holds = frozenset({Restriction.DEFECTS, Restriction.STAGES})
    pseudocode = (
        Line("clean", 0, "h = best clean strip of each height and length"),
        Line("", 0, "for each x, from left to right:"),
        Line("", 1, "for each segment that ends at x, and each y:"),
        *SEGMENT_LINES,
        Line("segment", 1, "F(x) = best F(segment's start) + G(its top);"),
        Line("waste-x", 1, "or F(x − 1), which leaves waste"),
        Line("back", 0, "from the right, trace segments and strips back"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return (
            needs_defects(instance, unlimited=True)
            or too_many_stages(instance, 3, VERTICAL)
            or _too_slow(SINGLE, instance)
        )

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="segments",
                label="Segment lengths",
                short_label="Segments",
                default=ANY,
                help="Fewer lengths are quicker, but may miss the best pattern of three stages.",
                choices=(
                    Choice(ANY, "Any", partial(_too_slow, ANY)),
                    Choice(SHORT, "Sums up to the longest item", partial(_too_slow, SHORT)),
                    Choice(SINGLE, "Those of the items"),
                ),
            ),
        )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return list(KERNELS)

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        tables = Segments(job.instance, str(job.settings.parameters["segments"]), job.control)
        pattern = tables.pattern(tables.width)
        if len(pattern) <= MOST_PIECES_SHOWN:
            yield from recorded_steps(recorder, SegmentSteps(tables).steps())
        recorder.offer(sheet_of(job.instance, pattern))

    def why_ended(self, recorder: PackingRecorder) -> str:
        return "The tables for three exact stages are full"


ALGORITHM = DefectSegments()
