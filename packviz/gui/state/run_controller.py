"""Starts runs on what is open, and knows whether the steps on show are still up to date."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from packviz.formats.traces.trace import Trace
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_result import RunResult
from packviz.gui.state.solver import Phase, Solver
from packviz.gui.state.step_feeder import StepFeeder
from packviz.gui.state.step_router import StepRouter
from packviz.gui.state.trace_player import TracePlayer
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import looks_the_same
from packviz.solver.pinned_run import fresh_run
from packviz.solver.registry import AUTO
from packviz.solver.run import Run, completed, refusal
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings
from packviz.solver.static_steps import static_step
from packviz.solver.step import Offer


class RunController(QObject):
    """Owns the window's run and the second run of a comparison, and feeds the playback.

    While there is no run, it has the playback show the instance that is open.
    """

    changed = Signal()
    """The phase or the figures of either run have changed, or the second run's settings."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        messages: Messages,
        parent: QObject | None = None,
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._messages = messages
        self.solver = Solver(self)
        self.comparison = ComparisonRun(document_model, self)
        self.router = StepRouter(playback, self.solver, self.comparison.solver)
        self.trace_player = TracePlayer(playback, messages, self)
        self.result = RunResult(document_model, self.solver, self.trace_player)
        self._bound = 0
        """The bound of the instance in the picture."""
        self._last_seen: object = None
        """The draft, the settings and the mode when `_show_what_is_open` was last called."""
        self._started_with = self._settings
        self._known_refusal: tuple[ProblemInstance, Settings, str | None] | None = None
        document_model.opened.connect(self._discard_the_runs)
        document_model.changed.connect(self._show_what_is_open)
        mode.changed.connect(self._follow_the_mode)
        self.comparison.changed.connect(self.changed)
        self.trace_player.changed.connect(self.changed)
        for solver in self.router.solvers:
            solver.failed.connect(messages.report)
            solver.changed.connect(self.changed)

    @property
    def phase(self) -> Phase:
        return self.router.phase

    @property
    def has_a_trace(self) -> bool:
        """Whether the steps are those of a trace, and not of one of our algorithms."""
        return self.trace_player.trace is not None

    @property
    def has_steps(self) -> bool:
        """Whether there is a run or a trace, even if its first step has not come yet."""
        return self.solver.run is not None or self.has_a_trace

    @property
    def _settings(self) -> tuple[Settings, ...]:
        """The settings of each run that Solve would start now."""
        if self._mode.comparing:
            return self._document_model.settings, self.comparison.settings
        return (self._document_model.settings,)

    @property
    def refusal(self) -> str | None:
        """Why the settings cannot be run. The answer is kept, since commands ask at every step."""
        instance = self._document_model.instance
        settings = self._document_model.settings
        known = self._known_refusal
        if known is None or known[0] is not instance or known[1] is not settings:
            known = instance, settings, refusal(instance, settings)
            self._known_refusal = known
        return known[2]

    @property
    def substitute(self) -> Settings | None:
        """Settings that suit the instance, if the user's are refused.

        They are the algorithm's defaults, or else those of the problem's usual one, or of `auto`.
        """
        if self.refusal is None:
            return None
        document_model = self._document_model
        instance = document_model.instance
        own = document_model.settings
        for name in (own.algorithm, document_model.problem.default_algorithm, AUTO):
            settings = completed(replace(own, algorithm=name, parameters={}), instance)
            if refusal(instance, settings) is None:
                return settings
        return None

    @property
    def can_solve(self) -> bool:
        """Whether the settings can be run, or else a `substitute` can."""
        return self.refusal is None or self.substitute is not None

    @property
    def outdated(self) -> bool:
        """Whether the steps that are shown come from another instance, other pins or settings."""
        if self.solver.run is None:
            return self.has_a_trace and self.has_other_instance
        return self.has_other_task or self._started_with != self._settings

    @property
    def has_other_task(self) -> bool:
        """Whether the steps that are shown come from another instance or other pins."""
        return self.has_other_instance or self.result.has_other_pins

    @property
    def has_other_instance(self) -> bool:
        """Whether the steps that are shown are of another instance than the one that is open."""
        return not looks_the_same(self._playback.instance, self._document_model.instance)

    @property
    def offer(self) -> Offer | None:
        """The other parameters that the run's last step suggests, such as to search anyway."""
        steps = self._playback.run_history.steps
        if not steps or self._playback.is_inside or self.has_a_trace:
            return None
        return steps[-1].story.offer()

    def run(self) -> bool:
        """Solves from the start. If the settings are refused, it says why and returns False."""
        return self._messages.attempt(self._start_and_watch)

    def solve(self) -> None:
        """Solves from the start. The picture keeps up, and ends on the result."""
        self.use_the_substitute()
        if self.run():
            self._playback.go_to_last()

    def use_the_substitute(self) -> None:
        """Replaces settings that are refused by ones that suit, and says so."""
        if (settings := self.substitute) is not None:
            self._document_model.choose_algorithm(settings.algorithm, settings)
            title = self._document_model.algorithm.title
            self._messages.show(f"{title} is used instead, with its defaults.")

    def find_the_best(self) -> None:
        """Runs `auto` with its own parameters. The picture keeps up, and ends on the result.

        Around pins the run goes on from the user's packing, if that is whole.
        """
        document_model = self._document_model
        seconds = document_model.settings.time_limit or DEFAULT_TIME_LIMIT
        document_model.choose_algorithm(AUTO, Settings(time_limit=seconds))
        draft = document_model.draft
        run = None
        if draft.pins and draft.is_solved:
            run = Run(draft.instance, document_model.settings, draft=draft)
        self._start_and_watch(run)
        self._playback.go_to_last()

    def accept_offer(self) -> None:
        """Runs again with the parameters of `offer`."""
        if (offer := self.offer) is not None:
            settings = self._document_model.settings
            if self.solver.run is not None:
                settings = self.solver.run.settings
            parameters = {**settings.parameters, **offer.parameters}
            self._document_model.set_settings(replace(settings, parameters=parameters))
            self.run()

    def compare(self, against: Settings | None = None) -> None:
        """Sets a second run beside the first, which is started again only if it is outdated."""
        self.use_the_substitute()
        is_current = self.solver.run is not None and not self.outdated
        if self._mode.comparing and not against:
            return
        self.comparison.suggest(against)
        self._document_model.reload_plugins(self.comparison.settings)
        self._unpair()
        self._mode.set(WindowMode.COMPARE)
        if not is_current or self.solver.run is None:
            self._start_and_watch()
            return
        self._started_with = self._settings
        self.router.pair(self.solver.run, self.new_run(self.comparison.settings))

    def compare_with(self, branch: Run) -> None:
        """Sets a branch of the run beside it, in place of any other second run."""
        assert self.solver.run is not None
        self.comparison.suggest(branch.settings)
        self._unpair()
        self._mode.set(WindowMode.COMPARE)
        self._started_with = self._settings
        self.router.pair(self.solver.run, branch)

    def play_or_pause(self) -> None:
        """Plays the steps or pauses them. Settings that have not been run yet are run first."""
        if self._playback.playing:
            self._playback.pause()
            return
        needs_no_run = self._playback.is_inside or self.has_a_trace
        if not needs_no_run:
            self.use_the_substitute()
        has_steps = needs_no_run or (self.solver.run and not self.outdated)
        if has_steps or self.run():
            self._mode.set_editing(False)
            self._playback.play()

    def forward(self) -> None:
        """Goes one step on, or starts a run if there is none."""
        if self.has_steps or self._playback.history.steps:
            self._playback.go_by(1)
        else:
            self.use_the_substitute()
            self.run()

    def to_the_end(self) -> None:
        """Goes to the last step, after starting a run if there is none."""
        if self.has_steps or self._playback.history.steps:
            self._playback.go_to_last()
        else:
            self.solve()

    def new_run(self, settings: Settings) -> Run:
        """A run from the start, which leaves the pinned items where they are."""
        return fresh_run(self._document_model.draft, settings)

    def start(self, run: Run) -> None:
        """Starts `run` in place of the old one, and in a comparison the second run as well."""
        second = self.new_run(self.comparison.settings) if self._mode.comparing else None
        self.trace_player.close()
        self.solver.discard()
        self._started_with = self._settings
        if second:
            self.router.pair(run, second)
        else:
            self._reset_the_playback(run.instance, None)
        self.solver.start(run)

    def show_trace(self, trace: Trace, feeder: StepFeeder | None = None) -> None:
        """Shows a trace of the instance that is open, in place of any run."""
        self.clear()
        self.trace_player.open(trace, feeder)

    def clear(self) -> None:
        """Discards both runs, and shows the instance that is open in the Watch mode."""
        self._discard_the_runs()
        self._mode.set(WindowMode.WATCH)
        self._show_what_is_open()

    def close(self) -> None:
        """Ends both solvers' threads, and waits for them."""
        self._playback.pause()
        self.trace_player.close()
        for solver in self.router.solvers:
            solver.discard()

    def _start_and_watch(self, run: Run | None = None) -> None:
        self._document_model.reload_plugins(*self._settings)
        self.start(run or self.new_run(self._document_model.settings))
        self._mode.set_editing(False)

    def _follow_the_mode(self) -> None:
        if not self._playback.live:  # A run that began in the editor still ends on its result.
            self._playback.pause()
        self._unpair()
        self._show_what_is_open()

    def _unpair(self) -> None:
        self._started_with = self._started_with[:1]
        self.router.unpair()

    def _discard_the_runs(self) -> None:
        self.trace_player.close()
        self.solver.discard()
        self._unpair()
        self._last_seen = None
        if self._mode.comparing:
            self._mode.set(WindowMode.WATCH)

    def _show_what_is_open(self) -> None:
        """Shows the draft unless there is a run, so that a slip in a field loses no steps."""
        now = self._document_model.draft, self._document_model.settings, self._mode.current
        if not self.has_steps and not self._mode.editing and now != self._last_seen:
            self._reset_the_playback(self._document_model.instance, self._document_model.layout)
        self._last_seen = now

    def _reset_the_playback(self, instance: ProblemInstance, layout: Any) -> None:
        algorithm = self._document_model.algorithm
        if instance is not self._playback.instance:
            self._bound = self._document_model.bound()
        first = static_step(instance, layout, self._bound, pins=self._document_model.draft.pins)
        self._playback.reset(instance, algorithm.whole_script(instance), first)
