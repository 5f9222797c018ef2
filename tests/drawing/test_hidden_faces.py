"""What is painted at a pixel is what a ray through that pixel meets first."""

import math
import random

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

import packviz
from packviz import Instance
from packviz.drawing.boxes import solid_painter
from packviz.drawing.boxes.holders import Holder
from packviz.drawing.boxes.solids import Explosion, pane_of
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import NOTHING
from packviz.drawing.viewpoint import Angle, Viewpoint
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement
from packviz.packing.marks import Marks

pytestmark = pytest.mark.usefixtures("qapp")
SIDE, SCALE, NO_BOX = 200, 11, -1
ANGLES = [(yaw, pitch) for yaw in range(20, 360, 45) for pitch in (-50, 12, 35)]
ALONG_AN_AXIS = [(0, 0), (90, 0), (180, 30), (45, 0), (270, 90), (30, -90), (45, 35.264)]
# Each of these three rods hides the next, so no order of painting them is right.
RING = [((0, 0, 4), (10, 3, 3)), ((4, 0, 0), (3, 10, 3)), ((0, 4, 0), (3, 3, 10))]
# The centre of the small box is farther away than that of the floor that it stands on.
ON_A_SLAB = [((0, 0, 0), (10, 1, 10)), ((0, 1, 0), (3, 1, 3))]


def scattered(seed):
    chance, boxes, taken = random.Random(seed), [], np.zeros((10, 10, 10), bool)
    for _ in range(300):
        size = chance.sample([chance.randint(1, 10), chance.randint(1, 4), chance.randint(1, 2)], 3)
        low = [chance.randint(0, 10 - side) for side in size]
        if not (cells := taken[tuple(map(slice, low, np.add(low, size)))]).any():
            cells[...] = True
            boxes.append((tuple(low), tuple(size)))
    return boxes


def cast_rays(low, high, middle, angle):
    """For each pixel, 3 × the first box that its ray meets + the axis of that face."""
    yaw, pitch = map(math.radians, angle)
    right = np.array([math.cos(yaw), 0, -math.sin(yaw)])
    ray = -np.array([math.sin(yaw), math.tan(pitch), math.cos(yaw)]) * math.cos(pitch)
    offsets = (np.arange(SIDE) + 0.5 - SIDE / 2) / SCALE
    starts = middle + offsets[:, None, None] * np.cross(ray, right) + offsets[:, None] * right
    # With the axis first, numpy compares whole images at once, which is many times quicker.
    starts, ray = np.moveaxis(starts, 2, 0).copy(), np.where(ray == 0, 1e-12, ray)[:, None, None]
    nearest, seen = np.full((SIDE, SIDE), np.inf), np.full((SIDE, SIDE), NO_BOX)
    for box, planes in enumerate(zip(low, high, strict=True)):
        times = [(plane[:, None, None] - starts) / ray for plane in planes]
        enters, leaves = np.minimum(*times), np.maximum(*times).min(axis=0)
        inside = enters.max(axis=0)
        first = inside < np.minimum(leaves, nearest)
        nearest[first], seen[first] = inside[first], 3 * box + enters[:, first].argmax(axis=0)
    return seen


@pytest.fixture
def paint(monkeypatch):
    """With a colour for each face that tells which it is, and no numbers."""
    monkeypatch.setattr(
        solid_painter, "marked_colour", lambda piece, *_: QColor(0, 0, 3 * piece.item)
    )
    monkeypatch.setattr(
        solid_painter, "_brushes", lambda rgb, _: [QColor(rgb + face) for face in range(3)]
    )
    monkeypatch.setattr(solid_painter, "write", lambda *_, **__: None)

    def painted(instance, pane):
        image = QImage(SIDE, SIDE, QImage.Format.Format_RGB32)
        image.fill(QColor("white"))
        with QPainter(image) as painter:
            solids = solid_painter.SolidPainter(painter, LIGHT, instance, Marks(), 20)
            solids.paint_solids(pane.solids, pane.camera, NOTHING)
        pixels = np.frombuffer(image.constBits(), np.uint32).reshape(SIDE, SIDE) & 0xFFFFFF
        return np.where(pixels == 0xFFFFFF, NO_BOX, pixels.astype(int))

    return painted


def compare(paint, boxes, angle, explode=0.0):
    instance = Instance((10, 10, 10), [size for _, size in boxes])
    bin = Bin(1, (10, 10, 10), tuple(Placement(Piece(i), *box) for i, box in enumerate(boxes)))
    holder, viewpoint = (
        Holder((1, None), bin, True),
        Viewpoint(angle=Angle(*angle), explode=explode),
    )
    pane = pane_of(instance, holder, QRectF(0, 0, SIDE, SIDE), viewpoint, SCALE)
    explosion = Explosion.of(holder, explode)
    expected = cast_rays(*explosion.bounds(boxes), np.array(explosion.grown(bin.size)) / 2, angle)
    # Edges are drawn as lines, so only pixels well inside a face are compared.
    around = [np.roll(expected, (x, y), (0, 1)) for x in range(-2, 3) for y in range(-2, 3)]
    inside = np.all(around == expected, axis=0)
    wrong = inside & (paint(instance, pane) != expected)
    assert (inside & (expected != NO_BOX)).sum() > 100
    # A face that is thinner than a pixel still has its edges drawn.
    assert not (wrong & np.roll(wrong, 2, 0) & np.roll(wrong, 2, 1)).any(), angle
    for y, x in np.argwhere(inside)[::997].tolist():
        shown = [s.box.piece.item for s in pane.solids if s.shows_at(QPointF(x + 0.5, y + 0.5))]
        assert [NO_BOX, *shown][-1] == expected[y, x] // 3
    return pane


@pytest.mark.parametrize("boxes", [RING, ON_A_SLAB])
def test_the_hard_cases_from_every_side(paint, boxes):
    panes = [compare(paint, boxes, angle) for angle in ANGLES + ALONG_AN_AXIS]
    assert any(solid.around for pane in panes for solid in pane.solids) == (boxes is RING)


def test_scattered_boxes(paint):
    for seed, angle in enumerate(ANGLES[::2] + ALONG_AN_AXIS):
        compare(paint, scattered(seed), angle)


def test_a_packing_that_is_pulled_apart(paint):
    layout = packviz.solve(packviz.generate(6, 60, dimensions=3), "height-area").layout
    boxes = [p[1:] for p in max(layout.bins, key=lambda bin: len(bin.placements)).placements]
    for angle in ANGLES[::4]:
        compare(paint, boxes, angle, explode=0.2)
