from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise, permutations

import pytest
from hypothesis import given

import packviz
from packviz.common.roles import Role
from packviz.common.words import count
from packviz.problems.colours.tabu_story import ColourMoveStory
from packviz.solver.control import Control
from packviz.solver.judge import objective
from tests.effort import cases
from tests.examples import (
    DATA,
    colour_instances,
    coloured,
    length_instances,
    lengths,
    needs_data,
    sample,
    sizes_in,
)
from tests.methods.stacks.brute_force import fewest_bins, fewest_fragments, partitions

EXAMPLE = packviz.read(sample(27))[0]
ALGORITHMS = ("auto", "tabu", "bpp-lb", "bpp-ub", "ilp")


def test_the_sample_is_example_1():
    printed = coloured(6, 4, A=[4, 3, 1], B=[3, 2, 2, 1], C=[3, 2, 1])
    assert (EXAMPLE.items, EXAMPLE.bins) == (printed.items, 4) and fewest_fragments(printed) == 5


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_example_1_has_five_fragments(algorithm):
    result = packviz.solve(EXAMPLE, algorithm)
    assert (result.status, result.objective, result.bound) == ("optimal", 5, 5)


@cases(40)
@given(colour_instances())
def test_every_algorithm_agrees_with_brute_force(instance):
    optimum = fewest_fragments(instance)
    for algorithm in ALGORITHMS:
        limit = 60 if algorithm == "tabu" else None
        result = packviz.solve(instance, algorithm, time_limit=None, iterations=limit)
        if optimum is None:
            assert result.status == "infeasible" or (algorithm, result.status) == (
                "bpp-lb",
                "unknown",
            )
        elif algorithm in ("auto", "ilp"):
            assert (result.status, result.objective) == ("optimal", optimum)
        elif algorithm == "bpp-lb":
            assert result.objective in (None, optimum) and result.status != "infeasible"
        else:
            assert result.bound <= optimum <= result.objective


@given(colour_instances())
def test_l_star_is_what_the_colours_need_alone(instance):
    roomy, alone = replace(instance, bins=len(instance.items)), 0
    for colour in instance.colours:
        own = [item.size[0] for item in instance.items if item.colour == colour]
        alone += fewest_bins(lengths(instance.bin[0], own))
    result = packviz.solve(roomy, "bpp-lb")
    assert result.bound == result.objective == alone


def test_only_loss_concentration_makes_these_super_items_fit():
    instance = packviz.read(sample(28))
    plain, gathered = (packviz.solve(instance, "bpp-lb", concentrate=c) for c in (False, True))
    assert (plain.status, plain.bound, gathered.objective) == ("unknown", 6, 6)


@given(length_instances(8))
def test_loss_concentration_finds_the_lightest_bin(length):
    sizes = [size for (size,) in length.sizes]
    steps = list(packviz.steps(coloured(length.bin[0], len(sizes), A=sizes), "bpp-lb"))
    every = list(partitions(length.sizes, length.bin_size))
    best = min((len(p), min(sum(sizes[i] for i in bin) for bin in p)) for p in every)
    bins = sizes_in([s for s in steps if s.line in ("alone", "concentrate")][-1].layout)
    assert (len(bins), min(map(sum, bins))) == best


def test_no_packing_exists_is_kept_apart_from_none_found():
    *_, proved = packviz.steps(replace(EXAMPLE, bins=3))
    assert proved.infeasible and proved.sentence.startswith("No packing exists")
    triplets = packviz.generate(3, 300, problem="colour-fragmentation")
    *_, late = packviz.steps(triplets, time_limit=0.001)
    assert not late.infeasible and "no packing was found, though there may be one" in late.sentence
    assert packviz.solve(triplets, time_limit=0.001).status == "unknown"


def test_every_split_of_bpp_ub_keeps_the_flow():
    steps = list(packviz.steps(packviz.read(sample(29)), "bpp-ub", rounds=5))
    flows = [
        Counter((p.position, p.size) for bin in step.layout.bins for p in bin.placements)
        for step in steps
        if step.line in ("plain", "path") and not step.layout.unplaced
    ]
    assert len(flows) == 2 and flows[0] == flows[1]
    values = [objective(packviz.read(sample(29))[0], s.layout) for s in steps if s.line == "keep"]
    assert len(values) == 5 and steps[-1].best and f"has {min(values)} frag" in steps[-1].sentence


def plain_moves(bins, instance):
    """Section 3 again, on lists: each move as its bins and what leaves each of them."""
    colour = [item.colour for item in instance.items]
    groups = [
        [[i for i in bin if colour[i] == c] for c in {colour[i] for i in bin}] for bin in bins
    ]
    for a, b in permutations(range(len(bins)), 2):
        yield from ((a, b, going, []) for going in groups[a] + [[i] for i in bins[a]])
    for a, b in combinations(range(len(bins)), 2):
        for i, j in ((i, j) for i in bins[a] for j in bins[b]):
            if instance.items[i] != instance.items[j]:
                yield a, b, [i], [j]
        if max(len(groups[a]), len(groups[b])) > 1:
            pairs = ((g, h) for g in groups[a] for h in groups[b] if len(g) + len(h) > 2)
            yield from ((a, b, g, h) for g, h in pairs)


def plain_scores(story, instance):
    """Of each allowed move: its change in fragments, and less its gain in concentration."""
    before, items, capacity = story.before, instance.items, instance.bin_size[0]
    bins = [[p.piece.item for p in bin.placements] for bin in before.layout.bins]
    banned = {(items[ban.piece], ban.bin) for ban in before.bans}

    def load(bin, colour=None):
        return sum(instance.sizes[i][0] for i in bin if colour in (None, items[i].colour))

    def measure(one, other):
        apart = [None] if before.by_loss else instance.colours
        fragments = sum(len({items[i].colour for i in bin}) for bin in (one, other))
        return fragments, -sum(abs(load(one, c) - load(other, c)) for c in apart)

    for a, b, going, coming in plain_moves(bins, instance):
        new = [*{*bins[a]} - {*going}, *coming], [*{*bins[b]} - {*coming}, *going]
        now, then = measure(bins[a], bins[b]), measure(*new)
        entering = {(items[i], b) for i in going} | {(items[i], a) for i in coming}
        is_record = before.value + then[0] - now[0] < before.record
        if max(map(load, new)) <= capacity and (is_record or not entering & banned):
            yield then[0] - now[0], then[1] - now[1]


def test_the_tabu_search_makes_the_move_that_a_plain_version_would():
    seen = Counter()
    drawn = (
        packviz.generate(1 + (s > 3), 18, s, problem="colour-fragmentation") for s in range(12)
    )
    for instance in (*drawn, *packviz.read(sample(29))):
        run = packviz.steps(instance, "tabu", tenure=5, diversify=8, rounds=1, iterations=40)
        for earlier, step in pairwise(run):
            seen[step.line] += 1
            if not isinstance(story := step.story, ColourMoveStory):
                continue
            change = objective(instance, step.layout) - objective(instance, earlier.layout)
            assert story.move.change == change
            assert all(0 < ban.until - step.iteration <= 5 for ban in story.bans)
            new = [ban for ban in story.bans if ban not in story.before.bans]
            assert len(new) == (2 if story.move.kind == "single swap" else 1)
            if step.line != "empty":
                seen.update([story.move.kind, f"by loss: {story.before.by_loss}"])
                assert (change, -story.move.gain) == min(plain_scores(story, instance))
    kinds = {f"{a} {b}" for a in ("single", "super") for b in ("swap", "transfer")}
    assert seen.keys() >= kinds | {"aspired", "empty", "reset", "diversify", "by loss: True"}


def test_the_tabu_search_gives_up_after_so_many_moves_in_vain():
    instance = packviz.generate(3, 30, problem="colour-fragmentation")
    steps = list(packviz.steps(instance, "tabu", patience=7, tenure=0, time_limit=None))
    first_with_it = next(step for step in steps if step.best == steps[-1].best)
    assert steps[-1].iteration == first_with_it.iteration + 7


@needs_data
def test_auto_proves_a_published_optimum():
    result = packviz.solve(
        packviz.read(DATA / "colours/Dataset 1/70-8/70-8-1.txt"), time_limit=None
    )
    assert (result.status, result.objective) == ("optimal", 72)


def test_the_evidence_of_a_move_has_the_searchs_list_and_the_close_up_its_two_bins():
    instance = packviz.read(sample(29))[0]
    steps = list(
        packviz.steps(instance, "tabu", tenure=4, rounds=1, iterations=60, time_limit=None)
    )
    verdicts = set()
    for earlier, step in pairwise(steps):
        if isinstance(step.story, ColourMoveStory):
            evidence = step.story.evidence(Control())
            listed = [(row.cells[0], row.cells[1], row.cells[3]) for row in step.tables()[-1].rows]
            entries = [entry for entry in evidence.queue.entries if entry.left]
            assert [(*e.value.split(" → "), count(e.left, "move")) for e in entries] == listed
            assert [card.role for card in evidence.cards].count(Role.CHOSEN) == 1
            verdicts.update(card.verdict for card in evidence.cards)
            if isinstance(earlier.story, ColourMoveStory):
                changed = set(earlier.layout.bins) - set(step.layout.bins)
                assert set(step.story.marks().before) == changed
    assert verdicts == {"taken", "tabu", "not taken"}
