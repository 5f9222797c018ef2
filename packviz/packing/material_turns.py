"""Solving a job of several materials: the algorithm gets one material after the other."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from packviz.common.words import capital, count, listed
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted, to_real
from packviz.packing.layout import STRIP, Bin, Layout
from packviz.packing.marks import BARE, Marks
from packviz.packing.materials import layouts_by_material, material_name, sheet_noun
from packviz.packing.problem import packing_problem_of
from packviz.solver.algorithm import Algorithm
from packviz.solver.job import Job
from packviz.solver.judge import described, objective
from packviz.solver.step import FixedStory, Milestone, Outcome, Step
from packviz.solver.wrapped_story import WrappedStory

FIRST_ROUND_SECONDS = 2.0
"""How long a material's first turn is in a search with no limit. Each further one is doubled."""

MaterialSolver = Callable[[Job[Instance, Layout], Instance, Layout | None], Iterator[Step]]
"""Runs the algorithm on a `kerf_adjusted` instance, from a start if there is one."""


@dataclass
class MaterialState:
    """Where the run stands with one material."""

    name: str
    layout: Layout
    """Its best packing so far. It has unplaced pieces only if none has been found."""
    bound: int
    is_given: bool
    """Whether the algorithm is to go on from `layout`."""
    is_quick: bool
    """Whether `layout` is still the quick packing that the run has begun with."""
    copies: int
    turns: int = 0


@dataclass(frozen=True, slots=True)
class OtherMaterials:
    """What is shown around the bins of the material whose turn it is."""

    name: str
    rows: frozenset[int]
    """The items of the material whose turn it is."""
    before: tuple[Bin, ...]
    after: tuple[Bin, ...]
    waiting: Layout

    def added_to(self, step: Step, is_numbered: bool = False) -> Step:
        """A step of the one material as a step of the whole job.

        A search refers to its own earlier steps, so with `is_numbered` the sentence has its number.
        """
        title = capital(material_name(self.name))
        if is_numbered:
            title += f", step {step.number:,}"
        own: Layout = step.layout
        unplaced = tuple(piece for piece in own.unplaced if piece.item in self.rows)
        own_places = (*step.stage.places, *(bin.number for bin in own.bins if bin.number != STRIP))
        places = (
            *(bin.number for bin in self.before),
            *dict.fromkeys(own_places),
            *(bin.number for bin in self.after),
        )
        return replace(
            step,
            layout=Layout(self.before + own.bins + self.after, unplaced + self.waiting.unplaced),
            stage=replace(step.stage, places=places),
            story=MaterialStory(step.story, title, self),
        )


@dataclass(frozen=True, slots=True)
class MaterialStory(WrappedStory):
    """A story that names its material, and whose previews show the other materials too."""

    title: str
    others: OtherMaterials

    def sentence(self) -> str:
        return f"{self.title} – {self.story.sentence()}"

    def preview(self, step: Step) -> Step:
        return self.others.added_to(step)


class MaterialTurns:
    """One run on several materials, as one sequence of steps.

    Each material first gets a quick packing, so that there is a whole plan if the run is stopped.
    The algorithm then takes the smallest first, so that the largest inherits the time that the
    others do not need.
    """

    def __init__(
        self,
        algorithm: Algorithm[Instance, Layout],
        job: Job[Instance, Layout],
        solve: MaterialSolver,
        start: Layout | None = None,
        held: Sequence[Bin] = (),
    ) -> None:
        """With a `start`, only its pieces are packed, while the others are `held` in bins."""
        self._job = job
        self._instance = instance = job.instance
        self._solve = solve
        self._held = tuple(held)
        self._problem = packing_problem_of(instance)
        self._improves = algorithm.searches or algorithm.is_exact
        """Whether the algorithm improves on a packing. If not, its own is the result."""
        self._searches = algorithm.searches
        limits = job.settings.time_limit, job.settings.iterations
        self._is_endless = algorithm.searches and limits == (None, None)
        self._shares_a_supply = any(
            stock.supply is not None and not stock.material for stock in instance.stock
        )
        self._states: list[MaterialState] = []
        self._last = Step(Layout(), "", Outcome.STARTED, FixedStory(""), BARE)
        self._start = self._problem.empty_solution(instance) if start is None else start

    def steps(self) -> Iterator[Step]:
        self._begin_with_quick_packings()
        waiting = deque(sorted(self._states, key=lambda state: state.copies))
        yield self._opening(waiting)
        while waiting and self._job.control.may_go_on() and not self._last.infeasible:
            seconds = self._seconds_for_the_first_of(waiting)
            state = waiting.popleft()
            with self._job.control.part(seconds) as control:
                settings = replace(self._job.settings, time_limit=seconds)
                yield from self._turn(state, replace(self._job, control=control, settings=settings))
            if self._is_endless and control.halt[0] and not self._is_optimal(state):
                waiting.append(state)
        yield self._closing()

    def _is_optimal(self, state: MaterialState) -> bool:
        return not state.layout.unplaced and objective(self._instance, state.layout) == state.bound

    def _begin_with_quick_packings(self) -> None:
        instance = self._instance
        parts = layouts_by_material(instance, self._start)
        for name, part in parts.items():
            task = kerf_adjusted(instance, part, self._held, name)
            if part.used_bins or part.unplaced:
                state = MaterialState(
                    name=name,
                    layout=part.renumbered(),
                    bound=self._bound_of(name, task),
                    is_given=not part.unplaced,
                    is_quick=False,
                    copies=sum(task.copies) if self._problem.in_counts else len(task.pieces),
                )
                self._states.append(state)
        for state in self._states:
            if not state.is_given:
                self._pack_quickly(state)

    def _bound_of(self, material: str, task: Instance) -> int:
        if self._held:
            bounds = self._problem.bounds(task)
        else:
            bounds = self._problem.bounds_by_material(self._instance)[material]
        return task.goal.tightest(bounds.values())

    def _pack_quickly(self, state: MaterialState) -> None:
        task = self._task_of(state)
        empty = self._problem.empty_solution(task)
        layout = self._problem.quick_packing(task)
        layout = layout or self._problem.fill_gaps(task, empty, self._job.control)
        if not layout.unplaced:
            state.layout = to_real(task, layout)
            state.is_quick = True

    def _task_of(self, state: MaterialState) -> Instance:
        """The instance of one material, with the stock that the other materials leave."""
        others = [bin for each in self._states if each is not state for bin in each.layout.bins]
        return kerf_adjusted(self._instance, state.layout, (*self._held, *others), state.name)

    def _seconds_for_the_first_of(self, waiting: Sequence[MaterialState]) -> float | None:
        """A material's time: half of what is left is shared equally, and half by the copies."""
        first = waiting[0]
        if self._is_endless:
            return FIRST_ROUND_SECONDS * 2.0**first.turns if len(waiting) > 1 else None
        left = max(self._job.control.seconds_left, 1e-6)
        if left == math.inf:
            return None
        if not self._improves:  # A packing that is broken off would be of no use.
            return left
        by_copies = first.copies / max(sum(state.copies for state in waiting), 1)
        return left * (1 / len(waiting) + by_copies) / 2

    def _turn(self, state: MaterialState, job: Job[Instance, Layout]) -> Iterator[Step]:
        """The algorithm's steps for one material."""
        others = self._others_than(state)
        pins = frozenset(pin for pin in job.pins if pin.item in others.rows)
        job = replace(job, bound=state.bound, pins=pins, parts=len(self._states))
        before = self._last
        own_best = None
        for own in self._solve(job, self._task_of(state), state.layout if state.is_given else None):
            best = self._last.best
            if own.best is not None and own.best is not own_best:
                own_best = own.best
                if self._take(state, own_best) and self._improves:
                    best = self._whole_plan()
            # What is proved for the stock that the others have left may not hold for all of it.
            is_proof = not self._shares_a_supply
            if is_proof:
                state.bound = self._instance.goal.tightest([state.bound, own.bound])
            is_an_end = own.outcome in (Outcome.STARTED, Outcome.FINISHED)
            flags = own.milestones & ~Milestone.NEW_BEST
            if own.outcome is Outcome.STARTED:
                flags |= Milestone.NEW_PHASE
            step = replace(
                others.added_to(own, is_numbered=self._searches),
                outcome=Outcome.DECIDED if is_an_end else own.outcome,
                number=before.number + 1 + own.number,
                iteration=before.iteration + own.iteration,
                milestones=flags,
                infeasible=own.infeasible and is_proof,
            )
            yield self._recorded(step, best)
        state.turns += 1
        state.is_given = not state.layout.unplaced

    def _take(self, state: MaterialState, found: Layout) -> bool:
        """Takes the algorithm's packing unless the material has a better one, and says if so."""
        is_only_a_stand_in = state.is_quick and not self._improves
        if not state.layout.unplaced and not is_only_a_stand_in:
            had, has = objective(self._instance, state.layout), objective(self._instance, found)
            if self._instance.goal.beats(had, has):
                return False
        state.layout = found.renumbered()
        state.is_quick = False
        return True

    def _recorded(self, step: Step, best: Layout | None) -> Step:
        """The step with the best plan and the bound of the whole job."""
        instance = self._instance
        earlier = self._last.best
        flags = step.milestones
        if best is not None and best is not earlier:
            value = None if earlier is None else objective(instance, earlier)
            if instance.goal.beats(objective(instance, best), value):
                flags |= Milestone.NEW_BEST
        bound = sum(state.bound for state in self._states)
        self._last = replace(step, best=best, bound=bound, milestones=flags)
        return self._last

    def _others_than(self, state: MaterialState) -> OtherMaterials:
        """The bins of the other materials. They go by letters, after those that are held."""
        place = self._states.index(state)
        others = [each.layout for each in self._states if each is not state]
        numbered = enumerate((bin for each in others for bin in each.bins), len(self._held) + 1)
        bins = tuple(replace(bin, number=-number) for number, bin in numbered)
        first_after = sum(len(each.bins) for each in others[:place])
        items = enumerate(self._instance.items)
        return OtherMaterials(
            name=state.name,
            rows=frozenset(row for row, item in items if item.material == state.name),
            before=bins[:first_after],
            after=bins[first_after:],
            waiting=Layout((), tuple(piece for each in others for piece in each.unplaced)),
        )

    def _plan(self) -> Layout:
        """The packings of all materials as one, with the bins grouped by their material."""
        bins = tuple(bin for state in self._states for bin in state.layout.bins)
        unplaced = tuple(piece for state in self._states for piece in state.layout.unplaced)
        return Layout(bins, unplaced).renumbered()

    def _whole_plan(self) -> Layout | None:
        plan = self._plan()
        return None if plan.unplaced else plan

    def _opening(self, order: Sequence[MaterialState]) -> Step:
        names = listed((material_name(state.name) for state in order), most=5)
        holder = self._problem.holder
        text = (
            f"Materials never share a {sheet_noun(self._instance)}, so they are solved in turn:"
            f" {names}. Meanwhile the others wait in {holder}s with letters, and the sentences"
            f" count only the {holder}s with numbers."
        )
        step = Step(self._plan(), "", Outcome.STARTED, FixedStory(text, Marks()), BARE)
        return self._recorded(step, self._whole_plan() if self._improves else None)

    def _closing(self) -> Step:
        last = self._last
        best = last.best or self._whole_plan()
        step = Step(
            layout=best or self._plan(),
            line="done",
            outcome=Outcome.FINISHED,
            story=FixedStory(self._ending(best), Marks(), offered=last.story.offer()),
            stage=BARE,
            number=last.number + 1,
            iteration=last.iteration,
            infeasible=last.infeasible,
        )
        return self._recorded(step, best)

    def _ending(self, best: Layout | None) -> str:
        instance = self._instance
        goal = instance.goal
        ended = "Stopped" if self._job.control.stopped_by_user else "Done"
        if best is None:
            lacking = listed(material_name(s.name) for s in self._states if s.layout.unplaced)
            if self._last.infeasible:
                return f"No packing exists: there is too little stock for {lacking}."
            return f"{ended}: no packing was found for {lacking}, though there may be one."
        bound = sum(state.bound for state in self._states)
        is_optimal = objective(instance, best) == bound
        verdict = f"The {goal.bound_name} is {goal.show(bound)}."
        text = f"{ended} with {described(instance, best)}. "
        text += "That is optimal." if is_optimal else verdict
        if quick := sum(state.is_quick for state in self._states):
            text += f" For {count(quick, 'material')}, the quick first packing stays."
        return text
