"""Drives the window with real keys and clicks."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz.gui.state.solver import Phase
from packviz.packing.instance import Piece
from tests.examples import ENDLESS

LEFT = Qt.MouseButton.LeftButton
PATIENCE = 30_000


class User:
    def __init__(self, qtbot, window):
        self.qtbot = qtbot
        self.window = window
        self.state = window.state
        self.playback = self.state.playback
        self.document_model = self.state.document_model
        self.solver = self.state.controller.solver
        self.panel = window.settings_panel

    @property
    def sentence(self):
        return self.window.watch_page.panes[0].sentence.label.text()

    @property
    def position(self):
        return self.playback.history.position

    @property
    def steps(self):
        return self.playback.history.steps

    @property
    def status(self):
        return self.panel.run_box.status.text()

    @property
    def warning(self):
        warning = self.panel.run_box.warning
        return warning.text() if warning.isVisible() else ""

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def click(self, widget, point=None):
        QTest.mouseClick(widget, LEFT, pos=point or widget.rect().center())

    def tick(self, box):
        self.click(box, QPoint(6, box.height() // 2))

    def choose(self, chooser, start):
        index = chooser.findText(start, Qt.MatchFlag.MatchStartsWith)
        assert index >= 0
        chooser.showPopup()
        view = chooser.view()
        view.setCurrentIndex(chooser.model().index(index, 0))
        QTest.keyClick(view, Qt.Key.Key_Enter)
        chooser.hidePopup()
        self.come_back()

    def come_back(self):
        self.window.activateWindow()
        self.wait(self.window.isActiveWindow)

    def type_into(self, field, text):
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)

    def solve(self):
        self.click(self.panel.run_box.buttons["run"])
        self.wait_for_the_end()

    def wait_for_the_end(self):
        self.wait(lambda: self.solver.phase is Phase.IDLE and self.steps)

    def start_endless(self):
        self.document_model.open_instance(ENDLESS)
        self.document_model.set_settings(replace(self.document_model.settings, time_limit=None))
        self.press("F5")
        self.wait(lambda: len(self.steps) > 20)

    def go_to(self, words):
        """To the first step whose sentence has these words."""
        self.playback.go_to(next(i for i, step in enumerate(self.steps) if words in step.sentence))

    def table(self, title):
        self.wait(lambda: not self.window.explanation.busy)
        shown = (panel for panel in self.window.explanation.panels if panel.isVisible())
        return next(panel for panel in shown if panel.title.text().startswith(title))

    def rows(self, title):
        model = self.table(title).model
        columns = range(model.columnCount())
        return [[model.index(r, c).data() for c in columns] for r in range(model.rowCount())]

    def click_row(self, view, row):
        index = view.model().index(row, 0)
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).center())

    def drag(self, start, end, release=True):
        canvas = self.window.editor_stack.page.viewer
        QTest.mousePress(canvas, LEFT, pos=start)
        for point in ((start + end) / 2, end):
            QTest.mouseMove(canvas, point)
        if release:
            QTest.mouseRelease(canvas, LEFT, pos=end)

    def point_in(self, bin, x, y):
        """In the editor's picture, from the instance's units."""
        plans = self.window.editor_stack.page.viewer.picture.plans
        anchor = next(plan.anchor for plan in plans if plan.bin == bin)
        scale = anchor.scale * self.document_model.instance.scale
        return QPoint(round(anchor.x + x * scale), round(anchor.y - y * scale))

    def centre_of(self, row, copy=0):
        return (
            self.window.editor_stack.page.viewer.picture.scene.items[Piece(row, copy)]
            .rect.center()
            .toPoint()
        )

    def answer(self, button, after):
        """Presses a button of the question that `after` brings up."""
        asked = []

        def press():
            asked.append(box := QApplication.activeModalWidget())
            self.click(box.button(button))

        QTimer.singleShot(0, press)
        after()
        assert asked
        if self.window.isVisible():
            self.come_back()
