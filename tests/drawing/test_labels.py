"""Labels for the parts: their words, their order and their places on the sheet."""

import pytest

import packviz
from packviz import Instance, Item, Stock
from packviz.common.errors import InputError
from packviz.drawing.export import LABELS
from packviz.drawing.labels import PIXELS_PER_MM, places_on
from packviz.drawing.paper import LABEL_SHEETS
from tests.drawing.cutting_plan.plans import printed, small_plan, text_of

pytestmark = pytest.mark.usefixtures("qapp")


def rods(quantity):
    items = [Item([1000], quantity, "Post")]
    instance = Instance([], items, problem="cutting-stock", stock=[Stock([2000])])
    return instance, packviz.solve(instance, "first-fit-decreasing").layout


def test_labels_come_in_cutting_order_with_the_size_as_ordered():
    (page,) = printed(LABELS, *small_plan())
    oak = "Rail2a500×200mmOakSheet{0},pattern1Door1a300×500mmgrainalong300OakSheet{0},pattern1"
    assert text_of(page) == oak.format(1) + oak.format(2) + "Back3400×500mmHDFSheet3,pattern2"


@pytest.mark.parametrize(
    ("stationery", "on_a_page", "width"),
    [
        ({"paper": "a4"}, 21, 595),
        ({"paper": "letter"}, 30, 612),
        ({"label_sheet": "5163"}, 10, 612),
    ],
)
def test_every_copy_of_a_pattern_has_its_labels(stationery, on_a_page, width):
    pages = printed(LABELS, *rods(44), **stationery)
    counts = [text_of(page).count("Post") for page in pages]
    assert counts == [on_a_page] * (44 // on_a_page) + [44 % on_a_page]
    assert "rod22of22" in text_of(pages[-1]) and pages[0].mediabox.width == width


@pytest.mark.parametrize(
    ("name", "left", "top", "pitch"),
    [("L7160", 7.2, 15.15, 66.04), ("5160", 4.76, 12.7, 69.85), ("3474", 0, 0.5, 70)],
)
def test_the_labels_lie_where_the_makers_templates_have_them(name, left, top, pitch):
    first, second, *_ = places_on(LABEL_SHEETS[name])
    found = [first.left(), first.top(), second.left() - first.left()]
    assert [each / PIXELS_PER_MM for each in found] == pytest.approx([left, top, pitch], abs=0.05)


def test_a_million_labels_are_refused():
    with pytest.raises(InputError, match="too many to label"):
        printed(LABELS, *rods(10**6))
