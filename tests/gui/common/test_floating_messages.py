from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QApplication


def place_of(widget):
    return QRect(widget.mapToGlobal(QPoint()), widget.size())


def test_a_message_floats_over_the_picture_and_moves_nothing(user):
    before = place_of(user.window.canvas)
    user.state.messages.show_error("A long line. " * 30)
    user.qtbot.wait(20)
    assert place_of(user.window.canvas) == before
    assert before.contains(place_of(user.window.banner))


def test_an_error_stands_beside_its_field_until_the_next_input_is_accepted(user):
    user.press("Ctrl+E")
    entry = user.window.editor_stack.panel.form.entries["kerf"]
    user.type_into(entry, "abc")
    user.press("Return")
    user.qtbot.wait(20)
    banner, picture = place_of(user.window.banner), place_of(user.window.viewer)
    assert "Kerf" in user.window.banner.text
    assert banner.right() > picture.right() - 20 and banner.top() < picture.top() + 40
    user.type_into(entry, "1")
    user.press("Return")
    assert user.window.banner.text == ""


def test_a_command_keeps_the_error_about_what_was_typed_before_it(user):
    user.press("Ctrl+E")
    user.type_into(user.window.editor_stack.panel.form.entries["kerf"], "abc")
    user.press("F5")
    QApplication.processEvents()
    assert "Kerf" in user.window.banner.text
