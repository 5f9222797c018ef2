"""One move of a tabu search, made or only tried: its words, its marks and its preview."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.tabu import scan
from packviz.methods.tabu.fillings import value_working, with_fillings
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.sentences import decimals_for, value_text
from packviz.methods.tabu.state import Move, SearchBin, State, TabuEntry, layout_of
from packviz.packing.instance import Piece
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import FixedStory, Opener, Outcome, Step


@dataclass(frozen=True)
class MoveStory:
    """The words and marks for one move from one state. `after` is always the bins it leads to."""

    neighbourhood: Neighbourhood
    state: State
    move: Move
    among: Collection[float] = ()
    """The values that are shown beside the move's, from which its decimals must tell it."""

    @property
    def name(self) -> str:
        """The name of the item that moves."""
        return self._name(self.move.j)

    @property
    def bins(self) -> str:
        return named("bin", self.move.bins)

    @property
    def brief(self) -> str:
        """The move in a few words: "item 3 into bin 2"."""
        return f"item {self.name} {'into' if len(self.move.bins) == 1 else 'with'} {self.bins}"

    @property
    def title(self) -> str:
        """The move on a card. With several bins, the item may well stay where it is."""
        if len(self.move.bins) == 1:
            return capital(self.brief)
        return f"Repack {self.name} with {self.bins}"

    @property
    def held(self) -> str:
        """What a tabu list holds of the move: "φ 16.40", "penalty 1.89" or "item 3"."""
        variant = self.neighbourhood.variant
        value = value_text(self.move.value, decimals_for(self.move.value, self.among))
        if len(self.move.bins) > 1:
            return f"{variant.score} {value}"
        return f"item {self.name}" if variant.items_are_tabu else f"φ {value}"

    @property
    def held_capitalised(self) -> str:
        """`held` at the start of a line. A capital φ would be another symbol."""
        return self.held if self.held.startswith("φ") else capital(self.held)

    def working(self, control: Control) -> str:
        """The move's value worked out with its numbers, or else what the heuristic made of it."""
        move, target = self.move, self.state.target.number
        if move.verdict > scan.TABU:
            return capital(self._why_no_room())
        after = self.neighbourhood.after(self.state, move, control)
        return (
            value_working(self.neighbourhood, move, target, after, self.among)
            or f"{capital(self.made(after))}."
        )

    def _name(self, index: int) -> str:
        instance = self.neighbourhood.instance
        return instance.piece_name(instance.pieces[index])

    def barred_by(self) -> TabuEntry:
        """The latest entry of the list that has this move's value."""
        entries = reversed(self.state.tabu[self.state.k - 1])
        return next(entry for entry in entries if entry.move.value == self.move.value)

    def tabu_clause(self) -> str:
        """The clause that says that the move is tabu, and why."""
        return f"{self.brief} is tabu ({self.neighbourhood.variant.why_tabu(self.barred_by())})"

    def made(self, after: tuple[SearchBin, ...]) -> str:
        """The clause that says what the move does, without a capital or a full stop."""
        move, target = self.move, self.state.target.number
        if move.is_swap:
            now = next(bin for bin in after if bin.number == target).members.tolist()
            new = [self._name(index) for index in self._taken_in(after)]
            swap = f"takes {named('item', new)} in exchange" if new else "stays as it is"
            if move.j in now and new:
                swap = f"keeps it and also takes {named('item', new)}"
            return f"item {self.name} is repacked with {self.bins}, and target bin {target} {swap}"
        fewer = "only " if move.verdict == scan.SAVES_BINS else ""
        return (
            f"item {self.name} leaves target bin {target}: with {self.bins} it repacks into"
            f" {fewer}{count(move.needs, 'bin')}"
        )

    def _taken_in(self, after: tuple[SearchBin, ...]) -> list[int]:
        """The pieces that a swap brings into the target."""
        target = self.state.target
        if not self.move.is_swap:
            return []
        now = next(bin for bin in after if bin.number == target.number)
        return [index for index in now.members.tolist() if index not in target.members]

    def marks(self, after: tuple[SearchBin, ...], role: Role = Role.REPACKED) -> Marks:
        """Marks the target, the pieces that move and where they were; the k bins get `role`."""
        target, all_pieces = self.state.target, self.neighbourhood.instance.pieces
        moved = {all_pieces[index] for index in (self.move.j, *self._taken_in(after))}
        roles = {target.number: Role.TARGET, **dict.fromkeys(self.move.bins, role)}
        # A swap may bring its own item back into the target.
        back = self._still_in_the_target(after) & moved
        moved -= back
        origins = [
            Ghost(piece, bin.number, position, size, Role.ORIGIN)
            for bin in self.state.bins
            if bin.number in roles
            for piece, position, size in bin.packed.placements
            if piece in moved
        ]
        pieces = dict.fromkeys(self._pieces_that_change_bins(after), Role.SHIFTED)
        pieces |= dict.fromkeys(back, Role.REPACKED)
        return Marks(
            bins=roles,
            pieces=pieces | dict.fromkeys(moved, Role.MOVED),
            ghosts=origins,
            fade=True,
            before=self.state.touched(self.move.bins),
        )

    def _still_in_the_target(self, after: tuple[SearchBin, ...]) -> set[Piece]:
        target = self.state.target
        now = (p for bin in after if bin.number == target.number for p in bin.packed.placements)
        return {p.piece for p in target.packed.placements} & {p.piece for p in now}

    def _pieces_that_change_bins(self, after: tuple[SearchBin, ...]) -> Iterator[Piece]:
        """The pieces of the move's k bins that end up in a bin with another number."""
        old = [bin.packed for bin in self.state.bins if bin.number in self.move.bins]
        now = {bin.number: bin.packed for bin in after}
        for bin in old:
            staying = {p.piece for p in now[bin.number].placements} if bin.number in now else ()
            yield from (p.piece for p in bin.placements if p.piece not in staying)

    def opener(self) -> Opener:
        """What steps into the move: the heuristic's own run on the move's pieces."""
        members = self.neighbourhood.members_of(self.state, self.move)
        caption = f"Item {self.name} with {self.bins}, into fresh bins"
        return partial(self.neighbourhood.packer.inside, caption, members)

    def preview(self, stage: Stage, taken: bool, was_tried: bool, evidence: Evidence) -> Step:
        """A step that shows the packing that the move would give."""
        after = self.neighbourhood.after(self.state, self.move, Control())
        story = FixedStory(
            text=capital(self._verdict(after, taken, was_tried)),
            shown=self._preview_marks(after),
            opener=self.opener(),
            reasons=evidence,
        )
        return Step(layout_of(after), "", Outcome.PREVIEW, story, stage)

    def _preview_marks(self, after: tuple[SearchBin, ...]) -> Marks:
        marks = self.marks(after, Role.TABU if self.move.verdict == scan.TABU else Role.REPACKED)
        extra = {bin.number for bin in after} - {bin.number for bin in self.state.bins}
        bins = {**marks.bins, **dict.fromkeys(extra, Role.EXTRA)}
        state = self.state._replace(bins=after)
        return with_fillings(self.neighbourhood, replace(marks, bins=bins), state, self.state)

    def _verdict(self, after: tuple[SearchBin, ...], taken: bool, was_tried: bool) -> str:
        move = self.move
        if taken:
            return f"this move was taken: {self.made(after)}."
        if move.verdict == scan.TABU:
            if {bin.key for bin in after} == {bin.key for bin in self.state.bins}:
                return f"{self.tabu_clause()}, and would only put the same items together again."
            return f"it would work, but {self.tabu_clause()}."
        if not was_tried:
            return f"not tried, since the search took an earlier move: {self.made(after)}."
        if move.verdict <= scan.ASPIRED:
            return f"the search would have taken this move: {self.made(after)}."
        if move.verdict == scan.PENALISED:
            score = f"{self.neighbourhood.variant.score} of {value_text(move.value)}"
            return f"not taken, with a {score}: {self.made(after)}."
        return self._why_no_room()

    def _why_no_room(self) -> str:
        needs = f"item {self.name} with {self.bins} would need {count(self.move.needs, 'bin')}"
        if self.move.verdict == scan.REST_TOO_LARGE:
            return f"{needs}, and the weakest of them does not fit in with the rest of the target."
        return f"{needs}, not {self.state.k}: too many."
