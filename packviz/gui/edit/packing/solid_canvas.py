"""The editor's picture with what boxes add to it: drags in the solid, and a plan that follows."""

import re
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import (
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QPolygonF,
)

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.drawing.boxes.drag_painter import DragPainter
from packviz.drawing.boxes.picture import BoxPicture
from packviz.drawing.legend import mark
from packviz.drawing.picture_registry import is_3d
from packviz.gui.common.image_cache import ImageCache
from packviz.gui.common.viewer import CLICK_PIXELS
from packviz.gui.edit.packing.canvas import ADDING, LEFT, EditCanvas
from packviz.gui.edit.packing.solid_gestures import BoxDrawing, BoxMove, SolidPreview, ground_at
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot

OPENING_MILLISECONDS = 600
"""How long a dragged box waits over a small bin before that bin is drawn large."""


@dataclass
class SolidDrag:
    """A gesture under way, which began with `draft`, and the `point` that it has reached."""

    gesture: BoxMove | BoxDrawing
    draft: PackingDraft
    point: QPointF
    preview: SolidPreview | None = None
    faulty: set[Piece] = field(default_factory=set)
    background: tuple[BoxPicture, QPixmap] | None = None
    """The latest picture, and its image without the dragged boxes."""


class SolidCanvas(EditCanvas):
    """Takes over the mouse wherever the picture has a large solid, and else is an `EditCanvas`."""

    def __init__(self, *parts: Any) -> None:
        self._drag: SolidDrag | None = None
        self._followed: dict[Piece, Spot] = {}
        super().__init__(*parts)
        self._opening_timer = QTimer(self, singleShot=True, interval=OPENING_MILLISECONDS)
        self._opening_timer.timeout.connect(self._open_the_bin_under_the_pointer)

    @property
    def _solid(self) -> BoxPicture | None:
        """The picture, if it has a large solid."""
        picture = self.picture
        return picture if isinstance(picture, BoxPicture) and picture.main else None

    def _follow(self) -> None:
        if self._drag and self._is_outdated(self._drag):
            return self._end_the_drag()
        super()._follow()
        if self._pressed is None and self._editor.is_in_view and is_3d(self._editor.draft.instance):
            self._go_to_the_selection()

    def _is_outdated(self, drag: SolidDrag) -> bool:
        """Whether a command has come between. What a search finds meanwhile gives way to a drag."""
        editor = self._editor
        if isinstance(drag.gesture, BoxDrawing) and not editor.drawing:
            return True
        if editor.resolver.live:
            return editor.draft.instance.items != drag.draft.instance.items
        return editor.draft is not drag.draft

    def _go_to_the_selection(self) -> None:
        """Shows the bin and the level of a box that has just been selected or moved."""
        before = self._followed
        self._followed = placed = self._editor.placed
        news = [spot for piece, spot in placed.items() if before.get(piece) != spot]
        if not news and len(placed) == 1 and len(before) > 1:
            news = list(placed.values())
        if news:
            viewpoint = self._viewpoint_model.viewpoint
            spot = min(news, key=lambda spot: (spot.bin, None) != self.picture.focus)
            level = max(spot.position[viewpoint.axis], 0)
            self._viewpoint_model.set(focus=(spot.bin, None), level=level)

    def _box_to_move_at(self, picture: BoxPicture, point: QPointF) -> Piece | None:
        """The box that a drag from here moves, in the solid, in a plan or in the tray."""
        hit = picture.at(point)
        if hit is None or hit.piece is None:
            return None
        piece: Piece = hit.piece
        if picture.is_on_the_solid(point):
            return piece
        grip = picture.grips.get(piece)
        is_taken = self._handle_at(point) or self._draws_at(point)
        return piece if grip and grip.rect.contains(point) and not is_taken else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        picture = self._solid
        if self._drag:
            if event.button() == LEFT:  # It is the click that sets a new box's height.
                self._finish(self._drag)
        elif picture is None:
            super().mousePressEvent(event)
        elif event.button() != LEFT:
            super().mousePressEvent(event)
            self._orbiting = not event.modifiers() & ADDING
        elif not self._start_a_drag(picture, event):
            super().mousePressEvent(event)
        if picture and self._dragged_from is not None:
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def _start_a_drag(self, picture: BoxPicture, event: QMouseEvent) -> bool:
        """Starts to draw or to move a box, and says whether the press is one for that."""
        editor = self._editor
        point = event.position()
        is_adding = event.modifiers() & ADDING
        gesture: BoxMove | BoxDrawing
        if editor.drawing and not is_adding and (ground := ground_at(picture, point)):
            gesture = BoxDrawing(editor.draft, picture, editor.step, ground)
        elif not is_adding and (held := self._box_to_move_at(picture, point)):
            selection = editor.selection if held in editor.selection else {held}
            gesture = BoxMove(editor.draft, picture, editor.step, point, held, selection)
            if not picture.is_on_the_solid(point):
                self._pressed = point  # The plan must not change under the pointer.
            editor.select(selection)
        else:
            return False
        self._viewpoint_model.set(focus=picture.focus)
        self._glide.stop()
        self.hover_at(None)
        self._pressed = point
        self._drag = SolidDrag(gesture, editor.draft, point)
        return True

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        drag = self._drag
        if drag is None:
            super().mouseMoveEvent(event)
            if self._pressed is None and self._dragged_from is None:
                self._show_cursor_for_boxes(point)
        elif drag.preview or (point - drag.point).manhattanLength() > CLICK_PIXELS:
            drag.point = point
            self._preview_the_drag(drag)

    def _show_cursor_for_boxes(self, point: QPointF) -> None:
        """A cross draws, four arrows move a box, and a hand orbits."""
        picture = self._solid
        if picture is None:
            return
        if self._editor.drawing and ground_at(picture, point):
            self.setCursor(Qt.CursorShape.CrossCursor)
        elif self._box_to_move_at(picture, point):
            self.setCursor(Qt.CursorShape.SizeAllCursor)
        elif picture.is_on_the_solid(point):
            self.setCursor(Qt.CursorShape.OpenHandCursor)

    def _preview_the_drag(self, drag: SolidDrag) -> None:
        """Works out what letting go would give, and says so."""
        picture = self._solid
        if picture is None:  # The user has gone over to the layers.
            return self._end_the_drag()
        try:
            preview = drag.gesture.to(drag.point, picture)
        except InputError as error:  # The last size that was possible stays.
            return self.dragged.emit(str(error), True)
        if preview.target != (drag.preview.target if drag.preview else None):
            self._opening_timer.start()
        drag.preview = preview
        pieces = set(drag.gesture.pieces)
        faults = [fault for fault in preview.draft.faults if not pieces.isdisjoint(fault.pieces)]
        drag.faulty = {*preview.colliding, *(piece for fault in faults for piece in fault.pieces)}
        # Bins close up only once the box is let go, so their numbers would not be those in view.
        reasons = [re.sub(r"bin \d+", "the bin", fault.message) for fault in faults[:1]]
        self.dragged.emit(". ".join([*reasons, preview.words]), bool(faults))
        self.update()

    def _open_the_bin_under_the_pointer(self) -> None:
        picture = self._solid
        if self._drag and picture and (small := picture.small_bin_at(self._drag.point)):
            self._viewpoint_model.set(focus=small.holder.focus)
            self._preview_the_drag(self._drag)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag = self._drag
        if drag is None:
            super().mouseReleaseEvent(event)
        elif event.button() != LEFT:
            return
        elif isinstance(drag.gesture, BoxDrawing) and drag.preview and drag.preview.boxes:
            drag.gesture.end_the_base(event.position())
            self._preview_the_drag(drag)
            self.setCursor(Qt.CursorShape.SizeVerCursor)
            return
        else:
            self._finish(drag)
        if self._solid:
            self._show_cursor(event.position())
            self._show_cursor_for_boxes(event.position())

    def _finish(self, drag: SolidDrag) -> None:
        """Makes the edit. A press that never became a drag selects the box under it."""
        editor = self._editor
        gesture = drag.gesture
        preview = drag.preview
        hit = self.picture.at(drag.point)
        self._end_the_drag()
        if preview:
            self._messages.attempt(
                lambda: editor.apply(gesture.text, preview.draft, gesture.pieces)
            )
            self._glide.stop()  # It is there already.
        else:
            editor.select([hit.piece] if hit and hit.piece else [])

    def _end_the_drag(self) -> None:
        self._drag = None
        super()._end_the_drag()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._drag:
            self._end_the_drag()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and self._turns_the_drag(event):
            event.accept()  # Then it comes as a key press, and not as the Rotate command.
            return True
        if event.type() == QEvent.Type.ToolTip and self._drag:
            return True
        return super().event(event)

    def _turns_the_drag(self, event: QEvent) -> bool:
        is_r = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_R
        return is_r and self._drag is not None and isinstance(self._drag.gesture, BoxMove)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        drag = self._drag
        if drag and isinstance(drag.gesture, BoxMove) and self._turns_the_drag(event):
            drag.gesture.turn()
            self._preview_the_drag(drag)
        else:
            super().keyPressEvent(event)

    def _direction(self, across: int, up: int, through: int) -> list[int]:
        """With no plan of the selection in view, the arrow keys go by a plan from above."""
        grips = self.picture.grips
        if self._solid and not any(piece in grips for piece in self._editor.placed):
            return [across, through, -up]
        return super()._direction(across, up, through)

    def paintEvent(self, event: QPaintEvent) -> None:
        drag = self._drag
        picture = self._solid if drag else None
        if drag is None or drag.preview is None or picture is None:
            return super().paintEvent(event)
        background = self._background_of(drag, picture)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, background)
            self._paint_preview(painter, picture, drag.preview, drag.faulty)

    def _background_of(self, drag: SolidDrag, picture: BoxPicture) -> QPixmap:
        """The picture without the dragged boxes. It is painted once, and not for each frame."""

        def draw(painter: QPainter) -> None:
            painter.setFont(self.font())
            picture.without(set(drag.gesture.pieces)).paint(painter, self._theme.palette)

        if drag.background is None or drag.background[0] is not picture:
            image = ImageCache().take(picture.view, self.devicePixelRatio(), draw)
            drag.background = picture, image
        return drag.background[1]

    def _paint_preview(
        self, painter: QPainter, picture: BoxPicture, preview: SolidPreview, faulty: set[Piece]
    ) -> None:
        palette = self._theme.palette
        boxes = DragPainter(
            painter=painter,
            palette=palette,
            instance=preview.draft.instance,
            marks=picture.marks,
            caption=picture.backdrop.main_caption,
            least_text=picture.view.least_text,
        )
        if preview.target:
            boxes.paint_halo(QPolygonF(preview.target), selected=False)
        for piece, rect in preview.outlines.items():
            colour = boxes.colour_of(piece)
            painter.fillRect(rect, palette.tint(colour, 0.75))
            mark(painter, palette, rect, Role.INVALID if piece in faulty else Role.MOVED, 2)
        if preview.boxes:
            boxes.paint_dragged(preview.boxes, faulty)
        boxes.paint_sizes(preview.sizes)
