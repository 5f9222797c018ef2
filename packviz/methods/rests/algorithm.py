"""The base class of the algorithms whose run ends with a step that gathers the rests."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from packviz.common.words import listed
from packviz.methods.rests.gathering import Gathering
from packviz.methods.rests.rods import rest_of_rod
from packviz.methods.rests.sheets import SheetRepacker, largest_rest
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, bin_name
from packviz.packing.marks import Marks, Stage
from packviz.packing.rules import rules_of
from packviz.packing.run_plan import PackingRunPlan
from packviz.solver.control import Control
from packviz.solver.draft import Draft
from packviz.solver.judge import worth
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import find_algorithm
from packviz.solver.settings import Settings
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence

GATHER = Line("gather", 0, "gather the waste in one large rest")


class Effort(NamedTuple):
    """What is spent on the rests.

    Attributes:
        share: The share of the time limit that the search leaves for them.
        seconds: The most that it leaves.
        iterations: The iterations of each try to pack a sheet's items anew.
    """

    share: float
    seconds: float
    iterations: int


USUAL_EFFORT = Effort(share=0.04, seconds=0.2, iterations=300)
EFFORT_FOR_OFFCUTS = Effort(share=0.15, seconds=2.0, iterations=1500)
LEAST_SECONDS = 0.015
"""With less time, even setting up one search would overrun the limit."""
SHARE_OF_THE_TIME_LEFT = 0.6
"""Of the time that the search has left over, this is used. The rest is for checking the result."""


class RestGatherer(PackingAlgorithm):
    """A search that prefers one large rest, unless its parameter `empty_last` is off."""

    def whole_script(self, instance: Instance) -> Script:
        script = super().whole_script(instance)
        if not rules_of(instance).has_offcuts:
            return script
        return replace(script, pseudocode=(*script.pseudocode, GATHER))

    def run_plan(self, instance: Instance, draft: Draft | None, afresh: bool) -> PackingRunPlan:
        assert draft is None or isinstance(draft, PackingDraft)
        plan = GatheringPlan if rules_of(instance).has_offcuts else PackingRunPlan
        return plan(self, instance, draft, afresh)


class GatheringPlan(PackingRunPlan):
    """Adds a last step to a run, if a plan that is as good has a larger rest."""

    def steps(self, job: PackingJob) -> Iterator[Step]:
        is_wanted = job.settings.parameters.get("empty_last", True)
        effort = EFFORT_FOR_OFFCUTS if self._instance.min_offcut else USUAL_EFFORT
        limit = job.control.time_limit
        if is_wanted and limit is not None:
            job.control.keep_back(min(effort.share * limit, effort.seconds))
        last = None
        for last in super().steps(job):
            yield last
        if is_wanted and last and last.best and not job.control.stopped_by_user:
            yield from self._gathering(job, last, effort)

    def _gathering(self, job: PackingJob, last: Step, effort: Effort) -> Iterator[Step]:
        instance = self._instance
        with _AfterTheSearch(job.control) as control:
            settings = Settings(iterations=effort.iterations, seed=job.settings.seed)
            repacker = SheetRepacker(instance, _best_by_ruin_and_recreate, settings, control)
            gathering = Gathering(instance, last.best, self._pins, repacker, control)
            layout = gathering.run() if control.seconds_left > LEAST_SECONDS else last.best
        if not gathering.enlarged:
            return
        enlarged = [bin for bin in layout.bins if bin.number in gathering.enlarged]
        story = FixedStory(
            _sentence(instance, layout, enlarged), Marks(), offered=last.story.offer()
        )
        sequence = StepSequence.after(last)
        sequence.stage = Stage(tuple(bin.number for bin in layout.bins))
        sequence.best = layout  # It is only as good as before, so it is no new best.
        yield sequence.step(layout, GATHER.key, story, Outcome.FINISHED, Milestone.NEW_PHASE)


class _AfterTheSearch(Control):
    """A control for the time that a run's own has kept back. It pauses and stops with that one."""

    def __init__(self, run: Control) -> None:
        left = None if run.time_limit is None else max(run.time_limit - run.seconds, 0)
        super().__init__(None if left is None else SHARE_OF_THE_TIME_LEFT * left)
        self._run = run

    def may_go_on(self) -> bool:
        self._run.may_go_on()  # It waits out a pause.
        return super().may_go_on() and not self._run.stopped_by_user


def _best_by_ruin_and_recreate(job: PackingJob) -> Layout | None:
    """The best packing of a short search, which needs no kernel but that of ruin and recreate."""
    # That algorithm derives from `RestGatherer`.
    from packviz.methods.ruin_recreate.algorithm import RuinRecreate
    from packviz.methods.ruin_recreate.search import RuinRecreateRun

    algorithm = find_algorithm(RuinRecreate.name, problem_of(job.instance))
    assert isinstance(algorithm, RuinRecreate)
    if algorithm.refusal(job.instance):
        return None
    settings = replace(job.settings, parameters=algorithm.values(job.settings.parameters))
    setup = algorithm.setup._replace(exact=None, quickest=None)
    run = RuinRecreateRun(replace(job, settings=settings), setup)
    run.simple.due = None
    deque(run.steps(), maxlen=0)
    return run.shown_best


def _sentence(instance: Instance, layout: Layout, enlarged: list[Bin]) -> str:
    def rest_in(bin: Bin) -> str:
        is_rod = instance.dimensions == 1
        size = (rest_of_rod(instance, bin),) if is_rod else largest_rest(instance, bin)
        return f"{instance.show_size(size)} in {instance.holder_name(bin_name(bin.number))}"

    rests = listed(map(rest_in, enlarged), most=3)
    return (
        f"Last, the waste is gathered, which leaves {rests} in one piece."
        f" The packing still has {worth(instance, layout)}."
    )
