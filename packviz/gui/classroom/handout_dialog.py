"""Asks which steps to hand out, and as what."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QRadioButton, QWidget

from packviz.classroom.selection import Selection
from packviz.classroom.slides import Slide, as_slide, slide_of, with_its_note
from packviz.common.words import capital, count
from packviz.drawing.handouts import KINDS, QUICKEST, SLOWEST, USUAL_SECONDS, Handout
from packviz.drawing.viewpoint import Viewpoint
from packviz.gui.common.fields import NumberField
from packviz.gui.common.layouts import dialog_buttons, row
from packviz.gui.common.text import INK, WARNING, label
from packviz.gui.state.playback import Playback
from packviz.solver.bookmark import Bookmark


class HandoutDialog(QDialog):
    """The form for a handout. Once it is accepted, `handout` has the user's choice."""

    def __init__(
        self,
        playback: Playback,
        bookmarks: Sequence[Bookmark],
        viewpoint: Viewpoint,
        bookmarks_are_shown: bool,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Hand out")
        self._instance = playback.instance
        self._saved_bookmarks = bookmarks
        self._viewpoint = viewpoint._replace(focus=None)
        self._history = playback.run_history if bookmarks_are_shown else playback.history
        self._steps = steps = list(self._history.steps)
        end = steps[-1].number if steps else 0
        self.range = QRadioButton("&Steps")
        self.milestones = QRadioButton("The &milestones")
        self.bookmarks = QRadioButton("The &bookmarks")
        self.first = NumberField((0, end))
        self.last = NumberField((0, end))
        self.last.setValue(end)
        self.kind = QComboBox()
        self.seconds = NumberField((QUICKEST, SLOWEST), whole=False)
        self.kind.addItems([f"{words} ({ending})" for ending, words in KINDS.items()])
        self.seconds.setValue(USUAL_SECONDS)
        self.verdict = label(wrap=True)
        self._buttons = dialog_buttons(self, "Write…")
        for each in (self.range, self.milestones, self.first, self.last):
            each.setEnabled(bool(steps))
        self.bookmarks.setEnabled(bool(bookmarks))
        chosen = self.range if steps and not bookmarks_are_shown else self.bookmarks
        chosen.setChecked(True)
        self._lay_out()
        for changed in (
            *(each.toggled for each in (self.range, self.milestones, self.bookmarks)),
            self.first.edited,
            self.last.edited,
            self.kind.currentIndexChanged,
        ):
            changed.connect(self._refresh)
        for field in (self.first, self.last):
            field.edited.connect(lambda: self.range.setChecked(True))
        for field in (self.first, self.last, self.seconds):
            field.entered.connect(self._buttons.buttons()[0].click)
        self._refresh()

    def _lay_out(self) -> None:
        self._form = form = QFormLayout(self)
        form.addRow(self.range, row(self.first, label("to"), self.last, None))
        form.addRow(self.milestones)
        form.addRow(self.bookmarks)
        form.addRow("&As", self.kind)
        form.addRow("S&econds a step", self.seconds)
        form.addRow(self.verdict)
        form.addRow(self._buttons)
        self.verdict.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.setMinimumWidth(380)

    @property
    def handout(self) -> Handout:
        kind = list(KINDS)[self.kind.currentIndex()]
        return Handout(kind, self._slides(), self._viewpoint, self.seconds.value())

    def _slides(self) -> Sequence[Slide]:
        if self.bookmarks.isChecked():
            return list(map(as_slide, self._saved_bookmarks))
        selection = Selection(only_milestones=True)
        if self.range.isChecked():
            selection = Selection(int(self.first.value()), int(self.last.value()))
        instance = self._instance
        script = self._history.script
        slides = (slide_of(instance, script, step) for step in selection.pick(self._steps))
        return [with_its_note(slide, self._saved_bookmarks) for slide in slides]

    def _refresh(self) -> None:
        handout = self.handout
        self.seconds.setEnabled(handout.kind in (".gif", ".html"))
        has_gaps = (
            self.range.isChecked() and len(handout.slides) <= self.last.value() - self.first.value()
        )
        words = count(len(handout.slides), "step")
        if has_gaps:
            words += ": of a long run, only some are kept"
        self.verdict.setText(f"{capital(handout.refusal or words)}.")
        self.verdict.setForegroundRole(WARNING if handout.refusal else INK)
        self._buttons.buttons()[0].setEnabled(handout.refusal is None)
