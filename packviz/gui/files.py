"""Opening, generating and saving, with the questions that they ask."""

import hashlib
import itertools
import os
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from packviz.classroom.lesson import ENDING
from packviz.common.errors import InputError
from packviz.common.words import capital, count
from packviz.formats import json_writer
from packviz.formats.reader import AmbiguousFormat, File
from packviz.formats.solution_reader import read_solutions
from packviz.formats.tables.options import TableOptions
from packviz.formats.text import read_bytes
from packviz.formats.traces import is_a_trace
from packviz.formats.traces.reader import NoInstance, read_trace
from packviz.formats.traces.trace import Trace
from packviz.gui.common.keys import shortcuts_of
from packviz.gui.dialogs.format_dialog import FormatDialog
from packviz.gui.dialogs.generator_dialog import GeneratorDialog
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.gui.state.document_model import UNTITLED, DocumentModel, named
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.shown_packing import ShownPacking
from packviz.paths import RESOURCES, SAMPLES
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.draft import Draft
from packviz.solver.editing import Editing
from packviz.solver.judge import check
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import AUTO
from packviz.solver.settings import Settings

MOST_RECENT = 8
SAMPLE_KEYS = tuple(f"Alt+{digit}" for digit in "1234567890")
"""The keys that open the first samples."""
OPEN_FILTERS = (
    "All files (*);;PackViz (*.json);;Tables (*.csv *.tsv *.xlsx *.ods);;"
    "Benchmark instances (*.2bp *.ins2D *.vbp *.txt);;Traces (*.jsonl);;Lessons (*.lesson)"
)
SOLUTION_FILTERS = "Solutions (*.json *.jsonl *.csv *.tsv *.xlsx *.ods);;All files (*)"
Answer = QMessageBox.StandardButton


def samples() -> list[Path]:
    """The sample instances that come with PackViz, in the order of their numbers."""
    return sorted(SAMPLES.glob("*.json"), key=lambda path: (path.name.find("-"), path.name))


def _as_file_name(text: str, longest: int = 80) -> str:
    return re.sub(r"[^\w-]+", "-", text).strip("-")[:longest]


def _as_sentences(notes: list[str]) -> list[str]:
    """A reader's notes as sentences, without the options of the command line that they name."""
    return [capital(re.sub(r" \(--[\w-]+\)", "", note)) + "." for note in notes]


def _opens(file: File, index: int | None, changes: Changes) -> bool:
    """Whether the instance can be read with these changes."""
    try:
        file.document(index or 0, changes)
    except InputError:
        return False
    return True


def _digest_of(path: Path) -> str:
    """A hash of a file's contents, or "" if there is no file to read."""
    try:
        return hashlib.sha256(read_bytes(path)).hexdigest() if path.is_file() else ""
    except (InputError, OSError):
        return ""


class Files(QObject):
    """Opens and saves documents, and asks before unsaved work is lost."""

    lesson_chosen = Signal(Path)
    trace_opened = Signal(object)
    """Carries a `Trace`, whose instance has just been opened."""

    def __init__(
        self,
        document_model: DocumentModel,
        mode: ModeModel,
        messages: Messages,
        shown_packing: ShownPacking,
        preferences: QSettings,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document_model = document_model
        self._mode = mode
        self._messages = messages
        self._shown_packing = shown_packing
        self._preferences = preferences
        self._window = window
        self._generator: GeneratorDialog | None = None
        self._opened_solution: Draft | None = None
        self.path: Path | None = None
        """Where Save writes: never a sample, a file of another format or one of many instances."""
        self.digest = ""
        """The hash of the file at `path`, as this window last read or wrote it."""
        document_model.opened.connect(self._opened)

    @property
    def recent(self) -> list[Path]:
        names = self._preferences.value("recent", [], list)
        return [Path(str(name)) for name in names] if isinstance(names, list) else []

    def add_sample_keys(self) -> None:
        """Gives the window the keys that open the first samples."""
        for key, path in zip(SAMPLE_KEYS, samples(), strict=False):
            action = QAction(self._window)
            action.setShortcuts(shortcuts_of(key))
            action.triggered.connect(lambda _=False, path=path: self.open(path))
            self._window.addAction(action)

    def may_leave(self) -> bool:
        """Whether the document may be replaced or closed. It asks about unsaved work."""
        if not self._document_model.unsaved:
            return True
        # Save keeps what is shown, and a run that is no better must not displace the user's work.
        self._shown_packing.show_own_unless_beaten()
        text = f"Save the changes to {self._document_model.instance.name[:80]}?"
        answer = self._ask("Unsaved work", text, Answer.Save | Answer.Discard | Answer.Cancel)
        return answer == Answer.Discard or (answer == Answer.Save and self.save_again())

    def _ask(
        self, title: str, text: str, answers: Answer, words: dict[Answer, str] | None = None
    ) -> int:
        """Asks a question in a message box. `words` replace those on Qt's buttons."""
        box = QMessageBox(QMessageBox.Icon.Question, title, text, answers, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(Answer.Save)
        for button, label in (words or {}).items():
            box.button(button).setText(label)
        answer = box.exec()
        box.deleteLater()
        return answer

    def replace_the_document(self, action: Callable[[], object]) -> bool:
        """Calls `action` if the user lets the document go, and returns whether it succeeded."""
        if self.may_leave():
            return self._messages.attempt(action)
        self._document_model.refresh_views()
        return False

    def new(self, editing: Editing[Any]) -> None:
        """Opens a problem's new instance in its editor."""
        empty = editing.new_instance()
        if self.replace_the_document(lambda: self._document_model.open_instance(empty)):
            self._mode.set_editing(True)

    def choose_instance(self, index: int) -> None:
        self.replace_the_document(lambda: self._document_model.choose_instance(index))

    def open(
        self,
        path: Path,
        format: str | None = None,
        index: int | None = None,
        changes: Changes | None = None,
        table: TableOptions | None = None,
    ) -> None:
        """Opens a lesson, an instance or a table. It asks for whatever the file leaves in doubt."""
        if path.suffix.lower() == ENDING:
            self.lesson_chosen.emit(path)
            return
        if is_a_trace(path):
            self._open_trace(path, partial(read_trace, path, changes, index, format, table))
            return
        digest = _digest_of(path)
        try:
            file = File(path, format, table, (changes or Changes()).get("problem"))
        except AmbiguousFormat as ambiguity:
            question = FormatDialog(path, ambiguity.formats, self._window)
            question.chosen.connect(lambda name: self.open(path, name, index, changes, table))
            question.open()
        except InputError as error:
            self._messages.show_error(str(error))
        else:
            if file.sheets:
                self._messages.attempt(lambda: self._import(file, index, changes))
            else:
                self._open_file(file, digest, index, changes)

    def _open_trace(self, path: Path, read: Callable[..., Trace]) -> None:
        """Opens a trace with its instance. One that has none may get the instance that is open."""
        try:
            trace = read()
        except InputError as error:
            self._messages.show_error(str(error))
            if isinstance(error, NoInstance):
                with_ours = partial(read, instance=self._document_model.instance)
                self._messages.offer(
                    "Use the open instance", lambda: self._open_trace(path, with_ours)
                )
            return
        is_open = trace.instance is self._document_model.instance
        document = Document(trace.instance)
        if is_open or self.replace_the_document(
            lambda: self._document_model.open_document(document)
        ):
            self.remember(path)
            self.trace_opened.emit(trace)

    def _open_file(
        self, file: File, digest: str, index: int | None, changes: Changes | None
    ) -> None:
        """Opens a file that has been read. `digest` is the hash that it had then."""

        def open_it() -> None:
            now = _digest_of(file.path)
            # The user may just have saved the old work to this very file.
            fresh = File(file.path, file.format.name) if now != digest and file.format else file
            self._document_model.open_file(fresh, index, changes)
            self.digest = now

        if not self.may_leave():
            return
        turning = (changes or Changes()) | Changes(rotate=True)
        if self._messages.attempt(open_it):
            self.remember(file.path)
            if file.is_a_set:
                self._messages.show(" ".join(_as_sentences(file.notes)))
        elif _opens(file, index, turning):
            open_turned = partial(self._open_file, file, digest, index, turning)
            self._messages.offer("Open with rotation", open_turned)

    def _import(self, file: File, index: int | None, changes: Changes | None) -> None:
        """Opens the dialog that turns a table into an instance."""

        def take(document: Document) -> None:
            details = dialog.details
            if problem_of(document.instance).words.is_a_job(document.instance):
                document = replace(document, settings=document.settings or Settings(AUTO))
            open_it = partial(self._document_model.open_document, file_name=file.path.name)
            if self.replace_the_document(lambda: open_it(document)):
                self._document_model.imported = details
                self._document_model.mark_unsaved()
                self.remember(file.path)

        dialog = ImportDialog(
            file, index or 0, changes or Changes(), self._preferences, self._window
        )
        dialog.imported.connect(take)
        dialog.open()

    def ask_and_open_solution(self) -> None:
        if path := self.ask_for_file("Open a solution of this instance", SOLUTION_FILTERS):
            self._messages.attempt(lambda: self.open_solution(path))

    def open_solution(self, path: Path) -> None:
        """Shows a file's solution as one of the open instance, with its faults there."""
        instance = self._document_model.instance
        notes: list[str] = []
        documents = read_solutions(path, instance, notes=notes)
        solved = [document for document in documents if document.layout is not None]
        # Of a file with several, the one that suits this instance best is meant.
        faults, document = min(
            ((check(each.instance, each.layout), each) for each in solved),
            key=lambda pair: len(pair[0]),
        )
        if len(solved) > 1:
            notes.append(f"of its {len(solved)} solutions, this one has the fewest faults")
        if self._has_a_solution_to_lose() and not self.may_leave():
            return
        self._replace_the_solution(document, path)
        verdict = f"has {count(len(faults), 'fault')}" if faults else "is valid"
        self._messages.show(" ".join([f"{path.name} {verdict}.", *_as_sentences(notes)]))

    def _has_a_solution_to_lose(self) -> bool:
        """Whether there is a solution, other than one that `open_solution` can read again."""
        draft = self._document_model.draft
        return not draft.is_empty and draft is not self._opened_solution

    def _replace_the_solution(self, document: Document, path: Path) -> None:
        """Opens a solution of the open instance, which stays unsaved if it was."""
        model = self._document_model
        was_unsaved, imported = model.unsaved, model.imported
        model.open_document(replace(document, bookmarks=model.bookmarks), file_name=path.name)
        model.imported = imported
        if was_unsaved:
            model.mark_unsaved()
        self._opened_solution = model.draft
        self.remember(path)

    def ask_and_open(self) -> None:
        if path := self.ask_for_file("Open", OPEN_FILTERS):
            self.open(path)

    def ask_for_file(self, title: str, kinds: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(self._window, title, str(self._folder()), kinds)
        return Path(name) if name else None

    def ask_and_generate(self) -> None:
        if self._generator is None:  # Kept, so that it comes back with the same numbers.
            self._generator = GeneratorDialog(self._window)
            self._generator.generated.connect(
                lambda instance: self.replace_the_document(
                    lambda: self._document_model.open_instance(instance)
                )
            )
        self._generator.propose(self._document_model.problem)
        self._generator.open()

    def ask_for_name(self, title: str, kinds: dict[str, str], name: str = "") -> Path | None:
        """Asks for a file to write.

        `kinds` describes each ending. A name without one gets that of the chosen kind.
        """
        endings = {f"{words} (*{ending})": ending for ending, words in kinds.items()}
        dialog = QFileDialog(self._window, title, str(self._folder()), ";;".join(endings))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(next(iter(kinds)))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(endings[chosen]))
        dialog.selectFile(_as_file_name(name or self._document_model.instance.name))
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        return path

    def unused_name(self, content: str, ending: str) -> str:
        """A name to suggest for an export, such as 'shelf-result', without its ending.

        No file in the folder has it, and no recent one anywhere, so that none is replaced unawares.
        """
        instance_name = _as_file_name(self._document_model.instance.name, longest=50)
        first = _as_file_name(f"{instance_name} {content}")
        recent = {path.name.casefold() for path in self.recent}
        folder = self._folder()

        def is_unused(name: str) -> bool:
            file_name = name + ending
            return file_name.casefold() not in recent and not os.path.exists(folder / file_name)

        numbered = (f"{first}-{number}" for number in itertools.count(2))
        return next(filter(is_unused, itertools.chain([first], numbered)))

    def ask_and_save(self) -> bool:
        path = self.ask_for_name("Save as", {".json": "PackViz"})
        return path is not None and self.save(path)

    def save_again(self) -> bool:
        """Saves to the document's file, but asks first if something else has written to it."""
        if self.path is None:
            return self.ask_and_save()
        if _digest_of(self.path) in (self.digest, ""):
            return self.save(self.path)
        answer = self._ask(
            "The file has changed",
            f"{self.path.name} has been changed by another window or program since you opened or"
            " saved it. Replacing it loses those changes.",
            Answer.Save | Answer.Yes | Answer.Cancel,
            {Answer.Save: "Save &as…", Answer.Yes: "&Replace it"},
        )
        if answer == Answer.Yes:
            return self.save(self.path)
        return answer == Answer.Save and self.ask_and_save()

    def save(self, path: Path) -> bool:
        """Writes the document with the solution in the picture, and returns whether that worked."""
        document_model = self._document_model
        shown = self._shown_packing.show_the_one_to_keep()
        kept = named(shown.draft, self._name_for(path))
        if not self._messages.attempt(
            lambda: json_writer.write(path, [document_model.as_document(kept)])
        ):
            return False
        self.path = path
        self.digest = _digest_of(path)
        self.remember(path)
        # The editor's solution is now the file's; Undo brings the old back.
        if document_model.layout:
            document_model.edit("use the best", shown.draft)
        document_model.rename(kept.instance.name)
        document_model.mark_saved()
        shown.announce(self._messages, f"Saved as {path}, with {shown.description}.")
        return True

    def _name_for(self, path: Path) -> str:
        """The name to save the instance under. One with no name of its own gets its file's."""
        name = self._document_model.instance.name
        is_the_files = self.path is not None and name == self.path.stem
        return path.stem if name == UNTITLED or is_the_files else name

    def _opened(self) -> None:
        file = self._document_model.file
        ours = file and file.is_ours and len(file) == 1 and file.path.resolve().parent != SAMPLES
        self.path = file.path if file and ours else None

    def _folder(self) -> Path:
        return next((path.parent for path in self.recent if path.parent.is_dir()), Path.cwd())

    def remember(self, path: Path) -> None:
        """Puts a file at the top of the recent ones, unless it comes with PackViz."""
        path = path.resolve()
        if path.parent not in (SAMPLES, RESOURCES / "lessons"):
            recent = list(dict.fromkeys([path, *self.recent]))[:MOST_RECENT]
            self._preferences.setValue("recent", [str(each) for each in recent])
