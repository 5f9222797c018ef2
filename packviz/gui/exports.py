"""Writes what the window shows to a file or the clipboard."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressDialog, QWidget

from packviz.classroom.pairing import side_of
from packviz.common.errors import InputError
from packviz.drawing import handouts
from packviz.drawing.export import REPORT, exported, image_of
from packviz.drawing.picture_registry import picture_class_of
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.text import write_bytes
from packviz.gui.classroom.handout_dialog import HandoutDialog
from packviz.gui.files import Files
from packviz.gui.state.window_state import WindowState
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.static_steps import finished, static_step
from packviz.solver.step import Outcome, Step

KINDS = {
    ".png": "Picture",
    ".svg": "Vector picture",
    ".pdf": "Picture as PDF",
    ".csv": "Table",
    ".xlsx": "Table for Excel",
}


class Exports(QObject):
    """Carries out the commands that export, print, hand out and copy."""

    def __init__(self, state: WindowState, files: Files, window: QWidget) -> None:
        super().__init__(window)
        self._state = state
        self._files = files
        self._window = window

    @property
    def _viewpoint(self) -> Viewpoint:
        """The viewpoint for an export. Its focus follows the solution, which is tidied."""
        viewpoint = self._state.viewpoint_model.viewpoint
        step = self._state.playback.step
        if (
            viewpoint.focus is None
            or self._state.mode.editing
            or not self._state.playback.history.steps
        ):
            return viewpoint
        instance, exported_step = self.shown()
        same_focus = picture_class_of(instance).same_focus
        focus = same_focus(viewpoint.focus, step.layout, exported_step.layout)
        return viewpoint._replace(focus=focus)

    def shown(self) -> tuple[ProblemInstance, Step]:
        """The instance and the step to export; of two runs side by side, the first's.

        The last step of a run becomes its solution, with the bins numbered from 1.
        """
        playback = self._state.playback
        run = self._state.controller.solver.run
        step = side_of(playback.step, 0)
        if self._state.mode.editing or (run is None and not playback.history.steps):
            instance = self._state.document_model.instance
            layout = self._state.document_model.layout
            step = static_step(instance) if layout is None else finished(instance, layout)
            return instance, step
        instance = playback.slide.instance
        now = self._state.document_model.instance
        is_renamed = instance is not now and not self._state.controller.has_other_instance
        if instance is playback.instance and is_renamed:
            instance = replace(instance, name=now.name, description=now.description)
        if run and step.outcome is Outcome.FINISHED and not playback.is_inside:
            return instance, finished(instance, run.tidied(step.layout))
        return instance, step

    @property
    def _which_run(self) -> str:
        return " It has run A." if self._state.mode.comparing else ""

    def ask_and_export(self) -> None:
        if path := self._files.ask_for_name("Export", KINDS):
            if path.suffix.lower() not in KINDS:
                raise InputError(f"{path}: the name must end in {', '.join(KINDS)}")
            write_bytes(path, exported(path.suffix.lower(), *self.shown(), self._viewpoint))
            self._state.messages.show(f"Written to {path}.{self._which_run}")

    def ask_for_report(self) -> None:
        shown = self._state.shown_packing.show_the_one_to_keep()
        instance = shown.draft.instance
        layout = shown.draft.layout
        if shown.draft.is_empty:
            noun = problem_of(instance).words.solution
            raise InputError(f"There is no {noun} to report yet; press Run first.")
        if path := self._files.ask_for_name("Report", {".pdf": "Report"}):
            write_bytes(path, exported(REPORT, instance, finished(instance, layout)))
            shown.announce(self._state.messages, f"Written to {path}, with {shown.description}.")

    def ask_and_hand_out(self, bookmarks_are_shown: bool) -> None:
        dialog = HandoutDialog(
            self._state.playback,
            self._state.document_model.bookmarks,
            self._state.viewpoint_model.viewpoint,
            bookmarks_are_shown,
            self._window,
        )
        handout = dialog.handout if dialog.exec() else None
        dialog.deleteLater()
        if handout is not None:
            kinds = {handout.kind: handouts.KINDS[handout.kind]}
            if path := self._files.ask_for_name("Hand out", kinds):
                self.hand_out(handout, path)

    def hand_out(self, handout: handouts.Handout, path: Path) -> None:
        """Writes a handout, with a progress dialog that can cancel it."""
        if path.suffix.lower() != handout.kind:
            raise InputError(f"{path}: the name must end in {handout.kind}")
        progress = QProgressDialog(
            "Writing the steps…", "Cancel", 0, len(handout.slides), self._window
        )
        progress.setWindowTitle("Hand out")
        progress.setWindowModality(Qt.WindowModality.ApplicationModal)
        progress.setMinimumDuration(300)

        def may_go_on(done: int) -> bool:
            progress.setValue(done)  # As it is modal, the window's events are handled meanwhile.
            return not progress.wasCanceled()

        try:
            data = handout.made(may_go_on)
        finally:
            progress.reset()
            progress.deleteLater()
        if data is None:
            self._state.messages.show("Cancelled; nothing was written.")
        else:
            write_bytes(path, data)
            self._state.messages.show(f"Written to {path}.")

    def copy_picture(self) -> None:
        QGuiApplication.clipboard().setImage(image_of(*self.shown(), self._viewpoint))
        self._state.messages.show(f"The picture is on the clipboard.{self._which_run}")
