"""The places that the editor's picture keeps for bins, so that an edit moves none of them."""

import math
from collections import deque
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple
from weakref import ref

from packviz.drawing.picture_registry import is_3d
from packviz.gui.state.document_model import MOST_UNDOS
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP, Bin, top_of
from packviz.packing.marks import Stage
from packviz.packing.rules import rules_of

MOST_PLACES_FORESEEN = 30
"""The most places that are kept for bins which the loose items will need."""
SPARE_PLACES = 2
BINS_PER_FURTHER_PLACE = 10
STRIP_HEADROOM = Fraction(7, 5)
"""A strip is drawn so many times as high as its packing is, or is likely to get."""
NEARLY_FULL = Fraction(9, 10)
"""The share of a strip's drawn height above which the user is offered more room."""


class Room(NamedTuple):
    """What the picture has room for. Places count from 0, in the order in which they are drawn."""

    places: int
    taken: tuple[int, ...]
    """The place of each of the draft's bins."""
    strip_height: Fraction = Fraction(0)
    """How high a strip is drawn, in the user's units."""

    @property
    def free(self) -> list[int]:
        """The places without a bin. Those after the last bin come first, for the spare one."""
        last = max(self.taken, default=-1)
        before = sorted(set(range(last)).difference(self.taken))
        return [*range(last + 1, self.places), *before]

    @property
    def by_number(self) -> list[int]:
        """The places of bins 1, 2, 3 and so on. The free places go by the numbers that follow."""
        return [*self.taken, *self.free]


class BinPlaces:
    """Follows the draft, and gives each bin the place that it had before.

    Only `fit` arranges the bins anew. That happens by itself when they no longer fit, or when
    the user has changed the bins themselves.
    """

    def __init__(self, draft: PackingDraft) -> None:
        self._draft = draft
        self._room = _fitted(draft)
        self._remembered: deque[tuple[ref[PackingDraft], Room]] = deque(maxlen=MOST_UNDOS)
        """The room of each recent draft, so that Undo brings a bin back to its old place."""

    def fit(self, draft: PackingDraft) -> None:
        """Puts the bins in order, with room to spare and as large as they can then be."""
        self._draft = draft
        self._room = _fitted(draft)
        self._remembered.clear()

    def expect(self, edited: PackingDraft) -> None:
        """Notes an edit of the present draft, in which bins may have got other numbers."""
        if edited.former_numbers and edited.layout is not self._draft.layout:
            self._remember(edited, self._carried_over(edited.former_numbers))

    def follow(self, draft: PackingDraft) -> None:
        """Goes on to this draft. Unless it is expected or known, its bins go by their numbers."""
        old = self._draft
        if draft is old:
            return
        self._remember(old, self._room)
        known = (room for each, room in reversed(self._remembered) if each() is draft)
        room = next(known, None) or self._carried_over(range(1, len(draft.layout.bins) + 1))
        fits = len(room.taken) == len(draft.layout.bins) and _top(draft) <= room.strip_height
        has_same_bins = _kind_of_bins(draft.instance) == _kind_of_bins(old.instance)
        if fits and has_same_bins and not is_3d(draft.instance):
            self._draft = draft
            self._room = room
        else:
            self.fit(draft)

    def _remember(self, draft: PackingDraft, room: Room) -> None:
        self._remembered.append((ref(draft), room))

    def _carried_over(self, numbers: Sequence[int]) -> Room:
        """The room with bins in the places that now have these numbers, as far as there are any."""
        places = self._room.by_number
        taken = tuple(places[number - 1] for number in numbers if number <= len(places))
        return self._room._replace(taken=taken)

    @property
    def is_fitted(self) -> bool:
        """Whether `fit` would change nothing."""
        return self._room == _fitted(self._draft)

    @property
    def is_full(self) -> bool:
        """Whether the picture has no room for a spare bin, or a strip nearly reaches its top."""
        room = self._room
        if room.strip_height:
            return _top(self._draft) > NEARLY_FULL * room.strip_height
        return not room.free and _fitted(self._draft).places > room.places

    @property
    def spare_bins(self) -> list[Bin]:
        """The empty bins to draw: one, or all that are left of a limited number."""
        instance = self._draft.instance
        used = len(self._room.taken)
        last = self._room.places if instance.bins else min(used + 1, self._room.places)
        return [Bin(number, instance.bin_size) for number in range(used + 1, last + 1)]

    @property
    def stage(self) -> Stage:
        """The places in the form that a picture takes."""
        instance = self._draft.instance
        numbers = {place: number for number, place in enumerate(self._room.by_number, 1)}
        height = int(self._room.strip_height * instance.scale)
        return Stage(
            places=tuple(numbers[place] for place in sorted(numbers)),
            strip=Bin(STRIP, (instance.bin_size[0], height)) if height else None,
            tray=True,
        )


def _kind_of_bins(instance: Instance) -> object:
    """All that the user can change about the bins' shape and number."""
    rules = rules_of(instance)
    sides = instance.bin[:1] if rules.is_open else instance.bin
    return rules.containers, [side.value for side in sides], instance.bins


def _top(draft: PackingDraft) -> Fraction:
    """The height of the packing in a strip, in the user's units; 0 for any other problem."""
    if not rules_of(draft.instance).is_open:
        return Fraction(0)
    placements = (placement for bin in draft.layout.bins for placement in bin.placements)
    return Fraction(top_of(placements), draft.instance.scale)


def _fitted(draft: PackingDraft) -> Room:
    """The room for a draft's bins in their order, and for those that it is likely to need."""
    used = len(draft.layout.bins)
    room = Room(_places_for(draft.instance, used), tuple(range(used)))
    if rules_of(draft.instance).is_open:
        return room._replace(strip_height=_strip_height_for(draft))
    return room


def _places_for(instance: Instance, used: int) -> int:
    """How many places to keep while so many bins are used."""
    rules = rules_of(instance)
    if rules.has_one_bin:
        return max(used, 1)
    likely = max(used, 1)
    if not rules.in_counts and used < MOST_PLACES_FORESEEN:
        filled = sum(instance.share(instance.sizes[piece.item]) for piece in instance.pieces)
        likely = max(likely, min(math.ceil(filled - 1e-9), MOST_PLACES_FORESEEN))
    spare = 1 if is_3d(instance) else SPARE_PLACES + likely // BINS_PER_FURTHER_PLACE
    if instance.bins is None:
        return likely + spare
    return max(used, min(instance.bins, max(likely + spare, MOST_PLACES_FORESEEN)))


def _strip_height_for(draft: PackingDraft) -> Fraction:
    """How high to draw a strip: with headroom over its packing, or over what its items need."""
    instance = draft.instance
    width = instance.bin[0].value
    sizes = instance.piece_sizes
    poured = sizes.prod(axis=1, dtype=float).sum() / instance.bin_size[0]
    needed = Fraction(int(max(poured, sizes[:, 1].max(initial=0))), instance.scale)
    height = STRIP_HEADROOM * (max(needed, _top(draft)) or width / 2)
    # A multiple of this is a whole number of ticks, however fine or coarse edits make those.
    finest = Fraction(1, width.denominator)
    return math.ceil(height / finest) * finest
