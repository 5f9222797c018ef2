"""Turns a close-up into three scenes: the thumbnails, and the large bins before and after."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from PySide6.QtCore import QLineF, QRectF

from packviz.common.roles import Role
from packviz.drawing.packing.close_up import FEW_MOVING, USUAL_BINS, CloseUp
from packviz.drawing.packing.plan import Anchor
from packviz.drawing.packing.thumbnails import arrange_thumbnails, thumbnails_height
from packviz.drawing.packing.tray import Block, anchors_in_tray, scale_of_tray
from packviz.drawing.picture import View
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.close_up_arrangement import (
    AFTER,
    BEFORE,
    GAP,
    ROW_GAP,
    TALLEST_BAR,
    arrange_once,
    arrange_twice,
    divider_of,
)
from packviz.drawing.rectangles.scene import Label, Scene, rect_between
from packviz.drawing.rectangles.scene_builder import (
    SceneBuilder,
    close_up_queue,
    extent_of,
    room_of,
)
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import BARE, Marks
from packviz.solver.step import FixedStory, Step

BAR_THUMBNAIL_ASPECT = 4.0
TRAY_SHARE = 0.26
"""The share of the height under the thumbnails that the tray gets; beside a move, of the width."""
LOW_ROOM = 360
"""In a room that is lower than this, as in a comparison, the thumbnails may stand at the side."""
COLUMN_SHARE = 0.18
"""The share of the width that the thumbnails get at the side."""


@dataclass(frozen=True)
class CloseUpScenes:
    """A close-up as shapes in pixels.

    Attributes:
        content: Which bins are shown.
        marks: The step's marks, without those that the close-up shows in another way.
        thumbnails: All bins, small.
        before: The large bins before the move. It is empty outside a search.
        after: The large bins after the step, and the tray.
        titles: The words 'Before' and 'After'.
        divider: The line between 'before' and 'after'.
        heading_width: The room for the heading of a large bin.
        unchanged: Whether the step is one of a search, and changes no bin.
        spare: The room that the bins of `after` leave free in such a step, if there is any.
    """

    content: CloseUp
    marks: Marks
    thumbnails: Scene
    before: Scene
    after: Scene
    titles: Sequence[Label]
    divider: QLineF
    heading_width: float
    unchanged: bool
    spare: QRectF | None

    @property
    def scenes(self) -> list[Scene]:
        return [self.after, self.before, self.thumbnails]

    @property
    def arrows(self) -> list[tuple[QRectF, QRectF]]:
        """Where each item that moves is, before and after. Many that go to a pool get no arrows."""
        before, after = self.before.items, self.after.items
        shown = [piece for piece in self.content.moving if piece in before and piece in after]
        if len(shown) > FEW_MOVING:
            shown = [piece for piece in shown if self.marks.pieces[piece] is Role.MOVED]
        return [(before[piece].rect, after[piece].rect) for piece in shown]

    def on_the_way_from(self, earlier: Scene, progress: float) -> Self:
        """The close-up while the moving items glide along their arrows, or out of the tray."""
        items = dict(self.after.items)
        for piece in self.content.moving:
            start = self.before.items.get(piece) or earlier.items.get(piece)
            if start and piece in items:
                end = items.pop(piece)  # It goes last, so as to be painted over the others.
                items[piece] = end._replace(rect=rect_between(start.rect, end.rect, progress))
        return replace(self, after=replace(self.after, items=items))


class CloseUpBuilder:
    """Shares out the room of a close-up, and has builders of the kind of `whole` fill it."""

    def __init__(self, whole: SceneBuilder, content: CloseUp, view: View) -> None:
        self.whole = whole
        self.content = content
        self.view = view
        self.queue = close_up_queue(whole.instance, whole.step, view)
        self.colours = content.colours(whole.instance) if content.in_search else {}
        self.pixels = max(view.least_text, 16 if view.size.height() >= 400 else 0)
        # The bins before the move show where its items were.
        ghosts = [g for g in whole.marks.ghosts if g.role is not Role.ORIGIN or not content.before]
        self.marks: Marks = replace(whole.marks, ghosts=ghosts, fade=False)

    def build(self) -> CloseUpScenes:
        room = room_of(self.view).adjusted(0, 0, 0, ROW_GAP)  # The last row brings its own margin.
        room, strip = self._split_off_thumbnails(room)
        room, tray_room = self._split_off_tray(room)
        build_large_bins = self._twice if self.content.in_search else self._once
        return build_large_bins(self._thumbnails(strip), room, tray_room)

    def _split_off_thumbnails(self, room: QRectF) -> tuple[QRectF, QRectF]:
        """The room for the large bins, and that for the thumbnails.

        These are above the large bins. In a low picture they go to the right, if that gives a usual
        move larger bins.
        """
        strip = QRectF(room.left(), room.top(), room.width(), thumbnails_height(room))
        below = room.adjusted(0, strip.height() + 2, 0, 0)
        if room.height() >= LOW_ROOM or not self.content.in_search or self._has_tray():
            return below, strip
        beside = room.adjusted(0, 0, -COLUMN_SHARE * room.width(), 0)
        if self._area_of_a_bin(beside) <= self._area_of_a_bin(below):
            return below, strip
        return beside, room.adjusted(beside.width() + GAP, 2, 0, -ROW_GAP)

    def _area_of_a_bin(self, room: QRectF) -> int:
        """The area of each large bin of a usual move in this room."""
        slots = min(self.content.slots, USUAL_BINS)
        grid, _, _ = arrange_twice(room, slots, self.whole.aspect(), self.pixels)
        return grid.area

    def _has_tray(self) -> bool:
        return bool(self.queue.whole or self.queue.kept or self.whole.step.stage.queue)

    def _split_off_tray(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        """The room for the large bins, and that for the tray if the run has one."""
        if not self._has_tray():
            return room, None
        if self.content.in_search:  # Two rows of bins need all the height.
            width = TRAY_SHARE * room.width()
            tray = room.adjusted(room.width() - width + GAP, 6, 0, -4)
            return room.adjusted(0, 0, -width, 0), tray
        height = TRAY_SHARE * room.height()
        return room.adjusted(0, 0, 0, -height), room.adjusted(0, room.height() - height + 6, 0, 0)

    def _thumbnails(self, room: QRectF) -> Scene:
        content = self.content
        aspect = self.whole.aspect() or BAR_THUMBNAIL_ASPECT
        rects = arrange_thumbnails(room, aspect, content.thumbnails)
        return self._scene(content.after.values(), self._arrangement(rects, 0), self.marks)

    def _once(self, thumbnails: Scene, room: QRectF, tray_room: QRectF | None) -> CloseUpScenes:
        """The close-up of a step outside a search, which shows its bins as they are now."""
        content = self.content
        grid, rects = arrange_once(
            room, len(content.numbers), content.slots, self.whole.aspect(), self.pixels
        )
        places = dict(zip(content.numbers, rects, strict=True))
        return CloseUpScenes(
            content=content,
            marks=self.marks,
            thumbnails=thumbnails,
            before=Scene(self.marks, 0),
            after=self._after(places, grid.heading, tray_room, rects[0]),
            titles=[],
            divider=QLineF(),
            heading_width=grid.width * self.view.zoom,
            unchanged=False,
            spare=None,
        )

    def _twice(self, thumbnails: Scene, room: QRectF, tray_room: QRectF | None) -> CloseUpScenes:
        """The close-up of a step of a search. Without a move, both halves are the same."""
        content = self.content
        view = self.view
        grid, before, after = arrange_twice(room, content.slots, self.whole.aspect(), self.pixels)
        old_places = dict(zip(content.numbers, before.bins, strict=False))
        new_places = dict(zip(content.numbers, after.bins, strict=False))
        titles = [Label(view.seen(before.title), BEFORE), Label(view.seen(after.title), AFTER)]
        divider = view.seen(divider_of(room, before, after))
        old_bins, old_marks = content.before, self._marks_before()
        spare = None
        if not content.changes:
            old_bins, old_marks = content.after, self.marks
            free = [
                rect for rect in after.bins[len(new_places) :] if rect.y() == after.bins[-1].y()
            ]
            spare = view.seen(free[0].united(free[-1])) if free else None
        old_places = {number: rect for number, rect in old_places.items() if number in old_bins}
        old = self._scene(old_bins.values(), self._arrangement(old_places, grid.heading), old_marks)
        return CloseUpScenes(
            content=content,
            marks=self.marks,
            thumbnails=thumbnails,
            before=old,
            after=self._after(new_places, grid.heading, tray_room, after.bins[0]),
            titles=titles,
            divider=QLineF(divider.topLeft(), divider.bottomRight()),
            heading_width=(grid.pitch - GAP) * view.zoom,
            unchanged=not content.changes,
            spare=spare,
        )

    def _marks_before(self) -> Marks:
        """The marks for the bins before a move. A bin that stays the same keeps its note."""
        marks = self.marks
        same = [n for n, bin in self.content.before.items() if self.content.after.get(n) == bin]
        notes = {number: marks.notes[number] for number in same if number in marks.notes}
        workings = {number: marks.workings[number] for number in same if number in marks.workings}
        return replace(
            marks,
            notes={**notes, **marks.notes_before},
            workings={**workings, **marks.workings_before},
            ghosts=(),
            cuts=(),
        )

    def _after(
        self, places: Mapping[int, QRectF], heading: float, tray_room: QRectF | None, bin: QRectF
    ) -> Scene:
        """The large bins after the step, and the tray at no larger a scale than that of `bin`."""
        arrangement = self._arrangement(places, heading)
        if tray_room is not None:
            _, _, scale, stretch = self._anchor(bin)
            if self.whole.aspect() is None:
                stretch *= min(1, TALLEST_BAR / 2 / bin.height())

            def extent(block: Block) -> tuple[float, float]:
                width, *height = extent_of(block)
                return width, (height[0] if height else 1) * stretch

            tray = self.queue.tray(extent)
            anchors = anchors_in_tray(tray_room, tray, scale_of_tray(tray_room, tray, scale))
            arrangement.tray = [anchor._replace(stretch=stretch) for anchor in anchors]
            arrangement.tray_room = tray_room
        step = replace(self.whole.step, story=FixedStory("", self.marks))
        return self._scene_of(step, arrangement)

    def _anchor(self, rect: QRectF) -> Anchor:
        """The anchor at which the largest bin fills a rectangle."""
        width, *height = self.whole.cell
        scale = rect.width() / width
        stretch = rect.height() / (height[0] if height else 1) / scale
        return Anchor(rect.left(), rect.bottom(), scale, stretch)

    def _arrangement(self, places: Mapping[int, QRectF], caption: float) -> Arrangement:
        return Arrangement(caption, {number: self._anchor(rect) for number, rect in places.items()})

    def _scene(self, bins: Iterable[Bin], arrangement: Arrangement, marks: Marks) -> Scene:
        """A scene of bins with no tray."""
        story = FixedStory("", marks)
        step = replace(self.whole.step, layout=Layout(tuple(bins)), story=story, stage=BARE)
        return self._scene_of(step, arrangement)

    def _scene_of(self, step: Step, arrangement: Arrangement) -> Scene:
        builder = type(self.whole)(self.whole.instance, step, self.view, arrangement)
        return replace(builder.build(), colours=self.colours)
