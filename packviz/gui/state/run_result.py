"""A run's layouts as drafts of the instance that is open now, which the user may have changed."""

from dataclasses import replace
from typing import Any

from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.solver import Solver
from packviz.gui.state.trace_player import TracePlayer
from packviz.solver.draft import Draft, draft_of
from packviz.solver.instance import ProblemInstance
from packviz.solver.run import Run


class RunResult:
    """Turns the run's layouts into drafts. It keeps its last answers, as commands ask often."""

    def __init__(
        self, document_model: DocumentModel, solver: Solver, trace_player: TracePlayer
    ) -> None:
        self._trace_player = trace_player
        self._document_model = document_model
        self._solver = solver
        self._carried: tuple[Run, Any, ProblemInstance, Draft | None] | None = None
        self._pins_checked: tuple[Run, Draft, bool] | None = None
        document_model.opened.connect(self._forget)

    @property
    def best(self) -> Draft | None:
        """The run's best packing, without pins, if it is one for the instance as it is now."""
        run = self._solver.run
        layout = run.best if run else None
        draft = self.carried_over(run, layout) if run and layout is not None else None
        if (trace := self._trace_player.trace) is not None:
            draft = self._trace_player.draft_at(trace.best_position, self._document_model.instance)
        return draft if draft and draft.is_solved else None

    @property
    def best_with_the_pins(self) -> Draft | None:
        """The run's best packing with the user's pins; None if it has a pinned piece elsewhere."""
        best = self.best
        return self.with_the_pins(best) if best else None

    @property
    def has_other_pins(self) -> bool:
        """Whether the user has pinned, unpinned or moved a pinned piece since the run began."""
        run = self._solver.run
        draft = self._document_model.draft
        if run is None:
            return False
        known = self._pins_checked
        if known is None or known[0] is not run or known[1] is not draft:
            if run.draft is None:
                differ = bool(draft.pins)
            else:
                differ = run.draft.pins != draft.pins or run.draft.moves_pins_of(draft)
            self._pins_checked = known = run, draft, differ
        return known[2]

    def carried_over(self, run: Run, layout: Any) -> Draft | None:
        """A layout of the run as a draft of the open instance; None if it does not fit that."""
        then, now = run.instance, self._document_model.instance
        if self._carried is not None:
            known_run, known_layout, known_instance, draft = self._carried
            if known_run is run and known_instance is now and known_layout == layout:
                return draft
        as_it_was = draft_of(then, run.tidied(layout))
        draft = as_it_was.with_instance(now) if as_it_was.fits(now) else None
        if draft and then is now and layout == run.best:  # The run has had it checked.
            draft = draft.as_checked()
        self._carried = run, layout, now, draft
        return draft

    def with_the_pins(self, draft: Draft) -> Draft | None:
        """`draft` with the user's pins; None if it has a pinned piece elsewhere."""
        own = self._document_model.draft
        if draft.pins == own.pins == frozenset():
            return draft
        return None if draft.moves_pins_of(own) else replace(draft, pins=own.pins)

    def _forget(self) -> None:
        self._carried = self._pins_checked = None
