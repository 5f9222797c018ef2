"""Rules for every key and menu entry, so that they also work on Windows and macOS."""

import ast
import re
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QLabel, QMenu, QToolBar, QWidget

from packviz.gui.commands import actions
from packviz.gui.common import keys
from packviz.gui.menu_bar import MenuBar
from tests.examples import sample

Modifier = Qt.KeyboardModifier
# In Qt's portable names, Ctrl is the Command key and Meta is the Control key.
TAKEN_BY_MACOS = [
    *("Ctrl+H", "Ctrl+Alt+H", "Ctrl+M", "Ctrl+Alt+M", "Ctrl+W", "Ctrl+,", "Ctrl+`", "Ctrl+Tab"),
    *("Ctrl+Q", "Ctrl+Shift+Q", "Ctrl+Meta+Q", "Ctrl+Space", "Meta+Space", "Ctrl+Meta+F"),
    *("Ctrl+Shift+3", "Ctrl+Shift+4", "Ctrl+Shift+5", "Ctrl+?", "Ctrl+Alt+D", "Ctrl+Alt+Esc"),
    *("F11", "F12", "Ctrl+F1", "Ctrl+F2", "Ctrl+F3", "Ctrl+F5"),
    *("Meta+Left", "Meta+Right", "Meta+Up", "Meta+Down"),
    *(f"Meta+F{number}" for number in range(1, 9)),
]
TYPED_WITH_ALTGR = set("@#[]{}\\|~^`€")
SPELLED_OUT = re.compile(r"\b(Ctrl|Alt|Shift|Meta)\+")


def mac_text(shortcut):
    text = shortcut.toString()
    for word, sign in {"Ctrl+": "⌘", "Shift+": "⇧", "Alt+": "⌥", "Meta+": "⌃"}.items():
        text = text.replace(word, sign)
    return text


@pytest.fixture
def mac(monkeypatch):
    """Stands in for a Mac's keys, their names and its menu bar. It comes before `user`."""
    monkeypatch.setattr(keys, "IS_MAC", True)
    monkeypatch.setattr(keys, "native_text", mac_text)
    monkeypatch.setattr(actions, "native_text", mac_text)
    monkeypatch.setattr(MenuBar, "isNativeMenuBar", lambda self: True)


@pytest.fixture(params=["elsewhere", "mac"])
def system(request):
    if request.param == "mac":
        request.getfixturevalue("mac")


def all_shortcuts(window):
    """The keys that are in force. A hidden command, as of another editor, has none."""
    actions = filter(QAction.isVisible, window.findChildren(QAction))
    of_actions = [key for action in actions for key in action.shortcuts()]
    return [*of_actions, window.banner.dismiss.shortcut()]


@pytest.mark.parametrize("number", [1, 8, 47], ids=["rectangles", "boxes", "assignment"])
def test_each_key_is_known_to_qt_and_does_one_thing(system, user, number):
    user.window.files.open(sample(number))
    shortcuts = all_shortcuts(user.window)
    assert all(shortcut[0].key() != Qt.Key.Key_unknown for shortcut in shortcuts)
    assert len({shortcut.toString() for shortcut in shortcuts}) == len(shortcuts) > 100


def test_no_command_needs_altgr(system, user):
    altgr = Modifier.ControlModifier | Modifier.AltModifier
    for shortcut in all_shortcuts(user.window):
        assert shortcut[0].keyboardModifiers() & altgr != altgr, shortcut.toString()
    for name, action in user.window.commands.items():
        assert TYPED_WITH_ALTGR.isdisjoint(action.shortcut().toString()), name


def test_on_a_mac_no_key_is_the_systems_or_types_a_character(mac, user):
    shortcuts = all_shortcuts(user.window)
    taken = [key for key in TAKEN_BY_MACOS if QKeySequence(key) in shortcuts]
    assert taken == ["Ctrl+Q"] == [user.window.commands["quit"].shortcut().toString()]
    assert not [key for key in shortcuts if re.search(r"Alt\+.$", key.toString())]


def test_on_a_mac_no_command_loses_its_key_or_needs_insert(mac, user):
    for groups in user.window.menus.values():
        for command in (command for group in groups for command in group):
            shortcuts = user.window.commands[command.name].shortcuts()
            assert bool(shortcuts) == bool(command.keys), command.name
            assert all(shortcut[0].key() != Qt.Key.Key_Insert for shortcut in shortcuts)
    user.press("Ctrl+E", "Ctrl+I")
    assert len(user.document_model.instance.items) == 12


def test_on_a_mac_tooltips_and_help_name_its_own_keys(mac, user):
    window = user.window
    user.press("F1")
    texts = [part.toolTip() for kind in (QWidget, QAction) for part in window.findChildren(kind)]
    texts += [label.text() for label in window.findChildren(QLabel)]
    assert not [text for text in texts if SPELLED_OUT.search(text)]
    assert "⌘⇧H" in texts and "⌘⇧H" in window.commands["hand-out"].toolTip()


def test_no_sentence_in_the_source_spells_out_a_key():
    """This covers the messages and the dialogs that the test above does not bring up."""

    def is_only_keys(text):
        return not any(word.isalpha() and word.islower() for word in text.split())

    for path in Path(keys.__file__).parent.parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Constant) and SPELLED_OUT.search(str(node.value)):
                assert is_only_keys(node.value), f"{path.name}: {node.value}"


def test_only_quit_goes_to_the_application_menu(user):
    bar = user.window.menu_bar
    entries = [action for menu in bar.findChildren(QMenu) for action in menu.actions()]
    roles = {action.text(): action.menuRole() for action in entries}
    moved = {text: role for text, role in roles.items() if role != QAction.MenuRole.NoRole}
    assert "&Side panel" in roles and moved == {"&Quit": QAction.MenuRole.QuitRole}


def test_beside_a_native_menu_bar_the_buttons_are_in_a_toolbar(mac, user):
    window = user.window
    tool_bar = window.findChild(QToolBar)
    buttons = [each for each in tool_bar.findChildren(QAbstractButton) if each.isVisible()]
    shown = {each.text().rstrip("…") for each in buttons}
    assert shown >= {"Open", "Save", "Undo", "Redo"} and tool_bar.isAncestorOf(window.status)
    assert window.menu_bar.cornerWidget() is None
    user.click(window.tool_bar.modes["edit"])
    assert user.state.mode.editing
    user.press("Ctrl+Shift+F")
    assert window.classroom.presenter.on and not tool_bar.isVisible()


def test_boxes_are_peeled_with_letters(user):
    user.window.files.open(sample(10))
    user.press("End")
    user.wait_for_the_end()
    user.press("T")
    assert user.state.viewpoint_model.viewpoint.peel > 0
    user.press("Shift+T")
    assert user.state.viewpoint_model.viewpoint.peel == 0


def test_in_a_presentation_the_keys_of_the_panels_act_only_on_what_is_shown(user):
    window = user.window
    user.press("F11")
    assert window.presented.code.isVisible()
    user.press("Ctrl+1", "Ctrl+2", "Ctrl+3")
    assert not window.presented.code.isVisible()
    user.wait(lambda: window.canvas.width() > 0.95 * window.width())
    user.press("Esc")
    assert all(part.isVisible() for part in (window.tool_bar, window.explanation))
    user.press("F11", "Ctrl+2")
    assert window.presented.code.isVisible()


def test_the_chart_and_the_timeline_are_not_changed_while_they_are_out_of_view(user):
    user.press("Ctrl+E", "Ctrl+3")
    assert not user.window.commands["stretch"].isEnabled()
    user.press("Ctrl+L")
    assert user.window.explanation.isVisible() and user.window.commands["stretch"].isEnabled()
