"""Inputs that other packing tools got wrong, by their public bug reports, solved with `auto`."""

import pytest

import packviz
from packviz import InputError, Instance, Item
from packviz.solver.run import Run
from packviz.solver.settings import Settings

MANY_BOXES = [Item(("62.5", "12.5", 163), 222), Item((56, 13, 148), 383)]
CASES = {
    "overlap": ((100, 1000), [(24, 48), (20, 40), (60, 90), (72, 48), (72, 24), (32, 32)], {}, 1),
    "rounding": ((15, 12, 2), [Item((12, 10, "0.7"), 2)], {}, 1),
    "rounding in the plane": ((1, "2.1"), [Item((1, 0.7), 3)], {}, 1),
    "fractions": (("14 1/4", 1), [Item(("7 1/8", 1), 2)], {}, 1),
    "kerf at the edge": ((900, 1003), [Item((900, 500), 2)], {"kerf": 3}, 1),
    "kerf that fits": ((100, 50), [Item((49, 50), 2)], {"kerf": 2}, 1),
    "kerf that does not": ((100, 50), [Item((49, 50), 2)], {"kerf": 3}, 2),
    "no trim": ((48, 96), [Item((3, 96), 3)], {}, 1),
    "free grain": ((10, 6), [(6, 6), (6, 4)], {}, 1),
    "locked grain": ((10, 6), [(6, 6), Item((6, 4), rotate=False)], {}, 2),
    "rotation makes it worse": ((4, 6), [Item((2, 3), 4)], {}, 1),
    "a plain grid": ((90, 40, 30), [Item((40, 30, 30), 3)], {}, 1),
    "greedy falls short": ((114, 120), [Item((24, 18), 31)], {}, 1),
    "many equal bins": ((10, 10), [Item((5, 5), 400)], {}, 100),
}


def solve(bin, items, iterations=200_000, seed=0, **rules):
    instance = Instance(bin, items, rotate=True, **rules)
    return packviz.solve(instance, time_limit=None, iterations=iterations, seed=seed)


@pytest.mark.parametrize("case", CASES)
def test_the_fewest_bins_with_free_cuts_and_with_the_saw(case):
    bin, items, rules, bins = CASES[case]
    for guillotine in [False, True] if len(bin) == 2 else [False]:
        for seed in range(3):
            result = solve(bin, items, seed=seed, guillotine=guillotine, **rules)
            assert (result.objective, result.status) == (bins, "optimal")


def test_fractions_are_shown_as_typed():
    result = solve(*CASES["fractions"][:2])
    assert result.instance.show_size(result.layout.bins[0].placements[0].size) == "7 1/8 × 1"


def test_equal_bins_are_one_pattern():
    assert [bin["count"] for bin in solve(*CASES["many equal bins"][:2]).to_dict()["layout"]] == [
        100
    ]


def test_the_trim_is_named_as_the_cause():
    with pytest.raises(InputError, match=r"trim of 0\.5"):
        solve(*CASES["no trim"][:2], trim="0.5")


def test_every_item_that_is_too_large_is_named():
    with pytest.raises(InputError, match=r"(?s)item 1 is 2000 × 1000.*item 3 is 5 × 1500"):
        solve((1024, 1024), [(2000, 1000), (10, 10), (5, 1500)])


def test_many_equal_boxes_need_two_bins_at_most_and_stop_works():
    run = Run(Instance((235, 269, 1203), MANY_BOXES, rotate=True), Settings(time_limit=None))
    for step in run:
        if step.iteration > 3:
            run.control.stop()
    assert run.control.stopped_by_user and run.best.bin_count <= 2


@pytest.mark.parametrize(
    "row, item",
    [("600,5;400;2", Item(("600,5", 400), 2)), ('"a, b",600,400,2', Item((600, 400), 2, "a, b"))],
)
def test_rows_of_a_table(tmp_path, row, item):
    (tmp_path / "parts.csv").write_text(row)
    (instance,) = packviz.read(tmp_path / "parts.csv", bin=(1000, 800))
    assert instance.items == (item,) and packviz.solve(instance).objective == 1
