"""Gets steps to the playback: from one solver as they are, and from two in pairs."""

from dataclasses import replace
from functools import partial
from typing import Any

from packviz.classroom.pairing import Pairing, sides_of
from packviz.gui.state.playback import Playback
from packviz.gui.state.solver import Phase, Solver
from packviz.solver.judge import worth
from packviz.solver.run import Run
from packviz.solver.static_steps import captioned, static_step
from packviz.solver.step import Outcome, Step


class StepRouter:
    """Feeds the playback from the window's solver and the comparison's, and controls both."""

    def __init__(self, playback: Playback, first: Solver, second: Solver) -> None:
        self._playback = playback
        self.solvers = (first, second)
        self._pairing: Pairing | None = None
        self._quick_packing: Any = None
        for side, solver in enumerate(self.solvers):
            solver.arrived.connect(partial(self._arrived, side))
            solver.ended.connect(partial(self._arrived, side, [], more=False))
            solver.changed.connect(self._follow_the_phase)

    @property
    def phase(self) -> Phase:
        """The phase of the first solver, or of the second while only that is at work."""
        first, second = self.solvers
        return second.phase if first.phase is Phase.IDLE else first.phase

    def pause_or_resume(self) -> None:
        for solver in [each for each in self.solvers if each.phase is self.phase]:
            solver.pause_or_resume()

    def stop(self) -> None:
        for solver in self.solvers:
            solver.stop()

    def pair(self, first: Run, second: Run) -> None:
        """Starts the second run beside the first. Steps that the first has already made stay."""
        first_solver, second_solver = self.solvers
        steps_so_far = self._playback.run_history.steps
        second_solver.discard()
        self._pairing = pairing = Pairing(first, second)
        self._playback.reset(first.instance, pairing.script, pairing.now)
        second_solver.start(second)
        if first_solver.run is first:
            self._arrived(0, list(steps_so_far), more=first_solver.phase is not Phase.IDLE)

    def unpair(self) -> None:
        """Discards the second run. The first stays, at the step where it was."""
        playback = self._playback
        pairing = self._pairing
        self._pairing = None
        self.solvers[1].discard()
        if pairing and (run := self.solvers[0].run):
            number = sides_of(playback.step)[0].number
            script = run.algorithm.whole_script(run.instance)
            playback.reset(run.instance, script, static_step(run.instance))
            playback.extend(pairing.steps[0])
            playback.go_to(playback.history.position_of(number))
            self._follow_the_phase()

    def _arrived(self, side: int, steps: list[Step], more: bool = True) -> None:
        if self._pairing:
            steps = self._pairing.add(side, steps, more)
        if steps:
            self._playback.extend(steps)
            if any(step.outcome is Outcome.FAILED for step in sides_of(steps[-1])):
                self._playback.go_to(self._playback.history.last)

    def _follow_the_phase(self) -> None:
        self._playback.set_growing(self.phase is not Phase.IDLE)
        if self.phase is Phase.PAUSED and self._playback.live:
            self._playback.pause()
        if self.phase is Phase.PREPARING and self._pairing is None:
            self._show_the_quick_packing(self.solvers[0].run)

    def _show_the_quick_packing(self, run: Run | None) -> None:
        """Shows the packing that a large instance gets while it waits for the compiler."""
        layout = run.best if run else None
        if run and layout is not None and layout is not self._quick_packing:
            self._quick_packing = layout
            text = f"A quick first {run.problem.words.solution} has {worth(run.instance, layout)}."
            step = replace(captioned(run.instance, layout, text), best=layout, bound=run.bound)
            self._playback.show_before_the_steps(step)
