"""What is open: a file, one of its instances as a draft, and the settings for the next run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from packviz.common.errors import InputError
from packviz.formats.reader import File
from packviz.gui.state.change import Change, State
from packviz.methods.plugins.plugin import load_plugin, plugins_used_by, reload_plugin
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.bookmark import Bookmark
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.draft import Draft, draft_as_given, draft_of
from packviz.solver.fields import Field
from packviz.solver.judge import is_the_same_task
from packviz.solver.problem_registry import AnyProblem, blank_instance, problem_of
from packviz.solver.registry import AUTO, added, algorithms_for, find_algorithm
from packviz.solver.run import bound_of, completed
from packviz.solver.settings import Settings

MOST_UNDOS = 1000
UNTITLED = "untitled"


class DocumentModel(QObject):
    """The open document with its undo history.

    A method that raises `InputError` changes nothing.
    """

    opened = Signal()
    """Another document has replaced the old one. `changed` follows."""
    changed = Signal()
    warned = Signal(str)
    """Carries a message about something that went otherwise than the file asked."""
    algorithms_changed = Signal()
    """The list of algorithms has changed, because a user's heuristic was loaded."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.file: File | None = None
        self.index = 0
        self.file_name = ""
        self.imported: Any = None
        """The `TableReading.details` of the table that the instance was imported from, if any."""
        self.draft = draft_of(blank_instance())
        self._saved: Draft | None = self.draft
        self._name = self.instance.name
        self.settings = completed(self._default_settings, self.instance)
        self.bookmarks: tuple[Bookmark, ...] = ()
        self._saved_bookmarks: tuple[Bookmark, ...] = ()
        self.fixed_because = ""
        """The reason why the instance may not be changed now, if any. Items may still be moved."""
        self.history = QUndoStack(self, undoLimit=MOST_UNDOS)
        # What the user chose carries over to a file that does not say; what a file said does not.
        # Each problem has its own.
        self._changes = Changes()
        self._variants: dict[AnyProblem, Changes] = defaultdict(Changes)
        self._own_settings: dict[AnyProblem, Settings] = {}
        self._last_chosen = ""
        """The algorithm that the user chose last, for whichever problem."""
        self._known_bound: tuple[Any, int] = (None, 0)
        self._settings_by_algorithm: dict[tuple[AnyProblem, str], Settings] = {}

    @property
    def instance(self) -> Any:
        return self.draft.instance

    @property
    def layout(self) -> Any:
        """The draft's solution, or None while nothing is decided in it."""
        return None if self.draft.is_empty else self.draft.layout

    def bound(self) -> int:
        """The tightest bound of the open instance. It is worked out once, for all who show it."""
        if self._known_bound[0] is not self.instance:
            self._known_bound = self.instance, bound_of(self.instance)
        return self._known_bound[1]

    @property
    def unsaved(self) -> bool:
        """Whether there is work to save. The settings do not count: a class changes them often."""
        if self._saved is None or self.bookmarks != self._saved_bookmarks:
            return True
        return self.draft is not self._saved and self.draft.has_work_beyond(self._saved)

    @property
    def problem(self) -> AnyProblem:
        return problem_of(self.instance)

    @property
    def _default_settings(self) -> Settings:
        """The settings for a file that names no algorithm: the problem's default, if that suits."""
        default = find_algorithm(self.problem.default_algorithm, self.problem)
        return Settings(AUTO if default.refusal(self.instance) else default.name)

    @property
    def _users_settings(self) -> Settings:
        """The user's settings for this problem, with the algorithm chosen last if it suits."""
        own = self._own_settings.get(self.problem, self._default_settings)
        for algorithm in algorithms_for(self.problem):
            is_carried_over = algorithm.name == self._last_chosen != own.algorithm
            if is_carried_over and algorithm.refusal(self.instance) is None:
                return replace(own, algorithm=algorithm.name, parameters={})
        return own

    @property
    def algorithm(self) -> AnyAlgorithm:
        return find_algorithm(self.settings.algorithm, self.problem)

    def open_file(
        self, file: File, index: int | None = None, changes: Changes | None = None
    ) -> None:
        """Opens an instance of `file`; with no `index`, the first that can be packed."""
        if changes is None:
            first = file.sources[0].document.instance if file.sources else self.instance
            changes = Changes() if file.has_variant else self._variants[problem_of(first)]
        errors = []
        for candidate in range(len(file)) if index is None else [index]:
            try:
                document = file.document(candidate, changes)
            except InputError as error:
                errors.append(error)
                continue
            self._remember(changes, problem_of(document.instance))
            if document.instance.name == UNTITLED and len(file) == 1:
                instance = replace(document.instance, name=file.path.stem)
                document = replace(document, instance=instance)
            self.open_document(document, file, candidate)
            if errors:
                self.warned.emit(
                    f"Instance {candidate + 1} is open instead of the first:\n{errors[0]}"
                )
            return
        raise errors[0]

    def _remember(self, changes: Changes, problem: AnyProblem) -> None:
        """Keeps the user's variant for the next instance of this problem."""
        self._changes = changes
        keys = _variant_keys(problem)
        self._variants[problem] = Changes(**{key: changes.get(key) for key in keys})

    def choose_instance(self, index: int) -> None:
        """Opens another instance of the open file."""
        if self.file is not None and index != self.index and 0 <= index < len(self.file):
            self.open_file(self.file, index, self._changes)

    def open_instance(self, instance: Any) -> None:
        """Opens an instance that comes from no file, in the variant that the user chose last."""
        self.open_document(Document(self._variants[problem_of(instance)].applied_to(instance)))

    def open_document(
        self, document: Document, file: File | None = None, index: int = 0, file_name: str = ""
    ) -> None:
        """Replaces what is open, and clears the undo history.

        `file_name` says where a document without a `file` is from, such as an imported table.
        """
        self.file = file
        self.file_name = file.path.name if file else file_name
        self.index = index
        self._name = document.instance.name
        self._known_bound = (None, 0)
        self.draft = self._saved = draft_as_given(document)
        self.bookmarks = self._saved_bookmarks = document.bookmarks
        self.imported = None
        warning = ""
        try:
            self.settings = completed(document.settings or self._users_settings, self.instance)
        except InputError as error:
            self.settings = completed(self._default_settings, self.instance)
            warning = f"The saved settings cannot be used, so the defaults are: {error}"
        self.history.clear()
        self.opened.emit()
        self.changed.emit()
        if warning:
            self.warned.emit(warning)

    def edit(self, text: str, draft: Draft, joins: bool = False) -> None:
        """Replaces the draft, as a step to undo that is called `text`.

        With `joins`, the change is part of the step before.
        """
        if self.fixed_because and not is_the_same_task(draft.instance, self.instance):
            raise InputError(self.fixed_because)
        if draft.differs_from(self.draft):
            self._push(text, (draft, self.settings, self.bookmarks), joins)

    def set_bookmarks(self, bookmarks: Sequence[Bookmark]) -> None:
        if tuple(bookmarks) != self.bookmarks:
            self._push("change the bookmarks", (self.draft, self.settings, tuple(bookmarks)))

    def as_document(self, draft: Draft) -> Document:
        """A document of `draft`, with the settings and the bookmarks that are open."""
        return replace(draft.as_document(self.settings), bookmarks=self.bookmarks)

    def rename(self, name: str) -> None:
        """Renames the instance. The name goes with the file, so Undo does not take it back."""
        self._name = name
        self._set((self.draft, self.settings, self.bookmarks))

    def mark_saved(self) -> None:
        self._saved = self.draft
        self._saved_bookmarks = self.bookmarks
        self.changed.emit()

    def mark_unsaved(self) -> None:
        self._saved = None
        self.changed.emit()

    def refresh_views(self) -> None:
        """Has every view show the document again, which undoes a change that was refused."""
        self.changed.emit()

    def add_plugin(self, path: Path) -> AnyAlgorithm:
        """Loads a user's own heuristic, and returns it."""
        name = load_plugin(path)
        plugin = next(algorithm for algorithm in added() if algorithm.name == name)
        self.algorithms_changed.emit()
        return plugin

    def reload_plugins(self, *wanted: Settings) -> None:
        """Reads again the users' heuristics that the settings name, as they may have changed."""
        if used := [plugin for settings in wanted for plugin in plugins_used_by(settings)]:
            for plugin in used:
                reload_plugin(plugin)
            self.algorithms_changed.emit()

    def _push(self, text: str, after: State, joins: bool = False) -> None:
        before = self.draft, self.settings, self.bookmarks
        self.history.push(Change(text, self._set, before, after, joins))

    def _set(self, state: State) -> None:
        draft, self.settings, self.bookmarks = state
        self.draft = named(draft, self._name)
        self.changed.emit()

    def set_field(self, field: Field, value: Any) -> None:
        """Changes one of the instance's fields, as a step to undo."""
        if field.is_variant:
            self.set_variant(**{field.key: value})
        else:
            instance = self.problem.changed(self.instance, {field.key: value})
            self.edit(f"change the {field.key}", self.draft.with_instance(instance))

    def set_variant(self, **values: Any) -> None:
        """Changes fields that are variants, by key. They carry over to files that do not say."""
        problem = self.problem
        instance = problem.changed(self.instance, values)
        self.edit("change the variant", self.draft.with_instance(instance))
        now = problem.field_values(instance)
        self._remember(self._changes | {key: now[key] for key in _variant_keys(problem)}, problem)

    def choose_algorithm(self, name: str, settings: Settings | None = None) -> None:
        """Chooses an algorithm, with `settings` or else the parameters that it last had."""
        self._settings_by_algorithm[self.problem, self.settings.algorithm] = self.settings
        chosen = self.problem, find_algorithm(name, self.problem).name
        parameters = self._settings_by_algorithm.get(chosen, Settings()).parameters
        self.set_settings(settings or replace(self.settings, algorithm=name, parameters=parameters))

    def set_settings(self, settings: Settings, remember: bool = True) -> None:
        """Changes the settings. With `remember`, they carry over to files that have none."""
        after = completed(settings, self.instance)
        text = "change the settings"
        if after != self.settings:
            if remember:
                own = _with_edits(self._users_settings, self.settings, after)
                self._own_settings[self.problem] = own
                if (after.algorithm, after.parameters) != (
                    self.settings.algorithm,
                    self.settings.parameters,
                ):
                    self._last_chosen = after.algorithm
            joins = self.history.undoText() == text and after.algorithm == self.settings.algorithm
            self._push(text, (self.draft, after, self.bookmarks), joins)


def _variant_keys(problem: AnyProblem) -> list[str]:
    return [field.key for field in problem.fields if field.is_variant]


def named(draft: Draft, name: str) -> Draft:
    """`draft`, with its instance called `name`."""
    if draft.instance.name == name:
        return draft
    return replace(draft, instance=replace(draft.instance, name=name))


def _with_edits(own: Settings, before: Settings, after: Settings) -> Settings:
    """The settings `own`, with just those changes that lead from `before` to `after`."""
    edits = {key: value for key, value in vars(after).items() if value != getattr(before, key)}
    if "parameters" in edits or "algorithm" in edits:
        kept = own.parameters if own.algorithm == after.algorithm else {}
        new = {
            key: value
            for key, value in after.parameters.items()
            if value != before.parameters.get(key)
        }
        edits |= {"algorithm": after.algorithm, "parameters": {**kept, **new}}
    return replace(own, **edits)
