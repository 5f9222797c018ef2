"""The searches of chapters 3 and 4, against a plain reading of their neighbourhoods."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given

import packviz
from packviz import check
from packviz.methods.tabu import scan
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.control import Control
from packviz.solver.registry import find_algorithm
from packviz.solver.step import Outcome
from tests.contract.knowledge.bins import assert_marks_refer_to_what_exists
from tests.effort import cases
from tests.examples import contents, instances

SEARCHES = ("tabu-ih", "tabu-fc")
MEDIUM = replace(packviz.generate(5, 20, 2), guillotine=True)


def steps(name, iterations=300, instance=MEDIUM, **parameters):
    limits = {"iterations": iterations, "time_limit": None, "search_anyway": True}
    return list(packviz.steps(instance, name, **limits, **parameters))


def iterations(found):
    return [step.story for step in found if isinstance(step.story, IterationStory)]


def by_the_book(story, highest):
    """The item, the bins and the score of the move that the text asks for."""
    state, moves = story.before, story.neighbourhood
    others = [b for b in state.bins if b is not state.target and b.number not in state.fixed]
    target, n = state.target.members.tolist(), len(moves.instance.pieces)

    def packed(members):
        return [own for own, _ in moves.pack(np.array(sorted(members)), Control())]

    def filling(members):
        area = sum(np.prod(moves.instance.sizes[m]) for m in members)
        return float(5 * Fraction(int(area), moves.instance.bin_volume) - Fraction(len(members), n))

    swaps = []
    for j in sorted(target, key=lambda j: j < state.last_moved):
        is_tabu = len(target) > 1 and j in [entry.move.j for entry in state.tabu[0]]
        for bins in combinations(others, state.k) if state.k == 2 or not is_tabu else ():
            move = j, tuple(sorted(b.number for b in bins))
            parts = packed([j, *(m for b in bins for m in b.members.tolist())])
            if len(parts) <= state.k:
                return move
            if state.k == 2 and len(parts) == 3:
                joined = [*min(parts, key=filling), *(m for m in target if m != j)]
                listed = [entry.move.value for entry in state.tabu[1]]
                if len(packed(joined)) == 1 and filling(joined) not in listed:
                    swaps.append((filling(joined), move))
    best = max if highest else min
    return best(swaps, key=lambda swap: swap[0])[1] if swaps else None


@pytest.mark.parametrize("highest", [False, True])
@pytest.mark.parametrize("name", SEARCHES)
def test_each_move_is_the_one_that_the_thesis_asks_for(name, highest):
    stories = iterations(steps(name, 150, highest_score=highest, patience=10))
    assert {s.found.move.verdict for s in stories if s.found.move} >= {scan.FITS, scan.PENALISED}
    assert any(story.found.tabu for story in stories)
    for story in stories:
        move = story.found.move
        assert (move and (move.j, move.bins)) == by_the_book(story, highest)


@pytest.mark.parametrize("name", SEARCHES)
def test_the_neighbourhoods_take_turns_and_no_move_adds_a_bin(name):
    for story in iterations(steps(name)):
        before, after, move = story.before, story.after, story.found.move
        assert len(after.bins) <= len(before.bins)
        assert len(after.tabu[0]) <= 3 and len(after.tabu[1]) <= 5
        if move is None:
            assert after.k == 2
        elif len(after.bins) < len(before.bins) or move.verdict == scan.PENALISED:
            assert (after.k, after.rank) == (1, 1)
        else:
            assert after.k == (before.k if after.target.number == before.target.number else 1)
            assert before.k == 2 or after.target.number == before.target.number


@pytest.mark.parametrize(
    ("name", "start"), [("tabu-ih", "strip-and-slices"), ("tabu-fc", "floor-ceiling")]
)
def test_each_starts_from_its_own_heuristic(name, start):
    given = {"stacking": "best-fit"} if name == "tabu-fc" else {}
    assert contents(steps(name, 1)[1].layout) == contents(
        packviz.solve(MEDIUM, start, **given).layout
    )


def restarts(found):
    pairs = pairwise(step for step in found if step.line != "repeat")
    return [(a.story.after, b) for a, b in pairs if b.outcome is Outcome.DIVERSIFIED]


@pytest.mark.parametrize("name", SEARCHES)
def test_a_restart_loosens_just_the_half_with_the_highest_filling(name):
    loosening = [
        (a, b) for a, b in restarts(steps(name, patience=5)) if b.line in ("restart", "R2")
    ]
    assert any("moves with no bin saved" in step.sentence for _, step in loosening)
    for before, step in loosening:
        after = step.story.state
        free = sorted(
            (b for b in before.bins if b.number not in after.fixed), key=lambda b: b.filling
        )
        gone = [load for load in before.bins if load not in after.bins]
        assert set(gone) == set(free[-(len(before.bins) // 2) :]) and after.tabu == ((), ())


def test_chapter_4_aims_elsewhere_first_and_fixes_bins_late():
    found = restarts(steps("tabu-fc", 1000, retargets=2, tenure2=50, fix_after=0.5))
    kinds = "".join(step.line for _, step in found)
    assert "R1R1R" in kinds and "R1R1R1" not in kinds
    assert min(step.iteration for _, step in found if step.line == "R3") >= 500
    for before, step in found:
        after = step.story.state
        if step.line == "R1":
            assert after.bins == before.bins and after.target.filling >= before.target.filling
        if step.line == "R3":
            (number,) = after.fixed - before.fixed
            assert number == max(reversed(before.movable), key=lambda load: load.filling).number
    assert any(before.fixed and not step.story.state.fixed for before, step in found)


@cases(25)
@given(instances())
def test_every_step_is_valid_and_can_explain_itself(instance):
    for name in SEARCHES:
        lines = {line.key for line in find_algorithm(name, RECTANGLES).script(instance).pseudocode}
        for step in steps(name, 25, instance, patience=3):
            assert check(instance, step.layout) == [] and step.line in lines
            assert step.sentence.endswith(".") and "k " not in step.sentence.replace("ck ", "")
            assert_marks_refer_to_what_exists(instance, step)
            for table in step.tables():
                assert all(len(row.cells) == len(table.columns) for row in table.rows[:5])
                assert all(row.preview().sentence for row in table.rows[:3] if row.preview)
