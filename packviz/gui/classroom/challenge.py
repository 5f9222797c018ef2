"""Beat the algorithm: the user packs by hand, against what a heuristic needs."""

from PySide6.QtCore import QObject, Signal

from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.solver.draft import draft_of
from packviz.solver.judge import is_the_same_task
from packviz.solver.run import Run
from packviz.solver.settings import Settings

FIXED = "The items and the bin stay as they are during the game. End it to change them."


class Challenge(QObject):
    """A game in which the user packs by hand while the instance is fixed."""

    changed = Signal()

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        messages: Messages,
        controller: RunController,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._messages = messages
        self._controller = controller
        self.run: Run | None = None
        """The heuristic's run, while the game is on."""
        for model in (document_model, mode, controller):
            model.changed.connect(self._follow)

    def start(self) -> None:
        """Starts a game against the chosen heuristic, or the usual one if a search is chosen."""
        document_model = self._document_model
        if not document_model.problem.size(document_model.instance):
            raise InputError("There are no items to pack yet.")
        settings = document_model.settings
        if document_model.algorithm.searches:
            instance = document_model.instance
            settings = Settings(document_model.problem.usual_heuristic(instance))
        self._document_model.reload_plugins(settings)
        run = Run(document_model.instance, settings)
        document_model.choose_algorithm(settings.algorithm, settings)
        if document_model.draft.pins:
            self._messages.show(
                "The game starts with empty bins and no pins; Undo brings yours back."
            )
        document_model.edit("take up the challenge", draft_of(document_model.instance))
        self._mode.set(WindowMode.EDIT)
        self._controller.start(run)
        self._play_against(run)

    def end(self) -> None:
        self._play_against(None)

    def _play_against(self, run: Run | None) -> None:
        self.run = run
        self._document_model.fixed_because = FIXED if run else ""
        self.changed.emit()

    def show_its_packing(self) -> None:
        self._mode.set(WindowMode.WATCH)
        self._playback.go_to_last()

    def _follow(self) -> None:
        """Ends the game if the items, the run or the mode have changed, and else updates it."""
        if self.run is not None:
            same = is_the_same_task(self.run.instance, self._document_model.instance)
            is_fair = same and self._mode.editing and self._controller.solver.run is self.run
            self._play_against(self.run if is_fair else None)

    @property
    def standing(self) -> str:
        """A sentence on how the user's packing compares with the heuristic's."""
        if (run := self.run) is None:
            return ""
        name = run.algorithm.title
        draft = self._document_model.draft
        if (theirs := run.value) is None:
            is_over = self._controller.phase is Phase.IDLE
            return f"{name} has found no packing." if is_over else f"{name} is packing…"
        yours = draft.value
        goal = draft.instance.goal
        if not draft.is_solved or draft.is_empty:
            aim = (
                "That is optimal: can you match it?" if theirs == run.bound else "Can you beat it?"
            )
            return f"{name} {'gets' if goal.maximises else 'needs'} {goal.amount(theirs)}. {aim}"
        score = f"your {goal.amount(yours)} against {goal.show(theirs)} for {name}"
        if yours == theirs:
            return f"A tie: {score}." + (" No one can do better." if yours == run.bound else "")
        return f"You win: {score}." if goal.beats(yours, theirs) else f"Behind so far: {score}."
