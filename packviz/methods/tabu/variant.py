"""How the tabu searches differ in the values that they give moves, and in their words for them."""

from dataclasses import dataclass

from packviz.methods.tabu import scan
from packviz.methods.tabu.sentences import value
from packviz.methods.tabu.state import Move, State, TabuEntry

LINES = {
    scan.SAVES_BINS: "saves",
    scan.FITS: "fits",
    scan.ASPIRED: "aspired",
    scan.PENALISED: "penalty",
}


@dataclass(frozen=True)
class TabuVariant:
    """Of the unified search. `tenures` has the length of the tabu list for each k."""

    tenures: tuple[int, ...]
    sign: int = 1
    """-1 if the highest score wins."""
    by_item = False
    marks_k = True
    """Whether a change of k is rare enough to be a milestone."""
    score = "penalty"
    list_heads = ("k", "φ")

    @property
    def best_score(self) -> str:
        return f"{'least' if self.sign > 0 else 'highest'} {self.score}"

    def line(self, state: State, move: Move | None, stuck: bool) -> str:
        return LINES[move.verdict] if move else "dead end" if stuck else "widen"

    def heads(self, k: int) -> tuple[str, tuple[str, ...], str]:
        """For the list of moves: its title, the column of their values if any, and a note."""
        if k == 1:
            return "Moves tried, k = 1", ("New φ",), "New φ: of the bin repacked."
        return f"Moves tried, k = {k}", ("Penalty",), "Penalty: least φ after a swap."

    def why_tabu(self, entry: TabuEntry) -> str:
        what = "a bin of the same φ" if len(entry.move.bins) == 1 else f"the same {self.score}"
        return f"step {entry.step} gave {what}, {value(entry.move.value)}"

    def after_move(self, before: State, after: State) -> str:
        return f"; k drops to {after.k}" if after.k < before.k else ""

    def after_no_move(self, before: State, after: State) -> str:
        if after.k > before.k:
            return f", so k grows to {after.k} bins a move"
        return f", and k cannot grow beyond {before.k}"


class TwoNeighbourhoods(TabuVariant):
    """Of chapters 3 and 4: the first neighbourhood is k = 1, and the second is k = 2."""

    by_item = True
    marks_k = False
    score = "score"
    list_heads = ("List", "Holds")

    def line(self, state: State, move: Move | None, stuck: bool) -> str:
        if move is None:
            return "stuck" if stuck else "second"
        if state.k == 2 and move.verdict == scan.FITS:
            return LINES[scan.SAVES_BINS]
        return LINES[move.verdict]

    def heads(self, k: int) -> tuple[str, tuple[str, ...], str]:
        if k == 1:
            return "First neighbourhood", (), "One item into one bin."
        return "Second neighbourhood", ("Score",), "Score: the target's φ after a swap."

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
