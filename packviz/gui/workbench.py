"""What is open: a file, one of its instances, and the settings for the next run."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from packviz.formats.reader import Changes, File
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.model.problem import problem_of
from packviz.model.settings import Document, Settings
from packviz.solver.algorithm import Algorithm
from packviz.solver.registry import find_algorithm
from packviz.solver.run import completed


class Workbench(QObject):
    """A method that raises `InputError` has changed nothing."""

    opened = Signal()
    changed = Signal()
    warned = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.file: File | None = None
        self.index = 0
        self.instance = Instance((1, 1), [])
        self.layout: Layout | None = None
        """The packing that came with the file."""
        self.settings = completed(Settings(), self.instance)
        # What the user chose carries over to a file that does not say; what a file said does not.
        self._changes, self._own_settings = Changes(), Settings()
        self._settings_by_algorithm: dict[str, Settings] = {}

    @property
    def algorithm(self) -> Algorithm:
        return find_algorithm(self.settings.algorithm, problem_of(self.instance))

    def open_file(
        self, file: File, index: int | None = None, changes: Changes | None = None
    ) -> None:
        """With no `index`, the first instance that can be packed."""
        if changes is None:
            changes = Changes() if file.format.has_variant else replace(self._changes, bin=None)
        errors = []
        for candidate in range(len(file)) if index is None else [index]:
            try:
                document = file.document(candidate, changes)
            except InputError as error:
                errors.append(error)
                continue
            self._changes = changes
            self.open_document(document, file, candidate)
            if errors:
                self.warned.emit(
                    f"Instance {candidate + 1} is open instead of the first:\n{errors[0]}"
                )
            return
        raise errors[0]

    def choose_instance(self, index: int) -> None:
        if self.file is not None and index != self.index and 0 <= index < len(self.file):
            self.open_file(self.file, index, self._changes)

    def open_instance(self, instance: Instance) -> None:
        self.open_document(Document(replace(self._changes, bin=None).applied_to(instance)))

    def open_document(self, document: Document, file: File | None = None, index: int = 0) -> None:
        self.file, self.index = file, index
        self.instance, self.layout = document.instance, document.layout
        warning = ""
        try:
            self.settings = completed(document.settings or self._own_settings, self.instance)
        except InputError as error:
            self.settings = completed(Settings(), self.instance)
            warning = f"The saved settings cannot be used, so the defaults are: {error}"
        self.opened.emit()
        self.changed.emit()
        if warning:
            self.warned.emit(warning)

    def set_variant(self, rotate: bool | None = None, guillotine: bool | None = None) -> None:
        instance = Changes(None, rotate, guillotine).applied_to(self.instance)
        if misfits := instance.misfits():
            raise InputError.listing(list(misfits.values()))
        self.instance = instance
        self._changes = Changes(self._changes.bin, instance.rotate, instance.guillotine)
        self.changed.emit()

    def choose_algorithm(self, name: str) -> None:
        """Each algorithm keeps the parameters that it had."""
        self._settings_by_algorithm[self.settings.algorithm] = self.settings
        parameters = self._settings_by_algorithm.get(name, Settings()).parameters
        self.set_settings(replace(self.settings, algorithm=name, parameters=parameters))

    def set_settings(self, settings: Settings) -> None:
        before, self.settings = self.settings, completed(settings, self.instance)
        self._own_settings = _with_edits(self._own_settings, before, self.settings)
        self.changed.emit()


def _with_edits(own: Settings, before: Settings, after: Settings) -> Settings:
    """`own` with just what differs between the other two."""
    edits = {key: value for key, value in vars(after).items() if value != getattr(before, key)}
    if "parameters" in edits or "algorithm" in edits:
        kept = own.parameters if own.algorithm == after.algorithm else {}
        new = {k: v for k, v in after.parameters.items() if v != before.parameters.get(k)}
        edits |= {"algorithm": after.algorithm, "parameters": {**kept, **new}}
    return replace(own, **edits)
