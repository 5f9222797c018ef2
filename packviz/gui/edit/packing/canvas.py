"""The editor's picture: the draft with a spare bin and a tray, and the mouse and arrows on it."""

import re
from dataclasses import replace
from itertools import product
from typing import cast

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.drawing.legend import mark
from packviz.drawing.packing.picture import PackingPicture
from packviz.drawing.packing.plan import ViewAxes
from packviz.drawing.palette import item_colour
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import CLICK_PIXELS, Viewer
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.edit.packing.gestures import (
    SNAP_PIXELS,
    DragPreview,
    DrawGesture,
    Gesture,
    MoveGesture,
    ResizeGesture,
)
from packviz.gui.edit.packing.stage_notes import StageNotes
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.messages import Messages
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Extra, Layout
from packviz.packing.marks import Stage, marks_of
from packviz.solver.step import FixedStory, Outcome, Step

HANDLE = 4
GLIDE_MILLISECONDS = 150
LEFT = Qt.MouseButton.LeftButton
ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
# Across a plan, up it, and through it.
ARROWS: dict[int, tuple[int, int, int]] = {
    Qt.Key.Key_Left: (-1, 0, 0),
    Qt.Key.Key_Right: (1, 0, 0),
    Qt.Key.Key_Down: (0, -1, 0),
    Qt.Key.Key_Up: (0, 1, 0),
    Qt.Key.Key_PageDown: (0, 0, -1),
    Qt.Key.Key_PageUp: (0, 0, 1),
}


class EditCanvas(Viewer):
    """Draws the draft, and turns clicks, drags and arrow keys into edits."""

    dragged = Signal(str, bool)
    """Carries what letting go would do, or "" after the drag, and whether that is a fault."""

    def __init__(
        self,
        editor: PackingEditor,
        document_model: DocumentModel,
        viewpoint_model: ViewpointModel,
        highlight: ItemHighlight,
        messages: Messages,
        theme: Theme,
    ) -> None:
        super().__init__(document_model, viewpoint_model, highlight, theme)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._editor = editor
        self._messages = messages
        self._drawn: PackingDraft | None = None
        self._stage = Stage()
        self._pressed: QPointF | None = None
        self._gesture: Gesture | None = None
        self._preview: DragPreview | None = None
        self._rubber_band: QRectF | None = None
        self._faulty: set[Piece] = set()
        self._stage_notes = StageNotes()
        editor.changed.connect(self._follow)
        editor.located.connect(self.go_to)

    @property
    def picture(self) -> PackingPicture:
        return cast(PackingPicture, super().picture)

    def content(self) -> tuple[Instance, Step]:
        """The draft as a step, with spare bins and with its pins and faults marked."""
        draft = self._editor.draft
        if self._drawn is not None and not self._editor.is_in_use:  # It is asked too late.
            draft = self._drawn
        bins = (*draft.layout.bins, *self._editor.places.spare_bins)
        roles: dict[Piece | Extra, Role] = {}
        roles |= {warning.pieces[0]: Role.UNSUPPORTED for warning in draft.unsupported}
        roles |= dict.fromkeys(draft.pins, Role.PINNED)
        roles |= {piece: Role.INVALID for fault in draft.faults for piece in fault.pieces}
        pinned_bins = {
            bin.number: Role.PINNED
            for bin in draft.layout.bins
            if all(placement.piece in draft.pins for placement in bin.placements)
        }
        layout = Layout(bins, draft.layout.unplaced)
        marks = replace(marks_of(roles), bins=pinned_bins)
        story = FixedStory("", self._stage_notes.added_to(marks, draft.instance, draft.layout))
        return draft.instance, Step(layout, "", Outcome.PREVIEW, story, self._editor.places.stage)

    @property
    def is_fitted(self) -> bool:
        return super().is_fitted and self._editor.places.is_fitted

    def fit(self) -> None:
        if self.zoomed:
            self.show_all()
        self._editor.fit_the_bins()

    def _follow(self) -> None:
        old, new = self._drawn, self._editor.draft
        stage = self._editor.places.stage
        grid = self._editor.grid if self._editor.snapping else None
        has_changed = old is not new or stage != self._stage or grid != self._view.grid
        if has_changed and self._pressed is None:  # Nothing may shift under the pointer.
            same_pieces = old is not None and old.instance.pieces == new.instance.pieces
            if not same_pieces:  # The hovered piece's name may now be that of another.
                self.hover_at(None)
            self._drawn = new
            self._stage = stage
            self._view = self._view._replace(grid=grid)
            self.redraw(GLIDE_MILLISECONDS if same_pieces else 0)
        self.highlight_pieces(self._editor.selection)

    def _handles(self) -> dict[tuple[int, int], QPointF]:
        """The centres of the resize handles of the one selected item, by the sides they pull."""
        items = self.picture.grips
        selection = self._editor.selection
        if (
            len(selection) != 1
            or self._editor.drawing
            or (shape := items.get(min(selection))) is None
            or shape.plan is None
        ):
            return {}
        centre = shape.rect.center()
        half = shape.rect.size() / 2
        small = min(half.width(), half.height()) < 3 * HANDLE  # Then they would leave no grip.
        sides = [(1, 1)] if small else [(x, y) for x, y in product((-1, 0, 1), repeat=2) if x or y]
        if len(shape.plan.sight.axes) == 1:
            sides = [(1, 0)] if half.width() < 3 * HANDLE else [(-1, 0), (1, 0)]
        return {(x, y): centre + QPointF(x * half.width(), -y * half.height()) for x, y in sides}

    def _handle_at(self, point: QPointF) -> tuple[int, int] | None:
        for sides, centre in self._handles().items():
            if (centre - point).manhattanLength() <= 2 * HANDLE:
                return sides
        return None

    def _draws_at(self, point: QPointF) -> bool:
        """Whether a drag from here draws an item. From well inside another, it moves that one."""
        if not self._editor.drawing or not self.picture.plans:
            return False
        hit = self.picture.at(point)
        grip = self.picture.grips.get(hit.piece) if hit and hit.piece else None
        if grip is None:
            return True
        rim = min(SNAP_PIXELS, grip.rect.width() / 4, grip.rect.height() / 4)
        return not grip.rect.adjusted(rim, rim, -rim, -rim).contains(point)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != LEFT or self.picture.orbits_at(event.position()):
            return super().mousePressEvent(event)
        editor = self._editor
        point = event.position()
        self._glide.stop()
        self._pressed = point
        common = (editor.draft, self.picture, editor.step, point)
        hit = self.picture.at(point)
        self.bring_into_focus(hit)
        if self._draws_at(point):
            self._gesture = DrawGesture(*common)
        elif sides := self._handle_at(point):
            self._gesture = ResizeGesture(*common, min(editor.selection), sides)
        elif hit and hit.piece and event.modifiers() & ADDING:
            editor.select(editor.selection ^ {hit.piece})
        elif hit and hit.piece:
            editor.select(editor.selection if hit.piece in editor.selection else [hit.piece])
            grip = self.picture.grips.get(hit.piece)
            if grip and grip.rect.contains(point) and self.picture.plans:
                self._gesture = MoveGesture(*common, hit.piece, editor.selection)
        else:
            editor.select(editor.selection if event.modifiers() & ADDING else ())
            self._rubber_band = QRectF(point, point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed is None:
            super().mouseMoveEvent(event)
            if self._dragged_from is None and not self.picture.orbits_at(point):
                self._show_cursor(point)
        elif self._rubber_band is not None:
            self._rubber_band = QRectF(self._pressed, point).normalized()
        elif self._gesture and (
            self._preview or (point - self._pressed).manhattanLength() > CLICK_PIXELS
        ):
            self._drag_to(self._gesture, point)
        if self._pressed is not None:
            self.update()

    def _drag_to(self, gesture: Gesture, point: QPointF) -> None:
        """Previews a gesture that has reached `point`, and says what it would do."""
        try:
            self._preview = preview = gesture.to(point)
        except InputError as error:  # The last size that was possible stays.
            self.dragged.emit(str(error), True)
            return
        # An item that blocks an early cut can leave other items in need of one stage more.
        known = {fault.pieces for fault in gesture.draft.faults}
        faults = [
            fault
            for fault in preview.draft.faults
            if not preview.outlines.keys().isdisjoint(fault.pieces)
            or (fault.kind == "stages" and fault.pieces not in known)
        ]
        self._faulty = {piece for fault in faults for piece in fault.pieces}
        # Bins close up only once the item is let go, so their numbers would not be those in view.
        reason = re.sub(r"bin \d+", "the bin", faults[0].message) if faults else ""
        self.dragged.emit(reason or preview.words, bool(faults))

    def _show_cursor(self, point: QPointF) -> None:
        shapes = Qt.CursorShape
        x, y = self._handle_at(point) or (0, 0)
        if x and y:
            self.setCursor(shapes.SizeBDiagCursor if x == y else shapes.SizeFDiagCursor)
        elif x or y:
            self.setCursor(shapes.SizeHorCursor if x else shapes.SizeVerCursor)
        else:
            self.setCursor(shapes.CrossCursor if self._draws_at(point) else shapes.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.was_a_click(event):  # On the solid.
            hit = self.picture.at(event.position())
            adding = event.modifiers() & ADDING
            clicked = {hit.piece} if hit and hit.piece else set()
            self._editor.select(self._editor.selection ^ clicked if adding else clicked)
        if event.button() != LEFT or self._pressed is None:
            return super().mouseReleaseEvent(event)
        editor = self._editor
        gesture = self._gesture
        preview = self._preview
        band = self._rubber_band
        items = self.picture.grips
        self._end_the_drag()
        if gesture and preview:
            self._messages.attempt(
                lambda: editor.apply(gesture.text, preview.draft, preview.outlines)
            )
            self._glide.stop()  # It is there already.
        elif isinstance(gesture, MoveGesture):
            editor.select([gesture.held])
        elif band is not None:
            touched = {piece for piece, shape in items.items() if band.intersects(shape.rect)}
            editor.select(editor.selection | touched)

    def _end_the_drag(self) -> None:
        self._pressed = self._gesture = self._preview = self._rubber_band = None
        self.dragged.emit("", False)
        self._follow()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editor = self._editor
        if arrow := ARROWS.get(event.key()):
            self._messages.attempt(lambda: editor.nudge(self._direction(*arrow)))
        elif event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif self._pressed is not None:
            self._end_the_drag()
        elif editor.drawing:
            editor.toggle_drawing()
        else:
            editor.select(())

    def _direction(self, across: int, up: int, through: int) -> list[int]:
        """An arrow key's direction along the instance's axes, by the first selected item's plan."""
        grips = self.picture.grips
        sides = len(self._editor.draft.instance.bin)
        plans = (grips[piece].plan for piece in self._editor.placed if piece in grips)
        axes, signs = next((plan.sight for plan in plans if plan), ViewAxes())
        in_the_plan = {a: sign * by for a, sign, by in zip(axes, signs, (across, up), strict=False)}
        return [in_the_plan.get(axis, through) for axis in range(sides)]

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        palette = self._theme.palette
        instance = self._preview.draft.instance if self._preview else None
        with QPainter(self) as painter:
            for piece, rect in self._preview.outlines.items() if self._preview else ():
                colour = QColor(item_colour(piece, instance))
                colour.setAlphaF(0.75)
                role = Role.INVALID if piece in self._faulty else Role.MOVED
                painter.fillRect(rect, colour)
                mark(painter, palette, rect, role, 2)
            if self._rubber_band is not None:
                mark(painter, palette, self._rubber_band, Role.CANDIDATE, 1)
            painter.setPen(QPen(palette.blue, 2))
            painter.setBrush(palette.paper)
            is_moving = self._preview or self.gliding or self.shows_cached_images
            for point in () if is_moving else self._handles().values():
                painter.drawRect(QRectF(point, point).adjusted(-HANDLE, -HANDLE, HANDLE, HANDLE))
