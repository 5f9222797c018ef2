"""The part of the Export dialog that chooses several steps."""

from collections.abc import Sequence

from PySide6.QtWidgets import QRadioButton, QWidget

from packviz.classroom.selection import Selection
from packviz.classroom.slides import Slide, as_slide, slide_of, with_its_note
from packviz.classroom.trace_slides import TraceSlides
from packviz.formats.traces.trace import Trace
from packviz.gui.common.fields import NumberField
from packviz.gui.common.layouts import row
from packviz.gui.common.text import label
from packviz.gui.state.playback import Playback
from packviz.gui.state.trace_history import TraceHistory
from packviz.solver.bookmark import Bookmark


class StepChoices:
    """Four radio buttons for steps of the run, as it was when the dialog opened."""

    def __init__(
        self, playback: Playback, bookmarks: Sequence[Bookmark], bookmarks_are_shown: bool
    ) -> None:
        history = playback.run_history if bookmarks_are_shown else playback.history
        self._instance = playback.instance
        self._script = history.script
        self._steps = history.trace if isinstance(history, TraceHistory) else list(history.steps)
        self._saved_bookmarks = bookmarks
        self.all = QRadioButton("&All steps")
        self.milestones = QRadioButton("The &milestones")
        self.bookmarks = QRadioButton("The &bookmarks")
        self.range = QRadioButton("&Steps")
        self.buttons = (self.all, self.milestones, self.bookmarks, self.range)
        self.usual = self.all if self._steps and not bookmarks_are_shown else self.bookmarks
        """The button that is chosen for a user who asks to hand out steps."""
        end = self._steps[-1].number if self._steps else 0
        self.first = NumberField((0, end))
        self.last = NumberField((0, end))
        self.last.setValue(end)
        for field, name in ((self.first, "First step"), (self.last, "Last step")):
            field.setAccessibleName(name)
            field.setFixedWidth(84)
            field.edited.connect(lambda: self.range.setChecked(True))
        for each in (self.all, self.milestones, self.range, self.first, self.last):
            each.setEnabled(bool(self._steps))
        self.bookmarks.setEnabled(bool(bookmarks))

    def rows(self) -> list[QWidget]:
        """The widgets to put into the dialog, one below the other."""
        range_row = row(self.range, self.first, label("to"), self.last, None)
        return [self.all, self.milestones, self.bookmarks, range_row]

    @property
    def are_chosen(self) -> bool:
        return any(button.isChecked() for button in self.buttons)

    def slides(self) -> Sequence[Slide]:
        """The chosen steps, each with the note of its bookmark."""
        if self.bookmarks.isChecked():
            return list(map(as_slide, self._saved_bookmarks))
        selection = Selection(only_milestones=self.milestones.isChecked())
        if self.range.isChecked():
            selection = Selection(int(self.first.value()), int(self.last.value()))
        if isinstance(self._steps, Trace):
            positions = selection.positions_in(self._steps)
            return TraceSlides(self._steps, positions, self._saved_bookmarks)
        steps = selection.pick(self._steps)
        slides = (slide_of(self._instance, self._script, step) for step in steps)
        return [with_its_note(slide, self._saved_bookmarks) for slide in slides]

    @property
    def lacks_milestones(self) -> bool:
        """Whether the milestones of a trace are chosen, and some may not have been found yet."""
        is_unsurveyed = isinstance(self._steps, Trace) and not self._steps.is_surveyed
        return is_unsurveyed and self.milestones.isChecked()

    def has_gaps(self, slide_count: int) -> bool:
        """Whether the user asks for every step of a stretch of which only so many are kept."""
        if self.range.isChecked():
            return slide_count <= self.last.value() - self.first.value()
        return self.all.isChecked() and slide_count <= self.last.maximum()
