"""The contracts can fail: each algorithm here has one fault, and a contract finds it."""

from copy import copy
from dataclasses import replace
from itertools import count

import pytest

from packviz.common.errors import SolverError
from packviz.common.roles import Role
from packviz.drawing.stacks.bars import BarPicture
from packviz.formats import json_bookmarks, json_writer
from packviz.packing.instance import Piece
from packviz.packing.marks import Marks
from packviz.problems.lengths.problem import LENGTHS
from packviz.solver import registry
from packviz.solver.control import Control
from packviz.solver.evidence import Card, Evidence, Queue, QueueEntry, Visit
from packviz.solver.judge import objective
from packviz.solver.step import FixedStory, InnerRun, Outcome, Row, Table
from tests.contract import evidence_contracts, file_contracts, run_contracts, step_contracts

pytestmark = pytest.mark.usefixtures("qapp")


def fake(steps=None, like="next-fit"):
    """A registered copy of an algorithm. `steps(honest, job)` takes the place of its steps."""
    honest = registry.find_algorithm(like, LENGTHS)
    algorithm = copy(honest)
    algorithm.name = "fake"
    if steps is not None:
        algorithm.steps = lambda job: steps(honest, job)
    registry.add(algorithm)
    return algorithm


def with_every_step(**changes):
    return lambda honest, job: (replace(step, **changes) for step in honest.steps(job))


def telling(text="A step.", **parts):
    return with_every_step(story=FixedStory(text, **{"shown": Marks(), **parts}))


def calls_every_packing_optimal(honest, job):
    for step in honest.steps(job):
        yield replace(step, bound=objective(job.instance, step.best)) if step.best else step


def packs_worse_when_watched(honest, job):
    unwatched = registry.find_algorithm("first-fit-decreasing", LENGTHS)
    return (honest if job.explain else unwatched).steps(job)


def never_finishes(honest, job):
    return (step for step in honest.steps(job) if step.outcome is not Outcome.FINISHED)


def ignores_its_control(honest, job):
    return honest.steps(replace(job, control=Control()))


def ignores_the_iteration_limit(honest, job):
    return honest.steps(replace(job, settings=replace(job.settings, iterations=20)))


def opens_an_empty_run(control):
    return InnerRun("Nothing", None, [])


def previews_no_words(honest, job):
    for step in honest.steps(job):
        row = Row(("A",), preview=lambda step=step: replace(step, story=FixedStory("", Marks())))
        yield replace(
            step, story=FixedStory("A step.", Marks(), lists=[Table.of("Moves", ("A",), [row])])
        )


WORDS = step_contracts.every_step_is_valid_and_words_itself
OPENS = step_contracts.tables_previews_and_inner_runs_open
BOUNDS = run_contracts.its_bounds_hold_against_every_result
UNMOVED = Marks(pieces={Piece(0): Role.MOVED})
SHORT_ROW = Table.of("Moves", ("Item", "Bin"), [Row(("A",))])


@pytest.mark.parametrize(
    ("steps", "contract", "message"),
    [
        (calls_every_packing_optimal, BOUNDS, "beats the bound"),
        (with_every_step(infeasible=True), BOUNDS, "there is no solution"),
        (packs_worse_when_watched, run_contracts.watching_does_not_change_the_result, "fake on"),
        (never_finishes, step_contracts.steps_are_numbered_and_end, "no last step"),
        (telling(""), WORDS, "no sentence"),
        (telling(shown=Marks(bins={99: Role.TARGET})), WORDS, "on no bin"),
        (telling(shown=Marks(pieces={Piece(99): Role.MOVED})), WORDS, "on no item"),
        (telling(shown=UNMOVED), step_contracts.marks_tell_what_changed, "has not moved"),
        (with_every_step(line="nowhere"), WORDS, "no such line"),
        (telling(lists=[SHORT_ROW]), OPENS, "lacks a cell"),
        (telling(opener=opens_an_empty_run), OPENS, "inner run is empty"),
        (previews_no_words, OPENS, "no sentence"),
    ],
)
def test_a_broken_heuristic_is_found(steps, contract, message):
    contract(fake())
    with pytest.raises(AssertionError, match=message):
        contract(fake(steps))


@pytest.mark.parametrize(
    ("steps", "contract", "message"),
    [
        (ignores_its_control, run_contracts.stop_ends_a_run, "goes on"),
        (ignores_its_control, run_contracts.the_time_limit_ends_a_run, "goes on"),
        (ignores_the_iteration_limit, run_contracts.the_iteration_limit_ends_a_search, "not end"),
        (ignores_the_iteration_limit, run_contracts.an_iteration_limit_of_zero_allows_none, "end"),
    ],
)
def test_a_search_that_does_not_end_is_found(steps, contract, message):
    with pytest.raises(AssertionError, match=message):
        contract(fake(steps, like="ruin-recreate"))


def test_a_search_that_ignores_the_seed_is_found():
    seeds = count()

    def steps(honest, job):
        return honest.steps(replace(job, settings=replace(job.settings, seed=next(seeds))))

    with pytest.raises(AssertionError, match="other steps"):
        run_contracts.the_same_seed_gives_the_same_steps(fake(steps, like="ruin-recreate"))


def test_an_algorithm_that_refuses_everything_is_found():
    algorithm = fake()
    algorithm.refusal = lambda instance: "it serves nothing"
    with pytest.raises(AssertionError, match="solves none"):
        run_contracts.it_serves_an_instance(algorithm)


def test_an_algorithm_that_loses_a_bin_is_found():
    def steps(honest, job):
        *_, last = honest.steps(job)
        yield replace(last, best=replace(last.best, bins=last.best.bins[1:]))

    with pytest.raises(SolverError, match="invalid packing"):
        run_contracts.the_checker_accepts_its_results_and_finds_planted_faults(fake(steps))


def test_a_checker_that_accepts_everything_is_found(monkeypatch):
    monkeypatch.setattr(LENGTHS, "check", lambda *_: [])
    with pytest.raises(AssertionError, match="planted fault"):
        run_contracts.the_checker_accepts_its_results_and_finds_planted_faults(fake())


def test_a_blank_picture_is_found(monkeypatch):
    monkeypatch.setattr(BarPicture, "paint", lambda *_: None)
    with pytest.raises(AssertionError, match="blank"):
        step_contracts.every_kind_of_step_draws_itself(fake())


def test_a_file_that_loses_the_settings_is_found(monkeypatch):
    honest = json_writer.to_text
    monkeypatch.setattr(json_writer, "to_text", lambda d: honest([replace(d[0], settings=None)]))
    with pytest.raises(AssertionError, match="fake on"):
        file_contracts.a_result_comes_back_from_a_file(fake())


def test_a_bookmark_that_loses_its_marks_is_found(monkeypatch):
    honest = json_bookmarks.to_json
    monkeypatch.setattr(
        json_bookmarks, "to_json", lambda kept, *more: honest(replace(kept, marks=Marks()), *more)
    )
    with pytest.raises(AssertionError, match="has changed"):
        file_contracts.a_step_comes_back_from_a_bookmark(fake())


TABU_CARD = Card("A move", "It is on the list", "tabu", Role.TABU)


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"cards": (TABU_CARD._replace(row=1),)}, "has no row"),
        ({"cards": (TABU_CARD._replace(row=0),)}, "different verdicts"),
        ({"cards": (Card("Bin 1", "φ 2.50", "", working="φ = 2.40"),)}, "is not worked out"),
        ({"cards": (Card("Bin 1", "φ 2.50", "", working="φ = 3 − 1/4 = 2.50"),)}, "is not 2.50"),
        ({"cards": (TABU_CARD,), "queue": Queue("List", (), 3)}, "no entry bars"),
        ({"queue": Queue("List", (QueueEntry("1", "", 3, Role.CHOSEN, step=0),), 3)}, "another"),
        ({"trail": (Visit(0, 0, 0.0),)}, "trail ends"),
    ],
)
def test_false_evidence_is_found(parts, message):
    table = Table.of("Moves", ("A",), [Row(("A",))])
    algorithm = fake(telling(lists=[table], reasons=Evidence("A rule.", **parts)))
    with pytest.raises(AssertionError, match=message):
        for contract in evidence_contracts.CONTRACTS:
            contract(algorithm)
