"""One move of the classic tabu search, made or only tried: its words, marks and preview."""

from dataclasses import dataclass

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.scores import (
    points_text,
    signed_text,
    with_fills,
    written_scores,
    written_squares,
)
from packviz.methods.tabu.classic.state import LoadedBin, Move, State, TabuEntry
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, InnerRun, Opener, Outcome, Step
from packviz.solver.step_recorder import numbered


def item_name(neighbourhood: Neighbourhood, piece: int) -> str:
    instance = neighbourhood.instance
    return instance.piece_name(instance.pieces[piece])


def entry_name(neighbourhood: Neighbourhood, entry: TabuEntry) -> str:
    """What an entry of the tabu list forbids: '3 → bin 2'."""
    return f"{item_name(neighbourhood, entry.piece)} → bin {entry.bin}"


def entry_origin(neighbourhood: Neighbourhood, entry: TabuEntry) -> str:
    """Why an entry is on the tabu list: 'item 3 left bin 2 in step 5'."""
    name = item_name(neighbourhood, entry.piece)
    return f"item {name} left bin {entry.bin} in step {entry.iteration:,}"


@dataclass(frozen=True)
class MoveStory:
    """The words and marks for one move from one state. Clauses have no capital or full stop."""

    neighbourhood: Neighbourhood
    state: State
    move: Move

    @property
    def _names(self) -> list[str]:
        return [item_name(self.neighbourhood, transfer.piece) for transfer in self.move.transfers]

    @property
    def _is_a_swap(self) -> bool:
        return len(self.move.transfers) == 2

    @property
    def title(self) -> str:
        """Where each item goes, as the tabu list writes it: '3 → bin 2, 5 → bin 1'."""
        pairs = zip(self._names, self.move.transfers, strict=True)
        return ", ".join(f"{name} → bin {transfer.destination}" for name, transfer in pairs)

    @property
    def doing(self) -> str:
        """The move as a subject: 'moving item 3 to bin 2', 'swapping items 3 and 5'."""
        if self._is_a_swap:
            return f"swapping items {' and '.join(self._names)}"
        return f"moving item {self._names[0]} to bin {self.move.bins[1]}"

    @property
    def done(self) -> str:
        """The clause that says that the move is made."""
        source, destination = self.move.bins
        if self._is_a_swap:
            return f"items {' and '.join(self._names)} swap bins"
        return f"item {self._names[0]} moves from bin {source} to bin {destination}"

    @property
    def effect(self) -> str:
        """What the move does for the score: 'gains 312', 'loses 48', 'empties bin 4'."""
        move = self.move
        if move.saves_a_bin:
            return f"empties bin {move.bins[0]}"
        if move.gain == 0:
            return "keeps the score"
        return f"{'gains' if move.gain > 0 else 'loses'} {self._points(move.gain)}"

    @property
    def why_tabu(self) -> str:
        """The clause that names the latest entry against the move."""
        return entry_origin(self.neighbourhood, self.state.entries_against(self.move)[-1])

    @property
    def beats_the_best(self) -> str:
        """The clause that says how a move with aspiration beats the best packing so far."""
        if self.move.saves_a_bin:
            return f"it {self.effect}, which beats the best packing so far"
        score, best = self.state.score + self.move.gain, self.state.best_score
        return f"it beats the best score so far by {self._points(score - best)}"

    def _points(self, squares: int) -> str:
        return points_text(self.neighbourhood, squares)

    def working(self) -> str:
        """The move's gain worked out from the fills of its two bins, in several lines."""
        neighbourhood, state, move = self.neighbourhood, self.state, self.move
        loads_before = [state.bin(number).load for number in move.bins]
        loads_after = [neighbourhood.load_of(self._members_after(number)) for number in move.bins]
        new, old, equals = written_squares(neighbourhood, loads_after, loads_before)
        changes = zip(move.bins, old, new, strict=True)
        gain = signed_text(neighbourhood, move.gain)
        score = state.score + move.gain
        after, before, best = written_scores(neighbourhood, score, [state.score, state.best_score])
        lines = [
            *(f"Bin {number}: {then}% → {now}% full" for number, then, now in changes),
            f"{new[0]}² + {new[1]}² − {old[0]}² − {old[1]}² {equals} {gain}",
            f"Score: {before} → {after}",
        ]
        if not move.saves_a_bin:
            lead = signed_text(neighbourhood, score - state.best_score)
            lines.append(f"Against the best so far, {best}: {lead}")
        return "\n".join(lines)

    def _members_after(self, number: int) -> list[int]:
        return self.neighbourhood.members_after(self.state, self.move, number)

    def marks(self, after: tuple[LoadedBin, ...], role: Role = Role.CHANGED) -> Marks:
        """Marks the pieces that move and where they were, and gives their two bins the `role`."""
        all_pieces = self.neighbourhood.instance.pieces
        moved = [all_pieces[transfer.piece] for transfer in self.move.transfers]
        before = [self.state.bin(number).packed for number in self.move.bins]
        origins = [
            Ghost(piece, bin.number, position, size, Role.ORIGIN)
            for bin in before
            for piece, position, size in bin.placements
            if piece in moved
        ]
        earlier = with_fills(self.neighbourhood, Marks(), map(self.state.bin, self.move.bins))
        marks = Marks(
            bins=dict.fromkeys(self.move.bins, role),
            pieces=dict.fromkeys(moved, Role.MOVED),
            ghosts=origins,
            fade=True,
            before=before,
            notes_before=earlier.notes,
            workings_before=earlier.workings,
        )
        return with_fills(self.neighbourhood, marks, after)

    def opener(self) -> Opener:
        """What steps into the move: the heuristic's run on each bin that gets an item."""
        return self._repacking

    def _repacking(self, control: Control) -> InnerRun:
        runs = [
            self.neighbourhood.packer.inside(
                "", np.array(self._members_after(transfer.destination), np.int64), control
            )
            for transfer in self.move.transfers
        ]
        bins = ", and then of ".join(f"bin {t.destination}" for t in self.move.transfers)
        caption = f"The new items of {bins}, packed afresh"
        return InnerRun(caption, runs[0].script, numbered(s for run in runs for s in run.steps))

    def preview(self, stage: Stage, is_taken: bool) -> Step:
        """A step that shows the packing that the move would give, or the bin that has no room."""
        if self.move.verdict == scan.NO_FIT:
            return self._failure(stage)
        after = self.neighbourhood.after(self.state, self.move, Control())
        is_refused = self.move.verdict == scan.TABU and not is_taken
        marks = self.marks(after, Role.TABU if is_refused else Role.CHANGED)
        story = FixedStory(self._verdict(is_taken), marks, self.opener())
        return Step(Layout(tuple(bin.packed for bin in after)), "", Outcome.PREVIEW, story, stage)

    def _verdict(self, is_taken: bool) -> str:
        move = f"{capital(self.doing)} {self.effect}"
        if is_taken:
            return f"{move}; this move was taken."
        if self.move.verdict == scan.TABU:
            return f"{move}, but is tabu: {self.why_tabu}."
        return f"{move} and is allowed, but another move was taken."

    def _failure(self, stage: Stage) -> Step:
        """The preview of a move that does not fit: the packing stays as it is."""
        neighbourhood = self.neighbourhood
        transfer = next(
            transfer
            for transfer in self.move.transfers
            if len(neighbourhood.packed(self._members_after(transfer.destination), Control())) > 1
        )
        text = (
            f"{capital(self.doing)} does not fit: with item"
            f" {item_name(neighbourhood, transfer.piece)}, the heuristic cannot get the items of"
            f" bin {transfer.destination} into one bin."
        )
        pieces = {neighbourhood.instance.pieces[t.piece]: Role.NEXT for t in self.move.transfers}
        marks = Marks({transfer.destination: Role.TOO_FULL}, pieces)
        story = FixedStory(text, with_fills(neighbourhood, marks, self.state.bins), self.opener())
        return Step(self.state.layout(), "", Outcome.PREVIEW, story, stage)
