"""The chart under the timeline. The cursor is painted over a finished image, so it is quick."""

from PySide6.QtCore import QLineF, QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QPen

from packviz.drawing.lettering import LEFT, write
from packviz.gui.chart_lines import TICK_ROOM, Order, Panel, panels
from packviz.gui.errand import Errand
from packviz.gui.reel import Reel
from packviz.gui.theme import Theme
from packviz.gui.widgets.time_axis import LEFT_MARGIN, RIGHT_MARGIN, AlongTheAxis, TimeAxis
from packviz.solver.control import Control

# A growing run redraws no more often than this, so that the solver keeps its speed.
REST_MILLISECONDS = 400
LINES = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
}


class Chart(AlongTheAxis):
    def __init__(self, axis: TimeAxis, theme: Theme) -> None:
        super().__init__(axis, theme)
        self.setToolTip("Click to go to a step; the wheel zooms.")
        self.setAccessibleName("Chart")
        self.image: QImage | None = None
        self._drawn: Reel | None = None
        self._span = (0, 1)
        self._ordered: object = None
        self._errand = Errand(self)
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        reel, palette = self.playback.reel, self.theme.palette
        self._order_an_image()
        with QPainter(self) as painter:
            for panel in panels(reel, self.height()):
                self._legend(painter, panel)
                painter.setPen(palette.line)
                painter.drawLine(
                    QLineF(LEFT_MARGIN, panel.bottom, self.width() - RIGHT_MARGIN, panel.bottom)
                )
            if self.image is None or self._drawn is not reel:
                return
            self._paint_image(painter, self.image)
            first, last = self.axis.span
            if first <= reel.position <= last:
                x = self.axis.x_of(reel.position, self.width())
                painter.setPen(palette.ink)
                painter.drawLine(QLineF(x, 0, x, self.height() - TICK_ROOM))

    def _paint_image(self, painter: QPainter, image: QImage) -> None:
        """Until the next image is ready, this one is stretched to agree with the timeline."""
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        ratio, width, height = image.devicePixelRatio(), self.width(), self.height()
        drawn = image.deviceIndependentSize().width()

        def strip(left: float, right: float, to_left: float, to_right: float) -> None:
            source = QRectF(left * ratio, 0, (right - left) * ratio, image.height())
            painter.drawImage(QRectF(to_left, 0, to_right - to_left, height), image, source)

        strip(LEFT_MARGIN - 40, LEFT_MARGIN, LEFT_MARGIN - 40, LEFT_MARGIN)
        strip(drawn - RIGHT_MARGIN, drawn, width - RIGHT_MARGIN, width)
        painter.setClipRect(LEFT_MARGIN, 0, width - LEFT_MARGIN - RIGHT_MARGIN, height)
        strip(LEFT_MARGIN, drawn - RIGHT_MARGIN, *(self.axis.x_of(p, width) for p in self._span))
        painter.setClipping(False)

    def _legend(self, painter: QPainter, panel: Panel) -> None:
        y = (panel.top + panel.bottom) / 2 - 7.5 * (len(panel.series) - 1)
        for series in panel.series:
            colour = getattr(self.theme.palette, series.colour)
            painter.setPen(QPen(colour, 2, LINES[series.dashes], Qt.PenCapStyle.FlatCap))
            painter.drawLine(QLineF(14, y, 32, y))
            write(painter, QRectF(37, y - 8, 100, 16), series.label, 12, LEFT)
            y += 15

    def _order_an_image(self) -> None:
        reel, (first, last), palette = self.playback.reel, self.axis.span, self.theme.palette
        size = self.width(), self.height()
        wanted = (reel, first, last, len(reel.steps), palette, size, self.devicePixelRatioF())
        if wanted == self._ordered or self._errand.busy or self._rest.isActive() or not reel.steps:
            return
        self._ordered = wanted
        steps, lines = reel.steps[first : last + 1], panels(reel, self.height())
        margins, ratio = (LEFT_MARGIN, RIGHT_MARGIN), self.devicePixelRatioF()
        order = Order(steps, (first, last), lines, palette, size[0], size[1], margins, ratio)

        def draw(_: Control) -> QImage:
            from packviz.gui.chart_image import render  # matplotlib takes a second to import.

            return render(order)

        def arrived(image: QImage) -> None:
            self.image, self._drawn, self._span = image, reel, order.span
            self._rest.start(REST_MILLISECONDS if self.playback.growing else 0)
            self.update()

        self._errand.ask(draw, arrived)
