"""With "Solve as I edit", the window does no work twice before the mended packing is seen."""

from PySide6.QtWidgets import QApplication

from packviz import Item
from packviz.gui.state.solver import Phase
from packviz.packing.fields import ROTATE
from tests.examples import ENDLESS


def edit_live(user):
    user.document_model.open_instance(ENDLESS)
    editor = user.window.editors.current
    editor.resolver.toggle_live()
    user.wait(lambda: user.steps)
    return editor


def test_the_widgets_see_only_the_mended_packing_and_the_search_goes_on(user):
    editor = edit_live(user)
    seen = []
    editor.changed.connect(lambda: seen.append(editor.draft.is_solved))
    editor.set_item(0, Item((10, 10)))
    QApplication.sendPostedEvents()
    assert seen == [True]
    assert user.window.viewer.picture.instance is editor.draft.instance
    assert user.solver.phase is Phase.SOLVING and user.solver.run.instance is editor.draft.instance
    user.wait(lambda: user.steps)


def test_the_table_repaints_the_changed_row_or_after_a_new_rule_all(user):
    editor = edit_live(user)
    model = user.window.editor_stack.panel.table.model()
    rows = []
    model.dataChanged.connect(lambda first, last: rows.append((first.row(), last.row())))
    editor.set_item(3, Item((2, 9)))
    assert rows == [(3, 3)] and model.index(3, 2).data() == "2"
    editor.set_field(ROTATE, True)
    assert rows[1:] == [(0, 9)]
