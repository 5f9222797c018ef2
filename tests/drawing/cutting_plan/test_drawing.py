"""The drawing of a pattern names everything, and no text hides another."""

from itertools import combinations

import pytest
from PySide6.QtCore import QRectF, QSizeF

import packviz
from packviz import Instance, Item, Layout
from packviz.drawing.cutting_plan.drawing import PatternDrawing
from packviz.drawing.cutting_plan.sheet_page import arranged
from packviz.drawing.lettering import width_of
from packviz.packing.cutting_plan import patterns_of
from tests.drawing.cutting_plan.plans import seeded_plan, small_plan

pytestmark = pytest.mark.usefixtures("qapp")
A4 = QSizeF(688, 1017)


def drawings_of(instance, layout):
    for pattern in patterns_of(instance, layout):
        frame = arranged(instance, pattern, (), A4).frame
        yield PatternDrawing(instance, pattern, frame, side_margin=frame.left())


def assert_that_no_text_hides_another(drawing):
    boxes = [each.box for each in (*drawing.captions, *drawing.cut_numbers)]
    assert all(drawing.bounds.contains(box) for box in boxes)
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    for caption in drawing.captions:
        length = caption.box.height() if caption.upright else caption.box.width()
        for index, line in enumerate(caption.lines):
            assert width_of(line, caption.pixels, index < caption.bold_lines) <= length


def lies_on(line, point):
    return QRectF(line.p1(), line.p2()).normalized().adjusted(-0.1, -0.1, 0.1, 0.1).contains(point)


def test_on_seeded_plans_numbers_hide_nothing_and_point_to_their_own_cuts():
    wanted = missing = leaders = 0
    for seed in range(12):
        for drawing in drawings_of(*seeded_plan(seed)):
            assert_that_no_text_hides_another(drawing)
            for number in drawing.cut_numbers:
                point = number.leader.p1() if number.leader else number.box.center()
                assert lies_on(drawing.cuts[number.number - 1], point)
                leaders += number.leader is not None
            things = len(drawing.cuts) + len(drawing.parts) + len(drawing.rests)
            assert drawing.left_out == things - len(drawing.cut_numbers) - len(drawing.captions)
            wanted += things
            missing += drawing.left_out
    assert wanted > 1000 and leaders > 0
    assert missing <= wanted // 100


def test_a_crowded_sheet_leaves_numbers_out_rather_than_pile_them_up():
    instance = Instance((1000, 1000), [Item((30, 22), 400)], guillotine=True)
    (drawing,) = drawings_of(instance, packviz.solve(instance, "finite-next-fit").layout)
    assert_that_no_text_hides_another(drawing)
    assert drawing.left_out > 0


def test_a_narrow_part_is_named_along_it_and_a_sliver_has_a_leader():
    items = [Item((60, 1500), label="Filler"), Item((8, 1500), label="Lipping")]
    instance = Instance((2800, 2070), items)
    layout = Layout.from_placements(instance, [(0, 1, (0, 0)), (1, 1, (60, 0))])
    (drawing,) = drawings_of(instance, layout)
    filler = drawing.captions[0]
    assert filler.lines == ["1: Filler, 60 × 1500"] and filler.upright
    assert drawing.parts[0].area.contains(filler.box)
    sliver = drawing.captions[-1]
    assert sliver.lines == ["2"] and drawing.parts[1].area.contains(sliver.leader.p1())


def test_parts_that_overlap_still_have_numbers_of_their_own():
    instance = Instance((10, 10), [Item((6, 6), 2, "Shelf")])
    layout = Layout.from_placements(instance, [(0, 1, (0, 0)), (0, 1, (0, 0))])
    (drawing,) = drawings_of(instance, layout)
    assert_that_no_text_hides_another(drawing)
    assert drawing.left_out == 0


def test_only_a_part_with_a_grain_is_drawn_with_one():
    drawing = next(drawings_of(*small_plan()))
    assert [part.grain for part in drawing.parts] == [None, 0]
    (defect,) = drawing.defects
    assert defect.bottomRight() == drawing.frame.bottomRight()


def test_on_an_upright_sheet_the_grain_runs_up_even_in_a_square_part():
    instance = Instance((1220, 2440), [Item((500, 500), grain=True)])
    (drawing,) = drawings_of(instance, Layout.from_placements(instance, [(0, 1, (0, 0))]))
    assert drawing.parts[0].grain == 1


def test_a_long_name_is_wrapped_and_keeps_both_its_ends():
    name = "Side panel of the tall cupboard beside the fridge, left"
    instance = Instance((2800, 2070), [Item((600, 600), label=name)])
    (drawing,) = drawings_of(instance, Layout.from_placements(instance, [(0, 1, (0, 0))]))
    *lines, size, number = drawing.captions[0].lines
    assert len(lines) > 1 and (size, number) == ("600 × 600", "no. 1")
    assert lines[0].startswith("Side panel") and lines[-1].endswith("left")
