"""Opening, generating and saving, with the questions that they ask."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from packviz.classroom.lesson import ENDING
from packviz.formats import native_writer
from packviz.formats.changes import Changes
from packviz.formats.reader import AmbiguousFormat, File
from packviz.formats.tables.parts import TableOptions
from packviz.gui.desk import Desk
from packviz.gui.widgets.format_dialog import FormatDialog
from packviz.gui.widgets.generator_dialog import GeneratorDialog
from packviz.gui.widgets.import_dialog import ImportDialog
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.problem import Problem
from packviz.model.settings import Document
from packviz.paths import RESOURCES, SAMPLES

MOST_RECENT, FIRST_BINS = 8, 4
KINDS = (
    "All files (*);;PackViz (*.json);;Lists of parts (*.csv *.tsv *.xlsx);;"
    "Benchmark instances (*.2bp *.ins2D *.vbp *.txt);;Lessons (*.lesson)"
)
Answer = QMessageBox.StandardButton


def samples() -> list[Path]:
    return sorted(SAMPLES.glob("*.json"), key=lambda path: (path.name.find("-"), path.name))


def _opens(file: File, index: int | None, changes: Changes) -> bool:
    try:
        file.document(index or 0, changes)
    except InputError:
        return False
    return True


class Files(QObject):
    lesson_chosen = Signal(Path)

    def __init__(self, desk: Desk, preferences: QSettings, window: QWidget) -> None:
        super().__init__(window)
        self._desk, self._bench = desk, desk.bench
        self._preferences, self._window = preferences, window
        self._generator: GeneratorDialog | None = None
        self.path: Path | None = None
        """Where Save writes: never a sample, a file of another format or one of many instances."""
        self._bench.opened.connect(self._opened)

    @property
    def recent(self) -> list[Path]:
        names = self._preferences.value("recent", [], list)
        return [Path(str(name)) for name in names] if isinstance(names, list) else []

    def may_leave(self) -> bool:
        """Asks about unsaved work, before it gives way to something else."""
        if not self._bench.unsaved:
            return True
        text = f"Save the changes to {self._bench.instance.name[:80]}?"
        answers = Answer.Save | Answer.Discard | Answer.Cancel
        box = QMessageBox(QMessageBox.Icon.Question, "Unsaved work", text, answers, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        answer = box.exec()
        box.deleteLater()
        return answer == Answer.Discard or (answer == Answer.Save and self.save_again())

    def instead(self, action: Callable[[], object]) -> bool:
        if self.may_leave():
            return self._desk.attempt(action)
        self._bench.changed.emit()  # The control that asked for it goes back to how it was.
        return False

    def new(self, problem: Problem) -> None:
        bins = FIRST_BINS if problem.has_colours else None
        empty = Instance([100] * problem.dimensions, [], problem=problem.name, bins=bins)
        if self.instead(lambda: self._bench.open_instance(empty)):
            self._desk.set_editing(True)

    def choose_instance(self, index: int) -> None:
        self.instead(lambda: self._bench.choose_instance(index))

    def open(
        self,
        path: Path,
        format: str | None = None,
        index: int | None = None,
        changes: Changes | None = None,
        table: TableOptions | None = None,
    ) -> None:
        if path.suffix.lower() == ENDING:
            self.lesson_chosen.emit(path)
            return
        try:
            file = File(path, format, table)
        except AmbiguousFormat as doubt:
            question = FormatDialog(path, doubt.formats, self._window)
            question.chosen.connect(lambda name: self.open(path, name, index, changes, table))
            question.open()
        except InputError as error:
            self._desk.complained.emit(str(error))
        else:
            self._import(file, index, changes) if file.sheets else self._take(file, index, changes)

    def _take(self, file: File, index: int | None, changes: Changes | None) -> None:
        if not self.may_leave():
            return
        turning = replace(changes or Changes(), rotate=True)
        if self._desk.attempt(lambda: self._bench.open_file(file, index, changes)):
            self.remember(file.path)
        elif _opens(file, index, turning):
            self._desk.remedy.emit("Open with rotation", lambda: self._take(file, index, turning))

    def _import(self, file: File, index: int | None, changes: Changes | None) -> None:
        def take(document: Document) -> None:
            if self.instead(lambda: self._bench.open_document(document)):
                self._bench.mark_unsaved()
                self.remember(file.path)

        dialog = ImportDialog(
            file, index or 0, changes or Changes(), self._preferences, self._window
        )
        dialog.imported.connect(take)
        dialog.open()

    def ask_and_open(self) -> None:
        if path := self.ask_for_file("Open", KINDS):
            self.open(path)

    def ask_for_file(self, title: str, kinds: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(self._window, title, str(self._folder()), kinds)
        return Path(name) if name else None

    def ask_and_generate(self) -> None:
        if self._generator is None:  # Kept, so that it comes back with the same numbers.
            self._generator = GeneratorDialog(self._window)
            self._generator.generated.connect(
                lambda instance: self.instead(lambda: self._bench.open_instance(instance))
            )
        self._generator.open()

    def ask_for_name(self, title: str, kinds: dict[str, str], name: str = "") -> Path | None:
        """`kinds` gives the words for each ending; a name without one gets the chosen kind's."""
        endings = {f"{words} (*{ending})": ending for ending, words in kinds.items()}
        dialog = QFileDialog(self._window, title, str(self._folder()), ";;".join(endings))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(next(iter(kinds)))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(endings[chosen]))
        dialog.selectFile(
            re.sub(r"[^\w-]+", "-", name or self._bench.instance.name).strip("-")[:80]
        )
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        return path

    def ask_and_save(self) -> bool:
        path = self.ask_for_name("Save as", {".json": "PackViz"})
        return path is not None and self.save(path)

    def save_again(self) -> bool:
        return self.save(self.path) if self.path else self.ask_and_save()

    def save(self, path: Path) -> bool:
        kept, document = self._desk.to_keep, self._desk.document
        if not self._desk.attempt(lambda: native_writer.write(path, [document])):
            return False
        self.path, layout = path, document.layout
        self.remember(path)
        if self._bench.layout:  # The editor's packing is now the file's; Undo brings the old back.
            self._bench.edit("use the best", kept)
        self._bench.mark_saved()
        packing = (
            f"a packing of {kept.instance.goal.amount(kept.value)}" if layout else "no packing"
        )
        flaw = " that is not valid yet" if layout and not kept.is_a_packing else ""
        self._desk.told.emit(f"Saved as {path}, with {packing}{flaw}.")
        return True

    def _opened(self) -> None:
        file = self._bench.file
        ours = file and file.is_ours and len(file) == 1 and file.path.resolve().parent != SAMPLES
        self.path = file.path if file and ours else None

    def _folder(self) -> Path:
        return next((path.parent for path in self.recent if path.parent.is_dir()), Path.cwd())

    def remember(self, path: Path) -> None:
        path = path.resolve()
        if path.parent not in (SAMPLES, RESOURCES / "lessons"):
            recent = list(dict.fromkeys([path, *self.recent]))[:MOST_RECENT]
            self._preferences.setValue("recent", [str(each) for each in recent])
