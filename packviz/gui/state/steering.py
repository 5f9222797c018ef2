"""Steering a search: the user picks another move or other parameters, and a branch goes on."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from packviz.classroom.pairing import side_of
from packviz.common.roles import Role
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.run import Run
from packviz.solver.settings import Value
from packviz.solver.steering import Intervention
from packviz.solver.step import Step, Table

MOST_ROWS_READ = 20_000


def _parameters_at(run: Run, iteration: int) -> dict[str, Value]:
    """The values of a run's parameters, with the user's changes up to this iteration."""
    values = dict(run.settings.parameters)
    for intervention in run.steering:
        if intervention.iteration <= iteration:
            values.update(intervention.parameters)
    return values


class Decision(NamedTuple):
    """An iteration that the user can decide anew: its run, and the step that it made there."""

    run: Run
    before: Step
    """The step from which the iteration starts."""
    step: Step
    position: int
    """The step's position in the playback."""

    @property
    def parameters(self) -> dict[str, Value]:
        """The values that the parameters had when the iteration began."""
        return _parameters_at(self.run, self.step.iteration)

    def tabu_list(self, control: Control) -> Evidence | None:
        """The tabu list as the iteration finds it, without the marks of the step before."""
        evidence = self.before.story.evidence(control)
        if evidence is None or evidence.queue is None:
            return None
        entries = (entry._replace(role=None) for entry in evidence.queue.entries if entry.left)
        return Evidence("", queue=evidence.queue._replace(entries=tuple(entries)))

    def moves(self, control: Control) -> Table | None:
        """The rows of the step's first table whose moves can be made, with the tabu ones last."""
        tables = self.step.story.tables(control)
        if not tables:
            return None
        table = tables[0]
        indices = range(min(table.length, MOST_ROWS_READ))
        rows = [row for row in map(table.row, indices) if row.move is not None]
        rows.sort(key=lambda row: row.role is Role.TABU)  # The few allowed ones must not get lost.
        note = "" if rows else "No move can be made here."
        if table.length > MOST_ROWS_READ:
            note = f"Of the first {MOST_ROWS_READ:,} moves."
        taken = (index for index, row in enumerate(rows) if row.role is Role.CHOSEN)
        return Table.of("Moves that can be made", table.columns, rows, note, next(taken, None))


class Steering(QObject):
    """Starts branches of the run, each as run B of a comparison with the original.

    While a branch is shown, it is the one that is steered further.
    """

    arrived = Signal()
    """The playback has reached the step at which the latest branch departs."""

    def __init__(
        self, playback: Playback, mode: ModeModel, controller: RunController, parent: QObject
    ) -> None:
        super().__init__(parent)
        self._playback = playback
        self._mode = mode
        self._controller = controller
        self._awaited: tuple[Run, int] | None = None
        """The branch that has been started, and the number of the step where it departs."""
        playback.changed.connect(self._look_for_the_departure)

    @property
    def _side(self) -> int:
        """Which of two compared runs is steered: B if it is a branch, and else A."""
        second = self._controller.comparison.solver.run
        return 1 if self._mode.comparing and second and second.steering else 0

    @property
    def run(self) -> Run | None:
        """The run that can be steered now, if there is one."""
        run = self._controller.router.solvers[self._side].run
        is_shown = not (self._mode.editing or self._playback.is_inside)
        if run and run.algorithm.can_be_steered and is_shown and not self._controller.outdated:
            return run if run.plan.can_be_steered else None
        return None

    def decision(self, after_the_shown_step: bool = False) -> Decision | None:
        """The iteration of the step in the picture, or else the next one; None if none has come."""
        run = self.run
        history = self._playback.run_history
        if run is None:
            return None
        side = self._side
        first = max(1, history.position + (1 if after_the_shown_step else 0))
        for position in range(first, len(history.steps)):
            before, step = (side_of(history.steps[p], side) for p in (position - 1, position))
            if step.iteration > before.iteration:
                return Decision(run, before, step, position)
        return None

    def steer(self, decision: Decision, move: Hashable, parameters: Mapping[str, Value]) -> None:
        """Starts a branch in which the iteration makes this move, or has these parameters."""
        iteration = decision.step.iteration
        earlier = [each for each in decision.run.steering if each.iteration < iteration]
        in_force = _parameters_at(decision.run, iteration - 1)
        changed = tuple((key, value) for key, value in parameters.items() if value != in_force[key])
        branch = decision.run.steered([*earlier, Intervention(iteration, move, changed)])
        self._controller.compare_with(branch)
        self._awaited = branch, decision.step.number

    def _look_for_the_departure(self) -> None:
        if self._awaited is None:
            return
        branch, number = self._awaited
        if self._controller.comparison.solver.run is not branch:
            self._awaited = None
        elif (position := self._playback.run_history.position_of(number)) is not None:
            self._awaited = None
            self._playback.go_to(position)
            self.arrived.emit()
