"""Makes sure that the packing which is saved or printed is the one in the picture."""

from collections.abc import Callable
from typing import NamedTuple

from packviz.gui.state.run_controller import RunController
from packviz.packing.draft import Draft


class ShownPacking(NamedTuple):
    """`remark` says why the picture has changed, and `go_back` returns to the earlier step."""

    draft: Draft
    remark: str = ""
    go_back: Callable[[], None] | None = None

    @property
    def words(self) -> str:
        draft = self.draft
        if not draft.layout.bins:
            return "no packing"
        flaw = "" if draft.is_a_packing else " that is not valid yet"
        return f"a packing of {draft.instance.goal.amount(draft.value)}{flaw}"

    def announce(self, controller: RunController, message: str) -> None:
        controller.message.emit(f"{message} {self.remark}".strip())
        if self.go_back is not None:
            controller.remedy.emit("Back to the step", self.go_back)


def show_the_packing_to_keep(controller: RunController) -> ShownPacking:
    """A step on the way is no plan, so from there the window first goes to the result."""
    draft = controller.to_keep
    own = controller.document_model.draft
    if draft is controller.cut_packing or not draft.layout.bins:
        return ShownPacking(draft)
    if controller.editing:
        if draft is own:
            return ShownPacking(draft)
        controller.document_model.edit("use the best", draft)
        return ShownPacking(draft, "You had packed nothing, so it is the run's best.")
    if draft is own and controller.solver.run is not None:
        controller.set_editing(True)
        return ShownPacking(draft, f"It is your own, since {_why_not_the_runs(controller)}.")
    remark = "It is the result of run A." if controller.comparing else ""
    if controller.shows_the_result or (draft is own and not controller.playback.history.steps):
        return ShownPacking(draft, remark)
    go_back = controller.playback.way_back()
    controller.go_to_the_result()
    return ShownPacking(draft, remark or "The picture now shows it.", go_back)


def _why_not_the_runs(controller: RunController) -> str:
    if controller.stale or controller.result.has_other_pins:
        return "the run is from before your changes"
    return "the run has found none as good"
