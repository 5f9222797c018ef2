"""Ties what is open, the solver and the playback together. Widgets watch these and call them."""

from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from packviz.classroom.pairing import side_of
from packviz.classroom.slides import BookmarkStory
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel, is_the_same_task
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_result import RunResult
from packviz.gui.state.solver import Phase, Solver
from packviz.gui.state.step_history import StepHistory
from packviz.gui.state.step_router import StepRouter
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.methods.guillotine_cuts import cutting
from packviz.packing.draft import Draft
from packviz.packing.errors import InputError
from packviz.packing.layout import Layout
from packviz.packing.settings import DEFAULT_TIME_LIMIT, Document, Settings
from packviz.problems.rectangles.plugins.plugin import load_plugin, used_by
from packviz.solver.pinned_run import fresh_run
from packviz.solver.registry import AUTO
from packviz.solver.run import Run, bound_of, refusal
from packviz.solver.step import Offer
from packviz.solver.still import still


class WindowMode(Enum):
    WATCH = auto()
    EDIT = auto()
    COMPARE = auto()


class RunController(QObject):
    error = Signal(str)
    changed = Signal()
    """Of any of its parts."""
    message = Signal(str)
    remedy = Signal(str, object)
    """Words for a button beside the last message, and what it does."""
    mode_changed = Signal()
    selected = Signal(object)
    """The row of the item that the user has clicked, or None."""
    hovered = Signal(object)
    """The same for the item that the pointer is over."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document_model = DocumentModel(self)
        self.playback = Playback(self)
        self.solver = Solver(self)
        self.comparison = ComparisonRun(self.document_model, self)
        self.router = StepRouter(self.playback, self.solver, self.comparison.solver)
        self.viewpoint_model = ViewpointModel(self)
        self._bound = 0
        """Of the instance in the picture."""
        self.mode = WindowMode.WATCH
        self._shown: object = None
        self._asked = self._settings
        self._refusal: tuple[object, object, str | None] = (None, None, None)
        self.result = RunResult(self.document_model, self.solver)
        self._cuts: tuple[StepHistory, Draft] | None = None
        """The steps of the cuts that were last asked for, and the packing that they are of."""
        self.document_model.opened.connect(self._opened)
        self.document_model.opened.connect(self.viewpoint_model.start_afresh)
        self.document_model.changed.connect(self._show_what_is_open)
        self.document_model.warned.connect(self.error)
        for solver in self.router.solvers:
            solver.failed.connect(self.report)
        for part in (
            self.document_model,
            *self.router.solvers,
            self.comparison,
            self.playback,
            self.viewpoint_model,
        ):
            part.changed.connect(self.changed)

    @property
    def editing(self) -> bool:
        return self.mode is WindowMode.EDIT

    @property
    def comparing(self) -> bool:
        return self.mode is WindowMode.COMPARE

    @property
    def phase(self) -> Phase:
        return self.router.phase

    @property
    def _settings(self) -> tuple[Settings, ...]:
        return (self.document_model.settings, self.comparison.settings)[: 1 + self.comparing]

    @property
    def refusal(self) -> str | None:
        """Why the settings cannot be run. Several commands ask at every step."""
        instance = self.document_model.instance
        settings = self.document_model.settings
        if self._refusal[0] is not instance or self._refusal[1] is not settings:
            self._refusal = instance, settings, refusal(instance, settings)
        return self._refusal[2]

    @property
    def outdated(self) -> bool:
        """Whether the steps that are shown come from another instance, other pins or settings."""
        if self.solver.run is None:
            return False
        return self.stale or self.result.has_other_pins or self._asked != self._settings

    @property
    def stale(self) -> bool:
        """Whether they are of another instance than the one that is open."""
        shown = self.playback.instance
        instance = self.document_model.instance
        return not is_the_same_task(shown, instance) or shown.unit != instance.unit

    @property
    def best(self) -> Draft | None:
        """The run's best packing, if it is one for the instance as it is now."""
        return self.result.best

    @property
    def offer(self) -> Offer | None:
        steps = self.playback.histories[0].steps
        return steps[-1].story.offer() if steps and len(self.playback.histories) == 1 else None

    @property
    def cut_packing(self) -> Draft | None:
        """The packing whose cuts are being shown, unless the instance has changed since."""
        if self._cuts is None or self.editing or self._cuts[0] is not self.playback.history:
            return None
        return self._cuts[1] if self._cuts[1].instance is self.document_model.instance else None

    @property
    def shows_the_result(self) -> bool:
        """Whether the picture has the run's best packing; of two runs, the first's."""
        run = self.solver.run
        playback = self.playback
        if run is None or self.editing or len(playback.histories) > 1:
            return False
        return side_of(playback.step, 0).layout == run.best

    @property
    def to_keep(self) -> Draft:
        """The packing to save or print, which is the one in the picture.

        A step on the way stands for the run's best, unless the user's own packing is better or
        has pins that the run moved.
        """
        own = self.document_model.draft
        if cut := self.cut_packing:
            return cut
        if self.editing and (self.document_model.layout or self.document_model.fixed_because):
            return own
        best = self.best and self.result.with_the_pins(self.best)
        if best is None:
            return own
        is_better = (
            own.is_a_packing and own.spots and own.instance.goal.beats(own.value, best.value)
        )
        return own if is_better and not self.shows_the_result else best

    @property
    def document(self) -> Document:
        return self.document_model.as_document(self.to_keep)

    def set_editing(self, editing: bool) -> None:
        if editing != self.editing:
            self.set_mode(WindowMode.EDIT if editing else WindowMode.WATCH)

    def set_mode(self, mode: WindowMode) -> None:
        if mode is self.mode:
            return
        self.mode = mode
        self.playback.pause()
        self._unpair()
        self._show_what_is_open()
        self.mode_changed.emit()
        self.changed.emit()

    def compare(self, against: Settings | None = None) -> None:
        """A run that is up to date stays, and only the second is made."""
        is_current = self.solver.run is not None and not self.outdated
        if self.comparing and not against:
            return
        self.comparison.suggest(against)
        self.read_plugins_anew(self.comparison.settings)
        self._unpair()
        self.set_mode(WindowMode.COMPARE)
        if not is_current or self.solver.run is None:
            self._start()
            return
        self._asked = self._settings
        self.router.pair(self.solver.run, self.new_run(self.comparison.settings))

    def _unpair(self) -> None:
        self._asked = self._asked[:1]
        self.router.unpair()

    def put_the_runs_away(self) -> None:
        self._opened()
        self.set_mode(WindowMode.WATCH)
        self._show_what_is_open()

    def _opened(self) -> None:
        self.solver.discard()
        self._unpair()
        self._shown = None
        if self.comparing:
            self.set_mode(WindowMode.WATCH)

    def go_to_the_result(self) -> None:
        playback = self.playback
        playback.leave_the_inner_runs()
        if self.solver.phase is Phase.IDLE:
            playback.go_to(playback.history.last)
        if not self.shows_the_result:
            playback.go_to(playback.history.best())

    def shown_draft(self) -> Draft | None:
        """The step that is being watched; None if it is of other items or another bin.

        From inside a step it is that step, since the inner run has only some of the items.
        """
        playback = self.playback
        run = self.solver.run
        now = self.document_model.instance
        if cut := self.cut_packing:
            return cut
        if isinstance(playback.step.story, BookmarkStory):
            kept = playback.step.story.bookmark
            same = (kept.instance.items, kept.instance.bin) == (now.items, now.bin)
            return Draft.of(kept.instance, kept.layout).with_instance(now) if same else None
        step = playback.histories[0].step if len(playback.histories) > 1 else playback.step
        if run is None or step is None or not playback.histories[0].steps:
            return self.document_model.draft
        return self.result.carried_over(run, step.layout)

    def edit_this_step(self) -> None:
        if (draft := self.shown_draft()) is not None:
            self.take("take a step", draft)
        elif isinstance(self.playback.step.story, BookmarkStory):
            raise InputError("This bookmark is from before the items or the bin were changed.")
        else:
            raise InputError("These steps are from before your changes; press Run first.")

    def take(self, text: str, draft: Draft) -> None:
        """Puts a packing into the editor. One that moves pinned items needs the user's word."""

        def unpin_and_take() -> None:
            if self.document_model.draft is own:
                self._put_into_the_editor(text, replace(draft, pins=frozenset()))

        own = self.document_model.draft
        if pinned := self.result.with_the_pins(draft):
            self._put_into_the_editor(text, pinned)
        else:
            self.error.emit(
                "That packing has your pinned items elsewhere. Run again to pack around them."
            )
            self.remedy.emit("Unpin them and take it", unpin_and_take)

    def _put_into_the_editor(self, text: str, draft: Draft) -> None:
        self.document_model.edit(text, draft)
        self.set_editing(True)

    def show_the_cuts(self) -> None:
        run = self.solver.run
        draft = self.document_model.draft
        if not self.editing and (shown := self.shown_draft()) is not None:
            draft = shown
        elif not self.editing and run is not None:
            draft = Draft.of(run.instance, run.tidied(self.playback.step.layout))
        if self.editing and self.stale:
            self.solver.discard()
        cuts = cutting(draft.instance, draft.layout)
        self.set_mode(WindowMode.WATCH)
        self.playback.enter(cuts, play=False)
        pinned = self.result.with_the_pins(draft)
        self._cuts = (self.playback.history, pinned) if pinned else None

    def attempt(self, action: Callable[[], object]) -> bool:
        """Bad input becomes a message."""
        try:
            action()
        except InputError as error:
            self.error.emit(str(error))
            # The control that asked for it goes back to how it was.
            self.document_model.changed.emit()
            return False
        return True

    def report(self, error: BaseException) -> None:
        if isinstance(error, InputError):  # A mistake in the user's own heuristic.
            self.error.emit(str(error))
            return
        self.error.emit(
            f"Something went wrong in PackViz itself; what you have open is safe.\n"
            f"{type(error).__name__}: {error}"
        )

    def run(self) -> bool:
        return self.attempt(self._start)

    def find_the_best(self) -> None:
        """With `auto` and its own parameters. The picture keeps up, and ends on the result.

        Around pins it goes on from the user's packing, if that is whole.
        """
        seconds = self.document_model.settings.time_limit or DEFAULT_TIME_LIMIT
        self.document_model.choose_algorithm(AUTO, Settings(time_limit=seconds))
        draft = self.document_model.draft
        run = None
        if draft.pins and draft.is_a_packing:
            run = Run(draft.instance, self.document_model.settings, draft=draft)
        self._start(run)
        self.playback.go_to_last()

    def accept_offer(self) -> None:
        if (offer := self.offer) is not None:
            settings = self.document_model.settings
            if self.solver.run is not None:
                settings = self.solver.run.settings
            parameters = {**settings.parameters, **offer.parameters}
            self.document_model.set_settings(replace(settings, parameters=parameters))
            self.run()

    def play_or_pause(self) -> None:
        """Plays what the panels say: if that has not been solved yet, it is now."""
        if self.playback.playing:
            self.playback.pause()
        elif (
            len(self.playback.histories) > 1
            or (self.solver.run and not self.outdated)
            or self.run()
        ):
            self.set_editing(False)
            self.playback.play()

    def forward(self) -> None:
        if self.solver.run or self.playback.history.steps:
            self.playback.go_by(1)
        else:
            self.run()

    def to_the_end(self) -> None:
        if self.solver.run is not None or self.playback.history.steps or self.run():
            self.playback.go_to_last()

    def close(self) -> None:
        self.playback.pause()
        for solver in self.router.solvers:
            solver.discard()

    def start(self, run: Run) -> None:
        second = self.new_run(self.comparison.settings) if self.comparing else None
        self.solver.discard()
        self._asked = self._settings
        if second:
            self.router.pair(run, second)
        else:
            self._reset(None)
        self.solver.start(run)

    def read_plugins_anew(self, *wanted: Settings) -> None:
        """So that a rule which was mended in an editor runs as it is now."""
        if used := [plugin for settings in wanted for plugin in used_by(settings)]:
            for plugin in used:
                # A process keeps the modules that the rule has imported.
                plugin.worker_pool.close()
                load_plugin(plugin.file.path)
            self.document_model.algorithms_changed.emit()

    def new_run(self, settings: Settings) -> Run:
        """A run from the start, which leaves the pinned items where they are."""
        return fresh_run(self.document_model.draft, settings)

    def _start(self, run: Run | None = None) -> None:
        self.read_plugins_anew(*self._settings)
        self.start(run or self.new_run(self.document_model.settings))
        self.set_editing(False)

    def _show_what_is_open(self) -> None:
        """The steps of a run stay until the next run, so a slip in a field loses nothing."""
        shown = self.document_model.draft, self.document_model.settings, self.mode
        if self.solver.run is None and not self.editing and shown != self._shown:
            self._reset(self.document_model.layout)
        self._shown = shown

    def _reset(self, layout: Layout | None) -> None:
        instance = self.document_model.instance
        algorithm = self.document_model.algorithm
        if instance is not self.playback.instance:
            self._bound = bound_of(instance, algorithm)
        first = still(instance, layout, self._bound, pins=self.document_model.draft.pins)
        self.playback.reset(instance, algorithm.whole_script(instance), first)
