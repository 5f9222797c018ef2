"""The close-up of a step in the flat pictures."""

from dataclasses import replace
from functools import cache
from itertools import combinations, islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QLineF, QPoint, QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter

import packviz
from packviz import Instance
from packviz.common.roles import Role
from packviz.drawing.packing.annotations import bends_apart
from packviz.drawing.palette import DARK, LIGHT, distinct_colours, hue_gap, strong
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.viewpoint import Viewpoint
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import BARE, Marks
from packviz.solver.step import FixedStory, Outcome, Step
from tests.drawing.written import written
from tests.effort import cases
from tests.examples import instances, sample

pytestmark = pytest.mark.usefixtures("qapp")
WATCH = View(QSizeF(1000, 500))
COMPARE = View(QSizeF(660, 300))
PRESENT = View(QSizeF(880, 480), least_text=20)
INWARDS = QPoint(10, -10)


@cache
def hundred_items(algorithm="tabu"):
    (instance,) = packviz.read(sample(7))
    steps = packviz.steps(instance, algorithm, iterations=200, time_limit=None)
    return instance, list(islice(steps, 200))


def moves_of(bins):
    """The steps of the search on 100 items that move an item, and touch so many bins."""
    _, steps = hundred_items()
    marked = ((step, step.story.marks()) for step in steps)
    moves = [s for s, m in marked if len(m.before) == bins and Role.MOVED in m.pieces.values()]
    assert moves
    return moves


def a_shift(bin_size, bins, thin=1):
    """A step in which item 1, alone in bin 1, goes to the last bin. Its width is `thin`."""
    size = (thin, *bin_size[1:])
    other = (bin_size[0] // 2, *bin_size[1:])
    instance = Instance(bin_size, [size] + [other] * (bins - 1))
    origin = (0,) * len(bin_size)
    before = [
        Bin(row + 1, bin_size, (Placement(Piece(row), origin, instance.sizes[row]),))
        for row in range(bins)
    ]
    arrived = Placement(Piece(0), (other[0], *origin[1:]), size)
    after = (*before[1:-1], replace(before[-1], placements=(*before[-1].placements, arrived)))
    marks = Marks(
        bins={1: Role.TARGET},
        pieces={Piece(0): Role.MOVED},
        notes={bins: "φ 1.50"},
        before=before,
        notes_before={bins: "φ 0.75"},
        workings={bins: "φ = 2 − 1/2 = 1.50"},
    )
    return instance, Step(Layout(after), "", Outcome.MOVED, FixedStory("", marks), BARE)


def painted(picture, palette=LIGHT):
    image = QImage(picture.view.size.toSize(), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        picture.paint(painter, palette)
    return image


def test_each_bin_of_a_move_among_three_is_at_least_180_pixels_wide():
    instance, _ = hundred_items()
    for step in moves_of(3):
        close_up = picture_of(instance, step, WATCH).close_up
        shapes = [*close_up.before.bins, *close_up.after.bins]
        assert len(shapes) >= 6 and min(shape.rect.width() for shape in shapes) >= 180
        assert {s.number for s in close_up.thumbnails.bins} >= {b.number for b in step.layout.bins}


@pytest.mark.parametrize("view", [WATCH, COMPARE, PRESENT])
@pytest.mark.parametrize("bin_size", [(100, 100), (1000, 40), (40, 1000), (100,)])
@pytest.mark.parametrize("bins", [2, 5])
def test_a_move_fits_any_room_and_names_its_item_however_thin(view, bin_size, bins):
    instance, step = a_shift(bin_size, bins)
    picture = picture_of(instance, step, view)
    rects = [shape.rect for scene in picture.scenes for shape in scene.bins]
    assert len(rects) == 3 * bins
    assert [shape.number for shape in picture.close_up.thumbnails.bins] == [*range(1, bins + 1)]
    assert all(QRectF(0, 0, view.size.width(), view.size.height()).contains(r) for r in rects)
    assert not any(a.intersects(b) for a, b in combinations(rects, 2))
    texts = [text for text, pixels in written(picture) if pixels >= view.least_text]
    assert {"Before", "After"} <= set(texts)
    assert sum(text == "1" or text.startswith("1 (") for text in texts) >= 2
    assert len(picture.close_up.arrows) == 1


@cases(15)
@given(instances(most_items=6), st.sampled_from([(30, 20), (300, 160), (900, 90), (90, 900)]))
def test_any_search_is_painted_in_any_room_and_zoom(instance, size):
    for step in islice(packviz.steps(instance, "tabu", iterations=6), 8):
        for zoom in (1, 40):
            view = View(QSizeF(*size), zoom, left=(1 - zoom) * 10, top=(1 - zoom) * 10)
            picture = picture_of(instance, step, view)
            assert (picture.close_up is not None) == bool(step.story.marks().before)
            painted(picture.on_the_way_from(picture, 0.3))


def test_headings_name_the_target_and_the_figure_and_an_emptied_bin_says_so():
    picture = picture_of(*a_shift((100, 100), 3), WATCH)
    texts = [text for text, _ in written(picture)]
    assert texts.count("Target: bin 1") == 2 and texts.count("Bin 3") == 2
    assert texts.count("φ 1.50") == 1 and texts.count("emptied") == 1
    assert texts.count("φ 0.75") == 1
    assert not {"target", "moved"} & set(texts), "the legend repeats what the picture says"


def test_the_pointer_finds_items_before_and_after_and_bins_among_the_thumbnails():
    instance, step = a_shift((100, 100), 3, thin=20)
    for view in (WATCH, WATCH._replace(zoom=1.1, left=-20, top=-5)):
        picture = picture_of(instance, step, view)
        ((start, end),) = picture.close_up.arrows
        hits = picture.at(start.center()), picture.at(end.center())
        assert [(hit.piece, hit.bin) for hit in hits] == [(Piece(0), 1), (Piece(0), 3)]
        thumbnail = next(s for s in picture.close_up.thumbnails.bins if s.number == 3)
        hit = picture.at(thumbnail.rect.center())
        assert hit.bin == 3 and hit.piece is None and "φ = 2 − 1/2 = 1.50" in hit.text


def test_the_item_glides_along_its_arrow():
    picture = picture_of(*a_shift((100, 100), 3), WATCH)
    ((start, end),) = picture.close_up.arrows
    halfway = picture.on_the_way_from(picture, 0.5).scene.items[Piece(0)].rect
    assert halfway.center() == (start.center() + end.center()) / 2


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_the_item_that_moves_is_the_one_strong_colour(palette):
    picture = picture_of(*a_shift((100, 100), 3, thin=30), WATCH)
    image = painted(picture, palette)
    saturations = {
        piece: image.pixelColor(item.rect.toRect().bottomLeft() + INWARDS).hsvSaturationF()
        for piece, item in picture.scene.items.items()
    }
    assert saturations.pop(Piece(0)) > 0.75
    assert all(0.15 < saturation < 0.5 for saturation in saturations.values())


def test_no_two_items_of_a_move_share_a_colour():
    instance, _ = hundred_items()
    most_items = 0
    for step in moves_of(3):
        scene = picture_of(instance, step, WATCH).scene
        assert len({scene.colours[piece.item].rgb() for piece in scene.items}) == len(scene.items)
        most_items = max(most_items, len(scene.items))
    assert most_items > 9, "there are nine usual colours"


def test_a_step_without_a_move_keeps_the_frame_of_the_move_before():
    instance, steps = hundred_items()
    close_ups = [picture_of(instance, step, WATCH).close_up for step in steps]
    pairs = [(a, b) for a, b in pairwise(close_ups) if a and b and a.arrows and b.unchanged]
    assert pairs
    for move, rest in pairs:
        assert rest.before.bins[0].rect == move.before.bins[0].rect
        assert rest.before.bins[0].number == rest.content.numbers[0]
        assert [shape.bin for shape in rest.after.bins] == [shape.bin for shape in rest.before.bins]
        assert rest.after.bins[0].rect == move.after.bins[0].rect


def test_in_a_low_picture_the_thumbnails_leave_the_height_to_the_move():
    instance, _ = hundred_items()
    close_up = picture_of(instance, moves_of(3)[-1], View(QSizeF(683, 330))).close_up
    large = [shape.rect for shape in (*close_up.before.bins, *close_up.after.bins)]
    assert min(rect.width() for rect in large) >= 125
    right = max(rect.right() for rect in large)
    assert all(right < shape.rect.left() < 683 for shape in close_up.thumbnails.bins)


@pytest.mark.parametrize(
    "second", [QLineF(0, 0, 0, 300), QLineF(0, 300, 0, 0), QLineF(9, 0, 0, 300)]
)
def test_arrows_along_one_line_bow_apart(second):
    lines = [QLineF(0, 0, 0, 300), second]
    bent = zip(lines, bends_apart(lines), strict=True)
    one, other = (line.center().x() + line.dy() * bend for line, bend in bent)
    assert abs(one - other) > 90


def test_a_hundred_bins_all_have_numbered_thumbnails():
    instance, _ = hundred_items()
    picture = picture_of(instance, moves_of(2)[0], WATCH)
    assert len(picture.close_up.thumbnails.bins) == 100
    assert {text for text, _ in written(picture)} >= set(map(str, range(1, 101)))


def test_all_bins_are_drawn_together_on_request():
    instance, _ = hundred_items()
    step = moves_of(3)[0]
    picture = picture_of(instance, step, WATCH._replace(viewpoint=Viewpoint(close_up=False)))
    assert picture.has_close_up and picture.close_up is None
    assert set(picture.scene.items) == set(instance.pieces)


def test_a_ruin_has_a_close_up_only_of_all_its_bins_and_no_tangle_of_arrows():
    instance, _ = hundred_items()
    steps = packviz.steps(instance, "ruin-recreate", iterations=3)
    pictures = [picture_of(instance, step, WATCH) for step in steps if step.stage.pool]
    marked = [picture for picture in pictures if picture.scene.marks.bins]
    assert {picture.has_close_up for picture in marked} == {True, False}
    close_ups = [picture.close_up for picture in marked if picture.has_close_up]
    assert all(set(c.marks.bins) <= set(c.content.numbers) for c in close_ups)
    assert any(len(c.content.moving) > 3 for c in close_ups)
    assert all(len(c.arrows) <= 3 for c in close_ups)


def test_a_heuristic_gets_a_close_up_only_among_many_bins_and_its_result_none():
    instance, steps = hundred_items("finite-first-fit")
    picture = picture_of(instance, steps[50], WATCH)
    (placed,) = picture.close_up.content.moving
    (bin,) = (s for s in picture.scene.bins if s.number == picture.scene.items[placed].bin)
    assert bin.rect.width() >= 180 and not picture.close_up.before.bins
    assert 0 < sum(item.bin is None for item in picture.scene.items.values()) <= 8
    assert steps[-1].outcome is Outcome.FINISHED
    assert not picture_of(instance, steps[-1], WATCH).has_close_up
    few = Instance((10, 10), [(6, 6)] * 4)
    steps = packviz.steps(few, "finite-first-fit")
    assert not any(picture_of(few, step, COMPARE).has_close_up for step in steps)


def test_items_that_move_together_differ_in_hue():
    for rows in combinations(range(12), 3):
        colours = [strong(colour) for colour in distinct_colours(rows, strong_rows=3).values()]
        assert all(hue_gap(one, [other]) >= 30 for one, other in combinations(colours, 2))
