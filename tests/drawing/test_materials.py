"""Materials and grain in the picture."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import packviz
from packviz import Instance, Item
from packviz.drawing.packing.annotations import shortened
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.rectangles.grain import paint_grain
from packviz.packing.marks import Marks

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize("axis", [0, 1])
def test_the_grain_runs_along_its_axis(axis):
    image = QImage(60, 60, QImage.Format.Format_RGB32)
    image.fill(0xFFFFFF)
    with QPainter(image) as painter:
        paint_grain(painter, QRectF(0, 0, 60, 60), axis)
    inner = range(5, 55)
    rows = [{image.pixel(x, y) for x in inner} for y in inner]
    columns = [{image.pixel(x, y) for y in inner} for x in inner]
    along, across = (rows, columns) if axis == 0 else (columns, rows)
    assert {len(shades) for shades in along} == {1}
    assert {len(shades) for shades in across} == {2}


def test_a_name_that_is_too_long_keeps_its_thickness():
    short = shortened("Moisture-resistant MDF 18", 90, 12)
    assert short.startswith("Mois") and short.endswith("18") and "…" in short


def test_the_tooltips_of_a_result_name_the_sheet_and_its_material():
    door = Item((4, 3), label="door", material="Oak", grain=True)
    instance = Instance((10, 8), [door, replace(door, material="HDF")])
    bin = packviz.solve(instance).layout.bins[0]
    assert bin_tooltip(instance, Marks(), bin, is_result=True).startswith("Sheet 1 of Oak\n")
    text = item_tooltip(instance, Marks(), bin.placements[0], 1, is_result=True)
    assert text == "Item 1: door\n4 × 3, Oak, along the grain, at (0, 0) in sheet 1"
