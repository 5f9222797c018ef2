from fractions import Fraction

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from packviz import Instance
from packviz.drawing.viewpoint import Angle, Mode
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document
from tests.examples import sample

LEFT = Qt.MouseButton.LeftButton
A, B, C = map(Piece, range(3))
BOXES = Instance((10, 10, 10), [(4, 3, 5), (3, 2, 3), (2, 2, 4)], rotate=True)


@pytest.fixture
def watcher(user):
    user.window.files.open(sample(9))
    user.solve()
    user.press("End")
    return user


@pytest.fixture
def packer(user):
    """In the editor, with two boxes on the floor and one in the tray."""
    draft = PackingDraft.of(BOXES).moved({A: Spot(1, (0, 0, 0)), B: Spot(1, (6, 0, 0))})
    user.document_model.open_document(Document(BOXES, layout=draft.layout))
    user.press("Ctrl+E", "Ctrl+5")
    return user


def in_plan(user, plan, x, z):
    """A point of the n-th plan."""
    return (
        user.window.editor_stack.page.viewer.picture.plans[plan]
        .rect((x, 0, z), (0, 0, 0))
        .center()
        .toPoint()
    )


def grip(user, piece):
    return user.window.editor_stack.page.viewer.picture.grips[piece].rect.center().toPoint()


def test_a_drag_orbits_and_the_keys_explode_peel_and_change_the_bin(watcher):
    canvas, viewpoint_model = watcher.window.canvas, watcher.state.viewpoint_model
    start = canvas.picture.main[0].room.center().toPoint()
    QTest.mousePress(canvas, LEFT, pos=start)
    QTest.mouseMove(canvas, start + QPoint(-40, 20))
    QTest.mouseRelease(canvas, LEFT, pos=start + QPoint(-40, 20))
    assert viewpoint_model.viewpoint.angle == Angle(52, 34)
    focus, boxes = canvas.picture.focus, len(canvas.picture.main[0].solids)
    watcher.press("]", "]", "[", "X")
    assert len(canvas.picture.main[0].solids) == boxes - 1
    watcher.wait(lambda: watcher.window.watch_page.view_controls.view_bar.explode.value() > 0)
    watcher.press("Alt+Home", "F")
    assert viewpoint_model.viewpoint.angle == Angle() and canvas.picture.focus != focus


def test_selection_and_hover_are_shared_with_the_table(watcher):
    watcher.press("Ctrl+4")
    canvas, table, hovered = watcher.window.canvas, watcher.window.side_panel.inspector.items, []
    watcher.reveal(table)
    watcher.state.highlight.hovered.connect(hovered.append)
    front = canvas.picture.main[0].solids[-1]
    QTest.mouseMove(canvas, front.spot.toPoint())
    watcher.click(canvas, front.spot.toPoint())
    assert hovered[-1] == table.selectionModel().selectedRows()[0].row() == front.box.piece.item
    other, pieces = next(f for f in canvas.picture.foci().items() if f[0] != canvas.picture.focus)
    watcher.click_row(table, min(pieces).item)
    assert canvas.picture.focus == other


def test_the_cut_moves_by_slider_and_by_key_along_any_axis(watcher):
    watcher.press("Ctrl+5", "K", "Shift+K")
    bar, canvas = watcher.window.watch_page.view_controls.view_bar, watcher.window.canvas
    watcher.wait(watcher.window.watch_page.view_controls.view_button.isVisible)
    watcher.reveal(bar.level)
    watcher.wait(bar.level.isVisible)
    bar.level.setValue(bar.level.maximum())
    top = watcher.document_model.instance.bin_size[2] - 1
    assert {plan.slab[:2] for plan in canvas.picture.plans} == {(2, top)}
    bar.level.setValue(0)
    watcher.press(".")
    assert canvas.picture.plans[0].slab.level > 0


def test_the_controls_for_boxes_are_there_only_with_boxes(user):
    controls = user.window.watch_page.view_controls
    assert not controls.view_button.isVisible() and not user.window.commands["solid"].isVisible()
    user.window.files.open(sample(8))
    user.wait(controls.view_button.isVisible)
    user.click(controls.view_button)
    assert controls.view_bar.isVisible()
    assert "guillotine" not in user.variant.entries
    user.press("Ctrl+5")
    assert user.state.viewpoint_model.viewpoint.mode is Mode.LAYERS


def test_a_box_is_dragged_within_its_plan_and_into_the_layer_above(packer):
    packer.drag(grip(packer, B), in_plan(packer, 0, 7.5, 6.5))
    assert packer.document_model.draft.spots[B].position == (6, 0, 5)
    packer.drag(grip(packer, B), in_plan(packer, 1, 1.5, 1.5))
    assert packer.document_model.draft.spots[B].position == (0, 3, 0)
    assert packer.document_model.draft.unsupported == packer.document_model.draft.faults == []
    packer.press("Ctrl+Z", "Ctrl+Z")
    assert packer.document_model.draft.spots[B].position == (6, 0, 0)


def test_a_box_from_the_tray_that_hangs_is_reported_and_settles(packer):
    packer.drag(grip(packer, C), in_plan(packer, 1, 7, 2))
    assert [warning.pieces for warning in packer.document_model.draft.unsupported] == [(C,)]
    packer.press("Shift+S")
    assert packer.document_model.draft.spots[C].position == (6, 2, 0)


def test_boxes_are_drawn_resized_and_turned_in_a_plan(packer):
    packer.press("D")
    packer.drag(in_plan(packer, 0, 5, 6), in_plan(packer, 0, 9, 8))
    assert packer.document_model.instance.sizes[3] == (4, 3, 2)
    packer.press("D")
    packer.click(packer.window.editor_stack.page.viewer, grip(packer, A))
    packer.drag(in_plan(packer, 0, 2, 5), in_plan(packer, 0, 2, 7))
    assert packer.document_model.instance.sizes[0] == (4, 3, 7)
    sizes = set()
    for _ in range(6):
        packer.press("R")
        sizes.add(packer.document_model.draft.size_of(A))
    assert len(sizes) == 6 and packer.document_model.instance.sizes[0] == (4, 3, 7)


def test_the_table_edits_the_depth_and_the_rule(packer):
    model = packer.window.editor_stack.panel.table.model()
    assert model.setData(model.index(0, 4), "4 1/2") and model.setData(model.index(0, 6), "upright")
    item = packer.document_model.instance.items[0]
    assert (item.size[2].value, item.rotate) == (Fraction(9, 2), "upright")
    assert not model.setData(model.index(0, 6), "sideways")
    assert "stays as it was" in packer.window.banner.text


def test_a_re_solve_fits_a_box_in_and_leaves_a_pinned_one_in_the_air(packer):
    packer.click(packer.window.editor_stack.page.viewer, grip(packer, B))
    packer.press("PgUp", "P", "F7")
    packer.wait_for_the_end()
    packer.wait(lambda: packer.document_model.draft.is_solved)
    draft = packer.document_model.draft
    assert draft.spots[B].position == (6, 1, 0) and draft.layout.bin_count == 1
    assert [warning.pieces for warning in draft.unsupported] == [(B,)]


def test_a_table_with_a_depth_asks_for_a_bin_with_one(user, tmp_path):
    (tmp_path / "a.csv").write_text("name,width,height,depth\ncrate,6,5,4\n")
    user.window.files.open(tmp_path / "a.csv")
    dialog = user.window.findChild(ImportDialog)
    for side, text in {"width": "9", "height": "8", "depth": "7"}.items():
        user.type_into(dialog.form.entries[side], text)
    user.wait(lambda: "1 item" in dialog.verdict.toPlainText())
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert (user.document_model.instance.bin_size, user.document_model.instance.sizes) == (
        (9, 8, 7),
        ((6, 5, 4),),
    )
