"""Going through the faults and finding an item, in the editor."""

from dataclasses import replace

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz import Instance, Item
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.spots import Spot
from packviz.solver.document import Document

A, B, C, D = map(Piece, range(4))
INSTANCE = Instance((100, 100), [(40, 30), (20, 50), Item((30, 30), label="door"), (20, 20)])


def edit(user, layout):
    user.document_model.open_document(Document(INSTANCE, None, layout))
    user.press("Ctrl+E")
    QApplication.processEvents()
    return user.window.editors.current, user.window.editor_stack.panel


@pytest.fixture
def two_overlaps():
    spots = {A: Spot(1, (0, 0)), B: Spot(1, (10, 0)), C: Spot(2, (0, 0)), D: Spot(2, (5, 5))}
    return PackingDraft.of(INSTANCE).moved(spots).layout


def test_the_key_goes_round_the_faults_and_selects_their_items(user, two_overlaps):
    editor, panel = edit(user, two_overlaps)
    assert panel.buttons[panel.faults].text() == "Faults (2)"
    for pieces in ({A, B}, {C, D}, {A, B}):
        user.press("W")
        assert editor.selection == pieces and panel.faults.isVisible()
    user.press("U", "W")
    assert editor.selection == {C, D} and panel.faults.count() == 1
    user.press("Escape", "W")
    assert editor.selection == {C, D}
    user.press("U")
    assert "no fault" in panel.faults.item(0).text()


def test_an_item_is_found_by_its_label_and_stays_selected_through_an_edit(user, two_overlaps):
    editor, panel = edit(user, two_overlaps)
    user.press("W", "/")
    QTest.keyClicks(QApplication.focusWidget(), "door")
    assert editor.selection == {C} and "bin 2" in panel.finder.answer.text()
    editor.set_item(2, replace(INSTANCE.items[2], size=(10, 10)))
    assert editor.selection == {C} and not panel.finder.field.text()


def test_the_verdict_says_that_the_first_edit_puts_a_given_solution_in_order(user):
    editor, _ = edit(
        user, Layout((Bin(1, (100, 100), (Placement(A, (0, 0), (1, 1)),)),), (B, C, D))
    )
    verdict = user.window.editor_stack.page.verdict
    assert "The first edit puts this in order" in verdict.text()
    editor.add()
    assert "first edit" not in verdict.text() and not editor.draft.faults


def test_escape_leaves_the_search_and_the_arrows_move_what_was_found(user, two_overlaps):
    editor, panel = edit(user, two_overlaps)
    user.press("/")
    QTest.keyClicks(QApplication.focusWidget(), "door")
    user.press("Escape", "Right")
    assert editor.draft.spots[C].position == (1, 0) and not panel.finder.field.hasFocus()


def test_the_buttons_switch_between_the_items_and_the_present_faults(user, two_overlaps):
    _, panel = edit(user, two_overlaps)
    items, faults = panel.buttons.values()
    user.click(faults)
    assert panel.faults.count() == 2 and panel.faults.isVisible() and not panel.table.isVisible()
    user.click(items)
    assert panel.table.isVisible() and items.isChecked() and not faults.isChecked()
