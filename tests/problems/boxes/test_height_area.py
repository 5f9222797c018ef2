from dataclasses import replace
from itertools import groupby

import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, Item, check
from packviz.common.roles import Role
from packviz.problems.boxes.place_story import BoxPlacementStory
from tests.effort import cases
from tests.examples import DATA, LAYERS, box_instances, needs_data, padded
from tests.problems.boxes import by_the_book


def steps_of(instance, **parameters):
    return list(packviz.steps(instance, "height-area", **parameters))


def bins_of(instance, **parameters):
    return packviz.solve(instance, "height-area", **parameters).objective


def passes_of(steps):
    """The stories of the placements, for one pass after the other."""
    runs = groupby(
        (step.story for step in steps), lambda story: isinstance(story, BoxPlacementStory)
    )
    return [list(stories) for is_placing, stories in runs if is_placing]


def test_the_thesis_example():
    steps = steps_of(LAYERS, beta=1)
    first, second, *_ = ([s.box.piece.item + 1 for s in stories] for stories in passes_of(steps))
    assert (first, second) == ([1, 2, 3, 4, 5], [5, 1, 3, 2, 4])
    results = [step.layout.bin_count for step in steps if step.line == "compare"]
    assert len(results) == 6 and results[0] == 3
    assert steps[-1].layout.bin_count == min(results) == 2


@cases(80)
@given(box_instances(most_items=9, longest=7, turning=False))
def test_each_pass_places_and_scores_as_published(instance):
    layers = []
    for stories in passes_of(steps_of(instance)):
        axis, step = stories[0].player.axis, stories[0].step
        axes = [*{0: (2, 1), 1: (0, 2), 2: (0, 1)}[axis], axis]
        floor = [instance.bin_size[a] for a in axes[:2]]
        sizes = [[instance.sizes[piece.item][a] for a in axes] for piece in instance.pieces]
        layers = [by_the_book.Layer(layer.height) for layer in layers if step == 2]
        for j, story in zip(by_the_book.order(sizes, step), stories, strict=True):
            assert story.box.piece == instance.pieces[j]
            scores = by_the_book.scores(layers, floor, sizes[j], step)
            shown = [float(row.cells[4].replace("−", "-")) for row in rows_of(story)]
            assert sorted(shown) == pytest.approx(sorted(map(float, scores.values())), abs=0.0051)
            place = story.layer, *(story.box.position[a] for a in axes[:2])
            if scores:
                assert scores[place] == max(scores.values())
            else:
                assert place == (len(layers), 0, 0)
                layers.append(by_the_book.Layer(0))
            layers[place[0]].taken |= by_the_book.cells(*place[1:], *sizes[j][:2])
            layers[place[0]].height = max(layers[place[0]].height, sizes[j][2])


def rows_of(story):
    return [row for table in story.tables(None) for row in table.rows]


@cases(30)
@given(padded(box_instances(most_items=5)))
def test_every_step_is_valid_and_the_last_is_what_a_run_without_steps_gives(instance):
    steps = steps_of(instance)
    for step in steps[:-1]:
        assert check(instance, step.layout, partial=True) == [] and step.sentence.endswith(".")
        for row in (row for table in step.tables() for row in table.rows[:1] if row.preview):
            assert check(instance, row.preview().layout, partial=True) == []
    assert steps[-1].layout == packviz.solve(instance, "height-area").layout


@pytest.mark.parametrize("kind", range(1, 9))
def test_the_work_that_is_skipped_without_steps_changes_nothing(kind):
    for seed in range(4):
        instance = replace(packviz.generate(kind, 25, seed, dimensions=3), rotate=seed == 3)
        assert steps_of(instance)[-1].layout == packviz.solve(instance, "height-area").layout


@given(box_instances(most_items=12, turning=False))
def test_leave_to_turn_never_costs_a_bin(instance):
    free = Instance(instance.bin, instance.sizes, rotate=True)
    assert bins_of(free) <= bins_of(Instance(instance.bin, instance.sizes))


def test_a_box_stays_upright_if_it_must():
    boxes = [(10, 6, 10), (10, 10, 4)]
    assert bins_of(Instance((10, 10, 10), boxes, rotate=True)) == 1
    assert bins_of(Instance((10, 10, 10), boxes, rotate="upright")) == 2
    boxes = [(6, 10, 10), (10, 10, 4)]
    assert bins_of(Instance((10, 10, 10), boxes, rotate="upright")) == 1
    assert bins_of(Instance((10, 10, 10), boxes)) == 2


def test_the_score_is_shown_with_its_three_terms():
    steps = steps_of(Instance((10, 10, 10), [(10, 8, 6), (5, 4, 4)]))
    story = passes_of(steps)[1][1]
    # 14 of 18 touch, 60 of 100 are covered, and the gap is half the layer.
    assert "0.16 for touching + 0.18 for the covered floor − 0.25 for the gap" in story.sentence()
    assert [(r.cells[1:], r.role) for r in rows_of(story)] == [
        (("0.16", "0.18", "−0.25", "0.09"), Role.CHOSEN)
    ]


def test_a_place_with_a_negative_score_is_taken_unless_asked_otherwise():
    instance = Instance((10, 10, 10), [(6, 10, 6), (1, 1, 1)])
    for positive_only, layer in ((False, 0), (True, 1)):
        assert passes_of(steps_of(instance, positive_only=positive_only))[1][1].layer == layer


def test_layers_follow_the_axis_that_won():
    (bin, *_) = packviz.solve(LAYERS, "height-area").layout.bins
    assert bin.axis != 1 and bins_of(LAYERS, axes="height") == 3
    for _, position, size in bin.placements:
        assert size[bin.axis] <= dict(bin.shelves)[position[bin.axis]]


def test_weights_above_one_are_refused():
    with pytest.raises(InputError, match="add up to more than 1"):
        bins_of(LAYERS, tau1=0.5)


@pytest.mark.parametrize("algorithm, bins_for_many", [("height-area", 2), ("auto", 1)])
def test_reported_cases(algorithm, bins_for_many):
    rounding = Instance((15, 12, 2), [Item((12, 10, "0.7"), 2)], rotate=True)
    grid = Instance((90, 40, 30), [Item((40, 30, 30), 3)], rotate=True)
    boxes = [Item(("62.5", "12.5", 163), 222), Item((56, 13, 148), 383)]
    many = Instance((235, 269, 1203), boxes, rotate=True)
    results = [packviz.solve(i, algorithm, iterations=5) for i in (rounding, grid, many)]
    assert [result.objective for result in results] == [1, 1, bins_for_many]


@needs_data
def test_the_totals_of_the_thesis_instances():
    folders = [DATA / "3d_mpv" / f"{kind}_{n}" for kind in (1, 4, 5, 6, 7, 8) for n in (50, 100)]
    every = [packviz.read(path)[0] for folder in folders for path in folder.iterdir()]
    totals = [sum(bins_of(i, positive_only=only) for i in every) for only in (False, True)]
    assert (len(every), totals) == (120, [2357, 2361])
