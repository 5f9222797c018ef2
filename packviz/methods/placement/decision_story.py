"""The story of one step of a 2D heuristic: its sentence, its marks and what else it tried."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.placement import log
from packviz.methods.placement.log_player import LogEntry, Unit
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.methods.placement_question import Option, Placing
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Outcome, Question, Row, Step, Story, Table

MOST_GHOSTS = 6
"""The most other places that are outlined in the picture."""
SPACES = {log.NEW_SPACE: Role.NEW_SPACE, log.OLD_SPACE: Role.FREE}


@dataclass(frozen=True, slots=True)
class DecisionStory(Story):
    """The story of one row of the log, worded by its `template`."""

    instance: Instance
    before: Layout
    after: Layout
    stage: Stage
    template: StoryTemplate
    entry: LogEntry
    tried: Ints
    """The log's rows since the last step. Their subjects index `units`."""
    units: Sequence[Unit]

    def _decision(self) -> Decision:
        # A kernel may come upon one place twice, by way of different neighbours.
        rows = dict.fromkeys(LogEntry.of(row)._replace(tried=0) for row in self.tried.tolist())
        tries = [
            Decision(self.instance, self.before, entry, self.units[entry.subject])
            for entry in rows
            if entry.kind == log.TRY
        ]
        unit = self.units[self.entry.subject] if self.entry.subject >= 0 else None
        load = [self.units[entry.subject] for entry in rows if entry.kind == log.CARRY]
        return Decision(self.instance, self.after, self.entry, unit, tries, load)

    def sentence(self) -> str:
        return capital(self.template.sentence(self._decision()))

    def marks(self) -> Marks:
        decision = self._decision()
        if self.entry.kind == log.SAY:
            chosen = [d.unit for d in decision.tries if d.entry.why == log.CHOSEN]
            pieces = {piece: Role.CHOSEN for unit in chosen if unit for piece in unit.pieces}
            if decision.unit:
                pieces.update(dict.fromkeys(decision.unit.pieces, self.template.role))
            pieces.update({piece: Role.MOVED for unit in decision.load for piece in unit.pieces})
            free = [
                self._ghost(d, SPACES[d.entry.why]) for d in decision.tries if d.entry.why in SPACES
            ]
            return Marks(pieces=pieces, ghosts=[*free, *self.template.guides(decision)])
        others = self._near_misses(decision)
        role = Role.MOVED if self.entry.kind == log.MOVE_SHELF else Role.PLACED
        return Marks(
            pieces=dict.fromkeys(self.units[self.entry.subject].pieces, role),
            ghosts=[
                *(self._ghost(d, Role.CANDIDATE) for d in others[:MOST_GHOSTS]),
                *self.template.guides(decision),
            ],
        )

    def _near_misses(self, decision: Decision) -> list[Decision]:
        """The other places that fit, those with the closest score first."""
        others = [d for d in decision.tries if d.entry.why == log.FITS and not self._is_taken(d)]
        return sorted(others, key=lambda d: abs(d.entry.score - self.entry.score))

    def questions(self) -> list[Question]:
        entry = self.entry
        listing = self.template.listing
        decision = self._decision()
        if entry.kind == log.SAY or decision.unit is None:
            return []
        is_scored = listing is not None and listing.badge is not None
        others = (
            Option(self._ghost(d, Role.OPTION), is_scored and d.entry.score == entry.score)
            for d in self._near_misses(decision)
            if d.entry.subject == entry.subject
        )
        # Whether it is turned is part of the answer.
        name = replace(decision, entry=entry._replace(size=decision.unit.size)).item
        pieces = decision.unit.pieces
        taken = Ghost(pieces[0], entry.bin, entry.position, entry.size, Role.OPTION)
        return Placing(name, pieces, self.before, self.stage).questions(taken, others)

    def _is_taken(self, tried: Decision) -> bool:
        """Whether this try is the one that the step carries out."""
        a, b = tried.entry, self.entry
        same = (a.subject, a.bin, a.position, a.size) == (b.subject, b.bin, b.position, b.size)
        # One place can be the corner of two free spaces, and have a worse score in one of them.
        same = same and a.score == b.score
        return a.why == log.CHOSEN or (same and b.kind != log.SAY)

    def _ghost(self, tried: Decision, role: Role) -> Ghost:
        entry = tried.entry
        listing = self.template.listing
        text = listing.badge(tried) if listing and listing.badge and entry.why == log.FITS else ""
        piece = self.units[entry.subject].pieces[0]
        return Ghost(piece, entry.bin, entry.position, entry.size, role, text)

    def _verdict(self, tried: Decision) -> tuple[str, Role]:
        short = self.instance.show(abs(tried.entry.score))
        if self._is_taken(tried):
            return "chosen", Role.CHOSEN
        return {
            log.FITS: ("also fits", Role.CANDIDATE),
            log.LEFT_OUT: ("left out", Role.CANDIDATE),
            log.NEW_SPACE: ("new", Role.NEW_SPACE),
            log.OLD_SPACE: ("as before", Role.CANDIDATE),
            log.TOO_WIDE: (f"too wide by {short}", Role.NO_ROOM),
            log.TOO_TALL: (f"too tall by {short}", Role.NO_ROOM),
            log.NO_ROOM: ("no room", Role.NO_ROOM),
        }[tried.entry.why]

    def tables(self, control: Control) -> list[Table]:
        listing = self.template.listing
        tries = self._decision().tries
        if listing is None or not tries:
            return []
        rows = [self._row(listing, tried) for tried in tries]
        focus = next((i for i, row in enumerate(rows) if row.role is Role.CHOSEN), None)
        kept = int((self.tried[:, log.KIND] == log.TRY).sum())
        note = f"The first {kept:,} of {self.entry.tried:,}." if kept < self.entry.tried else ""
        return [Table.of(listing.title, (*listing.columns, "Verdict"), rows, note, focus)]

    def _row(self, listing: Listing, tried: Decision) -> Row:
        verdict, role = self._verdict(tried)
        preview = partial(self._preview, listing, tried)
        return Row((*listing.cells(tried), verdict), role, preview)

    def _preview(self, listing: Listing, tried: Decision) -> Step:
        """A step that shows one try in the layout before the decision."""
        verdict, role = self._verdict(tried)
        facts = list(zip(listing.columns, listing.cells(tried), strict=True))
        score = ""
        if len(facts) > 1 and role is not Role.NO_ROOM:
            name, cell = facts[-1]
            score = f", {name.lower()} {cell}"
        where = "the strip" if tried.entry.bin == 0 else tried.bin
        text = f"{tried.item} at {tried.corner} in {where}{score}"
        pieces = dict.fromkeys(self.units[tried.entry.subject].pieces, role)
        if tried.entry.why in SPACES:
            text = f"{tried.size} is free at {tried.corner} in {where}"
            pieces = {}
            role = Role.FREE
        marks = Marks(pieces=pieces, ghosts=[self._ghost(tried, role)])
        story = FixedStory(capital(f"{text}: {verdict}."), marks)
        return Step(self.before, self.template.line, Outcome.PREVIEW, story, self.stage)
