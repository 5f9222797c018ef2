from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import packviz
from packviz import Instance, Item
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document
from tests.examples import FIRST, sample
from tests.gui.user import LEFT

A, B, C = map(Piece, range(3))


@pytest.fixture
def editing(user):
    """Two items in a bin of 100 x 100, and one in the tray."""
    draft = PackingDraft.of(Instance((100, 100), [(40, 30), (20, 50), (30, 30)]))
    draft = draft.moved({A: Spot(1, (0, 0)), B: Spot(1, (70, 0))})
    user.document_model.open_document(Document(draft.instance, None, draft.layout))
    user.press("Ctrl+E")
    QApplication.processEvents()
    return user


def spots(user):
    return {piece: spot[:2] for piece, spot in user.document_model.draft.spots.items()}


def verdict(user):
    return user.window.editor_stack.page.verdict.text()


def type_in_form(user, name, text):
    user.type_into(user.window.editor_stack.panel.form.entries[name], text)
    user.press("Return")


def type_in_cell(user, row, column, text):
    table = user.window.editor_stack.panel.table
    point = table.visualRect(table.model().index(row, column)).center()
    user.click(table.viewport(), point)
    QTest.mouseDClick(table.viewport(), LEFT, pos=point)
    QTest.keyClicks(QApplication.focusWidget(), text)
    user.press("Return")
    QApplication.processEvents()


def test_draw_on_the_grid_in_a_new_instance(user):
    user.press("Ctrl+N")
    QApplication.processEvents()
    type_in_form(user, "grid", "10")
    user.drag(user.point_in(1, 12, 9), user.point_in(1, 48, 72))
    assert user.document_model.instance.items == (Item((40, 60)),) and spots(user) == {
        A: (1, (10, 10))
    }
    assert user.window.editor_stack.panel.table.model().index(0, 2).data() == "40"


def test_a_drag_from_the_tray_snaps_to_a_neighbour_with_the_kerf_between(editing):
    type_in_form(editing, "kerf", "2.5")
    editing.drag(editing.centre_of(2), editing.point_in(1, 16, 48))
    assert spots(editing)[C] == (1, (0, 32.5))
    assert (
        "optimal" in verdict(editing)
        and editing.window.editor_stack.page.value.text() == "Yours: 1 bin"
    )


def test_drags_to_a_new_bin_and_to_the_tray(editing):
    editing.drag(editing.centre_of(0), editing.point_in(2, 50, 50))
    assert spots(editing)[A] == (2, (30, 35))
    editing.drag(editing.centre_of(1), editing.centre_of(2) + QPoint(150, 30))
    assert spots(editing) == {A: (1, (30, 35))}


@pytest.mark.parametrize(("x", "reason"), [(35, "they overlap"), (102, "sticks out")])
def test_a_fault_shows_during_the_drag_and_escape_calls_it_off(editing, x, reason):
    before, end = editing.document_model.draft, editing.point_in(1, x - 5, 25)
    editing.drag(editing.centre_of(1), end, release=False)
    assert reason in verdict(editing)
    editing.press("Esc")
    QTest.mouseRelease(editing.window.editor_stack.page.viewer, LEFT, pos=end)
    assert editing.document_model.draft is before and reason not in verdict(editing)


def test_a_broken_guillotine_rule_is_told(user):
    user.press("Alt+5", "End")
    user.wait_for_the_end()
    user.press("E", "Ctrl+U")
    assert "no edge-to-edge cut" in verdict(user)


def test_resize_by_a_handle(editing):
    editing.click(editing.window.editor_stack.page.viewer, editing.centre_of(1))
    editing.drag(editing.point_in(1, 70, 50), editing.point_in(1, 41, 80))
    assert editing.document_model.instance.items[1] == Item((50, 80)) and spots(editing)[B] == (
        1,
        (40, 0),
    )


def test_several_are_selected_by_a_band_or_shift_and_move_together(editing):
    editor = editing.window.editors.current
    editing.drag(editing.point_in(1, 10, 90), editing.point_in(1, 80, 20))
    assert editor.selection == {A, B}
    editing.drag(editing.centre_of(0), editing.point_in(1, 20, 35))
    assert spots(editing) == {A: (1, (0, 20)), B: (1, (70, 20))}
    shift = Qt.KeyboardModifier.ShiftModifier
    QTest.mouseClick(editing.window.editor_stack.page.viewer, LEFT, shift, editing.centre_of(2))
    assert len(editing.window.editor_stack.panel.table.selectionModel().selectedRows()) == 3


def test_keys_alone_and_every_edit_is_undone_and_redone(editing):
    states = [editing.document_model.draft]
    edits = [
        ("N", "Up", "Up", "Right"),
        ("R",),
        ("P",),
        ("Ctrl+D",),
        ("M",),
        ("U",),
        ("Del",),
        ("Insert",),
    ]
    for keys in edits:
        editing.press(*keys)
        states.append(editing.document_model.draft)
    assert states[1].spots[A] == Spot(1, (1, 2)) and states[2].instance.items[0] == Item((30, 40))
    assert states[3].pins == {A} and states[5].spots[Piece(3)] == Spot(1, (0, 0))
    assert states[7] == states[3] and len(states[8].instance.items) == 4
    for state in states[-2::-1]:
        editing.press("Ctrl+Z")
        assert editing.document_model.draft == state
    assert not editing.window.isWindowModified()
    editing.press(*["Ctrl+Y"] * len(edits))
    assert editing.document_model.draft == states[-1] and editing.window.isWindowModified()


def test_an_item_that_was_turned_against_the_rule_turns_back(editing):
    editing.press("Ctrl+T", "N", "R", "Ctrl+T")
    assert "may not rotate" in verdict(editing)
    editing.press("R")
    assert (
        editing.document_model.instance.items[0] == Item((40, 30))
        and not editing.document_model.draft.faults
    )


def test_the_bins_stay_put_while_they_are_filled(user):
    user.press("Ctrl+E")
    QApplication.processEvents()
    before = user.point_in(1, 5, 5), user.point_in(3, 5, 5)
    user.press("N", "M", "N", "M", "M")
    assert user.document_model.layout.bin_count == 2
    assert (user.point_in(1, 5, 5), user.point_in(3, 5, 5)) == before


def test_the_table_edits_the_same_document(editing):
    for column, text in enumerate(["door", "7 1/8", "12,5", "2"], 1):
        type_in_cell(editing, 0, column, text)
    assert editing.document_model.instance.items[0] == Item(("7 1/8", "12.5"), 2, "door")
    assert (
        spots(editing)[B] == (1, (70, 0))
        and Piece(0, 1) in editing.document_model.draft.layout.unplaced
    )
    type_in_cell(editing, 0, 2, "500")
    assert "larger than the bin" in editing.window.banner.text
    assert editing.window.editor_stack.panel.table.model().index(0, 2).data() == "7 1/8"


def test_paste_adds_rows_or_says_why_not(editing):
    QApplication.clipboard().setText("side\t60,5\t40\t2\r\ntop\t10\t20\t1\r\n")
    editing.press("Ctrl+V")
    assert editing.document_model.instance.items[3:] == (
        Item(("60.5", 40), 2, "side"),
        Item((10, 20), 1, "top"),
    )
    QApplication.clipboard().setText("10\t0\n")
    editing.press("Ctrl+V")
    assert (
        "line 1" in editing.window.banner.text and len(editing.document_model.instance.items) == 5
    )


def test_the_bin_the_trim_and_the_unit(editing):
    form = editing.window.editor_stack.panel.form
    type_in_form(editing, "width", "35")
    assert "item 1" in editing.window.banner.text and form.entries["width"].text() == "100"
    type_in_form(editing, "trim", "1")
    assert "lies in the trim" in verdict(editing)
    editing.choose(form.entries["unit"], "cm")
    editing.choose(form.entries["unit"], "mm")
    editing.click(editing.window.banner.remedies[0])
    assert form.entries["trim"].text() == "10" and spots(editing)[B] == (1, (700, 0))


def test_take_a_step_pin_and_re_solve(user):
    user.solve()
    user.press("Right", "E", "N", "P")
    assert user.document_model.layout.bin_count == 11 and "freezes its bin" in verdict(user)
    assert user.window.editor_stack.page.best.text() == "best found 3"
    user.document_model.set_settings(replace(user.document_model.settings, iterations=50))
    user.press("F7")
    user.wait_for_the_end()
    draft = user.document_model.draft
    assert draft.is_solved and draft.layout.bin_count == 4 and draft.pins == {A}
    assert [p.piece for p in draft.layout.bins[0].placements] == [A]
    user.press("Ctrl+L", "Right", "Right")
    user.window.grab()
    user.press("Ctrl+Z")
    assert user.document_model.layout.bin_count == 11


def test_re_solve_as_i_edit_mends_at_once_and_is_one_step_to_undo(editing):
    editing.tick(editing.window.editor_stack.page.live)
    before = editing.document_model.draft
    assert before.is_solved
    editing.drag(editing.centre_of(1), editing.point_in(1, 10, 25))
    assert editing.document_model.draft.is_solved and spots(editing)[B] == (1, (0, 0))
    editing.wait_for_the_end()
    editing.press("Ctrl+Z")
    assert editing.document_model.draft == before


def test_an_edit_during_a_re_solve_is_not_overwritten(user):
    alone = PackingDraft.of(FIRST).moved(
        {piece: Spot(piece.item + 1, (0, 0)) for piece in FIRST.pieces}
    )
    user.document_model.open_document(Document(FIRST, None, alone.layout))
    user.press("Ctrl+E", "F7", "N", "Up")
    edited = user.document_model.draft
    user.wait_for_the_end()
    assert user.document_model.draft is edited


def test_steps_of_an_instance_that_has_changed_are_marked(user):
    user.solve()
    user.press("Ctrl+E", "Insert", "Ctrl+L")
    assert user.steps and user.warning == "These steps are from before your changes."
    assert user.window.watch_page.panes[0].header.place.text() == "Outdated"
    user.press("E")
    assert (
        "before your changes" in user.window.banner.text
        and len(user.document_model.instance.items) == 12
    )
    user.press("Ctrl+Z")
    assert user.warning == user.window.watch_page.panes[0].header.place.text() == ""


def test_the_cuts_can_be_stepped_through(user):
    instance = packviz.read(sample(6))[0]
    user.document_model.open_document(
        packviz.solve(replace(instance, kerf="1/8"), iterations=0).document
    )
    user.press("C", "Right", "Right")
    assert user.sentence.startswith("Cut 3 of") and len(user.window.canvas.picture.scene.cuts) == 3
    user.window.grab()
    user.press("Esc")
    assert user.sentence.startswith("This packing has")


def test_solve_as_i_edit_says_why_a_dropped_item_does_not_stay(editing):
    editing.press("Ctrl+F7")
    editing.wait_for_the_end()
    editor = editing.window.editors.current
    editor.apply("move", editor.draft.moved({A: Spot(1, (10, 0))}), [A])
    assert spots(editing)[A] == (1, (10, 0)) and not editing.window.banner.text
    editor.apply("move", editor.draft.moved({A: Spot(1, (10, 90))}), [A])
    assert spots(editing)[A] != (1, (10, 90))
    assert editing.window.banner.text.endswith("So item 1 cannot stay there.")


def test_the_best_found_is_offered_only_while_the_packing_is_another(editing):
    use_best = editing.window.editor_stack.page.buttons["use-best"]
    editing.press("F5")
    editing.wait_for_the_end()
    assert not use_best.isVisible()
    editing.press("N", "U")
    assert use_best.isVisible()
    editing.click(use_best)
    assert editing.document_model.draft.is_solved and not use_best.isVisible()


def test_deleting_the_hovered_item_does_not_highlight_the_next(editing):
    table = editing.window.editor_stack.panel.table
    editing.window.viewer.hover_at(QPointF(editing.centre_of(0)))
    assert table.hovered == 0
    editing.press("N", "Del")
    assert table.hovered is None


def test_the_verdict_has_both_a_box_in_mid_air_and_the_way_to_pack_around_a_pin(user):
    draft = PackingDraft.of(Instance((10, 10, 10), [(5, 5, 5)] * 2))
    draft = draft.moved({A: Spot(1, (0, 0, 0)), B: Spot(1, (5, 5, 5))})
    user.document_model.open_document(Document(draft.instance, None, draft.layout))
    user.press("Ctrl+E", "N", "P")
    assert "In mid-air: item 2." in verdict(user)
    assert verdict(user).endswith("freezes its bin. Ruin and recreate packs around pins.")
    user.press("D")
    assert verdict(user).endswith("Esc ends drawing. In mid-air: item 2.")
    user.press("Escape")
    user.choose(user.box.algorithms, "Ruin and recreate")
    assert verdict(user).endswith("In mid-air: item 2.")
