"""The close-up of a move among boxes, and of the bin in which a step happens."""

import re
from functools import cache
from itertools import combinations
from typing import NamedTuple

import pytest
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter, QPixmap

import packviz
from packviz import Instance
from packviz.common.roles import Role
from packviz.drawing.boxes import picture as picture_module
from packviz.drawing.boxes.move_lettering import MoveLettering
from packviz.drawing.boxes.move_notes import changes_in_lines
from packviz.drawing.boxes.solids import outline_of
from packviz.drawing.palette import DARK, LIGHT, strong
from packviz.drawing.picture import NOTHING, Pointed, View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.viewpoint import Angle, Mode, Viewpoint
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement, Shelf
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import FixedStory, Outcome, Step
from tests.examples import BOX_SEARCH

pytestmark = pytest.mark.usefixtures("qapp")
WATCH = View(QSizeF(1000, 500))
COMPARE = View(QSizeF(660, 300))
PRESENT = View(QSizeF(880, 480), least_text=20)
CLASSES = (1, 5, 6, 8)


class Text(NamedTuple):
    words: str
    pixels: int
    rect: QRectF


class RecordingPainter(QPainter):
    """Notes each text with the rectangle of its capitals."""

    def __init__(self, image):
        super().__init__(image)
        self.texts = []

    def drawStaticText(self, left, top, static):
        size = static.size()
        rect = QRectF(left, top + 0.22 * size.height(), size.width(), 0.58 * size.height())
        rect = self.transform().mapRect(rect)
        self.texts.append(Text(static.text(), self.font().pixelSize(), rect))
        super().drawStaticText(left, top, static)


def rendered(picture):
    """The image of a picture, and its texts but for those in the strip of thumbnails."""
    image = QImage(picture.view.size.toSize(), QImage.Format.Format_RGB32)
    painter = RecordingPainter(image)
    picture.paint(painter, LIGHT)
    painter.end()
    strip = max((pane.room.bottom() + 12 for pane in picture.thumbnails), default=0)
    return image, [text for text in painter.texts if text.rect.center().y() > strip]


def words_in(picture, room):
    return [text.words for text in rendered(picture)[1] if room.contains(text.rect.center())]


def seen(instance, step, view=WATCH, **viewpoint):
    return picture_of(instance, step, view._replace(viewpoint=Viewpoint(**viewpoint)))


@cache
def search(instance_class):
    instance = packviz.generate(instance_class, 50, 2, 3) if instance_class else BOX_SEARCH
    return instance, list(packviz.steps(instance, "tabu", iterations=110))


def moves(instance_class, *bins):
    """The steps of a search that move a box and touch so many bins."""
    marked = ((step, step.story.marks()) for step in search(instance_class)[1])
    return [s for s, m in marked if len(m.before) in bins and Role.MOVED in m.pieces.values()]


def stacked(number, items, axis=1):
    """A bin with a layer for each item."""
    size = tuple(1 if along == axis else 8 for along in range(3))
    boxes = [
        Placement(Piece(item), tuple(level if along == axis else 0 for along in range(3)), size)
        for level, item in enumerate(items)
    ]
    shelves = tuple(Shelf(level, 1) for level in range(len(items)))
    return Bin(number, (10, 10, 10), tuple(boxes), shelves, axis)


SLABS = Instance((10, 10, 10), [(8, 1, 8)] * 12, rotate=True)


def move_of(before, after, moved):
    marks = Marks(
        bins={bin.number: Role.REPACKED for bin in before} | {1: Role.TARGET},
        pieces={Piece(moved): Role.MOVED},
        notes={bin.number: f"φ 0.{bin.number}" for bin in after},
        before=before,
        notes_before={bin.number: "φ 0.9" for bin in before},
        workings_before={bin.number: "the old φ" for bin in before},
        workings={bin.number: f"φ of {bin.number}, worked out" for bin in after},
    )
    return Step(Layout(tuple(after)), "", Outcome.PREVIEW, FixedStory("", marks), Stage())


# The only box of bin 1 becomes the fifth of seven layers in bin 2. Bin 3 stays as it is.
INTO_A_TALL_BIN = move_of(
    before=[stacked(1, [0]), stacked(2, [1, 2, 3, 4, 5, 6]), stacked(3, [7, 8], axis=0)],
    after=[stacked(2, [1, 2, 3, 4, 0, 5, 6]), stacked(3, [7, 8], axis=0), stacked(4, [9])],
    moved=0,
)


@pytest.mark.parametrize("instance_class", [*CLASSES, None])
def test_in_moves_of_two_and_three_bins_plans_are_90_pixels_wide(instance_class):
    instance, _ = search(instance_class)
    steps = moves(instance_class, 2, 3)
    assert steps
    for step in steps[::-3]:
        picture = seen(instance, step)
        for cell in picture.move.cells:
            assert cell.rect.width() >= 180
            assert all(v.rect.width() >= 90 and cell.rect.contains(v.rect) for v in cell.views)
            shown = [view.layer for view in cell.views]
            left_out = [layer for layer in cell.layers if layer not in shown]
            assert bool(shown) == bool(cell.layers)
            assert all(other.change <= layer.change for other in left_out for layer in shown)
            if left_out:
                titles = [words_in(picture, view.title) for view in cell.views]
                assert all(f"of {len(cell.layers)}" in " ".join(title) for title in titles)


def test_a_move_says_which_box_went_from_which_layer_to_which_and_what_else_changed():
    picture = seen(SLABS, INTO_A_TALL_BIN)
    source, _, sideways, emptied, goal, unchanged = (
        words_in(picture, cell.rect) for cell in picture.move.cells
    )
    assert {"Target: bin 1", "Layer 1", "1"} <= set(source)
    assert "emptied" in emptied
    assert {"Bin 2", "1", "45% full, φ 0.2"} <= set(goal)
    assert {"Layer 5 of 7", "L5 of 7"} & set(goal)
    assert any(words.startswith("takes 1; repacks 6 and 7") for words in goal)
    assert any("along the width" in words for words in sideways)
    assert any(words.startswith("unchanged") for words in unchanged)
    assert [pane.holder.bin.number for pane in picture.thumbnails] == [2, 3, 4]


@pytest.mark.parametrize("view", [WATCH, COMPARE, PRESENT])
@pytest.mark.parametrize("mode", Mode)
def test_text_is_large_clear_of_other_text_and_names_what_moves(view, mode):
    whole = QRectF(QPointF(), view.size)
    for instance_class in CLASSES:
        instance, _ = search(instance_class)
        for step in moves(instance_class, 2, 3)[3::16]:
            picture = seen(instance, step, view, mode=mode)
            _, texts = rendered(picture)
            assert all(t.pixels >= view.least_text and whole.contains(t.rect) for t in texts)
            overlapping = [(a, b) for a, b in combinations(texts, 2) if a.rect.intersects(b.rect)]
            assert not overlapping
            words = [text.words for text in texts]
            for piece in picture.move.close_up.moving:
                assert words.count(instance.piece_name(piece)) >= 2


@pytest.mark.parametrize("view", [WATCH, COMPARE, PRESENT])
def test_a_move_of_five_bins_still_has_a_solid_and_a_name_for_each(view):
    others = [stacked(number, [2 * number, 2 * number + 1]) for number in (3, 4, 5)]
    before = [stacked(1, [0, 1]), stacked(2, [2]), *others]
    picture = seen(SLABS, move_of(before, [stacked(1, [0]), stacked(2, [2, 1]), *others], 1), view)
    assert len(picture.lifted) == 10
    for bin in picture.lifted:
        assert outline_of(bin.pane.front).boundingRect().width() >= 40
        assert str(bin.cell.holder.bin.number) in " ".join(words_in(picture, bin.cell.heading))
        assert view is not WATCH or bin.cell.views[0].rect.width() >= 90


@pytest.mark.parametrize("yaw", [32, 130, 215, 300])
def test_the_box_that_moves_is_in_front_from_every_side(yaw):
    instance = Instance((10, 10, 10), [(1, 1, 1), (10, 9, 4), (10, 9, 4)])
    small = Placement(Piece(0), (4, 0, 4), (1, 1, 1))
    walls = tuple(Placement(Piece(row), (0, 0, 6 * row - 6), (10, 9, 4)) for row in (1, 2))
    before = [Bin(1, (10, 10, 10), (small,)), Bin(2, (10, 10, 10), walls)]
    step = move_of(before, [Bin(2, (10, 10, 10), (*walls, small))], 0)
    picture = seen(instance, step, View(QSizeF(2000, 1000)), mode=Mode.SOLID, angle=Angle(yaw, 24))
    (solid,) = [s for s in picture.lifted[-1].pane.solids if s.box == small]
    top = (solid.corners[0] + solid.corners[5]) / 2
    colour = strong(picture.move.close_up.colours(instance)[0])
    assert rendered(picture)[0].pixelColor(top.toPoint()).rgb() == colour.rgb()
    assert picture.at(top).piece == Piece(0)


def test_the_pointer_finds_boxes_and_workings_and_can_orbit():
    picture = seen(SLABS, INTO_A_TALL_BIN)
    _, before, _, _, after, _ = picture.move.cells
    plan = next(view for view in after.views if view.layer.number == 5)
    hit = picture.at(plan.rect.center())
    assert (hit.piece, hit.bin) == (Piece(0), 2)
    assert "in layer 5 of bin 2 after the move" in hit.text
    assert "φ of 2, worked out" in picture.at(after.heading.center()).text
    assert "the old φ" in picture.at(before.heading.center()).text
    assert "φ 0.9" in " ".join(words_in(picture, before.heading))
    assert picture.orbits_at(after.solid_room.center())
    assert not picture.orbits_at(plan.rect.center())


def test_a_bin_that_the_move_does_not_touch_can_be_brought_into_focus():
    thumbnail = seen(SLABS, INTO_A_TALL_BIN).thumbnails[-1]
    focus = seen(SLABS, INTO_A_TALL_BIN).at(thumbnail.room.center()).focus
    picture = seen(SLABS, INTO_A_TALL_BIN, focus=focus)
    assert picture.move is None and picture.main[0].holder.bin.number == 4
    assert picture.thumbnails[-1].room == thumbnail.room
    assert seen(SLABS, INTO_A_TALL_BIN, focus=(2, None)).move


def test_a_note_that_says_how_full_a_bin_is_is_not_repeated():
    steps = packviz.steps(search(8)[0], "tabu-classic", iterations=3)
    picture = seen(search(8)[0], next(step for step in steps if step.story.marks().before))
    for cell in picture.move.cells:
        assert " ".join(words_in(picture, cell.heading)).count("%") == cell.holder.open


def test_the_start_and_the_end_of_a_search_show_all_bins_alike():
    instance, steps = search(8)
    for step in (*steps[:2], steps[-1]):
        picture = seen(instance, step)
        assert not picture.has_close_up and not picture.thumbnails


def test_a_larger_picture_has_more_plans():
    sizes = (WATCH, View(QSizeF(2400, 1200)))
    usual, larger = (seen(SLABS, INTO_A_TALL_BIN, view).move.cells[4].views for view in sizes)
    assert len(larger) > len(usual) == 2


def test_ruin_and_recreate_shows_the_levels_from_which_boxes_are_torn():
    steps = packviz.steps(search(8)[0], "ruin-recreate", iterations=10)
    pictures = (seen(search(8)[0], step) for step in steps if step.story.marks().before)
    cells = [
        (picture, cell, moving)
        for picture in pictures
        for cell in picture.move.cells
        if (
            moving := set(picture.move.close_up.moving)
            & {p.piece for p in cell.holder.bin.placements}
        )
    ]
    assert any(not cell.holder.bin.shelves for _, cell, _ in cells)
    for picture, cell, moving in cells:
        assert moving & {box.piece for view in cell.views for box in view.layer.boxes}
        if not cell.holder.bin.shelves:
            assert not any("ayer" in words for words in words_in(picture, cell.rect))


def test_the_close_up_can_be_switched_off():
    picture = seen(SLABS, INTO_A_TALL_BIN, close_up=False)
    assert picture.has_close_up and picture.move is None and not picture.thumbnails
    assert {plan.bin for plan in picture.plans} == {2, 3, 4}


def test_the_target_keeps_its_place_with_and_without_a_move():
    instance, steps = search(1)
    still = [s for s in steps if len(s.story.marks().before) == 1]
    assert still
    pictures = [seen(instance, step) for step in (*still, *moves(1, 3)[-5:])]
    assert len({picture.move.cells[0].rect.getRect() for picture in pictures}) == 1


def test_the_box_glides_from_where_it_was_and_zoom_enlarges_the_cells():
    picture = seen(SLABS, INTO_A_TALL_BIN)

    def places(picture):
        solids = (solid for bin in picture.lifted for solid in bin.pane.solids)
        return [solid.corners[0] for solid in solids if solid.box.piece == Piece(0)]

    start, end = places(picture)
    assert places(picture.on_the_way_from(picture, 0.5)) == [start, (start + end) / 2]
    zoomed = seen(SLABS, INTO_A_TALL_BIN, WATCH._replace(zoom=2))
    plan, larger = (each.move.cells[0].views[0].boxes[0][0] for each in (picture, zoomed))
    assert larger.getRect() == pytest.approx([2 * number for number in plan.getRect()])


@pytest.mark.parametrize("instance_class", CLASSES)
def test_a_heuristic_has_the_place_of_each_step_large(instance_class):
    instance, _ = search(instance_class)
    for step in list(packviz.steps(instance, "height-area"))[:-1:7]:
        picture = seen(instance, step)
        placed = [p for p, role in picture.marks.pieces.items() if role is Role.PLACED]
        assert set(placed) <= set(picture.scene.items)
        if picture.thumbnails:
            assert len(picture.thumbnails) == len(picture.holders)
            assert all(plan.frame.width() >= 90 for plan in picture.plans)
        else:
            assert not placed


@pytest.mark.parametrize("close_up", [True, False])
@pytest.mark.parametrize("mode", Mode)
def test_no_text_of_a_heuristic_is_too_small(close_up, mode):
    instance, _ = search(8)
    for step in list(packviz.steps(instance, "height-area"))[::-45]:
        _, texts = rendered(seen(instance, step, PRESENT, mode=mode, close_up=close_up))
        assert min(text.pixels for text in texts) >= 20


@pytest.mark.parametrize("mode", Mode)
def test_every_answer_to_a_question_is_drawn_large_enough_to_click(mode):
    instance, _ = search(6)
    steps = list(packviz.steps(instance, "height-area"))
    scenes = [question.scene for step in steps[::9] for question in step.story.questions()]
    assert scenes
    for scene in scenes:
        picture = seen(instance, scene, mode=mode)
        clicked = {picture.letter_at(rect.center()) for rect, _ in picture.ghosts}
        assert clicked >= {g.text for g in picture.marks.ghosts if g.role is Role.OPTION}


def test_orbiting_does_not_paint_the_plans_again_but_a_new_look_does(monkeypatch):
    painted = []

    class CountingPainter(picture_module.LayerPainter):
        def paint(self, pointed):
            painted.append(pointed)
            super().paint(pointed)

    def on_screen(picture, palette=LIGHT, pointed=NOTHING):
        pixmap = QPixmap(picture.view.size.toSize())
        with QPainter(pixmap) as painter:
            picture.paint(painter, palette, pointed)
        return pixmap.toImage().convertToFormat(QImage.Format.Format_RGB32)

    monkeypatch.setattr(picture_module, "LayerPainter", CountingPainter)
    pictures = [seen(SLABS, INTO_A_TALL_BIN, close_up=False, angle=Angle(y, 24)) for y in range(6)]
    *_, last = map(on_screen, pictures)
    assert len(painted) == 2
    assert last == rendered(pictures[-1])[0]
    assert on_screen(pictures[-1], DARK) != last
    assert on_screen(pictures[-1], LIGHT, Pointed(frozenset([Piece(9)]))) != last


PROJECTED = View(QSizeF(880, 560), least_text=20)


@cache
def moves_of_four_bins():
    instance = packviz.generate(1, 50, 0, 3)
    steps = packviz.steps(instance, "tabu", time_limit=None, iterations=200)
    return instance, {step.number: step for step in steps if 193 <= step.number <= 200}


@pytest.mark.parametrize("mode", Mode)
def test_every_box_that_changes_bins_is_named_under_both_bins(mode):
    instance, steps = moves_of_four_bins()
    for step in steps.values():
        picture = seen(instance, step, PROJECTED, mode=mode)
        for cell in picture.move.cells[4:]:
            changes = picture.move.changes_of(cell.holder.bin.number)
            names = re.findall(r"\d+", changes.partition("repacks")[0])
            written = re.findall(r"\d+", " ".join(words_in(picture, cell.foot)))
            assert written[: len(names)] == names


def test_a_move_of_four_bins_uses_its_cells():
    instance, steps = moves_of_four_bins()
    for bin in seen(instance, steps[199], PROJECTED).lifted:
        assert round(outline_of(bin.pane.front).boundingRect().width()) >= 110
    cells = seen(instance, steps[193], PROJECTED, mode=Mode.LAYERS).move.cells
    assert max(len(cell.views) for cell in cells) == 4


@pytest.mark.parametrize(("number", "moving", "arrows"), [(193, 2, 2), (197, 7, 1)])
def test_arrows_are_few_and_none_is_for_a_box_that_stays(monkeypatch, number, moving, arrows):
    instance, steps = moves_of_four_bins()
    painted = []
    monkeypatch.setattr(MoveLettering, "_paint_ways", lambda _, ways: painted.extend(ways))
    picture = seen(instance, steps[number], PROJECTED)
    words = [text.words for text in rendered(picture)[1]]
    assert (len(picture.move.close_up.moving), len(painted)) == (moving, arrows)
    assert words.count("50") >= 2
    assert "also changed bin" in words


def test_a_move_of_four_bins_and_few_boxes_has_plans_and_names_its_target():
    instance, steps = moves_of_four_bins()
    picture = seen(instance, steps[193], View(QSizeF(898, 624), least_text=20))
    assert all(cell.solid_room and cell.views for cell in picture.move.cells)
    assert set(words_in(picture, picture.move.cells[0].heading)) == {"Target 24", "φ 0.345"}


def test_a_bin_says_which_boxes_it_repacks_or_that_the_rest_stay():
    before = [stacked(1, [0, 1]), stacked(2, [2, 3])]
    picture = seen(SLABS, move_of(before, [stacked(1, [1]), stacked(2, [2, 3, 0])], 0))
    source, goal = (" ".join(words_in(picture, cell.foot)) for cell in picture.move.cells[2:])
    assert source.startswith("gives 1; repacks 2")
    assert goal.startswith("takes 1; the rest stay put")


def test_repacked_boxes_are_counted_before_those_that_change_bins():
    changes = {"takes": ["7"], "repacks": [str(name) for name in range(10, 30)]}
    assert changes_in_lines(changes, 200, 14, most_lines=1) == ["takes 7; 20 repacked"]


@cache
def classic_refusals():
    instance = packviz.generate(1, 50, 0, 3)
    steps = packviz.steps(instance, "tabu-classic", time_limit=None, iterations=120)
    return instance, [step for step in steps if Role.TABU in step.story.marks().pieces.values()]


@pytest.mark.parametrize("mode", Mode)
def test_a_refused_box_is_tagged_in_its_large_bin_or_on_its_thumbnail(mode):
    instance, steps = classic_refusals()
    places = set()
    for step in steps[::3]:
        picture = seen(instance, step, PROJECTED, mode=mode)
        image = QImage(picture.view.size.toSize(), QImage.Format.Format_RGB32)
        with RecordingPainter(image) as painter:
            picture.paint(painter, LIGHT)
        for piece in picture.move.refused:
            (bin,) = (b for b in step.layout.bins if piece in {p.piece for p in b.placements})
            name = instance.piece_name(piece)
            is_large = bin.number in picture.move.close_up.numbers
            places.add(is_large)
            if is_large:
                assert f"{name} tabu" in [text.words for text in painter.texts]
            else:
                (room,) = (p.room for p in picture.thumbnails if p.holder.bin.number == bin.number)
                tags = [t.words for t in painter.texts if room.contains(t.rect.center())]
                assert name in re.findall(r"\d+", " ".join(tags))
        assert "changed" not in [text.words for text in painter.texts]
    assert places == {True, False}


def test_fills_that_differ_do_not_read_the_same_and_a_tiny_box_shows_in_its_plan():
    instance, steps = classic_refusals()
    picture = seen(instance, next(step for step in steps if step.number == 113), PROJECTED)
    fills = [words_in(picture, cell.heading)[0] for cell in picture.move.cells]
    assert fills == ["71.3% full", "71.0% full", "71.2% full", "71.1% full"]
    rect, box = picture.move.cells[0].views[0].boxes[-1]
    assert instance.piece_name(box.piece) == "49" and min(rect.width(), rect.height()) > 6.9


def test_a_small_plan_is_not_headed_by_a_bare_number():
    instance, steps = moves_of_four_bins()
    picture = seen(instance, steps[199], PROJECTED, close_up=False)
    titles = [title for frame in picture.scene.frames for title in frame.titles]
    assert titles and not any(title.isdigit() for title in titles)
