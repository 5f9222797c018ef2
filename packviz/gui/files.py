"""Opening, generating and saving, with the questions that they ask."""

import re
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from packviz.formats import native_writer
from packviz.formats.reader import AmbiguousFormat, Changes, File
from packviz.gui.desk import Desk
from packviz.gui.widgets.format_dialog import FormatDialog
from packviz.gui.widgets.generator_dialog import GeneratorDialog
from packviz.model.errors import InputError
from packviz.model.words import count
from packviz.paths import SAMPLES

MOST_RECENT = 8
KINDS = "All files (*);;PackViz (*.json);;Benchmark instances (*.2bp *.ins2D *.txt)"


def samples() -> list[Path]:
    return sorted(SAMPLES.glob("*.json"))


def _opens(path: Path, format: str | None, index: int | None, changes: Changes) -> bool:
    try:
        File(path, format).document(index or 0, changes)
    except InputError:
        return False
    return True


class Files(QObject):
    saved = Signal(str)
    remedy = Signal(str, object)
    """Words for a button beside the last complaint, and what it does."""

    def __init__(self, desk: Desk, preferences: QSettings, window: QWidget) -> None:
        super().__init__(window)
        self._desk, self._preferences, self._window = desk, preferences, window
        self._generator: GeneratorDialog | None = None

    @property
    def recent(self) -> list[Path]:
        names = self._preferences.value("recent", [], list)
        return [Path(str(name)) for name in names] if isinstance(names, list) else []

    def open(
        self,
        path: Path,
        format: str | None = None,
        index: int | None = None,
        changes: Changes | None = None,
    ) -> None:
        def read() -> None:
            try:
                self._desk.bench.open_file(File(path, format), index, changes)
            except AmbiguousFormat as doubt:
                dialog = FormatDialog(path, doubt.formats, self._window)
                dialog.chosen.connect(lambda name: self.open(path, name, index, changes))
                dialog.open()
            else:
                self._remember(path)

        turning = replace(changes or Changes(), rotate=True)
        if not self._desk.attempt(read) and _opens(path, format, index, turning):
            self.remedy.emit("Open with rotation", lambda: self.open(path, format, index, turning))

    def ask_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open", str(self._folder()), KINDS)
        if name:
            self.open(Path(name))

    def ask_and_generate(self) -> None:
        if self._generator is None:  # Kept, so that it comes back with the same numbers.
            self._generator = GeneratorDialog(self._window)
            self._generator.generated.connect(self._desk.bench.open_instance)
        self._generator.open()

    def ask_and_save(self) -> None:
        stem = re.sub(r"[^\w.-]+", "-", self._desk.bench.instance.name).strip("-.")[:80]
        dialog = QFileDialog(self._window, "Save as", str(self._folder()), "PackViz (*.json)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        dialog.selectFile(f"{stem or 'packing'}.json")
        if dialog.exec():
            self.save(Path(dialog.selectedFiles()[0]))
        dialog.deleteLater()

    def save(self, path: Path) -> None:
        document = self._desk.document
        if self._desk.attempt(lambda: native_writer.write(path, [document])):
            self._remember(path)
            layout = document.layout
            packing = f"a packing of {count(layout.bin_count, 'bin')}" if layout else "no packing"
            self.saved.emit(f"Saved as {path}, with {packing}.")

    def _folder(self) -> Path:
        return next((path.parent for path in self.recent if path.parent.is_dir()), Path.cwd())

    def _remember(self, path: Path) -> None:
        path = path.resolve()
        if path.parent != SAMPLES:
            recent = list(dict.fromkeys([path, *self.recent]))[:MOST_RECENT]
            self._preferences.setValue("recent", [str(each) for each in recent])
