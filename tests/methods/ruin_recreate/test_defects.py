"""Ruin and recreate, next fit and gap filling in bins with defects."""

import random
from dataclasses import replace

import numpy as np
import pytest

import packviz
from packviz import Defect, Instance, Item, Layout, Stock
from packviz.methods.next_fit import next_fit
from packviz.methods.ruin_recreate.cut_check import can_be_cut
from packviz.methods.ruin_recreate.tables import new_tables
from packviz.packing import guillotine_cuts
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.kerf_adjusted import kerf_adjusted, to_real
from packviz.packing.layout import Bin, Placement
from packviz.packing.restart import mended
from packviz.packing.saw_rules import stages_of_a_sheet
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings

RULES = [
    {},
    {"guillotine": True},
    {"stages": 1},
    {"stages": 2, "first_cut": "vertical"},
    {"stages": 3},
]
with_each_rule = pytest.mark.parametrize("rules", RULES, ids=str)


def flawed(seed, **rules):
    """Items that fit between four random defects, some of which are thinner than the kerf."""
    rng = random.Random(seed)
    defects = [Defect(rng.choices(range(28), k=2), rng.choices((1, 2, 6), k=2)) for _ in range(4)]
    items = [Item(rng.choices(range(2, 17), k=2), rng.randint(1, 3)) for _ in range(20)]
    losses = {"kerf": seed % 3, "trim": seed % 2}
    instance = Instance((36, 30), items, rotate=seed % 4 < 2, defects=defects, **losses, **rules)
    misfits = instance.misfits()
    return replace(instance, items=[item for row, item in enumerate(items) if row not in misfits])


@with_each_rule
@pytest.mark.parametrize("seed", range(4))
def test_the_search_and_next_fit_keep_off_defects(seed, rules):
    instance = flawed(seed, **rules)
    quick = to_real(task := kerf_adjusted(instance), next_fit(task))
    result = packviz.solve(instance, iterations=1500, time_limit=None)
    assert not packviz.check(instance, quick) and not packviz.check(instance, result.layout)
    assert result.bound <= result.objective < quick.bin_count


@pytest.mark.parametrize(("guillotine", "bins"), [(False, 1), (True, 2)])
def test_a_pinwheel_around_a_defect_needs_free_cuts(guillotine, bins):
    instance = Instance(
        (5, 5),
        [Item((3, 2), 4)],
        rotate=True,
        guillotine=guillotine,
        defects=[Defect((2, 2), (1, 1))],
    )
    assert packviz.solve(instance, iterations=3000, time_limit=None).objective == bins


@with_each_rule
def test_gaps_are_filled_and_pins_are_held_around_defects(rules):
    instance = flawed(4, **rules)
    whole = packviz.solve(instance, iterations=50, time_limit=None).layout
    kept = PackingDraft.of(instance, Layout(whole.bins[:2]))
    draft = kept.moved(dict.fromkeys(list(kept.spots)[::2]))
    draft = draft.pinned(list(draft.spots)[:3], True)
    assert not packviz.check(instance, mended(draft, Control()))
    settings = Settings("ruin-recreate", time_limit=None, iterations=300)
    *_, last = Run(instance, settings, draft=draft)
    assert not packviz.check(instance, last.best)
    assert not PackingDraft.of(instance, last.best).moves_pins_of(draft)


@with_each_rule
@pytest.mark.parametrize("algorithm", ["auto", "first-fit-decreasing"])
@pytest.mark.parametrize("seed", range(2))
def test_cheap_flawed_sheets_are_used_without_covering_a_defect(seed, algorithm, rules):
    sheet = flawed(seed, **rules)
    stock = [Stock((36, 30), 1000), Stock((36, 30), 1, defects=sheet.defects)]
    instance = replace(sheet, defects=(), stock=stock, problem="cutting-stock")
    result = packviz.solve(instance, algorithm, iterations=1500, time_limit=None)
    assert not packviz.check(instance, result.layout)
    assert {bin.type_row for bin in result.layout.bins} == {1}


def test_a_piece_that_fits_only_the_dear_clean_sheet_gets_that():
    stock = [Stock((10, 10), 1, defects=[Defect((4, 4), (2, 2))]), Stock((10, 10), 9)]
    instance = Instance((), [(7, 7), Item((10, 4), 2)], stock=stock, problem="cutting-stock")
    assert packviz.solve(instance, iterations=500, time_limit=None).objective == 10


@pytest.mark.parametrize("rules", RULES[1:], ids=str)
def test_the_kernel_s_check_of_the_cuts_agrees_with_the_checker_s(rules):
    instance = Instance((9, 9), [(1, 1)], **rules)
    work = new_tables(40, 2, Control().halt)
    bin, parts, new = (table.view(np.recarray) for table in (work.bins, work.parts, work.offcuts))
    bin[0].stages[:] = stages_of_a_sheet(instance) or 0
    rng = random.Random(0)
    verdicts = set()
    for _ in range(25):
        placed, taken = [], set()
        for _ in range(60):
            (x, y), size = rng.choices(range(7), k=2), tuple(rng.choices((1, 2, 3), k=2))
            cells = {(x + right, y + up) for right in range(size[0]) for up in range(size[1])}
            if cells & taken:
                continue
            trial = (*placed, Placement(Piece(0), (x, y), size))
            new[0].low[:], new[0].sides[:] = (x, y), size
            verdict = can_be_cut(bin[0], parts[: len(placed)], new[0], instance.stages is not None)
            assert verdict == guillotine_cuts.can_be_cut(instance, Bin(1, (9, 9), trial))
            verdicts.add(verdict)
            if verdict:
                parts[len(placed)].low[:], parts[len(placed)].sides[:] = (x, y), size
                placed, taken = trial, taken | cells
    assert verdicts == {True, False}


def test_more_clean_rectangles_than_the_tables_hold_are_refused_with_the_reason():
    rng = random.Random(0)
    specks = [Defect(rng.choices(range(999), k=2), (1, 1)) for _ in range(80)]
    with pytest.raises(packviz.InputError, match="join defects"):
        packviz.solve(Instance((1000, 1000), [(5, 5)], defects=specks), "ruin-recreate")
