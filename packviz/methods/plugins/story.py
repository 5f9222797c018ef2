"""The steps of a rule for lengths or boxes, and the sentences that all rules share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.methods.placement_question import Placing
from packviz.methods.plugins.session import Report, RuleDecision, Where, split
from packviz.methods.plugins.source import PluginSource
from packviz.methods.stacks.fit_story import MOST_SHOWN, all_packed, room_words
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Milestone, Outcome, Question, Row, Step, Story, Table
from packviz.solver.step_recorder import StepSequence

MOST_GHOSTS = 6
"""The most places that are outlined in the picture. More would hide the boxes."""


def order_sentence(report: Report) -> str:
    """The sentence on the order in which a rule takes the items."""
    items = len(report.queue)
    waiting = "The one item is" if items == 1 else f"The {count(items, 'item')} are"
    if report.queue != sorted(report.queue):
        return f"{waiting} sorted by the rule's function order."
    return f"{waiting} taken in the order given."


def with_reason(clause: str, decision: RuleDecision, tried: str = "place") -> str:
    """A sentence that ends with the rule's own words, or else with how much it has tried."""
    if decision.why:
        return f"{clause}: {decision.why.rstrip('.')}."
    if decision.tried:
        return f"{clause}, after {count(decision.tried, tried)} tried."
    return f"{clause}."


def layout_of(instance: Instance, pieces: Sequence[Piece], report: Report) -> Layout:
    """The packing after all of a report's decisions."""
    held: dict[int, list[Placement]] = {}
    for decision in report.decisions:
        index, position, size = split(decision.where)
        held.setdefault(index + 1, []).append(Placement(pieces[decision.item], position, size))
    bins = tuple(Bin(number, instance.bin_size, tuple(held[number])) for number in held)
    return Layout(bins, tuple(pieces[index] for index in report.queue[len(report.decisions) :]))


def with_placement(instance: Instance, layout: Layout, piece: Piece, where: Where) -> Layout:
    """The layout after its first waiting piece has gone to this place."""
    index, position, size = split(where)
    bins = layout.bins
    bin = bins[index] if index < len(bins) else Bin(index + 1, instance.bin_size)
    bin = replace(bin, placements=(*bin.placements, Placement(piece, position, size)))
    return Layout((*bins[:index], bin, *bins[index + 1 :]), layout.unplaced[1:])


def steps_of(
    source: PluginSource,
    instance: Instance,
    pieces: Sequence[Piece],
    report: Report,
    control: Control,
) -> Iterator[Step]:
    """A step for the order, one for each decision of the report, and one for the packing."""
    order = tuple(pieces[index] for index in report.queue)
    origin = (0,) * len(instance.bin_size)
    queue = tuple(
        (Placement(piece, origin, instance.fitting_orientations(piece.item)[0]),) for piece in order
    )
    packing = layout_of(instance, pieces, report)
    stage = Stage(tuple(bin.number for bin in packing.bins), queue=queue)
    sequence = StepSequence[Layout](stage)
    step = sequence.step(Layout((), order), "", FixedStory(order_sentence(report), Marks()))
    yield step
    for decision in report.decisions[:MOST_SHOWN]:
        if not control.may_go_on():
            break
        piece = pieces[decision.item]
        story = RuleStory(instance, step.layout, stage, piece, decision)
        layout = with_placement(instance, step.layout, piece, decision.where)
        opened = Milestone.BIN_OPENED if story.opens_a_bin else Milestone.NONE
        sequence.iteration += 1
        step = sequence.step(layout, source.key_of(decision.line), story, Outcome.PLACED, opened)
        yield step
    yield all_packed(step, packing)


@dataclass(frozen=True, slots=True)
class RuleStory(Story):
    """The story of where a rule puts one length or box, and of what it has tried."""

    instance: Instance
    before: Layout
    stage: Stage
    piece: Piece
    decision: RuleDecision

    @property
    def opens_a_bin(self) -> bool:
        return self._bin_number > len(self.before.bins)

    @property
    def _bin_number(self) -> int:
        return self.decision.where[0] + 1

    @property
    def _is_a_length(self) -> bool:
        return len(self.instance.bin_size) == 1

    def _item_words(self) -> str:
        _, _, size = split(self.decision.where)
        turned = "" if size == self.instance.sizes[self.piece.item] else "turned, "
        name = self.instance.piece_name(self.piece)
        return f"item {name} ({turned}{self.instance.show_size(size)})"

    def _room_from(self, start: int) -> str:
        """What a bin for lengths has free after this position."""
        return room_words(self.instance, (self.instance.bin_size[0] - start,))

    def sentence(self) -> str:
        _, position, size = split(self.decision.where)
        bin = f"bin {self._bin_number}"
        if self.opens_a_bin:
            what = f"opens {bin}"
        elif not self._is_a_length:
            what = f"goes to {self.instance.show_position(position)} in {bin}"
        elif position[0] + size[0] == self.instance.bin_size[0]:
            what = f"goes into {bin}, and fills it"
        else:
            what = f"goes into {bin}, and leaves {self._room_from(position[0] + size[0])} free"
        tried = "bin" if self._is_a_length else "place"
        return with_reason(f"{capital(self._item_words())} {what}", self.decision, tried)

    def _role(self, where: Where, fits: bool) -> Role:
        if where == self.decision.where:
            return Role.CHOSEN
        if fits:
            return Role.CANDIDATE
        return Role.TOO_FULL if self._is_a_length else Role.NO_ROOM

    def marks(self) -> Marks:
        tries = self.decision.tries
        chosen = {self._bin_number: Role.CHOSEN}
        placed = {self.piece: Role.PLACED}
        if self._is_a_length:
            bins = {where[0] + 1: self._role(where, fits) for where, fits in tries}
            return Marks(bins | chosen, placed)
        others = [where for where, fits in tries if fits and where != self.decision.where]
        ghosts = [self._ghost(where, Role.CANDIDATE) for where in others[:MOST_GHOSTS]]
        return Marks(chosen, placed, ghosts=tuple(ghosts))

    def _ghost(self, where: Where, role: Role) -> Ghost:
        index, position, size = split(where)
        return Ghost(self.piece, index + 1, position, size, role)

    def tables(self, control: Control) -> list[Table]:
        tries = self.decision.tries
        if not tries:
            return []
        title, columns = "Places tried", ("Bin", "Corner", "Size", "Verdict")
        if self._is_a_length:
            title, columns = "Bins tried", ("Bin", "Free", "Length", "Verdict")
        note = f"The first {len(tries):,} are listed." if self.decision.tried > len(tries) else ""
        chosen = (row for row, (where, _) in enumerate(tries) if where == self.decision.where)
        return [Table(title, columns, len(tries), self._row, note, focus=next(chosen, None))]

    def _row(self, row: int) -> Row:
        where, fits = self.decision.tries[row]
        index, position, size = split(where)
        role = self._role(where, fits)
        if self._is_a_length:
            place = self._room_from(position[0])
        else:
            place = self.instance.show_position(position)
        return Row((str(index + 1), place, self.instance.show_size(size), role.value), role)

    def questions(self) -> list[Question]:
        placing = Placing(self._item_words(), [self.piece], self.before, self.stage)
        return [placing.which_bin(self._bin_number)] if self.before.bins else []
