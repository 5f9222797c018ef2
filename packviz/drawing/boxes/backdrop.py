"""All of a picture of boxes that stays as it is while the user orbits: most of the layout."""

import math
from collections.abc import Sequence
from weakref import WeakValueDictionary

from PySide6.QtCore import QPointF, QRectF

from packviz.common.roles import Role
from packviz.drawing.boxes.camera import FACES
from packviz.drawing.boxes.editor_room import cells_for_bins, editor_room, tray_cells
from packviz.drawing.boxes.holders import (
    Holder,
    holders_of,
    in_focus,
    own_focus,
    singles_out_a_holder,
)
from packviz.drawing.boxes.layers import SIGHTS, LayerBuilder, LayerScene
from packviz.drawing.boxes.move_frame import PLAN_WIDTH
from packviz.drawing.boxes.move_scene import NARROWEST_CELL, MoveScene
from packviz.drawing.boxes.solids import (
    FIXED_CAMERA,
    MOST_BOXES,
    Solid,
    SolidPane,
    as_points,
    bounds_of,
    pane_of,
    scale_to_fit,
)
from packviz.drawing.boxes.thumbnails import Thumbnails
from packviz.drawing.lettering import line_height, width_of
from packviz.drawing.packing.close_up import CloseUp, close_up_of
from packviz.drawing.packing.thumbnails import thumbnails_height
from packviz.drawing.packing.tray import MOST_WAITING, WaitingBlocks, anchors_in_tray, scale_of_tray
from packviz.drawing.picture import View
from packviz.drawing.raster_cache import RasterCache
from packviz.drawing.rectangles.arrangement import TALLEST_CAPTION, grid, scale_of_grid
from packviz.drawing.rectangles.scene import Label
from packviz.drawing.rectangles.scene_builder import room_of
from packviz.drawing.rectangles.snap_grid import SnapGrid
from packviz.drawing.viewpoint import Angle, Mode, Viewpoint
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Placement
from packviz.solver.step import Step

# The share of the width that the bin in focus gets beside the others, and beside their layers.
FOCUS_SHARE = {Mode.SOLID: 0.52, Mode.BOTH: 0.36, Mode.LAYERS: 0.0}
MOST_IN_A_QUEUE = 16
MOST_IN_A_LOW_TRAY = 12
GAP = 14


class Backdrop:
    """A step's plans, tray and small solids, and the room that is left for the solids that turn.

    There are four layouts: a move's close-up and one large bin, each under thumbnails of all
    bins; all bins alike; and the editor's, with all else in a column beside the solid.
    """

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        self.instance = instance
        self.step = step
        self.view = view
        self.marks = step.story.marks()
        self.holders = holders_of(instance, step, self.marks)
        # The editor's solid takes boxes, so it is never a place that is only kept for a bin.
        offered = [holder for holder in self.holders if holder.open or not step.stage.tray]
        self.in_focus = in_focus(offered, self.marks, view.viewpoint.focus or own_focus(step))
        is_one_of_several = len(self.holders) > 1 and singles_out_a_holder(step, self.marks)
        self.has_close_up = bool(self.marks.before) or is_one_of_several
        self.scene = LayerScene(self.marks, 0, least_text=view.least_text)
        self.main_room: QRectF | None = None
        """Where the holder in focus is drawn as a large solid, if it is."""
        self.move: MoveScene | None = None
        self.thumbnails: Thumbnails | None = None
        self.overview: list[SolidPane] = []
        self.waiting: list[Solid] = []
        self.cells: dict[Piece, QRectF] = {}
        """The cells of the waiting boxes, if the tray has cells."""
        self.image = RasterCache()
        whole = room_of(view)
        self.main_caption = max(min(26.0, whole.height() / 12 + 8), line_height(view.least_text))
        self.overview_caption = self.main_caption
        if step.stage.tray and self.in_focus and view.viewpoint.mode is not Mode.LAYERS:
            self._lay_out_the_editor(self.in_focus, whole)
        else:
            self._lay_out(whole)
        self.grid_words = ""
        """What the legend says of the grid in the plans."""
        if view.grid and self.scene.plans:
            grid = SnapGrid(instance, view.grid, self.scene.plans, QRectF(QPointF(), view.size))
            self.scene.grid_lines = grid.lines
            self.grid_words = grid.words

    def _lay_out_the_editor(self, focus: Holder, whole: QRectF) -> None:
        view = self.view
        rooms = editor_room(whole, len(self.holders), has_plan=view.viewpoint.mode is Mode.BOTH)
        self.main_room = view.seen(rooms.solid.adjusted(0, self.main_caption, 0, -view.least_text))
        self.scene.caption = line_height(view.least_text) + 2
        self._add_overview(rooms.bins, cells_for_bins(len(self.holders)))
        builder = LayerBuilder(self.instance, self.step, view, self.scene)
        if rooms.plan and view.viewpoint.cut:
            builder.build(self.holders, rooms.plan)
        elif rooms.plan:
            builder.build_one_cut(focus, rooms.plan)
        self._add_tray_of_cells(rooms.tray)

    def _add_tray_of_cells(self, room: QRectF) -> None:
        view = self.view
        queue = WaitingBlocks(self.instance, self.step, least_text=view.least_text)
        self.scene.add_tray(queue, view.seen(room))
        under_title = room.adjusted(0, queue.title_height, 0, 0)
        cells = tray_cells(self.instance, self.step.layout, under_title, view.least_text)
        if 0 < len(cells) < MOST_WAITING:  # Then every waiting box has a cell, or shares one.
            is_shared = any(cell.copies > 1 for cell in cells)
            title = "Tray, with the copies in brackets" if is_shared else "Tray"
            self.scene.labels[-1] = self.scene.labels[-1]._replace(text=title)
        for box, cell, rect, line, text, _ in cells:
            self._add_waiting(box, view.seen(rect), is_numbered=False)
            self.cells[box.piece] = view.seen(cell)
            self.scene.labels.append(Label(view.seen(line), text))

    def _lay_out(self, whole: QRectF) -> None:
        instance = self.instance
        view = self.view
        room = self._add_tray(whole)
        strip = QRectF(room.left(), room.top(), room.width(), thumbnails_height(whole))
        below = room.adjusted(0, strip.height() + 4, 0, 0)
        if close_up := self._close_up_of_move(room):
            self.move = MoveScene(instance, self.marks, close_up, view, below)
            kept = [h for h in self.holders if h.bin.number in close_up.thumbnails]
            large = [h for h in kept if h.bin.number in close_up.numbers]
            self.thumbnails = Thumbnails(instance, kept, large, view, strip)
        elif large := self._large_holders(below):
            self._add_holders([holder._replace(faded=False) for holder in large], below)
            framed = large if len(large) < len(self.holders) else []
            self.thumbnails = Thumbnails(instance, self.holders, framed, view, strip)
        else:
            self._add_holders(self.holders, room)

    def _close_up_of_move(self, room: QRectF) -> CloseUp | None:
        """The step's move, unless the user looks at something else or it has too many bins."""
        viewpoint = self.view.viewpoint
        is_cut = viewpoint.cut and viewpoint.mode is not Mode.SOLID
        if not viewpoint.close_up or not self.marks.before or is_cut:
            return None
        close_up = close_up_of(self.step, self.marks)
        if close_up is None or room.width() / close_up.slots < NARROWEST_CELL:
            return None
        if viewpoint.focus and viewpoint.focus[0] not in close_up.numbers:
            return None
        return close_up

    def _large_holders(self, room: QRectF) -> list[Holder]:
        """The holders to draw large under the thumbnails; none if all are to be drawn alike."""
        viewpoint = self.view.viewpoint
        focus = self.in_focus
        if not viewpoint.close_up or not self.has_close_up or focus is None:
            return []
        if viewpoint.mode is Mode.SOLID or not focus.layer_name:
            large = [focus]
        else:
            large = self._page_of_layers(focus, room)
        foci = {holder.focus for holder in large}
        answers = {h.focus for h in self.holders if any(g.role is Role.OPTION for g in h.ghosts)}
        if answers <= foci:
            return large
        if viewpoint.mode is Mode.SOLID:
            return []
        return [holder for holder in self.holders if holder.focus in answers | {focus.focus}]

    def _page_of_layers(self, focus: Holder, room: QRectF) -> list[Holder]:
        """The layer in focus and its neighbours in the strip, as many as get plans of full width.

        The layers are split into fixed pages, so that each keeps its place from step to step.
        """
        layers = [holder for holder in self.holders if holder.layer_name]
        room = self._beside_main(room).adjusted(0, line_height(self.view.least_text), 0, 0)
        across, up = (self.instance.bin_size[axis] for axis in SIGHTS[focus.bin.axis].axes)
        tallest = max(layer.bin.size[focus.bin.axis] for layer in layers)
        slot = across, math.ceil(1.06 * up + tallest)
        length = 1
        while length < len(layers):
            if across * scale_of_grid(room, slot, length + 1, self.view.least_text) < PLAN_WIDTH:
                break
            length += 1
        first = min(layers.index(focus) // length * length, len(layers) - length)
        return layers[first : first + length]

    def _beside_main(self, room: QRectF) -> QRectF:
        """The part of the room that the large solid leaves to the others."""
        share = FOCUS_SHARE[self.view.viewpoint.mode]
        return room.adjusted(share * room.width() + GAP, 0, 0, 0) if share else room

    def _add_holders(self, holders: Sequence[Holder], room: QRectF) -> None:
        """Keeps room for the large solid, and adds the holders' plans or small solids beside it."""
        mode = self.view.viewpoint.mode
        share = 1.0 if mode is Mode.SOLID and len(holders) == 1 else FOCUS_SHARE[mode]
        if self.in_focus and share:
            under = self.view.least_text
            left = room.adjusted(0, self.main_caption, -room.width() * (1 - share), -under)
            self.main_room = self.view.seen(left)
            room = self._beside_main(room)
        if mode is not Mode.SOLID:
            LayerBuilder(self.instance, self.step, self.view, self.scene).build(holders, room)
        elif len(holders) > 1:
            self._add_overview(room, len(holders))

    def _add_tray(self, room: QRectF) -> QRectF:
        """Adds the tray at the bottom of the room, and returns the room that is left above it."""
        step = self.step
        most_blocks = MOST_IN_A_QUEUE if step.stage.queue else MOST_WAITING
        queue = WaitingBlocks(self.instance, step, most_blocks, self.view.least_text)
        if not queue.whole and not queue.kept:
            return room
        share = self._share_of_tray(queue)
        below = room.adjusted(0, room.height() * (1 - share) + 6, 0, 0)
        tray = queue.tray(lambda block: FIXED_CAMERA.extent(block[0].size))
        most = scale_to_fit(room, FIXED_CAMERA.extent(self.instance.bin_size)) / 2
        anchors = anchors_in_tray(below, tray, scale_of_tray(below, tray, most))
        for (box,), anchor, extent in zip(queue.waiting, anchors, tray.waiting, strict=True):
            self._add_waiting(box, self.view.seen(anchor.rect((0, 0), extent)))
        self.scene.add_tray(queue, self.view.seen(below))
        return room.adjusted(0, 0, 0, -room.height() * share)

    def _share_of_tray(self, queue: WaitingBlocks) -> float:
        """The tray's share of the height. It is large only while nothing is packed."""
        if self.step.stage.queue or queue.kept:
            return 0.22
        if not self.step.layout.used_bins:
            return 0.45
        return 0.15 if len(queue.whole) <= MOST_IN_A_LOW_TRAY else 0.25

    def _add_waiting(self, box: Placement, rect: QRectF, is_numbered: bool = True) -> None:
        """Adds a box to the tray, in `rect`, with its number on the face that looks largest."""
        corners = FIXED_CAMERA.corners(*bounds_of([(box.position, box.size)]))
        corners -= corners.min(axis=1)
        corners = corners * rect.width() / corners[..., 0].max() + (rect.left(), rect.top())
        (points,) = as_points(corners)
        least = self.view.least_text
        fits = width_of(self.instance.piece_name(box.piece), least) <= rect.width() + 4
        size = max(least, min(0.4 * rect.width(), 16)) if fits and is_numbered else 0
        largest_face = min(range(3), key=lambda axis: box.size[axis] / FIXED_CAMERA.toward[axis])
        spot = (points[0] + points[FACES[largest_face][2]]) / 2
        self.waiting.append(Solid(box, points, spot, size))

    def _add_overview(self, room: QRectF, count: int) -> None:
        """Adds every holder as a small solid, in a grid of `count` cells."""
        width, height = FIXED_CAMERA.extent(self.instance.bin_size)
        slot = 1000, math.ceil(1000 * height / width)
        scale = scale_of_grid(room, slot, count, self.view.least_text)
        places = range(count)
        cells = grid(room, slot, scale, places, self.view.least_text).seen_in(self.view)
        whole = QRectF(QPointF(), self.view.size)
        self.overview_caption = min(cells.caption, TALLEST_CAPTION)
        rects = (anchor.rect((0, 0), slot) for anchor in cells.bins.values())
        shown = [(r, h) for r, h in zip(rects, self.holders, strict=False) if r.intersects(whole)]
        plain = sum(len(holder.bin.placements) + 1 for _, holder in shown) > MOST_BOXES
        for rect, holder in shown[:MOST_BOXES]:
            pane = pane_of(self.instance, holder, rect, Viewpoint(), rect.width() / width, plain)
            self.overview.append(pane)


_in_use: WeakValueDictionary[tuple[object, ...], Backdrop] = WeakValueDictionary()


def backdrop_of(instance: Instance, step: Step, view: View) -> Backdrop:
    """The backdrop for a view. Pictures that differ only in their large solids share one.

    A backdrop keeps its instance and its step alive, so their ids can stand for them.
    """
    viewpoint = view.viewpoint._replace(angle=Angle(), explode=0.0, peel=0.0)
    view = view._replace(viewpoint=viewpoint)
    key = (id(instance), id(step), view.size.width(), view.size.height(), *view[1:])
    backdrop = _in_use.get(key) or Backdrop(instance, step, view)
    _in_use[key] = backdrop
    return backdrop
