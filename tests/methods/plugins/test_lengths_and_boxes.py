"""Rules for lengths and for boxes."""

import json
import random
from itertools import product

import pytest

import packviz
from packviz import InputError, Instance
from packviz.cli.main import main
from packviz.methods.plugins.toolkits.boxes import Bin
from packviz.paths import RESOURCES
from packviz.solver.step import Outcome, StepError

FULLEST_BIN = RESOURCES / "plugins" / "fullest_bin.py"
FIRM_CORNER = RESOURCES / "plugins" / "firm_corner.py"
FIRST_FIT = """PACKS = "lengths"
def place(item, bins):
    for bin in bins:
        if bin.fits(item):
            return item.in_bin(bin)
"""


def lengths(seed, **rules):
    chance = random.Random(seed)
    return Instance((50,), [(chance.randint(8, 30),) for _ in range(14)], **rules)


def boxes(seed, **rules):
    chance = random.Random(seed)
    return Instance((9, 8, 7), [chance.choices(range(2, 7), k=3) for _ in range(12)], **rules)


def places(layout):
    return {(bin.number, *placement) for bin in layout.bins for placement in bin.placements}


@pytest.fixture
def load(tmp_path):
    def written(text):
        (tmp_path / "mine.py").write_text(text)
        return packviz.load_plugin(tmp_path / "mine.py")

    return written


@pytest.mark.parametrize("rules", [{}, {"kerf": "1/2", "trim": 1}])
def test_rules_for_lengths_pack_as_the_heuristics_that_they_copy(load, rules):
    pairs = {load(FIRST_FIT): "first-fit", packviz.load_plugin(FULLEST_BIN): "best-fit-decreasing"}
    for seed, (ours, theirs) in product(range(6), pairs.items()):
        instance = lengths(seed, **rules)
        assert packviz.solve(instance, ours).layout == packviz.solve(instance, theirs).layout
        layouts = [[s.layout for s in packviz.steps(instance, name)] for name in (ours, theirs)]
        assert layouts[0] == layouts[1]


@pytest.mark.parametrize("search", ["tabu", "tabu-classic"])
def test_inside_a_search_a_rule_for_lengths_makes_the_moves_of_first_fit(load, search):
    def trace(inner):
        limits = {"iterations": 12, "time_limit": None, "search_anyway": True}
        return [s.layout for s in packviz.steps(lengths(3), search, inner=inner, **limits)][1:]

    ours = trace(load(FIRST_FIT))
    assert ours == trace("first-fit") and len(ours) > 10


def test_a_step_for_lengths_says_what_is_left_and_lists_the_bins_tried(load):
    steps = list(packviz.steps(Instance((10,), [(7,), (5,), (4,), (3,)]), load(FIRST_FIT)))
    assert [step.sentence for step in steps[2:5]] == [
        "Item 2 (5) opens bin 2, after 1 bin tried.",
        "Item 3 (4) goes into bin 2, and leaves 1 free, after 2 bins tried.",
        "Item 4 (3) goes into bin 1, and fills it, after 1 bin tried.",
    ]
    rows = [row.cells for row in steps[3].tables()[0].rows]
    assert rows == [("1", "3", "4", "has no room"), ("2", "5", "4", "chosen")]
    assert steps[3].line == "5"


@pytest.mark.parametrize("rules", [{}, {"rotate": True}, {"rotate": "upright", "kerf": "1/4"}])
def test_the_example_for_boxes_packs_validly_and_leaves_nothing_to_settle(rules):
    name = packviz.load_plugin(FIRM_CORNER)
    for seed in range(4):
        instance = boxes(seed, **rules)
        layout = packviz.solve(instance, name).layout
        steps = list(packviz.steps(instance, name))
        assert packviz.check(instance, layout) == [] and layout.bin_count < 6
        assert places(steps[-2].layout) == places(steps[-1].layout) == places(layout)
        assert all(step.sentence and step.story.marks() is not None for step in steps)
        assert any(table.rows for step in steps[:-1] for table in step.tables())


@pytest.mark.parametrize("search", ["tabu", "tabu-classic"])
def test_a_rule_for_boxes_repacks_the_moves_of_a_search(search):
    instance = boxes(1)
    limits = {"iterations": 4, "time_limit": None, "search_anyway": True}
    steps = list(packviz.steps(instance, search, inner=packviz.load_plugin(FIRM_CORNER), **limits))
    assert any(step.outcome is Outcome.MOVED for step in steps)
    assert all(step.sentence for step in steps) and any(step.tables() for step in steps)
    assert packviz.check(instance, steps[-1].best) == []


def test_a_box_left_in_mid_air_settles(load):
    rule = 'PACKS = "boxes"\ndef place(item, bins):\n'
    name = load(f"{rule}  return bins[0].at(0, 3, 0, (1, 1, 1)) if bins else None")
    layout = packviz.solve(Instance((4, 4, 4), [(1, 1, 1)] * 2), name).layout
    assert [box.position for box in layout.bins[0].placements] == [(0, 0, 0), (0, 1, 0)]


def cells(position, size):
    spans = (range(start, start + side) for start, side in zip(position, size, strict=True))
    return set(product(*spans))


def test_fits_support_and_corners_agree_with_counting_cells():
    chance = random.Random(1)
    bin = Bin(1, (6, 5, 7), lambda *tried: None)
    free = cells((0, 0, 0), (6, 5, 7))
    taken = set()
    for _ in range(400):
        x, y, z = position = tuple(chance.choices(range(-1, 6), k=3))
        size = tuple(chance.choices(range(1, 4), k=3))
        assert bin.fits(x, y, z, size) == (cells(position, size) <= free)
        if cells(position, size) <= free:
            below = cells((x, y - 1, z), (size[0], 1, size[2]))
            share = len(below & taken) / len(below) if y else 1
            assert bin.support(x, y, z, size) == share
            bin._add("", position, size)
            taken |= cells(position, size)
            free -= taken
            assert set(bin.corners()) <= free
    assert len(bin.items) > 10


def test_the_corner_before_an_overhang_slides_down_to_the_floor():
    bin = Bin(1, (2, 9, 9), lambda *tried: None)
    bin._add("1", (0, 0, 0), (2, 2, 2))
    bin._add("2", (0, 2, 0), (2, 1, 5))
    assert bin.corners() == [(0, 0, 2), (0, 0, 5), (0, 2, 5), (0, 3, 0)]


@pytest.mark.parametrize(
    ("packs", "body", "message"),
    [
        ("lengths", "item.in_bin(bins[0])", "item 2 (6) does not fit into bin 1, which has 3 free"),
        ("lengths", "bins[0]", "must return item.in_bin(bin) or None, not bin 1"),
        ("lengths", "item.in_bin(0)", "in_bin needs one of the bins that place was given, not 0"),
        ("lengths", "bins[0].fits(0, 0, 6)", "For lengths it is bin.fits(item)"),
        ("boxes", "bins[0].at(0, 6, 0, (6, 2, 1))", "at (0, 6, 0) overlaps item 1 in bin 1"),
        ("boxes", "bins[0].at(5, 7, 0, (6, 2, 1))", "at (5, 7, 0) sticks out of bin 1"),
        ("boxes", "bins[0].at(0, 7, 0, (6, 1, 2))", "cannot be 6 × 1 × 2, only 6 × 2 × 1"),
        ("boxes", "bins[0].at(0, 7, 0, (6, 2))", "a size is (width, height, depth), not (6, 2)"),
        ("boxes", "bins[0].at(0, 7, 0.5, (6, 2, 1))", "x, y, z and the size must be whole"),
        ("boxes", "bins[0].fits(0, 7, (6, 2, 1))", "For boxes it is bin.fits(x, y, z, size)"),
    ],
)
def test_a_wrong_answer_is_shown_with_its_line(load, packs, body, message):
    instance = Instance((10,), [(7,), (6,)])
    if packs == "boxes":
        instance = Instance((10, 10, 10), [(7, 7, 7), (6, 2, 1)])
    name = load(f'PACKS = "{packs}"\ndef place(item, bins):\n  if bins:\n    return {body}\n')
    steps = []
    with pytest.raises(StepError, match=r"mine\.py, line 4") as caught:
        steps.extend(packviz.steps(instance, name))
    assert message in str(caught.value)
    assert [step.outcome for step in steps[1:]] == [Outcome.PLACED, Outcome.FAILED]


def test_a_rule_for_another_problem_is_refused_with_the_reason(load):
    name = load("def place(item, bins): pass")
    reason = 'mine.py packs rectangles, not boxes; a rule for those has the line PACKS = "boxes"'
    with pytest.raises(InputError, match=reason):
        packviz.solve(boxes(0), name)
    for search in ("tabu", "tabu-classic"):
        with pytest.raises(InputError, match=reason):
            packviz.solve(boxes(0), search, inner=name)
    with pytest.raises(InputError, match=r"line 2: PACKS must be .*, not 'circles'"):
        load('def place(item, bins): pass\nPACKS = "circles"')


@pytest.mark.parametrize(("path", "instance"), [(FULLEST_BIN, lengths(0)), (FIRM_CORNER, boxes(0))])
def test_the_command_line_solves_and_benches(path, instance, tmp_path, capsys):
    file = tmp_path / "instance.json"
    packviz.write(file, instance)
    name = path.stem.replace("_", "-")
    options = [str(file), "--plugin", str(path), "--algorithm", name]
    assert main(["solve", *options, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["algorithm"] == name
    assert main(["bench", *options, "--output", str(tmp_path / "bench.csv")]) == 0
    assert name in (tmp_path / "bench.csv").read_text()
