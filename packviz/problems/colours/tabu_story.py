"""An iteration of the tabu search for colours: its words, marks, evidence, lists and question."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.tabu.neighbourhood import MOST_MOVES_LISTED
from packviz.packing.marks import Ghost, Marks
from packviz.problems.colours import moves, tabu_evidence
from packviz.problems.colours.moves import ColourScanData
from packviz.problems.colours.neighbourhood import (
    ColourMove,
    ColourNeighbourhood,
    ColourState,
    ScanResult,
    TabuPlacement,
)
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.evidence import Card, Evidence, Queue, Visit
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Row, Step, Story, Table

MOST_BANS_ASKED = 6
"""The longest tabu list that a quiz asks about."""
MOST_MOVES_REPLAYED = 5000
"""With more moves that fit, the evidence has only the two that the step has kept."""


def signed(value: float, digits: int = 0) -> str:
    return f"{value:+.{digits}f}".replace("-", "−") if value else "0"


@dataclass(frozen=True, slots=True)
class ColourMoveStory(Story):
    """The story of one move.

    With no `found.fitting`, the move was drawn at random to fill an empty bin.
    """

    moves: ColourNeighbourhood
    before: ColourState
    found: ScanResult
    move: ColourMove
    bans: tuple[TabuPlacement, ...]
    """The tabu list after the move."""
    iteration: int
    trail: tuple[Visit, ...]

    def _names(self, pieces: Sequence[int]) -> list[str]:
        instance = self.moves.task.instance
        return [instance.piece_name(instance.pieces[piece]) for piece in pieces]

    def _brief(self, move: ColourMove) -> str:
        """A move in words, such as "moving item 3 to bin 2"."""
        going = named("item", self._names(move.going))
        if move.coming:
            return f"swapping {going} with {named('item', self._names(move.coming))}"
        return f"moving {going} to bin {move.to + 1}"

    def _why_tabu(self, ban: TabuPlacement) -> str:
        return f"item {self._names([ban.piece])[0]} left bin {ban.bin + 1} in step {ban.step}"

    def _effect(self, move: ColourMove) -> str:
        if not move.change:
            return "saves nothing"
        verb = "saves" if move.change < 0 else "adds"
        return f"{verb} {count(abs(move.change), 'fragment')}"

    def _delta(self, move: ColourMove) -> str:
        return signed(move.gain / self.moves.task.capacity, 2)

    def sentence(self) -> str:
        move = self.move
        refused = self.found.refused
        before = self.before
        made = f"{capital(self._brief(move))} (a {move.kind}) {self._effect(move)}"
        if before.value + move.change < before.record:
            made += ", a new best"
        if not self.found.fitting:
            return f"Bin {move.to + 1} is empty, so a random group goes there. {made}."
        if move.barred_by:
            why = self._why_tabu(move.barred_by)
            return f"{made}. It is tabu ({why}), but a new best is always allowed."
        if move.change >= 0:
            what = "free room" if before.by_loss else "colours"
            made += f"; of such moves it gathers the {what} best (δ = {self._delta(move)})"
        if refused and refused.barred_by:
            why = self._why_tabu(refused.barred_by)
            return f"{capital(self._brief(refused))} is tabu ({why}). {made}."
        return f"{made}."

    def _marks(self, move: ColourMove, role: Role) -> Marks:
        pieces = self.moves.task.instance.pieces
        bins = self.before.layout.bins
        moved = {pieces[index] for index in (*move.going, *move.coming)}
        origins = [
            Ghost(piece, bin.number, position, size, Role.ORIGIN)
            for bin in (bins[move.home], bins[move.to])
            for piece, position, size in bin.placements
            if piece in moved
        ]
        roles = dict.fromkeys((move.home + 1, move.to + 1), role)
        return Marks(
            bins=roles,
            pieces=dict.fromkeys(moved, Role.MOVED),
            ghosts=origins,
            fade=True,
            before=(bins[move.home], bins[move.to]),
        )

    def marks(self) -> Marks:
        return self._marks(self.move, Role.CHANGED)

    def evidence(self, control: Control) -> Evidence:
        task, fitting = self.moves.task, self.found.fitting
        barring = (self.found.refused or self.move).barred_by
        queue = tabu_evidence.tabu_queue(task, self.before.bans, self.bans, self.iteration, barring)
        if not fitting:
            card = Card(self._title(self.move), "Drawn at random", "taken", Role.CHOSEN)
            return Evidence(tabu_evidence.EMPTY_BIN, "The move", (card,), queue, self.trail)
        return Evidence(
            rule=tabu_evidence.ASPIRATION if self.move.barred_by else tabu_evidence.BEST_MOVE,
            heading=f"{count(fitting, 'move')} with room, best first",
            cards=tuple(self._card(move, row) for move, row in self._deciding_moves().items()),
            queue=queue,
            trail=self.trail,
        )

    def _deciding_moves(self) -> dict[ColourMove, int | None]:
        """The better tabu move if any, the move made and the next best, each with its row."""
        kept = [move for move in (self.found.refused, self.move) if move]
        if self.found.fitting > MOST_MOVES_REPLAYED:
            return dict.fromkeys(kept)
        scan_data = self.moves.scan_data(self.before)
        deciding: dict[ColourMove, int | None] = {}
        for index, row in enumerate(self._best_first(scan_data)):
            move = self.moves.move(self.before, scan_data, row)
            assert move is not None
            is_next_best = self.move in deciding and move.verdict != moves.TABU
            if move in kept or is_next_best:
                deciding[move] = index
            if is_next_best:
                break
        return deciding

    def _card(self, move: ColourMove, row: int | None) -> Card:
        if move == self.move:
            verdict, role = "taken", Role.CHOSEN
        elif move.verdict == moves.TABU:
            verdict, role = "tabu", Role.TABU
        else:
            verdict, role = "not taken", None
        what = "free rooms" if self.before.by_loss else "amounts of each colour that moves"
        capacity = self.moves.task.capacity
        arithmetic = f"{move.gain}/{capacity} = {move.gain / capacity:.2f}".replace("-", "−")
        lines = [
            f"δ = how much further apart the two bins' {what} get, over the capacity",
            f"δ = {arithmetic}",
        ]
        if move.barred_by:
            lines.append(f"It is tabu, since {self._why_tabu(move.barred_by)}.")
        return Card(
            title=self._title(move),
            reason=f"{capital(self._effect(move))}; δ {self._delta(move)}",
            verdict=verdict,
            role=role,
            working="\n".join(lines),
            row=row,
        )

    def _title(self, move: ColourMove) -> str:
        """A move with the bins that its items enter, as the tabu list names them."""
        going, coming = (", ".join(self._names(part)) for part in (move.going, move.coming))
        back = f"; {coming} → bin {move.home + 1}" if coming else ""
        return f"{going} → bin {move.to + 1}{back}"

    def _queue_before(self, barring: TabuPlacement | None = None) -> Queue:
        bans = self.before.bans
        return tabu_evidence.tabu_queue(self.moves.task, bans, bans, self.iteration - 1, barring)

    def _preview(
        self,
        move: ColourMove,
        text: str = "",
        outcome: Outcome = Outcome.PREVIEW,
        evidence: Evidence | None = None,
    ) -> Step:
        is_barred = move.verdict == moves.TABU and outcome is Outcome.PREVIEW
        verdict = "This move was taken" if move == self.move else "Not taken"
        if is_barred and move.barred_by:
            verdict = f"Tabu, since {self._why_tabu(move.barred_by)}"
        text = (
            text
            or f"{verdict}: {self._brief(move)} {self._effect(move)}, with δ = {self._delta(move)}."
        )
        story = FixedStory(
            text, self._marks(move, Role.TABU if is_barred else Role.CHANGED), reasons=evidence
        )
        layout = self.moves.after(self.before, move).layout
        return Step(layout, "", outcome, story, self.moves.task.all_places)

    def tables(self, control: Control) -> list[Table]:
        if self.found.fitting:
            return [self._moves_table(), self._tabu_table()]
        return [self._tabu_table()]

    def _best_first(self, scan_data: ColourScanData) -> Ints:
        """The moves that fit. The search kept none, so its scan is run again with the log on."""
        log = np.empty((min(self.found.fitting, MOST_MOVES_LISTED), moves.VERDICT + 1), np.int64)
        self.moves.scan(self.before, scan_data, log)
        return log[np.lexsort((-log[:, moves.GAIN], log[:, moves.CHANGE]))]

    def _moves_table(self) -> Table:
        scan_data = self.moves.scan_data(self.before)
        fitting = self.found.fitting
        log = self._best_first(scan_data)

        def row(index: int) -> Row:
            move = self.moves.move(self.before, scan_data, log[index])
            assert move is not None
            going, coming = (",".join(self._names(part)) for part in (move.going, move.coming))
            verdict, role = ("tabu", Role.TABU) if move.verdict == moves.TABU else ("", None)
            if move == self.move:
                verdict = "tabu, taken" if move.barred_by else "taken"
                role = Role.CHOSEN
            what = f"{going} ↔ {coming}" if coming else f"{going} → bin {move.to + 1}"
            return Row(
                (what, signed(move.change), self._delta(move), verdict),
                role,
                partial(self._preview, move),
            )

        is_tabu = log[:, moves.VERDICT] == moves.TABU
        groups = {"possible": np.flatnonzero(~is_tabu), "tabu": np.flatnonzero(is_tabu)}
        note = f"δ: how much it gathers the {'free room' if self.before.by_loss else 'colours'}."
        return Table(
            title="Moves that fit, best first",
            columns=("Items", "Fragments", "δ", "Verdict"),
            length=len(log),
            row=row,
            note=f"The first {len(log):,} of {fitting:,}." if len(log) < fitting else note,
            groups={name: rows.tolist() for name, rows in groups.items() if len(rows)},
            focus=int(is_tabu.argmin()),
        )

    def _tabu_table(self) -> Table:
        barring = (self.found.refused or self.move).barred_by

        def role_of(ban: TabuPlacement) -> Role | None:
            if ban == barring:
                return Role.TABU
            return None if ban in self.before.bans else Role.CHOSEN

        rows = [
            Row(
                (
                    self._names([ban.piece])[0],
                    f"bin {ban.bin + 1}",
                    str(ban.step),
                    count(ban.until - self.iteration, "move"),
                ),
                role_of(ban),
            )
            for ban in reversed(self.bans)
        ]
        note = "Nor may an item of the same size and colour." if rows else "Empty."
        return Table.of(
            "Tabu list", ("Item", "May not enter", "From step", "Time left"), rows, note
        )

    def questions(self) -> list[Question]:
        move = self.found.refused or self.move
        bans = self.before.bans
        if not 0 < len(bans) <= MOST_BANS_ASKED or not self.found.fitting:
            return []
        ban = move.barred_by
        reason = (
            f"It is tabu: {self._why_tabu(ban)}."
            if ban
            else "It is not: no item enters a bin that bars it."
        )
        answers = [Answer("Tabu", ban is not None), Answer("Not tabu", ban is None)]
        hidden = Evidence(tabu_evidence.WHAT_IS_TABU, queue=self._queue_before())
        shown = hidden._replace(queue=self._queue_before(ban))
        scene = self._preview(move, f"Is {self._brief(move)} tabu?", Outcome.ASKED, hidden)
        solution = self._preview(move, reason, Outcome.ASKED, shown)
        return [Question(scene, answers, solution)]
