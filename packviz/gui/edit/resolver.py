"""Re-solving from the editor: a mended packing at once, then better ones as they are found."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject

from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.shown_packing import ShownPacking
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.restart import mended, without_faults
from packviz.solver.control import Control
from packviz.solver.draft import Draft
from packviz.solver.run import Run

# Mending more would hold up the window, so then the first packing comes from the solver's thread.
MOST_MENDED_AT_ONCE = 1000
LIVE_SECONDS = 1.0


class Resolver(QObject):
    """Starts runs from the user's packing, and puts their better packings into the draft."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        controller: RunController,
        shown_packing: ShownPacking,
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._controller = controller
        self._shown_packing = shown_packing
        self.live = False
        """Whether every edit is followed by a short run."""
        self._run: Run | None = None
        self._draft_as_left: Draft | None = None
        """The draft after the last change made here. Any other draft is left alone by the run."""
        self._joins = self._takes_ties = False
        controller.solver.arrived.connect(self._use_what_is_better)

    def toggle_live(self) -> None:
        self.live = not self.live
        self._mode.set_editing(self._mode.editing or self.live)
        self.after_edit((), joins=False)

    def resolve(self) -> None:
        """Goes on from the packing in the picture, which in Watch may be a step of a run."""
        draft = self._document_model.draft
        if not self._mode.editing and (shown := self._shown_packing.step_as_draft()) is not None:
            draft = self._controller.result.with_the_pins(shown) or draft
        self._start(draft, self._document_model.settings.time_limit, (), joins=False)
        self._takes_ties = True
        if not self._mode.editing:
            self._playback.go_to_last()

    def after_edit(self, touched: Collection[Piece], joins: bool = True) -> None:
        """Re-solves if `live` is on. The `touched` pieces stay, and the others make way."""
        if self.live and self._mode.editing and self._controller.refusal is None:
            limit = min(self._document_model.settings.time_limit or LIVE_SECONDS, LIVE_SECONDS)
            self._start(self._document_model.draft, limit, touched, joins)

    def _start(
        self, draft: Any, time_limit: float | None, touched: Collection[Piece], joins: bool
    ) -> None:
        """Mends the draft at once if it is small enough, and starts a run from it."""
        document_model = self._document_model
        draft = without_faults(draft, touched)
        self._joins = joins
        self._document_model.reload_plugins(document_model.settings)
        run = Run(
            draft.instance, replace(document_model.settings, time_limit=time_limit), draft=draft
        )
        if len(draft.instance.pieces) <= MOST_MENDED_AT_ONCE:
            layout = mended(draft, Control())
            self._use(PackingDraft.of(draft.instance, layout, draft.pins))
        self._run = run
        self._draft_as_left = document_model.draft
        self._takes_ties = not run.plan.has_a_start
        self._controller.start(run)

    def _use_what_is_better(self) -> None:
        """Puts the run's best packing into the draft, unless the user has edited meanwhile."""
        draft = self._document_model.draft
        if self._controller.solver.run is not self._run or draft is not self._draft_as_left:
            return
        best = self._controller.result.best_with_the_pins
        # A tie is the user's own packing after a last touch, which must not follow every edit; or
        # else the algorithm's, where the user had packed nothing.
        if best and (
            not draft.is_solved
            or draft.instance.goal.beats(best.value, draft.value)
            or (self._takes_ties and best.value == draft.value)
        ):
            self._use(best)
            self._draft_as_left = self._document_model.draft
            self._takes_ties = True

    def _use(self, draft: Any) -> None:
        """Puts a packing into the draft. All that one re-solve does is one step to undo."""
        if draft != self._document_model.draft:
            self._document_model.edit("re-solve", draft, self._joins)
            self._joins = True
