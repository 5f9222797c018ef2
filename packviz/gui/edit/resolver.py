"""Re-solving from an editor: a run whose better solutions go into the draft as they are found."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject

from packviz.gui.state.window_state import WindowState
from packviz.solver.draft import Draft
from packviz.solver.run import Run
from packviz.solver.settings import Settings

LIVE_SECONDS = 1.0


class Resolver(QObject):
    """Solves the draft's instance anew. A subclass goes on from the draft's solution instead."""

    def __init__(self, state: WindowState, parent: QObject) -> None:
        super().__init__(parent)
        self._document_model = state.document_model
        self._playback = state.playback
        self._mode = state.mode
        self._messages = state.messages
        self._controller = state.controller
        self._shown_packing = state.shown_packing
        self.live = False
        """Whether every edit is followed by a short run."""
        self._run: Run | None = None
        self._draft_as_left: Draft | None = None
        """The draft after the last change made here. Any other draft is left alone by the run."""
        self._joins = self._takes_ties = False
        state.controller.solver.arrived.connect(self._use_what_is_better)

    def toggle_live(self) -> None:
        self.live = not self.live
        self._mode.set_editing(self._mode.editing or self.live)
        self.after_edit((), joins=False)

    def resolve(self) -> None:
        """Goes on from the solution in the picture, which in Watch may be a step of a run."""
        self._controller.use_the_substitute()
        draft = self._document_model.draft
        if not self._mode.editing and (shown := self._shown_packing.step_as_draft()) is not None:
            draft = self._controller.result.with_the_pins(shown) or draft
        self._start(draft, self._document_model.settings.time_limit, (), joins=False)
        self._takes_ties = True

    def before_edit(self) -> None:
        """Stops the run that `after_edit` will replace, which would slow down the edit."""
        if self.live and self._run is not None and self._controller.solver.run is self._run:
            self._controller.solver.stop()

    def after_edit(self, touched: Collection[Any], joins: bool = True) -> None:
        """Re-solves if `live` is on. The `touched` parts stay, and the others make way."""
        if self.live and self._mode.editing and self._controller.refusal is None:
            limit = min(self._document_model.settings.time_limit or LIVE_SECONDS, LIVE_SECONDS)
            self._start(self._document_model.draft, limit, touched, joins)

    def _start(
        self, draft: Draft, time_limit: float | None, touched: Collection[Any], joins: bool
    ) -> None:
        document_model = self._document_model
        self._joins = joins
        document_model.reload_plugins(document_model.settings)
        run = self._prepare(draft, replace(document_model.settings, time_limit=time_limit), touched)
        self._run = run
        self._draft_as_left = document_model.draft
        self._takes_ties = not run.plan.has_a_start
        self._controller.start(run)
        self._playback.go_to_last()

    def _prepare(self, draft: Draft, settings: Settings, touched: Collection[Any]) -> Run:
        """The run to start for a draft of which the user has just changed the `touched` parts."""
        return Run(draft.instance, settings)

    def _use_what_is_better(self) -> None:
        """Puts the run's best solution into the draft, unless the user has edited meanwhile."""
        draft = self._document_model.draft
        if self._controller.solver.run is not self._run or draft is not self._draft_as_left:
            return
        best = self._controller.result.best_with_the_pins
        # A tie is the user's own solution after a last touch, which must not follow every edit; or
        # else the algorithm's, where the user had no solution.
        if best and (
            not draft.is_solved
            or draft.instance.goal.beats(best.value, draft.value)
            or (self._takes_ties and best.value == draft.value)
        ):
            self._use(best)
            self._draft_as_left = self._document_model.draft
            self._takes_ties = True

    def _use(self, draft: Draft) -> None:
        """Puts a solution into the draft. All that one re-solve does is one step to undo."""
        if draft != self._document_model.draft:
            self._document_model.edit("re-solve", draft, self._joins)
            self._joins = True
