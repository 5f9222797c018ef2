"""Resting and snapping, against a bin that is divided into unit cubes."""

import random
from itertools import product

import numpy as np
import pytest

from packviz.drawing.boxes.camera import Camera
from packviz.drawing.boxes.rays import Projector
from packviz.drawing.viewpoint import Angle
from packviz.gui.edit.packing.resting import Group, Slide, Space

SIDE = 12
ANGLES = [Angle(32, 24), Angle(200, 50), Angle(90, 12), Angle(0, 90), Angle(300, -30), Angle(45, 0)]


def projector_at(angle, scale=25.0):
    return Projector(Camera(angle), scale, np.array([300.0, 200.0]))


def space_of(boxes, side=SIDE):
    low, size = np.array(boxes, float).reshape(-1, 2, 3).transpose(1, 0, 2)
    return Space(np.zeros(3), np.full(3, float(side)), low, low + size)


def one_box(size):
    return Group(np.zeros((1, 3)), np.array([size], float))


def cubes_of(position, size):
    return set(product(*(range(int(x), int(x + s)) for x, s in zip(position, size, strict=True))))


def let_down(cubes, x, z, size):
    """The level at which a box stops that is lowered one unit at a time."""
    level = 10 * SIDE
    while level and cubes.isdisjoint(cubes_of((x, level - 1, z), (size[0], 1, size[2]))):
        level -= 1
    return level


def heap(rng, count=7):
    """Boxes that are let down at random places, and the cubes that they fill."""
    boxes, cubes = [], set()
    for _ in range(count):
        size = [rng.randint(2, 5) for _ in range(3)]
        x, z = rng.randint(0, SIDE - size[0]), rng.randint(0, SIDE - size[2])
        boxes.append(((x, let_down(cubes, x, z, size), z), size))
        cubes |= cubes_of(*boxes[-1])
    return boxes, cubes


def is_carried(boxes, position, size):
    x, y, z = position
    under = cubes_of((x, y - 1, z), (size[0], 1, size[2]))
    return y == 0 or any(low[1] + own[1] == y and under & cubes_of(low, own) for low, own in boxes)


@pytest.mark.parametrize("angle", ANGLES)
def test_a_ray_meets_the_box_that_small_steps_along_it_meet(angle):
    rng, projector = random.Random(1), projector_at(angle)
    space, met = space_of(heap(rng)[0]), 0
    for _ in range(60):
        through = np.array([rng.uniform(0, SIDE) for _ in range(3)])
        way = through + np.linspace(40, -40, 16_001)[:, None] * projector.camera.toward
        inside = ((space.low < way[:, None]) & (way[:, None] < space.high)).all(axis=2)
        hit = projector.first_hit(projector.pixels(through), space.low, space.high)
        assert (hit is not None) == inside.any()
        if hit:
            step, box = np.argwhere(inside)[0]
            assert hit.box == box and hit.point == pytest.approx(way[step], abs=0.01)
            faces = space.low[box, hit.axis], space.high[box, hit.axis]
            assert min(abs(hit.point[hit.axis] - face) for face in faces) < 1e-6
            met += 1
    assert met > 10


@pytest.mark.parametrize("angle", ANGLES)
def test_a_box_is_always_carried_between_the_walls_and_knows_what_it_hits(angle):
    rng = random.Random(2)
    for _ in range(5):
        boxes, _ = heap(rng)
        size, space = [rng.randint(1, 5) for _ in range(3)], space_of(boxes)
        slide = Slide(space, one_box(size), projector_at(angle), step=1)
        for _ in range(30):
            position = slide.to(np.array([rng.uniform(-100, 700), rng.uniform(-300, 600)]))
            assert (position == position.round()).all() and is_carried(boxes, position, size)
            assert all(0 <= position[axis] <= SIDE - size[axis] for axis in (0, 2))
            hits = [bool(cubes_of(position, size) & cubes_of(*box)) for box in boxes]
            assert space.meeting(*slide.group.at(position)).tolist() == hits


@pytest.mark.parametrize("angle", ANGLES[:5])
def test_pointing_at_any_free_place_gives_a_free_place_under_the_pointer(angle):
    rng, projector, size = random.Random(3), projector_at(angle), (3, 2, 4)
    boxes, cubes = heap(rng)
    for x, z in product(range(SIDE - 2), range(SIDE - 3)):
        place = np.array([x, let_down(cubes, x, z, size), z], float)
        slide = Slide(space_of(boxes), one_box(size), projector, step=1)
        position = slide.to(slide.pixel_of(place))
        assert cubes.isdisjoint(cubes_of(position, size))
        assert np.linalg.norm(slide.pixel_of(position) - slide.pixel_of(place)) < 40


@pytest.mark.parametrize("angle", ANGLES)
def test_a_box_that_is_picked_up_stays_where_it_is_even_under_or_behind_others(angle):
    rng = random.Random(4)
    for _ in range(6):
        boxes, _ = heap(rng, count=10)
        for index, (low, size) in enumerate(boxes):
            others, home = space_of(boxes[:index] + boxes[index + 1 :]), np.array(low, float)
            slide = Slide(others, one_box(size), projector_at(angle), step=5, home=home)
            assert slide.to(slide.pixel_of(home)).tolist() == list(low)


def test_a_box_that_is_pushed_at_another_touches_it_then_collides_and_then_climbs_it():
    space, home = space_of([((30, 0, 10), (40, 30, 43))], side=100), np.array([40.0, 0, 80])
    slide = Slide(space, one_box((20, 20, 20)), projector_at(Angle(0, 30), 4), step=5, home=home)
    seen = []
    for up in range(170):
        pixel = slide.pixel_of(home) - (0, up)
        position = slide.to(pixel)
        assert np.linalg.norm(slide.pixel_of(position) - pixel) < 18
        collides = bool(space.meeting(*slide.group.at(position)).any())
        state = "collides" if collides else (position[1], position[2] == 53)
        if state not in seen:
            seen.append(state)
    assert seen == [(0, False), (0, True), "collides", (30, False)]


def test_a_free_place_is_the_lowest_of_all_that_a_box_can_be_let_down_to():
    rng = random.Random(5)
    for _ in range(12):
        boxes, cubes = heap(rng)
        size = [rng.randint(2, 7) for _ in range(3)]
        places = product(range(SIDE - size[0] + 1), range(SIDE - size[2] + 1))
        y, z, x = min((let_down(cubes, x, z, size), z, x) for x, z in places)
        assert space_of(boxes).free_place(np.array(size, float)).tolist() == [x, y, z]


def test_boxes_that_join_a_group_overlap_nothing_and_keep_to_the_floor_of_the_bin():
    rng = random.Random(6)
    sizes = np.array([[rng.randint(1, 7) for _ in range(3)] for _ in range(40)], float)
    group = one_box((3, 3, 3)).with_more(sizes, np.full(3, float(SIDE)))
    cubes = [cube for box in zip(*group, strict=True) for cube in cubes_of(*box)]
    assert len(cubes) == len(set(cubes)) == 27 + sizes.prod(axis=1).sum()
    assert max(max(x, z) for x, _, z in cubes) < SIDE
