"""Drives the window with real keys and clicks."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from packviz.gui.common.drop_down import DropDown
from packviz.gui.state.solver import Phase
from packviz.packing.instance import Piece
from packviz.solver.step import Outcome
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
        self.box = window.tool_bar.box
        self.variant = window.tool_bar.instance.form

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
        return self.window.status.text()

    @property
    def warning(self):
        return self.window.notice.text

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def open_tab(self, tab):
        panel = self.window.side_panel
        self.click(panel.tabs, panel.tabs.tabRect(panel.offered.index(tab)).center())
        QApplication.processEvents()

    def reveal(self, widget):
        """Opens the drop-down or the tab that a widget is in."""
        for holder in self.window.findChildren(DropDown):
            if widget in holder.findChildren(type(widget)) and not holder.isVisible():
                self.click(holder.opener)
        for tab, page in self.window.side_panel.pages.items():
            if (page is widget or page.isAncestorOf(widget)) and not page.isVisible():
                self.open_tab(tab)

    def click(self, widget, point=None):
        self.reveal(widget)
        QTest.mouseClick(widget, LEFT, pos=point or widget.rect().center())

    def tick(self, box):
        self.reveal(box)
        self.click(box, QPoint(6, box.height() // 2))

    def choose(self, chooser, start):
        self.reveal(chooser)
        index = chooser.findText(
            start, Qt.MatchFlag.MatchStartsWith | Qt.MatchFlag.MatchCaseSensitive
        )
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
        self.reveal(field)
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)

    def solve(self):
        """Solves, and goes back to the first step, unless the run ends on a mistake."""
        self.click(self.window.tool_bar.solve)
        self.wait_for_the_end()
        if self.playback.step.outcome is not Outcome.FAILED:
            self.playback.go_to(0)

    def wait_for_the_end(self):
        self.wait(lambda: self.solver.phase is Phase.IDLE and self.steps)

    def start_endless(self):
        self.document_model.open_instance(ENDLESS)
        self.document_model.set_settings(replace(self.document_model.settings, time_limit=None))
        self.press("F5")
        self.wait(lambda: len(self.steps) > 20)
        self.press("Home")

    def go_to(self, words):
        """To the first step whose sentence has these words."""
        self.playback.go_to(next(i for i, step in enumerate(self.steps) if words in step.sentence))

    def table(self, title):
        why = self.window.explanation
        self.reveal(why)
        self.wait(lambda: not why.busy)
        if why.evidence.isVisible():
            self.click(why.full_tables)
        self.wait(lambda: not self.window.explanation.busy)
        shown = (panel for panel in self.window.explanation.tables.panels if panel.isVisible())
        return next(panel for panel in shown if panel.title.text().startswith(title))

    def rows(self, title):
        model = self.table(title).model
        columns = range(model.columnCount())
        return [[model.index(r, c).data() for c in columns] for r in range(model.rowCount())]

    def click_row(self, view, row):
        self.reveal(view)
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
