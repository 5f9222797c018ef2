from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance, check
from packviz.common.roles import Role
from packviz.methods.tabu import neighbourhood, scan
from packviz.methods.tabu.iteration_story import IterationStory
from packviz.methods.tabu.packing_cache import PackingCache
from packviz.methods.tabu.unified_search import PSEUDOCODE
from packviz.solver.control import Control
from packviz.solver.step import Milestone, Outcome
from tests.examples import CYCLING, ENDLESS, FIRST, THESIS, contents, heuristics_for, instances


def search(instance, iterations=60, **parameters):
    return list(
        packviz.steps(instance, "tabu", time_limit=None, iterations=iterations, **parameters)
    )


def iterations_of(steps):
    return [step.story for step in steps if isinstance(step.story, IterationStory)]


def sets_of(state):
    return {frozenset(load.members.tolist()) for load in state.bins}


class ByTheBook:
    """Procedure SEARCH on plain sets, with no memory, and only the public heuristic to pack."""

    def __init__(self, instance, inner):
        self.instance, self.inner = instance, inner

    def pack(self, indices):
        indices = sorted(indices)
        part = replace(self.instance, items=[self.instance.items[i] for i in indices])
        bins = contents(packviz.solve(part, self.inner, time_limit=None).layout)
        return [frozenset(indices[number - 1] for number in bin) for bin in bins]

    def filling(self, indices):
        area = sum(w * h for w, h in (self.instance.sizes[i] for i in indices))
        share = Fraction(len(indices), len(self.instance.items))
        return float(20 * Fraction(area, self.instance.bin_volume) - share)

    def search(self, state):
        """The bins after the move, or None; and the value that becomes tabu, or None."""
        k, tabu = state.k, [entry.move.value for entry in state.tabu[state.k - 1]]
        target = frozenset(state.target.members.tolist())
        others = [frozenset(b.members.tolist()) for b in state.bins if b is not state.target]
        best = None, None
        for j in state.target.members.tolist():
            for chosen in combinations(others, k):
                new, rest = self.pack({j}.union(*chosen)), target - {j}
                untouched = set(others) - set(chosen)
                value = self.filling(new[0]) if k == 1 else None
                if len(new) < k or (len(new) == k and (value not in tabu or not rest)):
                    return untouched | set(new) | ({rest} if rest else set()), value
                if len(new) == k + 1 and k > 1:
                    weakest = min(new, key=self.filling)
                    new = {*new} - {weakest} | {rest | weakest}
                    penalty = min(map(self.filling, new))
                    allowed = len(self.pack(rest | weakest)) == 1 and penalty not in tabu
                    if allowed and (best[1] is None or penalty < best[1]):
                        best = untouched | new, penalty
        return best


@pytest.mark.parametrize(
    ("instance", "inner"),
    [
        (FIRST, "alternate-directions"),
        (CYCLING, "alternate-directions"),
        (replace(packviz.generate(5, 12, 1), rotate=True), "touching-perimeter"),
        (replace(packviz.generate(3, 14, 2), rotate=True, guillotine=True), "knapsack-shelves"),
        (packviz.generate(7, 12, 3), "finite-first-fit"),
    ],
)
def test_each_iteration_is_the_published_one(instance, inner):
    book = ByTheBook(instance, inner)
    stories = iterations_of(
        search(instance, 45, inner=inner, break_cycles=False, search_anyway=True)
    )
    assert len(stories) > 5
    for story in stories:
        before, after = story.before, story.after
        bins, value = book.search(before)
        assert sets_of(after) == (bins or sets_of(before))
        old, new = ([entry.move.value for entry in s.tabu[before.k - 1]] for s in (before, after))
        assert new == (old if value is None else [*old, value][-3:])
        if bins is None:
            assert (after.k, after.target) == (
                min(before.k + 1, 3, len(after.bins) - 1),
                before.target,
            )
        else:
            assert after.k == max(1, min(before.k - (len(bins) < len(before.bins)), len(bins) - 1))
            assert book.filling(after.target.members) == min(map(book.filling, bins))


def test_the_first_sample_shows_what_it_is_for():
    steps = search(FIRST)
    stories = iterations_of(steps)
    assert len(steps) <= 60
    assert any(Role.TABU in step.story.marks().pieces.values() for step in steps)
    assert any(story.after.k > story.before.k for story in stories)
    assert (steps[0].layout.bin_count, steps[-1].layout.bin_count, steps[-1].bound) == (4, 3, 3)


def test_every_item_that_changes_its_bin_is_marked():
    steps = search(FIRST)
    for before, step in pairwise(steps):
        if step.outcome is Outcome.MOVED:
            homes = [{p: s.layout.find(p)[0].number for p in FIRST.pieces} for s in (before, step)]
            changed = {piece for piece in FIRST.pieces if homes[0][piece] != homes[1][piece]}
            marked = step.story.marks().pieces
            assert changed == {piece for piece, role in marked.items() if role is not Role.TABU}
    assert any(Role.SHIFTED in step.story.marks().pieces.values() for step in steps)


def test_as_published_it_cycles_and_says_so():
    steps = search(CYCLING, 200, break_cycles=False)
    first = next(step for step in steps if Milestone.REPEATED in step.milestones)
    assert contents(steps[first.story.repeats].layout) == contents(first.layout)
    assert f"after step {first.story.repeats}: a cycle" in first.sentence
    assert all(Milestone.REPEATED in step.milestones for step in steps[first.number : -1])
    assert steps[-1].layout.bin_count == 5


def test_breaking_out_changes_nothing_until_the_cycle_and_then_saves_a_bin():
    published, steps = search(CYCLING, break_cycles=False), search(CYCLING)
    out = next(step.number for step in steps if step.outcome is Outcome.BROKE_OUT)
    assert [s.sentence for s in steps[:out]] == [s.sentence for s in published[:out]]
    assert Milestone.REPEATED in steps[out - 1].milestones
    assert steps[-1].layout.bin_count == 4


def test_both_diversifications():
    steps = search(ENDLESS, 300, dmax=3)
    seen = set()
    for before, step in pairwise(steps):
        if step.outcome is not Outcome.DIVERSIFIED:
            continue
        old, state = before.story.after, step.story.state
        by_filling = sorted(old.bins, key=lambda load: load.filling)
        seen.add(step.line)
        if step.line == "diversify":
            assert (state.d, state.k, state.target) == (old.d + 1, 1, by_filling[old.d])
        else:
            half = len(by_filling) // 2
            alone = {frozenset([i]) for load in by_filling[:half] for i in load.members.tolist()}
            kept = {frozenset(load.members.tolist()) for load in by_filling[half:]}
            assert (sets_of(state), state.d, state.tabu) == (alone | kept, 1, ((), (), ()))
    assert seen == {"diversify", "restart"}


def test_a_tabu_move_that_empties_the_target_is_made():
    steps = search(Instance((10, 10), [(10, 5)] * 4), search_anyway=True)
    aspired = next(step for step in steps if step.line == "aspired")
    assert Milestone.BIN_EMPTIED in aspired.milestones
    assert "is tabu" in aspired.sentence


def test_a_tenure_of_zero_refuses_nothing():
    assert sum(story.found.tabu for story in iterations_of(search(FIRST))) > 0
    assert sum(story.found.tabu for story in iterations_of(search(FIRST, tenure=0))) == 0


def test_the_two_starts():
    assert search(FIRST)[1].layout.bin_count == 11
    steps = search(FIRST, start="heuristic")
    assert steps[1].layout == steps[0].layout


@pytest.mark.parametrize(
    ("rotate", "guillotine", "title"),
    [
        (False, False, "Alternate Directions"),
        (True, False, "Touching Perimeter"),
        (False, True, "Knapsack Shelves"),
        (True, True, "Knapsack Shelves"),
    ],
)
def test_the_heuristic_is_the_thesis_choice(rotate, guillotine, title):
    assert search(replace(FIRST, rotate=rotate, guillotine=guillotine), 0)[0].sentence.startswith(
        title
    )


def test_with_nothing_to_search_it_offers_to_search_anyway():
    instance = replace(THESIS, rotate=True)
    _, last = search(instance)
    assert "nothing to search" in last.sentence
    assert len(search(instance, **last.story.offer().parameters)) > 10


def test_the_same_seed_gives_the_same_steps():
    runs = [[s.sentence for s in search(ENDLESS, 300, seed=seed)] for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_the_scan_runs_uncompiled_and_packs_no_set_twice():
    story = next(story for story in iterations_of(search(FIRST)) if story.before.k == 3)
    moves, packed = story.neighbourhood, []
    compiled = moves.packer.pack

    def spy(pieces, *rest):
        packed.append(moves.data.members[: len(pieces)].tolist())
        return compiled(pieces, *rest)

    moves.kernel, moves.packer.pack, memory = scan.scan.py_func, spy, PackingCache.for_pieces(11)
    assert moves.scan(story.before, memory, Control()) == story.found
    first = list(packed)
    assert moves.scan(story.before, memory, Control()) == story.found
    assert packed == first and len(set(map(tuple, first))) == len(first) > 0


def test_a_memory_that_keeps_running_full_changes_nothing(monkeypatch):
    expected = [step.sentence for step in search(CYCLING)]
    small = PackingCache.for_pieces(13, most_bits=3)
    monkeypatch.setattr(PackingCache, "for_pieces", lambda *_, **__: small)
    assert [step.sentence for step in search(CYCLING)] == expected


def test_a_long_list_of_moves_is_cut_and_says_so(monkeypatch):
    monkeypatch.setattr(neighbourhood, "MOST_MOVES_LISTED", 2)
    story = max(iterations_of(search(FIRST)), key=lambda story: story.found.tried)
    table = story.tables(Control())[0]
    assert (len(table.rows), table.note) == (2, f"The first 2 of {story.found.tried}.")


@given(instances(most_items=6), st.data())
def test_every_step_is_valid_and_its_lists_tell_what_happened(instance, data):
    parameters = {
        "inner": data.draw(st.sampled_from(heuristics_for(instance))),
        "start": data.draw(st.sampled_from(["one-per-bin", "heuristic"])),
        "tenure": data.draw(st.integers(0, 4)),
        "kmax": data.draw(st.integers(1, 4)),
        "dmax": data.draw(st.integers(2, 4)),
        "alpha": data.draw(st.sampled_from([0, 1.5, 20])),
    }
    for step in search(instance, 30, search_anyway=True, **parameters):
        assert check(instance, step.layout) == []
        assert step.line in {line.key for line in PSEUDOCODE} - {""}
        assert step.sentence.endswith(".") and step.best.bin_count <= step.layout.bin_count
        assert set(step.story.marks().pieces) <= set(instance.pieces)
        tables = [table.rows for table in step.tables()]
        if isinstance(step.story, IterationStory):
            moves = tables[0]
            tried = [row for row in moves if not row.cells[-1].startswith("not tried")]
            assert tried == moves[: step.story.found.tried]
            taken = [row.preview().layout for row in moves if row.role is Role.CHOSEN]
            assert taken == ([step.layout] if step.outcome is Outcome.MOVED else [])
            for row in moves[:2]:
                assert check(instance, row.preview().layout) == []
                inner = row.inside(Control()).steps[-1]
                assert str(inner.layout.bin_count) == row.cells[2].split()[0]
