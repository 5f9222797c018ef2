from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter

import packviz
from packviz import Instance, Item
from packviz.common.roles import Role
from packviz.drawing.palette import DARK, LIGHT, ROLE_STYLES, item_colour
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.viewpoint import Viewpoint
from packviz.solver.static_steps import static_step
from tests.effort import cases
from tests.examples import FIRST, heuristics_for, instances

pytestmark = pytest.mark.usefixtures("qapp")
VIEW = View(QSizeF(740, 430))
ALL_BINS = VIEW._replace(viewpoint=Viewpoint(close_up=False))


def painted(picture, palette=LIGHT):
    image = QImage(picture.view.size.toSize(), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        picture.paint(painter, palette)
    return image


@cases(25)
@given(instances(most_items=5), st.data())
def test_every_item_is_in_view_to_scale_and_clear_of_the_others(instance, data):
    name = data.draw(st.sampled_from(["tabu", *heuristics_for(instance)]))
    for step in [static_step(instance), *packviz.steps(instance, name, iterations=10)]:
        picture = picture_of(instance, step, ALL_BINS)
        shapes = picture.scene.items
        assert set(shapes) == set(instance.pieces)
        for piece, (rect, (_, _, size), *_) in shapes.items():
            assert QRectF(0, 0, 740, 430).contains(rect)
            assert rect.width() / size[0] == pytest.approx(rect.height() / size[1])
            assert picture.at(rect.center()).piece == piece
        inner = [shape.rect.adjusted(0.01, 0.01, -0.01, -0.01) for shape in shapes.values()]
        assert not any(a.intersects(b) for a, b in combinations(inner, 2))
        painted(picture)


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_an_item_is_drawn_in_its_colour_with_y_running_up(palette):
    instance = Instance((10, 10), [(10, 6), (10, 4)])
    picture = picture_of(instance, static_step(instance, packviz.solve(instance).layout), VIEW)
    image, (bin,) = painted(picture, palette), picture.scene.bins
    x, bottom, top = round(bin.rect.left()) + 9, round(bin.rect.bottom()), round(bin.rect.top())
    colours = [image.pixelColor(x, bottom - 9), image.pixelColor(x, top + 9)]
    assert colours == [item_colour(piece) for piece in instance.pieces]


def test_bins_keep_their_place_when_another_is_emptied_and_items_glide_in_between():
    before, after = (
        picture_of(FIRST, step, ALL_BINS) for step in list(packviz.steps(FIRST, "tabu"))[1:3]
    )
    assert [bin.rect for bin in before.scene.bins] == [bin.rect for bin in after.scene.bins]
    (moved,) = after.scene.marks.pieces
    start, middle, end = (
        p.scene.items[moved].rect.center()
        for p in (before, after.on_the_way_from(before, 0.5), after)
    )
    assert start != end and middle == (start + end) / 2


def test_very_many_items_show_as_filled_bins_until_zoomed():
    instance = Instance((10, 10), [Item((5, 5), 6000)])
    step = static_step(instance, packviz.solve(instance, "finite-first-fit").layout)
    assert picture_of(instance, step, VIEW).scene.items == {}
    assert 0 < len(picture_of(instance, step, VIEW._replace(zoom=5)).scene.items) < 1000
    assert (
        "first 200 of 6,000"
        in picture_of(instance, static_step(instance), VIEW).scene.labels[0].text
    )


def test_every_role_has_a_look():
    assert set(ROLE_STYLES) == set(Role)


def test_a_result_draws_itself_in_a_notebook():
    svg = ElementTree.fromstring(packviz.solve(FIRST)._repr_svg_())
    words = {text.text.strip() for text in svg.iter("{http://www.w3.org/2000/svg}text")}
    caption = "A first tabu search: 3 bins of 10 × 10, 83% full."
    assert words == {caption, "Bin 1", "Bin 2", "Bin 3", *map(str, range(1, 12))}
