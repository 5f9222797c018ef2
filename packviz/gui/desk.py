"""Ties what is open, the solver and the playback together. Widgets watch these and call them."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from packviz.gui.playback import Playback
from packviz.gui.solver import Phase, Solver
from packviz.gui.workbench import Workbench
from packviz.model.errors import InputError
from packviz.model.layout import Layout
from packviz.model.problem import check
from packviz.model.settings import Document
from packviz.solver.run import Run, refusal
from packviz.solver.step import Offer
from packviz.solver.still import still


class Desk(QObject):
    complained = Signal(str)
    changed = Signal()
    """Of any of its parts."""
    selected = Signal(object)
    """The row of the item that the user points at, or None."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.bench, self.solver, self.playback = Workbench(self), Solver(self), Playback(self)
        self.bounds: dict[str, int] = {}
        """The lower bounds of the instance in the picture."""
        self.bench.opened.connect(self.solver.discard)
        self.bench.changed.connect(self._show_what_is_open)
        self.bench.warned.connect(self.complained)
        self.solver.arrived.connect(self.playback.extend)
        self.solver.changed.connect(self._solver_changed)
        self.solver.failed.connect(self.report)
        for part in (self.bench, self.solver, self.playback):
            part.changed.connect(self.changed)

    @property
    def refusal(self) -> str | None:
        """Why the settings cannot be run."""
        return refusal(self.bench.instance, self.bench.settings)

    @property
    def outdated(self) -> bool:
        """Whether the steps that are shown come from another variant or other settings."""
        run = self.solver.run
        if run is None:
            return False
        same = run.instance is self.bench.instance or run.instance == self.bench.instance
        return not same or run.settings != self.bench.settings

    @property
    def offer(self) -> Offer | None:
        steps = self.playback.reels[0].steps
        return steps[-1].story.offer() if steps and len(self.playback.reels) == 1 else None

    @property
    def document(self) -> Document:
        """What is open, with the best packing that there is of it."""
        instance, run = self.bench.instance, self.solver.run
        found = run.best.renumbered() if run and run.best else None
        valid = [each for each in (found, self.bench.layout) if each and not check(instance, each)]
        layout = min(valid, key=lambda each: each.bin_count, default=self.bench.layout)
        return Document(instance, self.bench.settings, layout)

    def attempt(self, action: Callable[[], object]) -> bool:
        """Bad input becomes a message."""
        try:
            action()
        except InputError as error:
            self.complained.emit(str(error))
            self.bench.changed.emit()  # The control that asked for it goes back to how it was.
            return False
        return True

    def report(self, error: BaseException) -> None:
        self.complained.emit(
            f"Something went wrong in PackViz itself; what you have open is safe.\n"
            f"{type(error).__name__}: {error}"
        )

    def run(self) -> bool:
        return self.attempt(self._start)

    def accept_offer(self) -> None:
        if (offer := self.offer) is not None:
            settings = self.bench.settings
            if self.solver.run is not None:
                settings = self.solver.run.settings
            parameters = {**settings.parameters, **offer.parameters}
            self.bench.set_settings(replace(settings, parameters=parameters))
            self.run()

    def play_or_pause(self) -> None:
        """Plays what the panels say: if that has not been solved yet, it is now."""
        if self.playback.playing:
            self.playback.pause()
        elif (self.solver.run is not None and not self.outdated) or self.run():
            self.playback.play()

    def forward(self) -> None:
        self.run() if self.solver.run is None else self.playback.go_by(1)

    def to_the_end(self) -> None:
        if self.solver.run is not None or self.run():
            self.playback.go_to_last()

    def close(self) -> None:
        self.playback.pause()
        self.solver.close()

    def _start(self) -> None:
        run = Run(self.bench.instance, self.bench.settings)
        self._reset(None)
        self.solver.start(run)

    def _show_what_is_open(self) -> None:
        """The steps of a run stay until the next run, so a slip in a field loses nothing."""
        if self.solver.run is None:
            self._reset(self.bench.layout)

    def _reset(self, layout: Layout | None) -> None:
        instance, algorithm = self.bench.instance, self.bench.algorithm
        if instance is not self.playback.instance:
            self.bounds = algorithm.bounds(instance)
        first = still(instance, layout, max(self.bounds.values(), default=0))
        self.playback.reset(instance, algorithm.script(instance), first)

    def _solver_changed(self) -> None:
        self.playback.set_growing(self.solver.phase is not Phase.IDLE)
        if self.solver.phase is Phase.PAUSED and self.playback.live:
            self.playback.pause()
