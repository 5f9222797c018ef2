"""The second run of a comparison: its settings, and its solver."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.solver import Solver
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.registry import algorithms_for, find_algorithm
from packviz.solver.run import completed, refusal
from packviz.solver.settings import Settings


class ComparisonRun(QObject):
    """Holds the second run's settings, which `AlgorithmBox` edits as it does the document's."""

    changed = Signal()

    def __init__(self, document_model: DocumentModel, parent: QObject) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self.solver = Solver(self)
        self.settings = document_model.settings
        self._is_chosen = False
        """Whether the user has set the settings, as opposed to their being a suggestion."""
        document_model.opened.connect(self._opened)

    @property
    def instance(self) -> Any:
        return self._document_model.instance

    @property
    def algorithm(self) -> AnyAlgorithm:
        return find_algorithm(self.settings.algorithm, self._document_model.problem)

    def choose_algorithm(self, name: str) -> None:
        """Chooses the second algorithm. If it is the first run's, it starts with those settings."""
        first = self._document_model.settings
        if name == first.algorithm:
            self.set_settings(first)
        else:
            self.set_settings(replace(self.settings, algorithm=name, parameters={}))

    def set_settings(self, settings: Settings) -> None:
        self.settings = completed(settings, self.instance)
        self._is_chosen = True
        self.changed.emit()

    def suggest(self, settings: Settings | None = None) -> None:
        """Sets `settings`.

        Without them, the user's own stay if they can be run, or else new ones are picked.
        """
        if settings or not self._is_chosen or refusal(self.instance, self.settings):
            self.settings = completed(settings or self._of_the_same_kind(), self.instance)
            self._is_chosen = False
            self.changed.emit()

    def _of_the_same_kind(self) -> Settings:
        """Settings for another algorithm than the first run's: a heuristic if that is one."""
        first = self._document_model.algorithm

        def suitability(other: AnyAlgorithm) -> tuple[bool, bool]:
            return other is not first, other.is_heuristic == first.is_heuristic

        offered = algorithms_for(self._document_model.problem)
        usable = [algorithm for algorithm in offered if not algorithm.refusal(self.instance)]
        name = max(usable, key=suitability).name
        return replace(self._document_model.settings, algorithm=name, parameters={})

    def _opened(self) -> None:
        """Carries the settings over to the instance that has been opened, if they suit it."""
        try:
            self.settings = completed(self.settings, self.instance)
        except InputError:  # They are for another problem.
            self.settings = self._document_model.settings
            self._is_chosen = False
