"""What to mark, against which instances, and within which limits."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QGridLayout, QLineEdit, QPushButton, QWidget

from packviz.common.errors import InputError
from packviz.formats.reader import File
from packviz.gui.classroom.marking.opener import SubmissionOpener
from packviz.gui.common.fields import NumberField, SwitchField
from packviz.gui.common.layouts import row
from packviz.gui.common.text import WARNING, label
from packviz.gui.files import OPEN_FILTERS
from packviz.marking.homework import Exercise, read_exercises
from packviz.marking.marker import Marker
from packviz.marking.rules import MEMORY_SPAN, RIGHTS_WARNING, MarkingRules
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_of


def _button(text: str, action: Callable[[], object]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(action)
    return button


def _typed_path(text: str) -> Path | None:
    text = text.strip().strip('"')  # Windows copies a path in quotes.
    return Path(text) if text else None


def _documents_in(path: Path) -> list[Document]:
    file = File(path)
    return [file.document(index) for index in range(len(file))]


class MarkingForm(QWidget):
    """The choices that come before Start."""

    changed = Signal()

    def __init__(self, opener: SubmissionOpener) -> None:
        super().__init__()
        self._opener = opener
        self._instance_paths: list[Path] = []
        usual = MarkingRules()
        self.export = QLineEdit(placeholderText="A folder or a zip, as your platform exports it")
        self.instances = QLineEdit()
        self.use_the_open = _button("The &open one", lambda: self.choose_instances([]))
        self.runs_heuristics = SwitchField("Run them, each for at most")
        self.seconds = NumberField((0.1, 3600), whole=False)
        self.memory = NumberField(MEMORY_SPAN)
        self.warning = label(RIGHTS_WARNING, WARNING, wrap=True)
        self.runs_heuristics.setChecked(True)
        self.seconds.setValue(usual.seconds)
        self.memory.setValue(usual.memory_megabytes)
        self._lay_out()
        self.export.textChanged.connect(self.changed)
        self.instances.textEdited.connect(self._take_the_typed_instances)
        self.runs_heuristics.toggled.connect(self._refresh)
        opener.document_model.changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        for line, text in enumerate(("Submissions", "Instances", "Heuristics")):
            grid.addWidget(label(text), line, 0)
        grid.addWidget(self.export, 0, 1)
        grid.addWidget(_button("&Zip…", self._ask_for_zip), 0, 2)
        grid.addWidget(_button("&Folder…", self._ask_for_folder), 0, 3)
        grid.addWidget(row(self.instances, self.use_the_open), 1, 1)
        grid.addWidget(_button("F&iles…", self._ask_for_instances), 1, 2)
        grid.addWidget(_button("Fo&lder…", self._ask_for_instance_folder), 1, 3)
        limits = self.seconds, label("seconds and"), self.memory, label("MB of memory an instance")
        grid.addWidget(row(self.runs_heuristics, *limits, None), 2, 1, 1, 3)
        grid.addWidget(self.warning, 3, 1, 1, 3)

    @property
    def export_path(self) -> Path | None:
        return _typed_path(self.export.text())

    @property
    def rules(self) -> MarkingRules:
        return MarkingRules(
            seconds=self.seconds.value(),
            memory_megabytes=int(self.memory.value()),
            runs_heuristics=self.runs_heuristics.isChecked(),
        )

    def choose_instances(self, paths: list[Path]) -> None:
        """Chooses files or folders of instances, or with none the open instance."""
        self._instance_paths = paths
        self.instances.setText("; ".join(map(str, paths)))
        self._refresh()

    def _take_the_typed_instances(self, text: str) -> None:
        self._instance_paths = list(filter(None, map(_typed_path, text.split(";"))))
        self._refresh()

    def marker_maker(self) -> Callable[[], Marker]:
        """A function that reads what is chosen now. It may be slow, and touches no widget."""
        export = self.export_path
        assert export is not None
        paths = self._instance_paths
        rules = self.rules
        instance, own_paths = self._opener.own

        def make() -> Marker:
            if paths:
                return Marker(export, read_exercises(paths, _documents_in), rules, paths)
            if not problem_of(instance).size(instance):
                raise InputError("the open instance is empty; open yours, or choose its file")
            problem_of(instance).refuse_unsuitable(instance)
            return Marker(export, [Exercise(instance)], rules, own_paths)

        return make

    def _refresh(self) -> None:
        self.instances.setPlaceholderText(f"The open one: {self._opener.own.instance.name}")
        self.use_the_open.setVisible(bool(self._instance_paths))
        for widget in (self.seconds, self.memory, self.warning):
            widget.setEnabled(self.runs_heuristics.isChecked())

    def _start_folder(self) -> str:
        return str(self.export_path.parent) if self.export_path else ""

    def _ask_for_zip(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self, "Submissions", self._start_folder(), "Zip (*.zip)"
        )
        if name:
            self.export.setText(name)

    def _ask_for_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "Submissions", self._start_folder()):
            self.export.setText(name)

    def _ask_for_instances(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self, "Instances", self._start_folder(), OPEN_FILTERS
        )
        if names:
            self.choose_instances([Path(name) for name in names])

    def _ask_for_instance_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "Instances", self._start_folder()):
            self.choose_instances([Path(name)])
