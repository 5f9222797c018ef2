"""Steps that are described first and recorded later: in a run of their own, or inside another."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from packviz.packing.algorithm import PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import BARE
from packviz.solver.step import InnerRun, Milestone, Outcome, Script, Step, Story
from packviz.solver.step_recorder import StepSequence


class UnnumberedStep(NamedTuple):
    """What a recorder needs to make a step."""

    layout: Layout
    line: str
    story: Story
    outcome: Outcome = Outcome.DECIDED
    flags: Milestone = Milestone.NONE


def recorded_steps(recorder: PackingRecorder, shown: Iterable[UnnumberedStep]) -> Iterator[Step]:
    """Records these steps, if steps are wanted. So `shown` must be lazy, and solve nothing."""
    if not recorder.job.explain:
        return
    for step in shown:
        if not recorder.control.may_go_on():
            return
        yield recorder.step(*step)


def inner_run(caption: str, script: Script, shown: Iterable[UnnumberedStep]) -> InnerRun:
    """These steps as a run that the user can step into."""
    sequence = StepSequence[Layout](BARE)
    return InnerRun(caption, script, [sequence.record(*step) for step in shown])
