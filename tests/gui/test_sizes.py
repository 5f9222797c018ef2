"""The room of the picture and the size of the type, on a projector's 1366 x 768."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLabel,
    QMenuBar,
    QTabBar,
    QWidget,
)

from packviz.classroom.lesson import shipped_lessons
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.viewer import Viewer
from packviz.gui.files import samples
from packviz.gui.state.solver import Phase
from packviz.gui.watch.evidence_view import EvidenceView
from packviz.gui.watch.pseudocode import Pseudocode
from packviz.gui.watch.side_panel import Tab
from tests.examples import sample

WITH_TEXT = (
    QAbstractButton | QAbstractScrollArea | QAbstractSpinBox | QComboBox | QMenuBar | QTabBar
)


def settle(user):
    """Gives the window the projector's size, which a full screen has taken from it."""
    user.window.setWindowState(Qt.WindowState.WindowNoState)
    user.window.resize(1366, 768)
    user.wait(lambda: not user.window.explanation.busy and not user.window.presented.evidence.busy)
    user.qtbot.wait(20)
    assert user.window.size().toTuple() == (1366, 768)


def pixels_of(widget):
    """The size of a widget's least type, or None if it shows no text."""
    if isinstance(widget, Pseudocode):
        return widget.typeset.pixels
    if isinstance(widget, EvidenceView):
        return widget._pixels
    if isinstance(widget, Viewer):
        return widget.picture.view.least_text
    if isinstance(widget, WITH_TEXT) or (isinstance(widget, QLabel) and widget.text()):
        return QFontInfo(widget.font()).pixelSize()
    return None


def is_cut_off(widget):
    if not isinstance(widget, QLabel) or isinstance(widget, ElidedLabel):
        return False
    if widget.wordWrap():
        return widget.heightForWidth(widget.width()) > widget.height()
    return widget.sizeHint().width() > widget.width()


def assert_legible(user, least):
    settle(user)
    shown = [widget for widget in user.window.findChildren(QWidget) if widget.isVisible()]
    sizes = {widget: pixels for widget in shown if (pixels := pixels_of(widget))}
    assert len(sizes) >= 4
    assert not [(widget, pixels) for widget, pixels in sizes.items() if pixels < least]
    assert not [widget.text() for widget in sizes if is_cut_off(widget)]


def assert_roomy(user):
    settle(user)
    width, height = user.window.canvas.size().toTuple()
    assert width >= 1000 and height >= 500 and 2 * width * height >= 1366 * 768


@pytest.mark.parametrize("path", samples(), ids=lambda path: path.stem)
def test_each_sample_gets_half_the_window_and_legible_text(user, path):
    user.window.files.open(path)
    assert_roomy(user)
    assert_legible(user, 14)


@pytest.mark.parametrize("number", [1, 10])
def test_a_step_gets_half_the_window_for_rectangles_and_for_boxes(user, number):
    user.window.files.open(sample(number))
    user.solve()
    user.playback.go_to(len(user.steps) // 2)
    assert_roomy(user)
    assert_legible(user, 14)


def test_a_lesson_takes_nothing_from_the_picture_and_stays_beside_why(user):
    user.window.files.open(shipped_lessons()[0])
    user.wait(lambda: user.state.controller.phase is Phase.IDLE)
    assert_roomy(user)
    assert_legible(user, 14)
    assert user.window.side_panel.lesson.text.isVisible() and user.window.explanation.isVisible()


def test_every_tab_drop_down_and_mode_is_legible(user):
    user.window.files.open(sample(1))
    user.solve()
    user.go_to("into bin 11 is tabu")
    user.table("Moves")
    for tab in (Tab.WHY, Tab.PSEUDOCODE, Tab.INSPECT, Tab.CHARTS):
        user.open_tab(tab)
        assert_legible(user, 14)
    for opener in (user.box.more_button, user.window.tool_bar.instance.button):
        user.click(opener)
        assert_legible(user, 14)
    for key in ("Ctrl+E", "F9", "Ctrl+K"):
        user.press(key)
        assert_legible(user, 14)


@pytest.mark.parametrize("key", ["", "F9", "Ctrl+K"])
def test_a_presentation_has_no_text_under_20_pixels(user, key):
    user.window.files.open(sample(1))
    user.solve()
    user.press(*key.split(), "F11", "Shift+N", "Shift+C")
    user.wait(lambda: user.state.controller.phase is Phase.IDLE)
    for position in (0, 17):
        user.playback.go_to(position)
        QApplication.processEvents()
        assert_legible(user, 20)


def test_a_presented_lesson_has_its_text_in_large_type(user):
    user.window.files.open(shipped_lessons()[0])
    user.press("F11")
    assert_legible(user, 20)
    band = user.window.workspace.lesson_band
    text = band.text
    assert text.isVisible() and text.verticalScrollBar().maximum() == 0
    assert user.window.classroom.lesson_player.page.title == band.title.text()
