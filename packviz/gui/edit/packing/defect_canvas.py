"""The editor's picture with the tool for defects, which draws, selects and moves them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.drawing.legend import mark
from packviz.drawing.packing.plan import Plan
from packviz.drawing.rectangles.defects import defect_rects, paint_defect
from packviz.gui.common.viewer import CLICK_PIXELS
from packviz.gui.edit.packing.canvas import LEFT
from packviz.gui.edit.packing.gestures import Surface
from packviz.gui.edit.packing.solid_canvas import SolidCanvas
from packviz.packing.defect_edits import row_of
from packviz.packing.defects import Defect
from packviz.packing.layout import Bin, type_of

GRIP_MARGIN = 3
"""So many pixels around a defect still count as on it, so that a small one can be picked up."""


@dataclass
class DefectDrag:
    """A drag on a sheet. It moves the defect that is `held`, or else draws one."""

    surface: Surface
    bin: Bin
    start: QPointF
    held: Defect | None
    result: Defect | None = None
    """What letting go would give."""

    def reach(self, point: QPointF) -> None:
        ends = self.surface.measure(self.start), self.surface.measure(point)
        self.result = self._moved(self.held, *ends) if self.held else self._drawn(*ends)

    def _moved(self, held: Defect, then: dict[int, float], now: dict[int, float]) -> Defect:
        position = [
            self._on_the_sheet(axis, low.value + now[axis] - then[axis], side.value)
            for axis, (low, side) in enumerate(zip(held.position, held.size, strict=True))
        ]
        return Defect(position, held.size)

    def _drawn(self, then: dict[int, float], now: dict[int, float]) -> Defect | None:
        spans = [sorted(self._on_the_sheet(a, end[a]) for end in (then, now)) for a in (0, 1)]
        size = [high - low for low, high in spans]
        return Defect([low for low, _ in spans], size) if all(size) else None

    def _on_the_sheet(self, axis: int, value: float, length: Fraction = Fraction(0)) -> Fraction:
        """The place that something of `length` snaps to, without leaving the sheet."""
        side = Fraction(self.bin.size[axis], self.surface.draft.instance.scale)
        return max(min(self.surface.snapped(axis, value, length), side - length), Fraction(0))

    def rect(self, defect: Defect) -> QRectF:
        position, size = (tuple(n.value for n in part) for part in (defect.position, defect.size))
        return self.surface.rect(position, size)


class DefectCanvas(SolidCanvas):
    """Takes over the left button while the tool for defects is on."""

    def __init__(self, *parts: Any) -> None:
        self._defect_drag: DefectDrag | None = None
        super().__init__(*parts)

    def _follow(self) -> None:
        if self._defect_drag and not self._editor.marking_defects:
            return self._end_the_drag()
        super()._follow()
        self.update()  # Another defect may be selected.

    def _sheets(self) -> list[tuple[Plan, Bin]]:
        bins = {bin.number: bin for bin in self.picture.step.layout.bins}
        return [(plan, bins[plan.bin]) for plan in self.picture.plans if plan.bin in bins]

    def _defect_at(self, plan: Plan, bin: Bin, point: QPointF) -> int | None:
        """The index of the last of a sheet's defects that is at a point, if any is."""
        rects = defect_rects(self.picture.instance, bin, plan.frame)
        margins = -GRIP_MARGIN, -GRIP_MARGIN, GRIP_MARGIN, GRIP_MARGIN
        hits = (i for i, rect in enumerate(rects) if rect.adjusted(*margins).contains(point))
        return max(hits, default=None)

    def _sheet_at(self, point: QPointF) -> tuple[Plan, Bin] | None:
        margins = -GRIP_MARGIN, -GRIP_MARGIN, GRIP_MARGIN, GRIP_MARGIN
        sheets = (s for s in self._sheets() if s[0].frame.adjusted(*margins).contains(point))
        return next(sheets, None)

    def _show_cursor(self, point: QPointF) -> None:
        if not self._editor.marking_defects:
            return super()._show_cursor(point)
        shapes = Qt.CursorShape
        if (sheet := self._sheet_at(point)) is None:
            self.setCursor(shapes.ArrowCursor)
        elif self._defect_at(*sheet, point) is None:
            self.setCursor(shapes.CrossCursor)
        else:
            self.setCursor(shapes.SizeAllCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self._editor.marking_defects or event.button() != LEFT:
            return super().mousePressEvent(event)
        editor = self._editor
        point = event.position()
        editor.select_defect(None)
        if sheet := self._sheet_at(point):
            plan, bin = sheet
            self._pressed = point
            if (index := self._defect_at(plan, bin, point)) is not None:
                editor.select_defect((row_of(editor.draft.instance, bin), index))
            surface = Surface(editor.draft, editor.step, plan)
            self._defect_drag = DefectDrag(surface, bin, point, editor.selected_defect)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag = self._defect_drag
        if drag is None:
            return super().mouseMoveEvent(event)
        if drag.result or (event.position() - drag.start).manhattanLength() > CLICK_PIXELS:
            drag.reach(event.position())
            words = f"A defect of {drag.result}" if drag.result else "Drag further to draw a defect"
            self.dragged.emit(words, False)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag = self._defect_drag
        if drag is None or event.button() != LEFT:
            return super().mouseReleaseEvent(event)
        self._end_the_drag()
        self._messages.attempt(lambda: self._finish_the_defect(drag))

    def _finish_the_defect(self, drag: DefectDrag) -> None:
        if drag.result is None:
            return
        if drag.held:
            self._editor.replace_defect(drag.result)
        elif self._editor.draft is drag.surface.draft or not self._editor.problem.has_stock:
            self._editor.add_defect(drag.bin, drag.result)
        else:
            raise InputError("The patterns have changed meanwhile; draw the defect again.")

    def _end_the_drag(self) -> None:
        self._defect_drag = None
        super()._end_the_drag()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_idle = self._editor.marking_defects and self._defect_drag is None
        if is_idle and event.key() == Qt.Key.Key_Escape:
            self._editor.toggle_defects()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self._editor.marking_defects:
            return
        palette = self._theme.palette
        drag = self._defect_drag
        with QPainter(self) as painter:
            for rect in self._selected_rects():
                mark(painter, palette, rect.adjusted(-2, -2, 2, 2), Role.MOVED, 2)
            if drag and drag.result:
                paint_defect(painter, palette, drag.rect(drag.result))

    def _selected_rects(self) -> list[QRectF]:
        """The pixels of the selected defect, on each sheet that has it."""
        if self._editor.selected_defect is None or self._editor.defect_place is None:
            return []
        row, index = self._editor.defect_place
        instance = self.picture.instance
        return [
            rect
            for plan, bin in self._sheets()
            if (bin_type := type_of(instance, bin)) and bin_type.row == row
            for rect in defect_rects(instance, bin, plan.frame)[index : index + 1]
        ]
