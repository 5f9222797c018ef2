"""Lays out the close-up of a move: each bin that it touches, before and after, with its plans."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.common.words import capital
from packviz.drawing.boxes.holders import Holder
from packviz.drawing.boxes.layers import ADJECTIVES, SIGHTS, side_sight
from packviz.drawing.boxes.move_frame import (
    CellRooms,
    plans_and_side_view,
    sides_of,
    solid_with_plans,
    solid_with_small_plan,
)
from packviz.drawing.boxes.move_layers import (
    Change,
    Layer,
    compared_layers,
    layer_word,
    most_changed,
)
from packviz.drawing.boxes.move_notes import (
    REPACKS,
    Changes,
    changes_in_lines,
    changes_text,
    layer_notes,
    with_the_rest_staying,
)
from packviz.drawing.lettering import first_that_fits
from packviz.drawing.packing.close_up import FEW_MOVING, CloseUp, tabu_pieces
from packviz.drawing.packing.plan import Plan
from packviz.drawing.picture import View
from packviz.drawing.viewpoint import Mode
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Placement
from packviz.packing.marks import Marks
from packviz.packing.rotation import SIDES

PADDING = 4.0
NARROWEST_CELL = 70.0
"""A move of so many bins that each would be narrower than this gets no close-up."""
MOST_PLANS = 12
THINNEST_MARKED = 7.0
"""The least width and height of a marked box in a plan, at which its colour still shows."""
FOOT_SHARE = 0.4
"""The most of a cell's height that the notes under its bin may take."""
NARROWEST_SOLID = 5.5
"""In a high cell, plans shrink or go, so that a solid stays so many sizes of type wide."""


class FlatView(NamedTuple):
    """The plan of a layer, or with no `layer` a bin from the side. Nearer boxes come later.

    The first of its `titles` that fits is written in `title`.
    """

    rect: QRectF
    title: QRectF
    titles: tuple[str, ...]
    boxes: list[tuple[QRectF, Placement]]
    layer: Layer | None


class MoveCell(NamedTuple):
    """One bin on one side of a move. Its `notes` are the lines that are written in `foot`."""

    rect: QRectF
    heading: QRectF
    foot: QRectF
    holder: Holder
    is_after: bool
    layers: Sequence[Layer]
    solid_room: QRectF | None
    views: list[FlatView]
    notes: list[str]


class MoveScene:
    """All of a move's close-up that does not depend on the angle of view."""

    def __init__(
        self, instance: Instance, marks: Marks, close_up: CloseUp, view: View, room: QRectF
    ) -> None:
        self.close_up = close_up
        tabu = tabu_pieces(marks)
        self.refused = tabu if len(tabu) <= FEW_MOVING else []
        """The boxes whose move is tabu, if they are few enough to be singled out."""
        self.in_front = {*close_up.moving, *self.refused}
        """The boxes that are painted over any that would hide them."""
        self.colours = close_up.colours(instance)
        self._instance = instance
        self._marks = marks
        self._view = view
        self._line = view.least_text + 4.0
        before = [close_up.before.get(n) or Bin(n, instance.bin_size) for n in close_up.numbers]
        after = [close_up.after.get(n) or Bin(n, instance.bin_size) for n in close_up.numbers]
        bins = [*before, *after]
        layers = [
            compared_layers(bin, other_side, close_up.moving)
            for bin, other_side in zip(bins, [*after, *before], strict=True)
        ]
        self._most_layers = min(max(map(len, layers)), MOST_PLANS)
        self._slot = self._slot_for([bin for bin in bins if bin.placements] or bins)
        # A step without a move keeps the usual frame. The two bins of a move share all the room.
        columns = max(len(before), min(close_up.slots, 2) if close_up.moving else close_up.slots)
        sides = sides_of(room, close_up.slots, columns, self._line + 2)
        self.titles = {"Before": view.seen(sides[0].title), "After": view.seen(sides[1].title)}
        rects = [rect for side in sides for rect in side.cells[: len(before)]]
        spare = [cell for side in sides for cell in side.cells[len(before) :]]
        self._is_side_by_side = sides[0].title.top() == sides[1].title.top()
        if self._is_side_by_side:  # The bins after the move are in between.
            spare = sides[1].cells[len(before) :]
        self.spare = view.seen(spare[0].united(spare[-1])) if spare else None
        """The room that is kept for more bins."""
        self._changes = {bin.number: self._lines_of_changes(bin, rects[0]) for bin in after}
        self.cells = [
            self._cell(rects[index], bin, layers[index], is_after=index >= len(before))
            for index, bin in enumerate(bins)
        ]

    def marks_of(self, cell: MoveCell) -> Marks:
        """The step's marks, with the notes and workings that hold on a cell's side of the move."""
        marks = self._marks
        if cell.is_after:
            return marks
        return replace(marks, notes=marks.notes_before, workings=marks.workings_before)

    def changes_of(self, number: int) -> str:
        """What a move does to a bin's boxes, as in 'gives 4; takes 7 and 9; repacks 2'; or ""."""
        return changes_text(self._changes_in(number))

    def _changes_in(self, number: int) -> Changes:
        empty = Bin(number, self._instance.bin_size)
        before, after = (
            {box.piece: box for box in side.get(number, empty).placements}
            for side in (self.close_up.before, self.close_up.after)
        )
        pieces = {
            "gives": before.keys() - after.keys(),
            "takes": after.keys() - before.keys(),
            REPACKS: {piece for piece, box in after.items() if before.get(piece, box) != box},
        }
        return {
            verb: [self._instance.piece_name(piece) for piece in sorted(own)]
            for verb, own in pieces.items()
            if own
        }

    def _lines_of_changes(self, bin: Bin, cell: QRectF) -> list[str]:
        """The lines that say what the move has done to a bin; none if it has emptied it."""
        if not bin.placements:
            return []
        changes = self._changes_in(bin.number)
        if not changes:
            return ["unchanged"]
        width = cell.width() - 2 * PADDING
        pixels = self._view.least_text
        most_lines = max(1, int(FOOT_SHARE * cell.height() / self._line))
        lines = changes_in_lines(changes, width, pixels, most_lines)
        has_others = len(changes.get("takes", ())) < len(bin.placements)
        if has_others and REPACKS not in changes:
            return with_the_rest_staying(lines, width, pixels, most_lines)
        return lines

    def _with_layer_note(self, changes: list[str], notes: list[str], foot: QRectF) -> list[str]:
        """The lines of a bin's changes, and the first note on its layers that finds room."""
        pixels = self._view.least_text
        if len(changes) < round(foot.height() / self._line):
            return [*changes, first_that_fits(notes, foot.width(), pixels)]
        *first_lines, last = changes
        longer = first_that_fits((f"{last}; {note}" for note in notes), foot.width(), pixels)
        return [*first_lines, longer or last]

    def _slot_for(self, bins: Sequence[Bin]) -> tuple[int, int]:
        """The width and height, in ticks, that hold the plan of any of these bins."""
        width = max(bin.size[SIGHTS[bin.axis].axes[0]] for bin in bins)
        height = max(bin.size[SIGHTS[bin.axis].axes[1]] for bin in bins)
        return width, height

    def _rooms(self, body: QRectF, cell: QRectF, layers: int) -> CellRooms:
        aspect = self._slot[0] / self._slot[1]
        mode = self._view.viewpoint.mode
        if mode is Mode.SOLID:
            return CellRooms(body, [])
        if mode is Mode.LAYERS:
            return plans_and_side_view(body, aspect, self._line, min(layers, MOST_PLANS))
        rooms = solid_with_plans(body, aspect, self._line, self._most_layers)
        narrowest = NARROWEST_SOLID * self._view.least_text
        is_cramped = rooms.solid is not None and rooms.solid.width() < narrowest < body.width()
        if not is_cramped or cell.height() <= 2 * narrowest:
            return rooms
        if len(self.close_up.moving) > FEW_MOVING:  # Their tags would cover a small solid.
            return CellRooms(body, [])
        return solid_with_small_plan(body, aspect, self._line, narrowest)

    def _cell(self, rect: QRectF, bin: Bin, layers: Sequence[Layer], is_after: bool) -> MoveCell:
        seen = self._view.seen
        inner = rect.adjusted(PADDING, 1, -PADDING, -1)
        heading = QRectF(inner.left(), inner.top(), inner.width(), self._line + 2)
        # Side by side, both halves keep the same room for notes, so that their plans line up.
        has_full_foot = is_after or self._is_side_by_side
        lines = max(1, *map(len, self._changes.values())) if has_full_foot else 1
        foot = inner.adjusted(0, inner.height() - lines * self._line, 0, 0)
        body = inner.adjusted(0, heading.height(), 0, -foot.height())
        solid_room, frames = self._rooms(body, rect, len(layers))
        # With no solid, a side view takes a spare frame, or shows moving boxes that get no plan.
        moves_in_more = sum(layer.change is Change.BOX_MOVES for layer in layers) > len(frames)
        has_side_view = solid_room is None and (0 < len(layers) < len(frames) or moves_in_more)
        shown = most_changed(layers, len(frames) - 1 if has_side_view else len(frames))
        if solid_room and frames and frames[0].top() > solid_room.bottom():
            # Plans under a solid are centred on it.
            spare = body.right() - frames[max(len(shown), 1) - 1].right()
            frames = [frame.translated(spare / 2, 0) for frame in frames]
        views = [self._plan(bin, *pair, len(layers)) for pair in zip(shown, frames, strict=False)]
        if has_side_view:
            views.append(self._side_view(bin, frames[len(shown)]))
        changes = self._changes[bin.number] if is_after else []
        notes = self._with_layer_note(changes, layer_notes(bin, layers, shown), foot)
        return MoveCell(
            rect=seen(rect),
            heading=seen(heading),
            foot=seen(foot),
            holder=Holder((bin.number, None), bin, open=bool(bin.placements)),
            is_after=is_after,
            layers=layers,
            solid_room=seen(solid_room) if solid_room else None,
            views=views,
            notes=notes,
        )

    def _plan(self, bin: Bin, layer: Layer, frame: QRectF, layers: int) -> FlatView:
        sight = SIGHTS[bin.axis]
        scale = frame.width() / self._slot[0]
        rect = self._in_frame(frame, *(bin.size[axis] * scale for axis in sight.axes))
        plan = Plan.in_frame(bin.number, rect, scale * self._view.zoom, sight, layer.slab)
        boxes = self._seen_in(plan, layer.boxes)
        name = f"{capital(layer_word(bin))} {layer.number}"
        thickness = f"{self._instance.show(layer.slab.thickness)} {ADJECTIVES[bin.axis]}"
        short = f"L{layer.number}"
        names = [name, short]
        if layers > 1:
            names = [f"{name} of {layers}", f"{short} of {layers}", short]
        titles = (f"{names[0]}: {thickness}", *names)
        return FlatView(rect, self._title_of(frame), titles, boxes, layer)

    def _side_view(self, bin: Bin, frame: QRectF) -> FlatView:
        sight = side_sight(bin.axis)
        width, height = (bin.size[axis] for axis in sight.axes)
        scale = min(frame.width() / self._slot[0], frame.height() / height)
        rect = self._in_frame(frame, width * scale, height * scale)
        plan = Plan.in_frame(bin.number, rect, scale * self._view.zoom, sight, None)
        away, sign = SIGHTS[bin.axis].axes[1], SIGHTS[bin.axis].signs[1]
        farthest_first = sorted(bin.placements, key=lambda box: -sign * box.position[away])
        boxes = self._seen_in(plan, farthest_first)
        titles = (f"Side, {SIDES[bin.axis]} ↑", "Side")
        return FlatView(rect, self._title_of(frame), titles, boxes, None)

    def _seen_in(self, plan: Plan, boxes: Sequence[Placement]) -> list[tuple[QRectF, Placement]]:
        """The boxes with their rectangles.

        Those that the step marks come last and are never mere lines, so that all of them show.
        """
        roles, moving = self._marks.pieces, self.close_up.moving
        seen = []
        for box in sorted(boxes, key=lambda box: (box.piece in moving, box.piece in roles)):
            rect = plan.rect(box.position, box.size)
            seen.append((_thickened(rect) if box.piece in roles else rect, box))
        return seen

    def _in_frame(self, frame: QRectF, width: float, height: float) -> QRectF:
        return self._view.seen(QRectF(frame.left(), frame.top(), width, height))

    def _title_of(self, frame: QRectF) -> QRectF:
        seen = self._view.seen(frame)
        return QRectF(seen.left(), seen.top() - self._line - 1, seen.width(), self._line)


def _thickened(rect: QRectF) -> QRectF:
    """The rectangle, grown about its middle where it is thinner than `THINNEST_MARKED`."""
    across = max(THINNEST_MARKED - rect.width(), 0) / 2
    down = max(THINNEST_MARKED - rect.height(), 0) / 2
    return rect.adjusted(-across, -down, across, down)
