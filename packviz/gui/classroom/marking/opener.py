"""Opens a student's packing or run in the window."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.marking.heuristics import load_heuristic
from packviz.marking.mark import Mark, Status
from packviz.marking.marks_file import one_line
from packviz.marking.rules import MarkingRules
from packviz.solver.document import Document
from packviz.solver.settings import Settings

TIME_FOR_STEPS = 3
"""How many times its limit a valid heuristic gets in the window, where its tries are noted too."""


class OwnInstance(NamedTuple):
    """The lecturer's instance, and its file if it has one."""

    instance: Any
    paths: list[Path]


class SubmissionOpener(QObject):
    """Shows submissions in the window, and remembers the lecturer's instance meanwhile."""

    opened_without_a_packing = Signal(bool)
    """Carries whether a heuristic was opened, as against the bare instance."""

    def __init__(
        self,
        document_model: DocumentModel,
        controller: RunController,
        playback: Playback,
        files: Files,
    ) -> None:
        super().__init__(document_model)
        self.document_model = document_model
        self._controller = controller
        self._playback = playback
        self._files = files
        self._own: OwnInstance | None = None
        self._students_instance: Any = None

    @property
    def own(self) -> OwnInstance:
        """The open instance; while a submission is open, the one that was open before."""
        if self._own is not None and self._shows_a_submission:
            return self._own
        file = self.document_model.file
        return OwnInstance(self.document_model.instance, [file.path] if file else [])

    @property
    def _shows_a_submission(self) -> bool:
        shown = self._students_instance
        return shown is not None and self.document_model.instance.name == shown.name

    def open(self, mark: Mark, rules: MarkingRules) -> bool:
        """Opens the packing or the run of a mark, and returns whether it did.

        If the mark has neither, its bare instance replaces another student's work, which would
        else be taken for this one's.
        """
        has_work = mark.packing is not None or mark.heuristic is not None
        if not has_work and not self._shows_a_submission:
            return False
        is_open = self._files.replace_the_document(lambda: self._open(mark, rules))
        return is_open and has_work

    def _open(self, mark: Mark, rules: MarkingRules) -> None:
        student = one_line(mark.student)
        document = mark.packing or Document(mark.exercise.instance)
        if mark.heuristic is not None:
            name = load_heuristic(mark.heuristic, student, rules.process_limits)
            seconds = rules.seconds * (TIME_FOR_STEPS if mark.status is Status.VALID else 1)
            document = replace(document, settings=Settings(name, time_limit=seconds))
        self._own = self.own
        title = " – ".join(dict.fromkeys([student, mark.exercise.name]))
        self._students_instance = replace(document.instance, name=title)
        self.document_model.open_document(replace(document, instance=self._students_instance))
        if mark.packing is None:
            self.opened_without_a_packing.emit(mark.heuristic is not None)
        if mark.heuristic is not None:
            self.document_model.algorithms_changed.emit()
            if self._controller.run():
                self._playback.go_to_last()
