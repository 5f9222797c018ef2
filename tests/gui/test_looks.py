from itertools import pairwise

import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QHelpEvent, QKeySequence, QTextDocument, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QMenu, QToolTip

from packviz import Instance, Item
from packviz.gui.common.theme import Theme
from packviz.gui.dialogs.help_dialog import HelpDialog
from packviz.packing.instance import Piece
from tests.gui.user import LEFT


def rect_of(user, row):
    return user.window.canvas.picture.scene.items[Piece(row)].rect


def hover(user, point):
    canvas = user.window.canvas
    QApplication.sendEvent(
        canvas, QHelpEvent(QEvent.Type.ToolTip, point, canvas.mapToGlobal(point))
    )
    document = QTextDocument()
    document.setHtml(QToolTip.text())
    return document.toPlainText()


def test_zoom_keeps_the_point_under_the_wheel_and_a_drag_pans(user):
    canvas, before = user.window.canvas, rect_of(user, 5)
    keys, phase = Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    point, none = before.center(), Qt.MouseButton.NoButton
    wheel = QWheelEvent(point, QPointF(), QPoint(), QPoint(0, 360), none, keys, phase, False)
    QApplication.sendEvent(canvas, wheel)
    zoomed = rect_of(user, 5)
    assert zoomed.width() == pytest.approx(1.25**3 * before.width(), rel=0.03)
    assert zoomed.contains(point)

    QTest.mousePress(canvas, LEFT, pos=QPoint(200, 100))
    QTest.mouseMove(canvas, QPoint(230, 120))
    QTest.mouseRelease(canvas, LEFT, pos=QPoint(230, 120))
    assert (rect_of(user, 5).center() - zoomed.center()).toPoint() == QPoint(30, 20)
    user.press("Ctrl+0")
    assert rect_of(user, 5) == before


def test_items_glide_to_the_next_step_but_not_over_a_jump(user):
    user.solve()
    user.window.grab()
    user.press("Right")
    assert user.window.canvas.gliding
    user.window.grab()
    user.press("End")
    assert not user.window.canvas.gliding


def test_labels_are_plain_text(user):
    user.document_model.open_instance(
        Instance((9, 9), [Item((4, 3), label="<b>a</b> &lt;")], "<i>x</i>")
    )
    text = hover(user, rect_of(user, 0).center().toPoint())
    assert text == "Item 1: <b>a</b> &lt;\n4 × 3, waiting"
    named = [label for label in user.window.findChildren(QLabel) if "<i>" in label.text()]
    assert {label.textFormat() for label in named} == {Qt.TextFormat.PlainText}


def test_the_picture_and_the_item_table_share_their_selection(user):
    before = user.window.canvas.grab().toImage()
    user.click_row(user.window.side_panel.inspector.items, 2)
    assert user.window.canvas.grab().toImage() != before
    user.click(user.window.canvas, rect_of(user, 6).center().toPoint())
    assert [
        index.row()
        for index in user.window.side_panel.inspector.items.selectionModel().selectedRows()
    ] == [6]


def test_every_command_has_a_menu_entry_a_tooltip_a_key_of_its_own_and_help(user):
    window = user.window
    in_menus = {action for menu in window.findChildren(QMenu) for action in menu.actions()}
    shown = [action for action in window.commands.values() if action.isVisible()]
    keys = [key.toString() for action in shown for key in action.shortcuts()]
    assert len(keys) == len(set(keys)) and all(keys)
    user.press("F1")
    dialog = window.findChild(HelpDialog)
    assert dialog.width() < 1300 and dialog.height() < 700
    helped = {label.text() for label in dialog.findChildren(QLabel)}
    for action in window.commands.values():
        assert action in in_menus and action.shortcut().toString() in action.toolTip()
    for action in shown:
        assert "  or  ".join(key.toString() for key in action.shortcuts()) in helped


def test_no_menu_s_letter_is_also_a_shortcut(user):
    letters = [QKeySequence.mnemonic(menu.text()) for menu in user.window.menuBar().actions()]
    shortcuts = [key for action in user.window.findChildren(QAction) for key in action.shortcuts()]
    assert QKeySequence("Alt+3") in shortcuts
    assert not [key.toString() for key in letters if key in shortcuts or letters.count(key) > 1]


def test_nothing_is_cut_off_at_1366_by_768(user):
    user.solve()
    user.go_to("is tabu")
    panels = [user.table(title) for title in ("Moves", "Tabu", "Filling")]
    QApplication.processEvents()
    assert user.window.size().toTuple() == (1366, 740)
    user.click(user.box.more_button)
    assert user.window.rect().contains(user.box.more.geometry())
    assert all(field.isVisible() for field in user.box.form.fields.values())
    parts = [panel.geometry() for panel in panels]
    assert all(upper.bottom() < lower.top() for upper, lower in pairwise(parts))
    assert user.window.canvas.height() > 500
    assert user.window.minimumSizeHint().width() <= 1024


def test_the_theme_changes_the_picture_and_is_remembered(user, preferences):
    def brightness():
        return user.window.canvas.grab().toImage().pixelColor(1, 1).lightness()

    assert brightness() > 200
    user.press("Ctrl+Shift+D")
    assert brightness() < 50 and Theme(preferences, user.window).dark


def test_panels_can_be_hidden_to_give_the_picture_room(user):
    height = user.window.canvas.height()
    user.press("Ctrl+3", "Ctrl+1", "Ctrl+2")
    user.wait(lambda: user.window.canvas.width() == 1366 and user.window.canvas.height() > height)
    user.press("Right")
    user.wait_for_the_end()
    assert not user.window.commands["chart"].isChecked()


def test_a_slow_picture_is_moved_as_an_image_and_drawn_anew_at_rest(user, monkeypatch):
    monkeypatch.setattr("packviz.gui.common.image_cache.SLOW_SECONDS", -1)
    canvas, drawn = user.window.canvas, []
    inside = rect_of(user, 5).adjusted(5, 5, 0, 0).topLeft()
    colour = canvas.grab().toImage().pixelColor(inside.toPoint())
    canvas.drawn.connect(lambda: drawn.append(True))
    canvas.zoom_by(2, inside - QPointF(30, 30))
    assert canvas.grab().toImage().pixelColor(inside.toPoint() + QPoint(30, 30)) == colour
    assert not drawn
    user.wait(lambda: drawn)
