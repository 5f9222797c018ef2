"""Makes sure that the packing which is saved or printed is the one in the picture."""

from collections.abc import Callable
from typing import NamedTuple

from packviz.gui.desk import Desk
from packviz.model.draft import Draft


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

    def announce(self, desk: Desk, message: str) -> None:
        desk.told.emit(f"{message} {self.remark}".strip())
        if self.go_back is not None:
            desk.remedy.emit("Back to the step", self.go_back)


def show_the_packing_to_keep(desk: Desk) -> ShownPacking:
    """A step on the way is no plan, so from there the window first goes to the result."""
    draft, own = desk.to_keep, desk.bench.draft
    if draft is desk.cut_packing or not draft.layout.bins:
        return ShownPacking(draft)
    if desk.editing:
        if draft is own:
            return ShownPacking(draft)
        desk.bench.edit("use the best", draft)
        return ShownPacking(draft, "You had packed nothing, so it is the run's best.")
    if draft is own and desk.solver.run is not None:
        desk.set_editing(True)
        return ShownPacking(draft, f"It is your own, since {_why_not_the_runs(desk)}.")
    remark = "It is the result of run A." if desk.comparing else ""
    if desk.shows_the_result or (draft is own and not desk.playback.reel.steps):
        return ShownPacking(draft, remark)
    go_back = desk.playback.way_back()
    desk.go_to_the_result()
    return ShownPacking(draft, remark or "The picture now shows it.", go_back)


def _why_not_the_runs(desk: Desk) -> str:
    if desk.stale or desk.result.has_other_pins:
        return "the run is from before your changes"
    return "the run has found none as good"
