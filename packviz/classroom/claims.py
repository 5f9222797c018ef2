"""Plays a lesson, and holds what its pages claim against the steps."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from packviz.classroom.lesson import Claim, Lesson, Page
from packviz.classroom.pairing import Pairing, in_words, side_of
from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.judge import objective, objective_now
from packviz.packing.layout import bin_name
from packviz.packing.marks import Role
from packviz.packing.problem import problem_of
from packviz.packing.settings import Settings
from packviz.packing.words import listed
from packviz.solver.kerf_adjusted import as_plain
from packviz.solver.run import Run, bound_of, bounds_of
from packviz.solver.step import Step
from packviz.solver.step_filter import StepFilter
from packviz.solver.still import still

ABOUT = re.compile(r"(?:([AB])\.)?([\w ]+?)(?:@([0-9]{1,9}))?")


class PageSteps:
    """The steps of a page, as the window gets them."""

    def __init__(self, page: Page) -> None:
        wanted: list[Settings] = [page.settings, *filter(None, [page.against])]
        self.page, self.runs = page, [Run(page.instance, settings) for settings in wanted]

    @cached_property
    def traces(self) -> list[list[Step]]:
        return [list(filter(StepFilter().keeps, run)) for run in self.runs]

    @cached_property
    def steps(self) -> list[Step]:
        if len(self.runs) == 1:
            return self.traces[0]
        pairing = Pairing(*self.runs)
        return [p for side in (0, 1) for p in pairing.add(side, self.traces[side], more=False)]

    def step(self, page: Page) -> Step:
        if page.step is None:
            return still(page.instance, bound=bound_of(page.instance, self.runs[0].algorithm))
        if (place := page.place_among(self.steps, ended=True)) is None:
            raise InputError(
                f"the run has no step '{page.step}'; it has {len(self.steps):,} steps, from 0"
            )
        return self.steps[place]


def faults_of(lesson: Lesson) -> Iterator[str]:
    played = None
    for page in lesson.pages:
        if played is None or not page.has_the_runs_of(played.page):
            played = PageSteps(page)
        try:
            shown = played.step(page)
        except InputError as error:
            yield f"line {page.line}: {error}"
            continue
        for claim in page.claims:
            try:
                _verify(claim, page, played, shown)
            except InputError as error:
                yield f"line {claim.line}: {{{claim.about}={claim.value}}}: {error}"


def _verify(claim: Claim, page: Page, played: PageSteps, shown: Step) -> None:
    if (parts := ABOUT.fullmatch(claim.about)) is None:
        raise InputError("a claim looks like {bins=4}, {B.bins=4} or {bins@12=4}")
    side, key = int(parts[1] == "B"), parts[2]
    if side >= len(played.runs):
        raise InputError("the page has no run B")
    step: Step | None = side_of(shown, side)
    if parts[3]:
        step = next((s for s in played.traces[side] if s.number == int(parts[3])), None)
    if step is None:
        raise InputError(f"the run has no step {parts[3]}")
    if key in ("says", "lists", "proof"):
        texts = _texts(key, page, played.runs[side], step)
        phrase = re.compile(rf"(?<![\w.]){re.escape(claim.value)}(?!\w|\.[0-9])", re.IGNORECASE)
        if not any(map(phrase.search, texts)):
            raise InputError(f"that is not in: {' | '.join(texts)[:400]}")
    elif (value := _figure(key, played, side, step)) != claim.value:
        raise InputError(f"it is {value}")


def _texts(key: str, page: Page, run: Run, step: Step) -> Sequence[str]:
    if key == "says":
        return [step.sentence]
    if key == "lists":
        return [cell for table in step.tables() for row in table.rows for cell in row.cells]
    arguments = (
        a for a in run.algorithm.arguments(as_plain(page.instance)) if a.name == page.proof
    )
    return [line for argument in arguments for line in argument.proof(argument.best()).working]


def _figure(key: str, played: PageSteps, side: int, step: Step) -> str:
    run = played.runs[side]
    if key in ("result", "steps"):
        last = played.traces[side][-1]
        result = run.instance.goal.number(objective(run.instance, last.layout))
        return str(last.number if key == "steps" else result)
    figures = {**_of_the_run(run), **_of_the_step(run, step)}
    if key not in figures:
        known = listed(["says", "lists", "proof", "result", "steps", *figures], 60)
        raise InputError(f"there is no such figure here; there are {known}")
    return str(figures[key])


def _of_the_run(run: Run) -> dict[str, object]:
    instance = run.instance
    volume = sum(math.prod(instance.sizes[piece.item]) for piece in instance.pieces)
    return {
        **{key: in_words(value) for key, value in run.settings.parameters.items()},
        **{key: instance.goal.number(b) for key, b in bounds_of(instance, run.algorithm).items()},
        "items": instance.item_count,
        "bin": instance.show_size(instance.bin_size[: len(problem_of(instance).bin_sides)]),
        "area": instance.show(volume, len(instance.bin)),
        "iterations": run.settings.iterations,
    }


def _roles_that_count_as_moved(instance: Instance) -> set[Role]:
    """Saved lessons count on `moved` naming a rectangle or a box that is put in, but no length."""
    roles = {Role.MOVED, Role.REPACKED}
    return roles if problem_of(instance).is_stacked else {*roles, Role.PLACED}


def _of_the_step(run: Run, step: Step) -> dict[str, object]:
    layout, marks, branch = step.layout, step.story.marks(), step.story.branch()
    goal = run.instance.goal
    roles = _roles_that_count_as_moved(run.instance)
    moved = sorted(piece for piece, role in marks.pieces.items() if role in roles)
    return {
        **{key: f"{value:.3g}" for key, value in step.figures.items()},
        "step": step.number,
        "iteration": step.iteration,
        "bins": layout.open_bins,
        goal.plural: goal.show(objective_now(run.instance, layout)),
        "best": step.best and goal.number(objective(run.instance, step.best)),
        "bound": step.bound and goal.number(step.bound),
        "full": f"{layout.fill:.0%}",
        "waiting": len(layout.unplaced),
        "shelves": sum(len(bin.shelves) for bin in layout.bins),
        "target": listed(bin_name(n) for n, role in marks.bins.items() if role is Role.TARGET),
        "moved": listed(map(run.instance.piece_name, moved)),
        "nodes": branch and branch.visited,
    }
