"""The second run of a comparison: its settings, and its solver."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from packviz.gui.solver import Solver
from packviz.gui.workbench import Workbench
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.settings import Settings
from packviz.solver.algorithm import Algorithm
from packviz.solver.heuristic import Heuristic
from packviz.solver.registry import algorithms_for, find_algorithm
from packviz.solver.run import completed, refusal


class Rival(QObject):
    """The panel of settings takes it in place of the workbench."""

    changed = Signal()

    def __init__(self, bench: Workbench, parent: QObject) -> None:
        super().__init__(parent)
        self._bench, self.solver = bench, Solver(self)
        self.settings, self._is_chosen = bench.settings, False
        bench.opened.connect(self._opened)

    @property
    def instance(self) -> Instance:
        return self._bench.instance

    @property
    def algorithm(self) -> Algorithm:
        return find_algorithm(self.settings.algorithm, self._bench.problem)

    def choose_algorithm(self, name: str) -> None:
        same = name == self._bench.settings.algorithm
        self.set_settings(
            self._bench.settings if same else replace(self.settings, algorithm=name, parameters={})
        )

    def set_settings(self, settings: Settings) -> None:
        self.settings, self._is_chosen = completed(settings, self.instance), True
        self.changed.emit()

    def suggest(self, settings: Settings | None = None) -> None:
        """With no `settings`, those that the user chose stay if they can be used."""
        if settings or not self._is_chosen or refusal(self.instance, self.settings):
            self.settings = completed(settings or self._of_the_same_kind(), self.instance)
            self._is_chosen = False
            self.changed.emit()

    def _of_the_same_kind(self) -> Settings:
        ours = self._bench.algorithm
        others = [a for a in algorithms_for(self._bench.problem) if not a.refusal(self.instance)]
        kind = isinstance(ours, Heuristic)
        other = max(others, key=lambda a: (a is not ours, isinstance(a, Heuristic) == kind))
        return replace(self._bench.settings, algorithm=other.name, parameters={})

    def _opened(self) -> None:
        try:
            self.settings = completed(self.settings, self.instance)
        except InputError:  # They are for another problem.
            self.settings, self._is_chosen = self._bench.settings, False
