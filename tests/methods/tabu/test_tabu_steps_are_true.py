"""Holds the lit line, the sentence and the marks of each tabu step against what the search did."""

import random
import re
from functools import cache
from itertools import pairwise

import pytest

import packviz
from packviz import Instance
from packviz.common.roles import Role
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.methods.tabu.unified_search import PSEUDOCODE
from packviz.solver.step import Milestone, Outcome
from tests.examples import FIRST

DMAX = {1: 4, 2: 50, 3: 2}
SEEDS = range(12)


def random_instance(seed):
    rng, sides = random.Random(seed), 1 + seed % 3
    sizes = [[rng.randint(3, 8) for _ in range(sides)] for _ in range(rng.randint(9, 13))]
    return Instance([10] * sides, sizes)


@cache
def run(seed):
    instance = random_instance(seed)
    steps = packviz.steps(
        instance,
        "tabu",
        time_limit=None,
        iterations=120,
        search_anyway=True,
        start="heuristic" if seed % 2 else "one-per-bin",
        dmax=DMAX[len(instance.bin)],
    )
    return instance, [step for step in steps if step.line not in ("heuristic", "done", "settle")]


def state_after(step):
    return step.story.after if isinstance(step.story, IterationStory) else step.story.state


def groups_of(layout):
    return {frozenset(p.piece for p in bin.placements) for bin in layout.used_bins}


def iterations_of(steps):
    return [step for step in steps if isinstance(step.story, IterationStory)]


def test_the_runs_light_every_line_of_the_loop():
    lit = {step.line for seed in SEEDS for step in run(seed)[1]}
    assert lit >= {line.key for line in PSEUDOCODE} - {"", "heuristic", "patience", "done"}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lit_line_of_an_iteration_is_what_happened(seed):
    for step in iterations_of(run(seed)[1]):
        before, after, move = step.story.before, step.story.after, step.story.found.move
        if move is None:
            assert step.line == ("widen" if after.k == before.k + 1 else "dead end")
            continue
        is_tabu = move.value in [entry.move.value for entry in before.tabu[before.k - 1]]
        if move.needs != before.k:
            assert step.line == ("saves" if move.needs < before.k else "penalty")
            assert not is_tabu and before.k > 1
        else:
            assert step.line == ("aspired" if is_tabu else "fits")
        becomes_tabu = before.k == 1 or step.line == "penalty"
        assert (after.tabu != before.tabu) == becomes_tabu
        lowers_k = len(after.bins) < len(before.bins) and before.k > 1
        assert (after.k < before.k) == lowers_k == ("k drops" in step.sentence)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_dead_end_leads_to_the_line_that_its_conditions_choose(seed):
    instance, steps = run(seed)
    for earlier, step in pairwise(steps):
        if earlier.line != "dead end":
            continue
        before, after = state_after(earlier), state_after(step)
        d = before.d + 1
        if d < DMAX[len(instance.bin)] and d <= len(before.bins):
            assert (step.line, after.d, after.k) == ("diversify", d, 1)
            assert after.target.filling == sorted(load.filling for load in after.bins)[d - 1]
        else:
            assert (step.line, after.d, after.k, any(after.tabu)) == ("restart", 1, 1, False)
            has_no_effect = groups_of(step.layout) == groups_of(earlier.layout)
            assert ("has only one item" in step.sentence) == has_no_effect


def test_targets_are_called_in_vain_only_if_they_were_and_are_counted_rightly():
    claims = 0
    for seed in SEEDS:
        targets, has_saved = set(), False
        for step in run(seed)[1]:
            if isinstance(step.story, IterationStory):
                targets.add(step.story.before.target.number)
                has_saved |= Milestone.BIN_EMPTIED in step.milestones
            if claim := re.match(r"After (\d+) targets? in vain", step.sentence):
                assert (int(claim[1]), has_saved) == (len(targets), False)
                claims += 1
            if "lists are cleared" in step.sentence:
                targets, has_saved = set(), False
    assert claims > 0


def test_a_restart_after_a_new_best_gives_its_real_cause():
    steps = list(
        packviz.steps(packviz.generate(6, 20, 2, 3), "tabu", time_limit=None, iterations=50)
    )
    assert Milestone.NEW_BEST in steps[44].milestones
    assert [step.line for step in steps[49:51]] == ["dead end", "restart"]
    assert steps[50].sentence.startswith("Since this dead end takes d to its limit of 2,")


@pytest.mark.parametrize("seed", SEEDS)
def test_only_what_takes_part_in_a_tabu_move_is_marked_so(seed):
    instance, steps = run(seed)
    for step in iterations_of(steps):
        marks, found = step.story.marks(), step.story.found
        bins = {str(number) for number, role in marks.bins.items() if role is Role.TABU}
        items = {instance.piece_name(p) for p, role in marks.pieces.items() if role is Role.TABU}
        tabu = [row.cells for row in step.tables()[0].rows if row.role is Role.TABU]
        if found.move:
            tabu = tabu[:1]  # The sentence names the first.
        tabu_items = {cells[0] for cells in tabu}
        tabu_bins = {number for cells in tabu for number in cells[1].split(", ")}
        assert items <= tabu_items and bins <= tabu_bins
        if not found.move and (bins or found.tabu == found.tried):
            assert (items, bins) == (tabu_items, tabu_bins)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tabu_move_is_said_to_work_only_if_it_changes_something(seed):
    for earlier, step in pairwise(run(seed)[1][:40]):
        if isinstance(step.story, IterationStory):
            for row in step.tables()[0].rows:
                if row.role is Role.TABU:
                    preview = row.preview()
                    changes = groups_of(preview.layout) != groups_of(earlier.layout)
                    assert preview.sentence.startswith("It would work") == changes


def test_step_13_of_the_first_sample_treats_its_three_tabu_moves_alike():
    step = list(packviz.steps(FIRST, "tabu", time_limit=None))[13]
    assert step.outcome is Outcome.NO_MOVE
    assert step.story.marks().bins == {1: Role.TABU, 5: Role.TABU, 10: Role.TABU, 11: Role.TARGET}
    preview = step.tables()[0].rows[2].preview()
    assert preview.sentence.endswith("would only put the same items together again.")
    assert Role.MOVED not in preview.story.marks().pieces.values()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_close_up_has_the_target_and_every_bin_that_changes_as_they_were(seed):
    for earlier, step in pairwise(run(seed)[1][:40]):
        if isinstance(step.story, IterationStory):
            previews = [row.preview() for row in step.tables()[0].rows[:3]]
            for shown in (step, *previews):
                before = shown.story.marks().before
                assert before[0] == step.story.before.target.packed
                notes = earlier.story.marks().notes
                assert shown.story.marks().notes_before == {
                    b.number: notes[b.number] for b in before
                }
                changed = set(earlier.layout.bins) - set(shown.layout.bins)
                assert changed <= set(before) <= set(earlier.layout.bins)
