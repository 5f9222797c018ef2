"""Runs a lesson, and checks what its pages claim against the steps."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from packviz.classroom.lesson import Claim, Lesson, Page
from packviz.classroom.pairing import Pairing, in_words, side_of
from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.solver.judge import objective, objective_now
from packviz.solver.run import Run, bound_of, bounds_of
from packviz.solver.static_steps import static_step
from packviz.solver.step import Step
from packviz.solver.step_filter import StepFilter

CLAIM_SUBJECT = re.compile(r"(?:([AB])\.)?([\w ]+?)(?:@([0-9]{1,9}))?")
"""What a claim is about, as in `B.bins@12`: the run, the figure and the step's number."""


class PageSteps:
    """The steps of a page, as the window gets them."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.runs = [Run(page.instance, page.settings)]
        if page.against is not None:
            self.runs.append(Run(page.instance, page.against))

    @cached_property
    def traces(self) -> list[list[Step]]:
        """For each run, the steps that the window would keep."""
        return [list(filter(StepFilter(run.instance).keeps, run)) for run in self.runs]

    @cached_property
    def steps(self) -> list[Step]:
        """The steps of the one run, or those of two runs in pairs."""
        if len(self.runs) == 1:
            return self.traces[0]
        pairing = Pairing(*self.runs)
        return [p for side in (0, 1) for p in pairing.add(side, self.traces[side], more=False)]

    def step(self, page: Page) -> Step:
        """The step that a page shows. Raises `InputError` if the run has no such step."""
        if page.step is None:
            return static_step(page.instance, bound=bound_of(page.instance))
        if (place := page.place_among(self.steps, ended=True)) is None:
            raise InputError(
                f"the run has no step '{page.step}'; it has {len(self.steps):,} steps, from 0"
            )
        return self.steps[place]


def faults_of(lesson: Lesson) -> Iterator[str]:
    """A message for each page whose step does not exist, and for each claim that is false."""
    page_steps = None
    for page in lesson.pages:
        if page_steps is None or not page.has_the_runs_of(page_steps.page):
            page_steps = PageSteps(page)
        try:
            shown = page_steps.step(page)
        except InputError as error:
            yield f"line {page.line}: {error}"
            continue
        for claim in page.claims:
            try:
                _check_claim(claim, page, page_steps, shown)
            except InputError as error:
                yield f"line {claim.line}: {{{claim.about}={claim.value}}}: {error}"


def _check_claim(claim: Claim, page: Page, page_steps: PageSteps, shown: Step) -> None:
    """Raises `InputError` unless the claim is true. `shown` is the page's step."""
    if (parts := CLAIM_SUBJECT.fullmatch(claim.about)) is None:
        raise InputError("a claim looks like {bins=4}, {B.bins=4} or {bins@12=4}")
    letter, key, number = parts.groups()
    side = 1 if letter == "B" else 0
    if side >= len(page_steps.runs):
        raise InputError("the page has no run B")
    step: Step | None = side_of(shown, side)
    if number:
        step = next((s for s in page_steps.traces[side] if s.number == int(number)), None)
    if step is None:
        raise InputError(f"the run has no step {number}")
    if key in ("says", "lists", "proof"):
        texts = _texts_to_search(key, page, page_steps.runs[side], step)
        phrase = re.compile(rf"(?<![\w.]){re.escape(claim.value)}(?!\w|\.[0-9])", re.IGNORECASE)
        if not any(map(phrase.search, texts)):
            raise InputError(f"that is not in: {' | '.join(texts)[:400]}")
    elif (value := _figure(key, page_steps, side, step)) != claim.value:
        raise InputError(f"it is {value}")


def _texts_to_search(key: str, page: Page, run: Run, step: Step) -> Sequence[str]:
    """The texts in which a claim of `says`, `lists` or `proof` must find its phrase."""
    if key == "says":
        return [step.sentence]
    if key == "lists":
        return [cell for table in step.tables() for row in table.rows for cell in row.cells]
    arguments = (each for each in run.problem.arguments(run.instance) if each.name == page.proof)
    return [line for argument in arguments for line in argument.proof(argument.best()).working]


def _figure(key: str, page_steps: PageSteps, side: int, step: Step) -> str:
    """The true value of the figure that a claim names, as text."""
    run = page_steps.runs[side]
    if key in ("result", "steps"):
        last = page_steps.traces[side][-1]
        result = run.instance.goal.number(objective(run.instance, last.layout))
        return str(last.number if key == "steps" else result)
    figures = {**_of_the_run(run), **_of_the_step(run, step)}
    if key not in figures:
        known = listed(["says", "lists", "proof", "result", "steps", *figures], 60)
        raise InputError(f"there is no such figure here; there are {known}")
    return str(figures[key])


def _of_the_run(run: Run) -> dict[str, object]:
    """The figures that are the same at every step of a run, by their names in claims."""
    instance = run.instance
    return {
        **{key: in_words(value) for key, value in run.settings.parameters.items()},
        **{key: instance.goal.number(b) for key, b in bounds_of(instance).items()},
        **run.problem.words.claims_of_the_task(instance),
        "iterations": run.settings.iterations,
    }


def _of_the_step(run: Run, step: Step) -> dict[str, object]:
    """The figures of one step, by their names in claims."""
    instance = run.instance
    goal = instance.goal
    branch = step.story.branch()
    return {
        **{key: f"{value:.3g}" for key, value in step.figures.items()},
        **run.problem.words.claims_of_a_step(instance, step),
        "step": step.number,
        "iteration": step.iteration,
        goal.plural: goal.show(objective_now(instance, step.layout)),
        "best": None if step.best is None else goal.number(objective(instance, step.best)),
        "bound": None if step.bound is None else goal.number(step.bound),
        "nodes": branch.visited if branch else None,
    }
