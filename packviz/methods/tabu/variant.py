"""How the tabu searches differ in the values that they give moves, and in their words for them."""

from dataclasses import dataclass

from packviz.methods.tabu import scan
from packviz.methods.tabu.sentences import value_text
from packviz.methods.tabu.state import Move, State, TabuEntry

LINES = {
    scan.SAVES_BINS: "saves",
    scan.FITS: "fits",
    scan.ASPIRED: "aspired",
    scan.PENALISED: "penalty",
}
"""The key of the line of pseudocode for each verdict of a move that is made."""


@dataclass(frozen=True)
class TabuVariant:
    """The rules and words of the unified search."""

    tenures: tuple[int, ...]
    """The length of the tabu list for each k."""
    sign: int = 1
    """1 if the swap with the least score wins, and -1 if the one with the highest does."""
    items_are_tabu = False
    """Whether the list for k = 1 holds items, and not filling values."""
    can_be_steered = True
    k_is_milestone = True
    """Whether a change of k is rare enough to be a milestone."""
    score = "penalty"
    """The word for the value of a swap."""
    score_means = "the weakest bin's φ after the swap"
    list_headings = ("k", "φ")

    @property
    def best_score(self) -> str:
        return f"{'least' if self.sign > 0 else 'highest'} {self.score}"

    def line(self, state: State, move: Move | None, stuck: bool) -> str:
        """The key of an iteration's line of pseudocode. It is `stuck` if k cannot grow."""
        if move is None:
            return "dead end" if stuck else "widen"
        return LINES[move.verdict]

    def move_headings(self, k: int) -> tuple[str, str | None, str]:
        """The title of the table of moves, the heading of their values if any, and a note."""
        if k == 1:
            return "Moves tried, k = 1", "New φ", "New φ: of the bin repacked."
        return f"Moves tried, k = {k}", "Penalty", "Penalty: least φ after a swap."

    def why_tabu(self, entry: TabuEntry) -> str:
        what = "a bin of the same φ" if len(entry.move.bins) == 1 else f"the same {self.score}"
        return f"step {entry.step} gave {what}, {value_text(entry.move.value)}"

    def after_move(self, before: State, after: State) -> str:
        """The clause that ends the sentence of a move, if k has changed."""
        return f"; k drops to {after.k}" if after.k < before.k else ""

    def after_no_move(self, before: State, after: State) -> str:
        """The clause that says what follows an iteration with no move."""
        if after.k > before.k:
            return f", so k grows to {after.k} bins a move"
        return f", and k cannot grow beyond {before.k}"


class TwoNeighbourhoods(TabuVariant):
    """The rules and words of chapters 3 and 4, whose neighbourhoods are k = 1 and k = 2."""

    items_are_tabu = True
    can_be_steered = False
    k_is_milestone = False
    score = "score"
    score_means = "the target's φ after the swap"
    list_headings = ("List", "Holds")

    def line(self, state: State, move: Move | None, stuck: bool) -> str:
        if move is None:
            return "stuck" if stuck else "second"
        if state.k == 2 and move.verdict == scan.FITS:
            return LINES[scan.SAVES_BINS]
        return LINES[move.verdict]

    def move_headings(self, k: int) -> tuple[str, str | None, str]:
        if k == 1:
            return "First neighbourhood", None, "One item into one bin."
        return "Second neighbourhood", "Score", "Score: the target's φ after a swap."

    def why_tabu(self, entry: TabuEntry) -> str:
        if len(entry.move.bins) == 1:
            return f"that item moved in step {entry.step}"
        return super().why_tabu(entry)

    def after_move(self, before: State, after: State) -> str:
        return "; back to the first neighbourhood" if after.k < before.k else ""

    def after_no_move(self, before: State, after: State) -> str:
        if after.k > before.k:
            return ", so the second neighbourhood is next: two bins a move"
        return ", so the search will restart"
