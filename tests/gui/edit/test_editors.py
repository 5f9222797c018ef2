"""The window picks the editor, the forms and the commands by asking the problem."""

import pytest
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz.gui.edit.page import EditPage
from tests.examples import sample
from tests.toy_problem import Prices

TABLE = Prices(((4, 1, 3), (2, 7, 5)))


@pytest.fixture
def no_editing(toy, monkeypatch):
    monkeypatch.setattr(toy, "editing", None)


def enabled(user):
    return {name for name, action in user.window.commands.items() if action.isEnabled()}


def test_an_editor_s_widgets_are_built_when_it_is_first_shown(toy, user):
    user.document_model.open_instance(TABLE)
    assert not user.window.findChildren(EditPage)
    user.press("Ctrl+E")
    assert [type(page).__name__ for page in user.window.findChildren(EditPage)] == ["TablePage"]


def test_the_editor_and_its_commands_follow_the_document(toy, user):
    commands = user.window.commands
    user.press("Ctrl+E", "Ctrl+A")
    user.document_model.open_instance(TABLE)
    assert user.window.editor_stack.page.grid.isVisible() and user.window.viewer is None
    assert commands["add-row"].isVisible() and not commands["pin"].isVisible()
    user.press("Ctrl+I", "Ctrl+Z")
    user.window.files.open(sample(1))
    assert user.window.viewer.isVisible() and not commands["add-row"].isVisible()
    user.press("Ctrl+I")
    assert len(user.document_model.instance.items) == 12


def test_with_a_table_too_each_key_does_one_thing(toy, user):
    user.document_model.open_instance(TABLE)
    actions = filter(QAction.isVisible, user.window.findChildren(QAction))
    keys = [key.toString() for action in actions for key in action.shortcuts()]
    assert "Ctrl+Del" in keys and len(keys) == len(set(keys))


def test_commands_for_packings_are_off_without_bins(toy, user):
    user.document_model.open_instance(TABLE)
    user.solve()
    assert enabled(user) >= {"edit", "resolve", "doubled", "zoom-in"}
    assert enabled(user).isdisjoint({"cuts", "challenge", "take", "solid", "rotate", "paste"})
    assert not user.window.watch_page.panes[0].header.take.isVisible()
    user.press("Ctrl+E")
    assert "zoom-in" not in enabled(user)


def test_a_problem_without_editing_is_never_in_edit(no_editing, user):
    user.press("Ctrl+E")
    user.document_model.open_instance(TABLE)
    assert not user.state.mode.editing and user.window.canvas.isVisible()
    assert enabled(user).isdisjoint({"edit", "resolve", "live"})
    assert "new-Prices" not in user.window.commands
    user.state.mode.set_editing(True)
    assert not user.state.mode.editing


def test_without_items_or_an_editor_the_settings_have_all_fields(no_editing, user):
    user.document_model.open_instance(TABLE)
    entries = user.variant.entries
    assert (
        list(entries) == ["doubled", "spared"]
        and not user.window.side_panel.inspector.items.isVisible()
    )
    user.tick(entries["doubled"])
    user.type_into(entries["spared"], "1")
    user.press("F5")
    user.wait_for_the_end()
    assert user.solver.run.value == 2 and user.window.commands["doubled"].isChecked()


def test_only_a_variant_carries_over_and_only_within_its_problem(toy, user):
    model = user.document_model
    model.open_instance(TABLE)
    for field, value in zip(toy.fields, (1, True), strict=True):
        model.set_field(field, value)
    model.mark_saved()
    user.window.files.open(sample(1))
    model.open_instance(TABLE)
    assert (model.instance.spared, model.instance.doubled) == (0, True)


def test_after_enter_in_a_field_of_the_settings_space_plays(toy, user):
    user.document_model.open_instance(TABLE)
    user.type_into(user.variant.entries["spared"], "1")
    user.press("Return", "Space")
    user.wait_for_the_end()
    assert user.solver.run.value == 1


@pytest.mark.parametrize("part", ["items", "stock", "times", "kerf"])
def test_typing_in_the_editor_of_packings_ends_quietly_when_a_table_opens(toy, user, part):
    user.window.files.open(sample(37))
    user.solve()
    user.press("End", "E", "N")
    panel = user.window.editor_stack.panel
    user.window.viewer.grab()
    if part in ("items", "stock"):
        table = panel.table if part == "items" else panel.stock.table
        table.setFocus()
        table.edit(table.model().index(0, 1))
    else:
        (panel.stock.times if part == "times" else panel.form.entries[part]).setFocus()
    QTest.keyClicks(QApplication.focusWidget(), "7")
    user.document_model.open_instance(TABLE)
    QApplication.processEvents()
    assert user.document_model.instance == TABLE and not user.document_model.history.canUndo()
