"""Which step is shown, and the ways to get to another."""

import time
from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QTimer, Signal

from packviz.classroom.slides import Slide, slide_of
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.state.step_history import StepHistory
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import blank_instance, problem_of
from packviz.solver.static_steps import static_step
from packviz.solver.step import InnerRun, Opener, Outcome, Script, Step

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 15, 30)
"""The speeds on offer, in steps a second."""
LIVE_SECONDS = 0.2
"""The least time between two pictures that keep up with the solver. Painting slows that down."""


class Playback(QObject):
    """Moves through the steps of a run, by hand or on a timer.

    `histories` is a stack: the run, and on top of it each inner run that the user stepped into.
    """

    moved = Signal()
    """The position has changed, or an inner run has been entered or left."""
    shown = Signal()
    """The picture needs to change, after a move or for a preview."""
    changed = Signal()
    """Anything has changed, even just the number of steps, the speed or whether it plays."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.instance: ProblemInstance = blank_instance()
        self.histories = [StepHistory(None)]
        self.preview: Step | None = None
        """A step that is shown in place of the current one, such as a move that was not made."""
        self.speed = SPEEDS.index(1)
        self.growing = False
        """Whether more steps of the run may come."""
        self._before_the_steps = static_step(self.instance)
        self.live = False
        """Whether the picture keeps up with a solver that is at work."""
        self._next_live_picture = 0.0
        self.holds_back: Callable[[Step], bool] = lambda step: False
        """Tells whether the next step must wait. The quiz sets it, to ask its question first."""
        self._task = BackgroundTask(self)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._play_one_step)

    @property
    def history(self) -> StepHistory:
        """The steps that are being shown: those of the innermost run."""
        return self.histories[-1]

    @property
    def run_history(self) -> StepHistory:
        """The steps of the run itself, even while an inner run is shown."""
        return self.histories[0]

    @property
    def is_inside(self) -> bool:
        """Whether an inner run is shown."""
        return len(self.histories) > 1

    @property
    def step(self) -> Step:
        """The step in the picture."""
        return self.preview or self.history.step or self._before_the_steps

    @property
    def slide(self) -> Slide:
        return slide_of(self.instance, self.history.script, self.step)

    def worded(self, step: Step, text: str) -> str:
        """A text on a step that is shown; for a result, in the words of those who will use it."""
        is_result = step.outcome is Outcome.FINISHED or not self.history.steps
        if not is_result or self.is_inside:
            return text
        return problem_of(self.instance).words.as_a_result(self.instance, text)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    @property
    def opener(self) -> Opener | None:
        """The function that works out the inner run of the step in the picture, if it has one."""
        return self.step.story.inside()

    @property
    def milliseconds_a_step(self) -> int:
        return round(1000 / SPEEDS[self.speed])

    def reset(self, instance: ProblemInstance, script: Script, first: Step) -> None:
        """Drops all steps, and shows `first` until those of a new run come."""
        self._start_anew(instance, StepHistory(script), first)

    def show_history(self, instance: ProblemInstance, history: StepHistory) -> None:
        """Drops all steps, and shows those of a history that gets them by itself."""
        self._start_anew(instance, history, static_step(instance))

    def _start_anew(self, instance: ProblemInstance, history: StepHistory, first: Step) -> None:
        self.instance = instance
        self.histories = [history]
        self._before_the_steps = first
        self.growing = self.live = False
        self._timer.stop()
        self._announce_the_move()

    def show_before_the_steps(self, first: Step) -> None:
        """Replaces what is shown until the steps of the run come."""
        self._before_the_steps = first
        self._announce_the_move()

    def extend(self, steps: Iterable[Step]) -> None:
        """Adds steps that the solver has made to the run."""
        was_empty = not self.run_history.steps
        self.run_history.extend(steps)
        self.announce_new_steps(was_empty)

    def announce_new_steps(self, was_empty: bool) -> None:
        """Tells that the run has more steps, and keeps up with them if the picture is `live`."""
        run = self.run_history
        catches_up = self.live and (was_empty or time.monotonic() >= self._next_live_picture)
        if catches_up:
            run.position = run.last
            self._next_live_picture = time.monotonic() + LIVE_SECONDS
        if was_empty and self.playing:
            self._timer.start()  # The first step gets its full time.
        if was_empty or catches_up:
            self._announce_the_move()
        else:
            self.changed.emit()

    def set_growing(self, growing: bool) -> None:
        if growing != self.growing:
            self.growing = growing
            if not growing and self.live:
                self.go_to(self.history.last)
            elif not growing and not self.history.steps:
                self.pause()
            self.changed.emit()

    def go_to(self, position: int | None) -> None:
        """Pauses, and moves to `position` unless that is None."""
        self.pause()
        if position is not None:
            self._move(position)

    def go_by(self, steps: int) -> None:
        if steps != 1 or not self._is_held_back():
            self.go_to(self.history.position + steps)

    def go_to_last(self) -> None:
        """Goes to the last step. While the run goes on, the picture then keeps up with it."""
        self.go_to(self.history.last)
        self.live = self.growing and not self.is_inside
        self.changed.emit()

    def play(self) -> None:
        """Starts playing; at the last step, from the first again."""
        self.live = False
        if self._at_the_end():
            self._move(0)
        elif self._is_held_back():
            return
        elif self.history.steps:
            self._move(self.history.position + 1)
        self._timer.start(self.milliseconds_a_step)
        self.changed.emit()

    def pause(self) -> None:
        if self.playing or self.live:
            self.live = False
            self._timer.stop()
            self.changed.emit()

    def set_speed(self, speed: int) -> None:
        self.speed = min(max(speed, 0), len(SPEEDS) - 1)
        self._timer.setInterval(self.milliseconds_a_step)
        self.changed.emit()

    def show_preview(self, step: Step | None) -> None:
        self.pause()
        self._task.cancel()
        self.preview = step
        self.shown.emit()
        self.changed.emit()

    def step_into(self) -> None:
        """Works out the step's inner run in the background, and then enters it."""
        if opener := self.opener:
            self.pause()
            self._task.ask(opener, self.enter)

    def step_out(self) -> None:
        """Leaves the preview, or else the innermost run."""
        if self.preview is not None:
            self.show_preview(None)
        elif self.is_inside:
            self.pause()
            self.histories.pop()
            self._announce_the_move()

    def leave_the_inner_runs(self) -> None:
        self.pause()
        del self.histories[1:]
        self._announce_the_move()

    def way_back(self) -> Callable[[], None]:
        """A function that returns to the step which is shown now, unless its run is gone."""
        places = [(history, history.position) for history in self.histories]

        def go_back() -> None:
            if self.run_history is places[0][0]:
                self.pause()
                self.histories = [history for history, _ in places]
                for history, position in places:
                    history.position = position
                self._announce_the_move()

        return go_back

    def enter(self, inside: InnerRun, play: bool = True) -> None:
        """Shows the steps of an inner run, on top of those that were shown."""
        self.pause()
        self.histories.append(StepHistory(inside.script, inside.steps, inside.caption))
        if play:
            self._timer.start(self.milliseconds_a_step)
        self._announce_the_move()

    def _at_the_end(self) -> bool:
        more_to_come = self.growing and not self.is_inside
        return self.history.position == self.history.last and not more_to_come

    def _is_held_back(self) -> bool:
        history = self.history
        return history.position < history.last and self.holds_back(
            history.steps[history.position + 1]
        )

    def _play_one_step(self) -> None:
        if self._is_held_back():
            return
        self._move(self.history.position + 1)
        if self._at_the_end():
            self.pause()

    def _move(self, position: int) -> None:
        position = min(max(position, 0), self.history.last)
        if position != self.history.position or self.preview is not None:
            self.history.position = position
            self._announce_the_move()

    def _announce_the_move(self) -> None:
        self._task.cancel()
        self.preview = None
        self.moved.emit()
        self.shown.emit()
        self.changed.emit()
