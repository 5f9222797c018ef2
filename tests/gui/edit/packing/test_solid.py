"""Boxes are selected, dragged and drawn in the solid, with the mouse."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz import Instance, Item
from packviz.drawing.viewpoint import Angle
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document

LEFT = Qt.MouseButton.LeftButton
A, B, C, D = map(Piece, range(4))
BOXES = Instance((20, 10, 20), [(8, 4, 8), (4, 3, 4), (2, 7, 4), (4, 2, 6)], rotate=True)
SPOTS = {A: Spot(1, (0, 0, 0)), B: Spot(1, (14, 0, 14))}


class Stacker:
    """A user in the editor, who points at places in the solid."""

    def __init__(self, user, instance=BOXES, spots=SPOTS):
        self.user = user
        draft = PackingDraft.of(instance).moved(spots)
        user.document_model.open_document(Document(draft.instance, layout=draft.layout))
        user.press("Ctrl+E")
        self.page = user.window.editor_stack.page
        self.canvas = self.page.viewer
        self.editor = user.window.editors.current
        user.wait(self.page.view_bar.isVisible)
        QApplication.processEvents()

    @property
    def draft(self):
        return self.user.document_model.draft

    def at(self, *point):
        ticks = np.array(point, float) * self.draft.instance.scale
        x, y = self.canvas.picture.main[0].projector.pixels(ticks)
        return QPoint(round(x), round(y))

    def grip(self, piece):
        return self.canvas.picture.grips[piece].rect.center().toPoint()

    def small_bin(self, number):
        return self.canvas.picture.overview[number - 1].room.center().toPoint()

    def let_go(self, point):
        QTest.mouseRelease(self.canvas, LEFT, pos=point)

    def words(self):
        self.canvas.repaint()
        return self.page.verdict.text()


@pytest.fixture
def stacker(user):
    return Stacker(user)


@pytest.mark.parametrize("angle", [Angle(), Angle(140, 40), Angle(270, 90)])
def test_a_box_is_dragged_onto_another_from_any_side_as_one_edit(user, stacker, angle):
    user.state.viewpoint_model.set(angle=angle)
    user.drag(stacker.at(16, 3, 16), stacker.at(5, 7, 3))
    assert stacker.draft.spots[B].position == (3, 4, 1)
    assert user.state.viewpoint_model.viewpoint.angle == angle
    assert [plan.slab.level for plan in stacker.canvas.picture.plans] == [4]
    user.press("Ctrl+Z")
    assert stacker.draft.spots == SPOTS


def test_faults_are_told_during_the_drag_and_escape_drops_it(user, stacker):
    user.drag(stacker.grip(C), stacker.at(4, 4, 4), release=False)
    assert stacker.words().startswith("Item 3: sticks out of the bin")
    user.press("Esc")
    stacker.let_go(stacker.at(4, 4, 4))
    user.drag(stacker.at(16, 3, 16), stacker.at(8, 3, 8), release=False)
    assert stacker.words().startswith("Items 1 and 2: they overlap")
    user.press("Esc")
    stacker.let_go(stacker.at(8, 3, 8))
    assert stacker.draft.spots == SPOTS and not user.document_model.history.canUndo()


def test_the_kerf_stays_between_boxes_and_the_trim_along_the_walls(user):
    half = Fraction(1, 2)
    instance = replace(BOXES, kerf=Fraction(1, 4), trim=half)
    stacker = Stacker(user, instance, {A: Spot(1, (half, half, half))})
    user.drag(stacker.grip(B), stacker.at(10.6, 0.5, 2))
    user.drag(stacker.grip(D), stacker.at(2.4, 4.75, 3.4))
    assert stacker.draft.spots[B].position == (8.75, 0.5, 0.5)
    assert stacker.draft.spots[D].position == (0.5, 4.75, 0.5)
    assert stacker.draft.faults == stacker.draft.unsupported == []


def test_a_grid_that_is_finer_than_the_sizes_is_kept_exactly(user, stacker):
    stacker.editor.set_grid(Fraction(5, 3))
    user.drag(stacker.grip(D), stacker.at(2 + 10 / 3, 0, 3 + 35 / 3))
    assert stacker.draft.spots[D].position == (Fraction(10, 3), 0, Fraction(35, 3))


def test_selected_boxes_move_together_and_keep_their_pins(user, stacker):
    user.click(stacker.canvas, stacker.at(4, 4, 4))
    user.press("P")
    QTest.mouseClick(stacker.canvas, LEFT, Qt.KeyboardModifier.ShiftModifier, stacker.at(16, 3, 16))
    assert stacker.editor.selection == {A, B}
    user.drag(stacker.at(4, 4, 4), stacker.at(10, 4, 5))
    assert stacker.draft.spots == {A: Spot(1, (2, 0, 1)), B: Spot(1, (16, 0, 15))}
    assert stacker.draft.pins == {A}
    user.click(stacker.canvas, stacker.at(6, 4, 4))
    assert stacker.editor.selection == {A}


def test_r_turns_the_dragged_box_within_the_same_edit(user, stacker):
    user.drag(stacker.grip(D), stacker.at(12, 0, 6), release=False)
    user.press("R")
    assert not user.document_model.history.canUndo()
    stacker.let_go(stacker.at(12, 0, 6))
    assert stacker.draft.size_of(D) != (4, 2, 6) and stacker.draft.instance.items == BOXES.items
    assert user.document_model.history.count() == 1


def test_a_box_goes_to_another_bin_and_to_the_tray_while_nothing_else_moves(user, stacker):
    def places():
        picture = stacker.canvas.picture
        rooms = [pane.room for pane in (*picture.main, *picture.overview[:2])]
        return rooms, stacker.at(1, 2, 3), picture.plans[0].frame, stacker.grip(D)

    before = places()
    user.drag(stacker.at(16, 3, 16), stacker.small_bin(2))
    assert stacker.draft.spots[B] == Spot(2, (0, 0, 0)) and places() == before
    assert [plan.bin for plan in stacker.canvas.picture.plans] == [2]
    user.drag(stacker.at(2, 3, 2), stacker.small_bin(1), release=False)
    user.wait(lambda: stacker.canvas.picture.focus == (1, None))
    QTest.mouseMove(stacker.canvas, stacker.at(2, 7, 2))
    stacker.let_go(stacker.at(2, 7, 2))
    assert stacker.draft.spots[B] == Spot(1, (0, 4, 0))
    user.drag(stacker.at(2, 7, 2), stacker.grip(D))
    assert B in stacker.draft.layout.unplaced and places() == before


def test_a_box_is_dragged_in_the_plan_beside_the_solid(user, stacker):
    (plan,) = stacker.canvas.picture.plans
    user.drag(stacker.grip(B), plan.rect((12, 0, 5), (0, 0, 0)).center().toPoint())
    assert stacker.draft.spots[B].position == (10, 0, 3)


def test_a_box_is_drawn_on_another_by_its_base_and_then_its_height(user, stacker):
    user.press("D")
    user.drag(stacker.at(1, 4, 2), stacker.at(6, 4, 5))
    QTest.mouseMove(stacker.canvas, stacker.at(6, 6, 5))
    assert stacker.words() == "5 × 4 × 3: move up or down for the height, and click"
    user.click(stacker.canvas, stacker.at(6, 6, 5))
    assert stacker.draft.spots[Piece(4)].position == (1, 4, 2)
    assert stacker.draft.instance.sizes[4] == (5, 4, 3)
    user.drag(stacker.at(2, 0, 14), stacker.at(6, 0, 18))
    user.press("Ctrl+Z")  # It ends the drawing, and so the next click must not bring back box 5.
    user.click(stacker.canvas, stacker.at(6, 0, 18))
    assert stacker.draft.instance.items == BOXES.items


def test_empty_space_and_the_other_buttons_orbit_and_the_cursor_says_so(user, stacker):
    canvas, viewpoints = stacker.canvas, user.state.viewpoint_model
    on_a_box, on_the_floor = stacker.at(4, 4, 4), stacker.at(4, 0, 16)
    shapes = []
    for point in (on_a_box, on_the_floor):
        QTest.mouseMove(canvas, point)
        shapes.append(canvas.cursor().shape())
    assert shapes == [Qt.CursorShape.SizeAllCursor, Qt.CursorShape.OpenHandCursor]
    user.drag(on_the_floor, on_the_floor + QPoint(-20, 0))
    for button in (Qt.MouseButton.RightButton, Qt.MouseButton.MiddleButton):
        QTest.mousePress(canvas, button, pos=on_a_box)
        QTest.mouseMove(canvas, on_a_box + QPoint(-20, 0))
        QTest.mouseRelease(canvas, button, pos=on_a_box + QPoint(-20, 0))
    assert viewpoints.viewpoint.angle == Angle(62, 24) and stacker.draft.spots == SPOTS


@pytest.mark.parametrize("view", ["Ctrl+4", "Ctrl+6"])
def test_the_arrow_keys_go_along_the_floor_and_page_up_raises(user, stacker, view):
    user.press(view)
    user.click(stacker.canvas, stacker.at(16, 3, 16))
    user.press("Right", "Up", "Up", "PgUp")
    assert stacker.draft.spots[B].position == (15, 1, 12)


def test_a_box_is_dragged_in_an_exploded_solid(user):
    stacker = Stacker(user, spots=SPOTS | {D: Spot(1, (0, 4, 0))})
    user.press("X")
    gap = stacker.canvas.picture.main[0].explosion.gap
    user.drag(stacker.at(2, 6 + gap, 3), stacker.at(5, 6 + gap, 4))
    assert gap and stacker.draft.spots[D].position == (3, 4, 1)


def test_the_floor_has_the_lines_of_the_grid_while_it_snaps(user, stacker):
    stacker.editor.set_grid(Fraction(8))
    lines = stacker.canvas.picture.main[0].grid_lines
    ends = {end.toPoint().toTuple() for line in lines for end in (line.p1(), line.p2())}
    on_the_rim = [(a, b) for a in (8, 16) for b in (0, 20)]
    places = [*on_the_rim, *(pair[::-1] for pair in on_the_rim)]
    assert ends == {stacker.at(x, 0, z).toTuple() for x, z in places}
    user.press("G")
    assert not stacker.canvas.picture.main[0].grid_lines


def test_the_solid_keeps_to_its_bin_for_select_all_and_to_an_open_one_after_unpacking(user):
    crates = Instance((10, 10, 10), [(9, 9, 9)] * 4)
    stacker = Stacker(user, crates, {Piece(row): Spot(row + 1, (0, 0, 0)) for row in range(4)})
    user.click(stacker.canvas, stacker.small_bin(3))
    user.press("Esc", "Ctrl+A")
    assert stacker.canvas.picture.focus == (3, None)
    user.press("U")
    assert stacker.canvas.picture.focus == (1, None)


def test_copies_share_a_cell_of_the_tray_and_leave_it_one_by_one(user):
    crates = Instance((20, 10, 20), [Item((4, 4, 4), quantity=240)])
    stacker = Stacker(user, crates, {})
    (cell,) = stacker.canvas.picture.grips.values()
    for level in (0, 4):
        user.drag(cell.rect.center().toPoint(), stacker.at(10, level, 10))
    assert [spot.position for spot in stacker.draft.spots.values()] == [(8, 0, 8), (8, 4, 8)]
    assert "1 (238)" in [label.text for label in stacker.canvas.picture.scene.labels]
