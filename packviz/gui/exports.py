"""Writes what the window shows to a file or the clipboard."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressDialog, QWidget

from packviz.classroom.pairing import side_of
from packviz.classroom.trace_slides import TraceSlides
from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.drawing import handouts
from packviz.drawing.export import LABELS, NEXT_STOCK, REPORT, exported, image_of
from packviz.drawing.paper import Stationery
from packviz.drawing.picture_registry import picture_class_of
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.codec import codec_of
from packviz.formats.file_sets import prefix_of, refuse_to_replace
from packviz.formats.text import write_bytes
from packviz.gui.export.dialog import FILE_SET, FORMS_OF_ONE, ExportDialog, Purpose
from packviz.gui.export.steps import StepChoices
from packviz.gui.export.subject import WORKED_FROM, Subject
from packviz.gui.files import Files
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.solver.draft import Draft
from packviz.solver.instance import ProblemInstance
from packviz.solver.static_steps import finished, static_step
from packviz.solver.step import Outcome, Step

ENDINGS = {REPORT: ".pdf", LABELS: ".pdf", NEXT_STOCK: ".csv"}
"""The endings of the kinds of export that are not called by their ending."""


def _survey(handout: handouts.Handout, progress: QProgressDialog) -> bool:
    """Surveys a trace as far as its slides go, as they tell the best so far. False if cancelled."""
    slides = handout.slides
    if not isinstance(slides, TraceSlides) or slides.trace.surveyed > slides.last_position:
        return True
    words = progress.labelText()
    progress.setLabelText("Checking the trace…")
    progress.setMaximum(slides.last_position + 1)
    while slides.trace.surveyed <= slides.last_position and not progress.wasCanceled():
        slides.trace.survey_next()
        progress.setValue(slides.trace.surveyed)
    progress.setLabelText(words)
    progress.setMaximum(len(slides))
    return not progress.wasCanceled()


class Exports(QObject):
    """Carries out the commands that export, print, hand out and copy."""

    def __init__(self, state: WindowState, files: Files, window: QWidget) -> None:
        super().__init__(window)
        self._state = state
        self._files = files
        self._window = window
        self._stationery = Stationery()

    def _viewpoint_for(self, instance: ProblemInstance, exported_step: Step) -> Viewpoint:
        """The viewpoint for an export. Its focus follows the solution, which is tidied."""
        viewpoint = self._state.viewpoint_model.viewpoint
        playback = self._state.playback
        if viewpoint.focus is None or self._state.mode.editing or not playback.history.steps:
            return viewpoint
        same_focus = picture_class_of(instance).same_focus
        focus = same_focus(viewpoint.focus, playback.step.layout, exported_step.layout)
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

    def _result_of(self, draft: Draft) -> Subject:
        """The solution that would be saved, as the subject of an export."""
        step = finished(draft.instance, draft.layout)
        is_own = draft is self._state.document_model.draft
        trace = self._state.controller.trace_player.trace
        remark = ""
        if is_own and self._state.controller.has_steps:
            remark = "It is your own, not the run's."
        elif self._state.controller.phase is not Phase.IDLE:
            remark = "The run has not ended, so the file gets the best that it has by then."
        elif trace is not None and not trace.is_surveyed:
            remark = "The trace is still being checked, so the file gets the best found by then."
        elif self._state.mode.comparing:
            remark = "It is that of run A."
        viewpoint = self._viewpoint_for(draft.instance, step)
        return Subject(draft.instance, step, viewpoint, "The result", remark, draft.pins)

    def _step_beside(self, result: Subject) -> Subject | None:
        """What the picture shows, unless that is the result under the same sentence."""
        instance, step = self.shown()
        if (step.layout, step.sentence) == (result.step.layout, result.step.sentence):
            return None
        is_of_a_run = self._state.playback.history.steps and not self._state.mode.editing
        name = f"Step {self._state.playback.step.number:,}" if is_of_a_run else "What is shown"
        viewpoint = self._viewpoint_for(instance, step)
        return Subject(instance, step, viewpoint, name, self._which_run.strip())

    def ask_and_export(self, purpose: Purpose, bookmarks_are_shown: bool) -> None:
        """Opens the Export dialog on the choice that suits the purpose, and writes the file."""
        state = self._state
        state.playback.pause()
        result = self._result_of(state.shown_packing.to_keep)
        dialog = ExportDialog(
            result=result,
            shown=self._step_beside(result),
            steps=StepChoices(state.playback, state.document_model.bookmarks, bookmarks_are_shown),
            viewpoint=state.viewpoint_model.viewpoint,
            purpose=purpose,
            stationery=self._stationery,
            parent=self._window,
        )
        is_accepted = dialog.exec()
        handout, subject, kind = dialog.handout, dialog.subject, dialog.kind
        self._stationery = dialog.stationery.chosen
        dialog.deleteLater()
        if not is_accepted:
            return
        if handout is not None:
            if path := self._ask_for_name(handout.kind, handouts.KINDS[handout.kind], "steps"):
                self.hand_out(handout, path)
        elif kind == FILE_SET:
            self._export_the_instance(result.instance)
        elif subject is result:
            self._export_the_result(kind)
        else:
            self._export_the_step(subject, kind)

    def _ask_for_name(self, kind: str, words: str, content: str) -> Path | None:
        """Asks for the file to write. `content` ends the name that is suggested."""
        ending = ENDINGS.get(kind, kind)
        name = self._files.unused_name(content, ending)
        path = self._files.ask_for_name("Export", {ending: words.partition(" (")[0]}, name)
        if path and path.suffix.lower() != ending:
            raise InputError(f"{path}: the name must end in {ending}")
        return path

    def _export_the_instance(self, instance: ProblemInstance) -> None:
        """Writes PackingSolver's files. The name that the user gives becomes their prefix."""
        if path := self._ask_for_name(".csv", "PackingSolver's files", ""):
            prefix = prefix_of(path)
            prefix = f"{path.stem}_" if prefix is None else prefix
            refuse_to_replace(path.parent, prefix)
            paths = codec_of(instance).file_set_of(instance).write(path.parent, prefix)
            names = listed(each.name for each in paths)
            self._state.messages.show(f"Written to {names} in {path.parent}.")

    def _export_the_result(self, kind: str) -> None:
        """Writes the result, and brings it into the picture as saving does."""
        content = kind if kind in ENDINGS else "result"
        if path := self._ask_for_name(kind, FORMS_OF_ONE[kind], content):
            result = self._result_of(self._state.shown_packing.to_keep)
            self._write(result, kind, path)
            kept = self._state.shown_packing.show_the_one_to_keep()
            kept.announce(self._state.messages, f"Written to {path}, with {kept.description}.")

    def _export_the_step(self, subject: Subject, kind: str) -> None:
        content = subject.name.lower().replace(",", "")
        if path := self._ask_for_name(kind, FORMS_OF_ONE[kind], content):
            self._write(subject, kind, path)
            description = f" {subject.description}" if kind in WORKED_FROM else ""
            self._state.messages.show(f"Written to {path}.{description}{self._which_run}")

    def _write(self, subject: Subject, kind: str, path: Path) -> None:
        content = exported(
            kind=kind,
            instance=subject.instance,
            step=subject.step,
            viewpoint=subject.viewpoint,
            pins=subject.pins,
            stationery=self._stationery,
        )
        write_bytes(path, content)

    def hand_out(self, handout: handouts.Handout, path: Path) -> None:
        """Writes a handout, with a progress dialog that can cancel it."""
        progress = QProgressDialog(
            "Writing the steps…", "Cancel", 0, len(handout.slides), self._window
        )
        progress.setWindowTitle("Export")
        progress.setWindowModality(Qt.WindowModality.ApplicationModal)
        progress.setMinimumDuration(300)
        progress.setAutoReset(False)

        def may_go_on(done: int) -> bool:
            progress.setValue(done)  # As it is modal, the window's events are handled meanwhile.
            return not progress.wasCanceled()

        try:
            data = handout.made(may_go_on) if _survey(handout, progress) else None
        finally:
            progress.reset()
            progress.deleteLater()
        if data is None:
            self._state.messages.show("Cancelled; nothing was written.")
        else:
            write_bytes(path, data)
            self._state.messages.show(f"Written to {path}.")

    def copy_picture(self) -> None:
        instance, step = self.shown()
        image = image_of(instance, step, self._viewpoint_for(instance, step))
        QGuiApplication.clipboard().setImage(image)
        self._state.messages.show(f"The picture is on the clipboard.{self._which_run}")
