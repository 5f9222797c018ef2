"""Offcuts in the picture of a result."""

import pytest
from PySide6.QtCore import QSizeF

from packviz import Instance, Layout
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.solver.static_steps import finished


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(("sides", "words"), [((), "75"), ((40,), "75 × 40")])
def test_an_offcut_is_drawn_where_it_lies(sides, words):
    instance = Instance((100, *sides), [(25, *sides)], min_offcut=[10])
    layout = Layout.from_placements(instance, [(0, 1, (0,) * instance.dimensions)])
    picture = picture_of(instance, finished(instance, layout), View(QSizeF(800, 500)))
    [offcut] = picture.scene.offcuts
    frame = picture.scene.bins[0].rect
    expected = frame.adjusted(frame.width() / 4, 0, 0, 0)
    assert offcut.rect.getCoords() == pytest.approx(expected.getCoords())
    assert words in picture.at(offcut.rect.center())[0]
