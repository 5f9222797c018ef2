"""The pages of a cutting plan, read back from the PDF."""

from dataclasses import replace

import pytest

import packviz
from packviz import Instance, Item, Layout, Stock
from packviz.drawing.export import REPORT
from packviz.packing.instance import Piece
from tests.drawing.cutting_plan.plans import printed, seeded_plan, small_plan, text_of

pytestmark = pytest.mark.usefixtures("qapp")


def test_the_first_page_says_what_to_buy_of_each_material():
    summary = text_of(printed(REPORT, *small_plan())[0])
    assert "Oak1000×500mm2" + "HDF1000×500mm1" + "Inall3" in summary
    assert "Kerf4,trim0,guillotinecuts" in summary and "Notvalid" not in summary


def test_prices_are_added_up_and_unused_stock_is_not_listed():
    stock = [Stock([6000], "31.5"), Stock([2400], 5, supply=1), Stock([777], 900)]
    instance = Instance([], [Item([2300], 5, "Post")], problem="cutting-stock", stock=stock)
    summary = text_of(printed(REPORT, instance, packviz.solve(instance, time_limit=5).layout)[0])
    assert "6000" + "2" + "31.50" + "63.00" + "2400" + "11" + "5.00" * 2 + "Inall368.00" in summary
    assert "777" not in summary


def test_a_pattern_s_page_has_its_parts_rests_defects_pins_and_fence_settings():
    _, oak, hdf = map(text_of, printed(REPORT, *small_plan(), pins={Piece(0, 0)}))
    assert "Pattern1:2sheetsofOak" in oak and "Pattern2:1sheetofHDF" in hdf
    assert "2aRail200×500↻0,0" + "1a◤Door300×500204,0" in oak
    assert "R1Resttokeep" in oak and "Defect50×30950,0" in oak
    assert "1" + "1" + "1000×500" + "200left2a" + "2" + "1" + "796×500" + "300left1a" in oak
    assert "pinned" in oak and "pinned" not in hdf


@pytest.mark.parametrize(("paper", "points"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_each_pattern_has_exactly_one_page(paper, points):
    for seed in range(3):
        instance, layout = seeded_plan(seed, kinds=6)
        pages = printed(REPORT, instance, layout, paper=paper)
        assert len(pages) == 1 + len(layout.patterns())
        assert {tuple(sorted(page.mediabox[2:])) for page in pages} == {points}
        for page, (bin, *_) in zip(pages[1:], layout.patterns(), strict=True):
            text = text_of(page)
            for piece, _, size in bin.placements:
                row = instance.piece_name(piece) + instance.items[piece.item].label
                assert (row + instance.show_size(size)).replace(" ", "") in text


def test_a_long_sheet_turns_the_page():
    instance = Instance((3000, 1000), [Item((900, 900), 3)], guillotine=True)
    summary, pattern = printed(REPORT, instance, packviz.solve(instance, "finite-next-fit").layout)
    assert summary.mediabox.width < summary.mediabox.height
    assert pattern.mediabox.width > pattern.mediabox.height


def test_the_tables_of_a_crowded_pattern_go_on_and_lose_no_row():
    items = [Item((30, 22), label=f"P{number}Q") for number in range(400)]
    instance = Instance((1000, 1000), items, guillotine=True)
    pages = printed(REPORT, instance, packviz.solve(instance, "finite-next-fit").layout)
    before, after = "".join(map(text_of, pages)).split("Pattern1:1sheet")
    assert "Pattern1,continued" in after and "Noroomfor" in after
    for text in (before, after):
        assert all(f"P{number}Q30×22" in text for number in range(400))


def test_bars_go_several_to_a_page_and_equal_neighbours_share_a_row():
    items = [Item([5000 + 100 * row], label="Post") for row in range(8)] + [Item([85], 9, "Tab")]
    instance = Instance([], items, problem="cutting-stock", stock=[Stock([6000])], kerf=3)
    layout = packviz.solve(instance, "first-fit-decreasing").layout
    pages = printed(REPORT, instance, layout)
    assert len(layout.patterns()) == 8 and len(pages) <= 3
    assert "9Tab85×35703" in "".join(map(text_of, pages))


def test_faults_stand_before_what_to_buy_and_a_part_far_off_the_sheet_is_listed():
    instance = Instance((10, 10), [Item((6, 6), 2)], guillotine=True, name="faulty")
    layout = Layout.from_placements(instance, [(0, 1, (0, 0)), (0, 1, (10**8, 3))])
    summary, pattern = map(text_of, printed(REPORT, replace(instance, kerf=1), layout))
    assert 0 < summary.index("Notvalid") < summary.index("Tobuyorfetch")
    assert "1b6×6100000000,3" in pattern
