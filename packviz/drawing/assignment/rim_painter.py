"""Paints what is around the matrix: names before the lines, and duals or costs after them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.assignment.arrangement import NAME_GAP, RISE, SLANT, Arrangement, Lines
from packviz.drawing.assignment.scene import Look, MatrixScene, Side
from packviz.drawing.assignment.styles import colour_of, type_size, widest, write_name
from packviz.drawing.lettering import CENTRE, LEFT, RIGHT, elided, width_of, write
from packviz.drawing.palette import Palette
from packviz.problems.assignment.wording import Wording

NUMBER_STEPS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000)
"""Where not every line has room for its number, every so many have one."""
GAP = 5.0


class Strip(NamedTuple):
    """A strip beside the matrix with a place for each row, or one along it for each column."""

    rect: QRectF
    lines: Lines
    is_upright: bool

    def place(self, line: int) -> QRectF:
        rect, edge, pitch = self.rect, self.lines.edge(line), self.lines.pitch
        if self.is_upright:
            return QRectF(rect.left(), edge, rect.width(), pitch)
        return QRectF(edge, rect.top(), pitch, rect.height())

    def places(self) -> dict[int, QRectF]:
        """The part in view of each line's place, where that is most of it, or is wide enough."""
        places = {line: self.place(line) & self.rect for line in self.lines.in_view}
        enough = min(self.lines.pitch, self.lines.end - self.lines.start, 120) * 0.9
        return {
            line: place
            for line, place in places.items()
            if (place.height() if self.is_upright else place.width()) >= enough
        }


class RimPainter:
    """Paints the four sides of the matrix. Duals that have no room as numbers become bars."""

    def __init__(
        self, painter: QPainter, palette: Palette, scene: MatrixScene, arrangement: Arrangement
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.scene = scene
        self.arrangement = arrangement
        self.pixels = arrangement.rim_pixels
        self.least = arrangement.least

    def paint(self) -> None:
        frame, block = self.arrangement.frame, self.arrangement.block
        names_width = frame.left() - block.left() - GAP
        self._paint_names(self.scene.rows, self._beside(block.left(), names_width))
        above = self._along(block.top(), frame.top() - block.top())
        if self.arrangement.has_slanted_names:
            self._paint_slanted_names(above)
        else:
            self._paint_names(self.scene.columns, above)
        left, width = frame.right() + GAP, block.right() - frame.right() - GAP
        if self.scene.has_duals:
            self._paint_duals(left, width)
        elif self.scene.chosen and Look.COVER not in self.scene.looks:
            self._paint_costs(self._beside(left, width))

    def _beside(self, left: float, width: float) -> Strip:
        frame = self.arrangement.frame
        return Strip(QRectF(left, frame.top(), width, frame.height()), self.arrangement.rows, True)

    def _along(self, top: float, height: float) -> Strip:
        frame = self.arrangement.frame
        rect = QRectF(frame.left(), top, frame.width(), height)
        return Strip(rect, self.arrangement.columns, False)

    def _size_in(self, strip: Strip, texts: list[str]) -> int | None:
        """The largest type in which each of these texts fits a place of the strip."""
        place = strip.place(0)
        most = min(self.pixels, 0.9 * place.height())
        return type_size(self.least, most, [widest(texts)], place.width() - 4)

    def _paint_names(self, side: Side, strip: Strip) -> None:
        places = strip.places()
        place = strip.place(0)
        pixels = self._size_in(strip, [side.name(line) for line in places])
        if side.names and place.width() >= 2.5 * self.least:
            pixels = type_size(self.least, min(self.pixels, 0.9 * place.height()))
        if pixels is None:
            self._paint_some_numbers(strip)
            return
        for line, room in places.items():
            self._take_the_pen_of(side, line)
            if strip.is_upright:
                write_name(self.painter, room, side.name(line), pixels, RIGHT)
            else:
                inset = NAME_GAP / 2 - 1
                write_name(
                    self.painter, room.adjusted(inset, 0, -inset, 0), side.name(line), pixels
                )

    def _paint_slanted_names(self, strip: Strip) -> None:
        """Writes each column's name upwards and to the right, from the top of the column."""
        side, pixels = self.scene.columns, self.pixels
        for line, room in strip.places().items():
            start = room.center().x() - pixels / 2
            rise = min(room.height() - pixels, self.arrangement.block.right() - start - pixels / 2)
            self._take_the_pen_of(side, line)
            self.painter.save()
            self.painter.translate(start, room.bottom() - 0.6 * pixels)
            self.painter.rotate(-SLANT)
            write(
                self.painter, QRectF(), elided(side.name(line), rise / RISE, pixels), pixels, LEFT
            )
            self.painter.restore()

    def _take_the_pen_of(self, side: Side, line: int) -> None:
        look = side.looks.get(line)
        self.painter.setPen(colour_of(self.palette, look) if look else self.palette.ink)

    def _paint_some_numbers(self, strip: Strip) -> None:
        pixels = self.least
        lines = strip.lines
        needed = 1.6 * pixels if strip.is_upright else width_of(f"{lines.number}00", pixels)
        step = next((s for s in NUMBER_STEPS if s * lines.pitch >= needed), NUMBER_STEPS[-1])
        self.painter.setPen(self.palette.muted)
        for line, room in strip.places().items():
            if (line + 1) % step == 0:
                align = RIGHT if strip.is_upright else CENTRE
                write(self.painter, room, str(line + 1), pixels, align)

    def _paint_duals(self, left: float, width: float) -> None:
        scene, frame = self.scene, self.arrangement.frame
        height = (self.arrangement.block.bottom() - frame.bottom()) / 2
        sides = (
            (scene.rows, self._beside(left, width / 2), self._beside(left + width / 2, width / 2)),
            (
                scene.columns,
                self._along(frame.bottom() + 2, height),
                self._along(frame.bottom() + height, height),
            ),
        )
        for side, duals, changes in sides:
            self.painter.setPen(self.palette.purple)
            if not self._paint_numbers(duals, dict(enumerate(side.duals)), scene.number):
                self._paint_bars(duals._replace(rect=duals.rect | changes.rect), side.duals)
                continue
            self.painter.setPen(self.palette.orange)
            self._paint_numbers(changes, side.changes, self._change)
        self.painter.setPen(self.palette.purple)
        write(self.painter, self._heading_of(sides[0][1]), "u", self.pixels, bold=True)
        corner = QRectF(frame.left() - GAP, frame.bottom() + 2, 0, height)
        write(self.painter, corner, "v", self.pixels, RIGHT, bold=True)

    def _paint_costs(self, strip: Strip) -> None:
        """Writes the cost of each row's chosen cell beside the row, and their sum below."""
        scene = self.scene
        self.painter.setPen(self.palette.green)
        seen = strip.lines.in_view
        costs = {cell.row: scene.cost(cell) or 0 for cell in scene.chosen if cell.row in seen}
        if self._paint_numbers(strip, costs, scene.number):
            heading = self._heading_of(strip)
            if pixels := type_size(self.least, self.pixels, ["cost"], heading.width()):
                write(self.painter, heading, "cost", pixels)
        total = f"total {Wording(scene.instance).number(scene.instance.costs.total(scene.chosen))}"
        below = QRectF(strip.rect.left(), strip.rect.bottom(), strip.rect.width(), 2 * self.pixels)
        fits = width_of(total, self.pixels, bold=True) <= below.width()
        write(self.painter, below, total, self.pixels, CENTRE if fits else RIGHT, bold=True)

    def _heading_of(self, strip: Strip) -> QRectF:
        top = strip.rect.top() - 1.5 * self.pixels
        return QRectF(strip.rect.left(), top, strip.rect.width(), strip.rect.top() - top)

    def _change(self, ticks: int) -> str:
        """A dual's change, with an arrow, since a sign would make it look like another dual."""
        return ("↑" if ticks > 0 else "↓") + self.scene.number(abs(ticks))

    def _paint_numbers(
        self, strip: Strip, numbers: Mapping[int, int], text_of: Callable[[int], str]
    ) -> bool:
        """Writes the numbers of the lines in view if all of them fit, and says whether they did."""
        if self._size_in(strip, ["0"]) is None:
            return False
        places = strip.places()
        texts = {line: text_of(numbers[line]) for line in places if line in numbers}
        pixels = self._size_in(strip, list(texts.values()))
        if pixels is None:
            return False
        for line, text in texts.items():
            write(self.painter, places[line], text, pixels, bold=True)
        return True

    def _paint_bars(self, strip: Strip, duals: tuple[int, ...]) -> None:
        """Draws a bar for each dual from a common zero; of lines thinner than a pixel only some."""
        least, greatest = min(0, *duals), max(0, *duals)
        rect = strip.rect
        length = min(rect.width() if strip.is_upright else rect.height(), 3 * self.pixels) - 4
        scale = length / max(greatest - least, 1)
        colour = self.palette.tint(self.palette.purple, 0.6)
        step = max(round(1 / strip.lines.pitch), 1)
        for line in strip.lines.in_view[::step]:
            bar = strip.place(line).united(strip.place(line + step - 1))
            start, size = (min(duals[line], 0) - least) * scale, abs(duals[line]) * scale
            if strip.is_upright:
                bar = QRectF(rect.left() + start, bar.top(), size, bar.height())
            else:
                bar = QRectF(bar.left(), rect.top() + start, bar.width(), size)
            self.painter.fillRect(bar & rect, colour)
