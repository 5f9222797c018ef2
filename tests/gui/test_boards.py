"""A board in the window: its editor, whose columns are fixed."""

from packviz.solver.editing import Axis
from tests.gui.edit.table.test_table_editor import click_on, page, type_in


def test_a_new_board_is_edited_and_solved(user):
    user.window.commands["new-Boards"].trigger()
    click_on(user, 1, 2)
    type_in(user, "3", "Return")
    user.solve()
    assert "value 720, optimal" in user.status


def test_only_a_table_with_free_columns_offers_to_change_them(user):
    commands = user.window.commands
    for new, is_offered in ("new-Boards", False), ("new-Assignment", True):
        commands[new].trigger()
        assert commands["add-row"].isVisible()
        assert commands["add-column"].isVisible() == is_offered
        assert page(user).buttons["remove-columns"].isVisible() == is_offered
        assert page(user).grid.source.can_rename(Axis.COLUMNS) == is_offered
