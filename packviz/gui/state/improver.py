"""'Improve this' in the window: it starts the run, and reports what has come of it."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.known_solutions import KnownSolutions
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.shown_packing import ShownPacking
from packviz.solver.comparison import NamedSolution
from packviz.solver.draft import Draft, draft_of
from packviz.solver.improvement import ImprovingRun
from packviz.solver.registry import AUTO
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings

BEFORE = "Before improving"


class Improver(QObject):
    """Runs `auto` from a solution. The document's own solution stays as it is."""

    before_and_after = Signal(object)
    """The user asks to see this pair of `NamedSolution`s side by side."""
    started = Signal()

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        messages: Messages,
        controller: RunController,
        shown_packing: ShownPacking,
        known: KnownSolutions,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._messages = messages
        self._controller = controller
        self._shown_packing = shown_packing
        self._known = known
        self._under_way: tuple[ImprovingRun, NamedSolution] | None = None
        controller.solver.ended.connect(self._report)

    @property
    def has_a_start(self) -> bool:
        """Whether the picture has a solution, or a part of one. It is quick enough for any step."""
        if self._mode.editing or not self._playback.history.steps:
            return not self._document_model.draft.is_empty
        return not self._mode.comparing

    def improve_what_is_shown(self) -> None:
        draft: Draft | None = self._document_model.draft
        if not self._mode.editing:
            draft = self._shown_packing.step_as_draft()
        if draft is None:
            raise InputError("What is shown is from before your changes; press Solve first.")
        self.improve(NamedSolution(BEFORE, draft))

    def improve(self, solution: NamedSolution) -> None:
        """Starts the run around the user's pins. The picture keeps up, and ends on the result."""
        document_model = self._document_model
        noun = document_model.problem.words.solution
        if solution.draft.is_empty:
            raise InputError(f"There is no {noun} to improve yet.")
        start = self._controller.result.with_the_pins(solution.draft)
        if start is None:
            raise InputError(f"That {noun} has your pinned items elsewhere; unpin them first.")
        seconds = document_model.settings.time_limit or DEFAULT_TIME_LIMIT
        run = ImprovingRun(start, Settings(AUTO, time_limit=seconds))
        self._under_way = run, self._known.keep(solution.name, solution.draft)
        self._mode.set(WindowMode.WATCH)
        document_model.choose_algorithm(AUTO, run.settings)
        self._controller.start(run)
        self._playback.go_to_last()
        self.started.emit()
        if run.mending_note:
            self._messages.show(run.mending_note)

    def _report(self) -> None:
        if self._under_way is None:
            return
        run, before = self._under_way
        self._under_way = None
        if run is not self._controller.solver.run:
            return
        if run.has_fallen_short:  # It was stopped, and must not stand for the result.
            self._controller.clear()
        self._messages.show(run.report)
        if run.has_gained:
            draft = draft_of(run.instance, run.solution().layout)
            after = self._known.keep("Improved", draft)
            self._messages.offer(
                "Before and after", partial(self.before_and_after.emit, (before, after))
            )
