"""An algorithm has a `StoryTemplate` for each reason in its log, which a `Decision` fills."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.placement import log
from packviz.methods.placement.log_player import LogEntry, Unit, shelf_at
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import KerfAdjustedInstance
from packviz.packing.layout import STRIP, Bin, Layout
from packviz.packing.marks import Ghost
from packviz.solver.step import Milestone


@dataclass(frozen=True)
class Decision:
    """Something that was done or tried. Its properties word its parts in the user's units."""

    instance: Instance
    layout: Layout
    entry: LogEntry
    unit: Unit | None
    tries: Sequence["Decision"] = ()
    load: Sequence[Unit] = ()
    """The units that were carried from the strip into a bin."""

    @property
    def name(self) -> str:
        return self.unit.name if self.unit else ""

    @property
    def noun(self) -> str:
        unit = self.tries[0].unit if self.tries else self.unit
        return unit.noun if unit else "item"

    @property
    def item(self) -> str:
        """The subject in words, such as 'item 7 (turned, 6 × 4)' or 'shelf 2 (height 5)'."""
        if self.noun == "shelf":
            return f"shelf {self.name} (height {self.height})"
        turned = self.unit is not None and self.unit.size != self.entry.size
        return f"{self.noun} {self.name} ({'turned, ' if turned else ''}{self.size})"

    @property
    def size(self) -> str:
        return self.instance.show_size(self.entry.size)

    @property
    def width(self) -> str:
        return self.instance.show_side(self.entry.size[0])

    @property
    def height(self) -> str:
        return self.instance.show_side(self.entry.size[1])

    @property
    def corner(self) -> str:
        return self.instance.show_position(self.entry.position)

    @property
    def x(self) -> str:
        return self.instance.show_along(self.entry.position[0])

    @property
    def y(self) -> str:
        return self.instance.show_along(self.entry.position[1])

    @property
    def top(self) -> str:
        return self.instance.show_end(self.entry.position[1] + self.entry.size[1])

    @property
    def carried(self) -> str:
        return named("item", (unit.name for unit in self.load))

    @property
    def bin(self) -> str:
        return f"bin {self.entry.bin}"

    @property
    def shelf(self) -> str:
        index = shelf_at(self._bin(self.entry.bin), self.entry.position[1])
        shelf = "a new shelf" if index is None else f"shelf {index + 1}"
        return shelf if self.entry.bin == STRIP else f"{shelf} of {self.bin}"

    @property
    def length(self) -> str:
        """The score, where that is a length."""
        return self.instance.show(self.entry.score)

    @property
    def area(self) -> str:
        """The score, where that is an area."""
        return self.instance.show(self.entry.score, power=2)

    @property
    def length_if_fits(self) -> str:
        return self.length if self.entry.why == log.FITS else "–"

    @property
    def tried(self) -> int:
        return self.entry.tried

    @property
    def chosen(self) -> str:
        return named(self.noun, (d.name for d in self.tries if d.entry.why == log.CHOSEN))

    @property
    def bins(self) -> str:
        return count(self.layout.bin_count, "bin")

    @property
    def waiting(self) -> str:
        """The opening of a sentence on the unplaced items: 'The 12 items are'."""
        waiting = len(self.layout.unplaced)
        return "The one item is" if waiting == 1 else f"The {count(waiting, 'item')} are"

    @property
    def strip_height(self) -> str:
        return self.instance.show_side(self._bin(STRIP).size[1])

    @property
    def with_kerf(self) -> str:
        return (
            " and their kerf"
            if isinstance(self.instance, KerfAdjustedInstance) and self.instance.real.kerf_ticks
            else ""
        )

    def _bin(self, number: int) -> Bin:
        return next(bin for bin in self.layout.bins if bin.number == number)


class Listing(NamedTuple):
    """The table of what was tried. `badge` labels a try in the picture."""

    title: str
    columns: tuple[str, ...]
    cells: Callable[[Decision], tuple[str, ...]]
    badge: Callable[[Decision], str] | None = None


class StoryTemplate(NamedTuple):
    """How the steps with one reason are told: their line of pseudocode, sentence and table."""

    line: str
    sentence: Callable[[Decision], str]
    listing: Listing | None = None
    milestone: Milestone = Milestone.NONE
    role: Role = Role.NO_ROOM
    """The role of the item that a step is about, where that step moves nothing."""
    guides: Callable[[Decision], Sequence[Ghost]] = lambda decision: ()
    """Lines that help to see the rule in the picture."""


def opened_for_area(d: Decision) -> str:
    """The sentence for opening as many bins at once as the items' area needs."""
    volume = sum(w * h for w, h in (d.instance.sizes[piece.item] for piece in d.layout.unplaced))
    area = d.instance.show(volume, power=2)
    bin_area = d.instance.show(d.instance.bin_volume, power=2)
    return (
        f"The items{d.with_kerf} cover an area of {area} and a bin holds {bin_area}, so at least"
        f" {count(d.entry.score, 'bin')} will be needed: that many are opened."
    )
