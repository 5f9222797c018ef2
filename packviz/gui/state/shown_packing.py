"""The packing in the picture. It is the one that is saved, printed, edited and solved from."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from packviz.classroom.pairing import side_of
from packviz.classroom.slides import BookmarkStory
from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.gui.state.step_history import StepHistory
from packviz.solver.draft import Draft, draft_of
from packviz.solver.problem_registry import problem_of


class KeptPacking(NamedTuple):
    """A packing that is about to be saved or printed, and what to tell the user afterwards."""

    draft: Draft
    remark: str = ""
    """Says which packing it is, where that may surprise."""
    go_back: Callable[[], None] | None = None
    """Returns to the step that the picture had to leave."""

    @property
    def description(self) -> str:
        draft = self.draft
        words = problem_of(draft.instance).words
        if draft.is_empty:
            return f"no {words.solution}"
        flaw = "" if draft.is_solved else " that is not valid yet"
        return f"{words.a_solution} of {draft.instance.goal.amount(draft.value)}{flaw}"

    def announce(self, messages: Messages, text: str) -> None:
        """Shows `text` with the remark, and offers the way back."""
        messages.show(f"{text} {self.remark}".strip())
        if self.go_back is not None:
            messages.offer("Back to the step", self.go_back)


class ShownPacking:
    """Tells whether the picture has the user's packing, a step or a result, and switches them."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        messages: Messages,
        controller: RunController,
    ) -> None:
        self._document_model = document_model
        self._playback = playback
        self._mode = mode
        self._messages = messages
        self._controller = controller
        self._solver = controller.solver
        self._result = controller.result
        self._cuts: tuple[StepHistory, Draft] | None = None
        """The steps of the cuts that were last asked for, and the packing that they are of."""

    @property
    def _cut_packing(self) -> Draft | None:
        """The packing whose cuts are being shown, unless the instance has changed since."""
        if self._cuts is None or self._mode.editing:
            return None
        history, draft = self._cuts
        if history is self._playback.history and draft.instance is self._document_model.instance:
            return draft
        return None

    @property
    def is_the_result(self) -> bool:
        """Whether the picture has the run's best packing; of two runs, the first's."""
        run = self._solver.run
        if self._mode.editing or self._playback.is_inside:
            return False
        if (trace := self._controller.trace_player.trace) is not None:
            return self._playback.history.position == trace.best_position
        if run is None:
            return False
        return bool(side_of(self._playback.step, 0).layout == run.best)

    @property
    def to_keep(self) -> Draft:
        """The packing to save or print, which is the one in the picture.

        A step on the way stands for the run's best, unless the user's own packing is better or
        has pins that the run moved.
        """
        document_model = self._document_model
        own = document_model.draft
        if cut := self._cut_packing:
            return cut
        if self._mode.editing and (not own.is_empty or document_model.fixed_because):
            return own
        best = self._result.best_with_the_pins
        if best is None:
            return own
        is_better = (
            own.is_solved and not own.is_empty and own.instance.goal.beats(own.value, best.value)
        )
        return own if is_better and not self.is_the_result else best

    def step_as_draft(self) -> Draft | None:
        """The packing of the step that is being watched; None if its items or its bin are others.

        Inside a step it is that of the outer step, since the inner run has only some of the items.
        """
        playback = self._playback
        run = self._solver.run
        now = self._document_model.instance
        if cut := self._cut_packing:
            return cut
        if isinstance(playback.step.story, BookmarkStory):
            bookmark = playback.step.story.bookmark
            kept = draft_of(bookmark.instance, bookmark.layout)
            return kept.with_instance(now) if kept.fits(now) else None
        if self._controller.has_a_trace and playback.run_history.steps:
            return self._controller.trace_player.draft_at(playback.run_history.position, now)
        step = playback.run_history.step if playback.is_inside else playback.step
        if run is None or step is None or not playback.run_history.steps:
            return self._document_model.draft
        return self._result.carried_over(run, step.layout)

    def show_the_one_to_keep(self) -> KeptPacking:
        """Brings `to_keep` into the picture, so that the user sees what is saved or printed."""
        draft = self.to_keep
        is_own = draft is self._document_model.draft
        if draft is self._cut_packing or draft.is_empty:
            return KeptPacking(draft)
        if self._mode.editing:
            if is_own:
                return KeptPacking(draft)
            self._document_model.edit("use the best", draft)
            return KeptPacking(draft, "You had none of your own, so it is the run's best.")
        if is_own and self._controller.has_steps:
            self._mode.set_editing(True)
            if self._controller.has_other_task:
                reason = "the run is from before your changes"
            else:
                reason = "the run has found none as good"
            return KeptPacking(draft, f"It is your own, since {reason}.")
        remark = "It is the result of run A." if self._mode.comparing else ""
        if self.is_the_result or (is_own and not self._playback.history.steps):
            return KeptPacking(draft, remark)
        go_back = self._playback.way_back()
        self._go_to_the_result()
        return KeptPacking(draft, remark or "The picture now shows it.", go_back)

    def show_own_unless_beaten(self) -> None:
        """Opens the editor if the user's packing differs from the run's best and is no worse."""
        own = self._document_model.draft
        best = self._result.best
        if best is None or own.is_empty or own.layout == best.layout:
            return
        if own.is_solved and not own.instance.goal.beats(best.value, own.value):
            self._mode.set_editing(True)

    def show_the_cuts(self) -> None:
        """Shows the guillotine cuts of the packing in the picture, as the steps of an inner run."""
        run = self._solver.run
        draft = self._document_model.draft
        if self._mode.editing:
            if self._controller.has_other_instance:
                self._solver.discard()
                self._controller.trace_player.close()
        elif (shown := self.step_as_draft()) is not None:
            draft = shown
        elif run is not None:
            draft = draft_of(run.instance, run.tidied(self._playback.step.layout))
        cuts = problem_of(draft.instance).cuts(draft.instance, draft.layout)
        self._mode.set(WindowMode.WATCH)
        self._playback.enter(cuts, play=False)
        pinned = self._result.with_the_pins(draft)
        self._cuts = (self._playback.history, pinned) if pinned else None

    def edit_this_step(self) -> None:
        """Puts the packing of the step that is being watched into the editor."""
        if (draft := self.step_as_draft()) is not None:
            self._take("take a step", draft)
        elif isinstance(self._playback.step.story, BookmarkStory):
            raise InputError("This bookmark is from before the instance was changed.")
        else:
            raise InputError("These steps are from before your changes; press Solve first.")

    def edit_the_best(self) -> None:
        """Puts the run's best packing, if it has one, into the editor."""
        if best := self._result.best:
            self._take("use the best", best)

    def _take(self, undo_text: str, draft: Draft) -> None:
        """Puts a packing into the editor. If it moves pinned items, the user is asked first."""
        own = self._document_model.draft

        def unpin_and_take() -> None:
            if self._document_model.draft is own:
                self._put_into_the_editor(undo_text, replace(draft, pins=frozenset()))

        if pinned := self._result.with_the_pins(draft):
            self._put_into_the_editor(undo_text, pinned)
        else:
            self._messages.show_error(
                "That packing has your pinned items elsewhere. Solve again to pack around them."
            )
            self._messages.offer("Unpin them and take it", unpin_and_take)

    def _put_into_the_editor(self, undo_text: str, draft: Draft) -> None:
        self._document_model.edit(undo_text, draft)
        self._mode.set_editing(True)

    def _go_to_the_result(self) -> None:
        playback = self._playback
        playback.leave_the_inner_runs()
        if self._solver.phase is Phase.IDLE:
            playback.go_to(playback.history.last)
        if not self.is_the_result:
            playback.go_to(playback.history.best())
