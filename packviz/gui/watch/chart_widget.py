"""The Charts tab. The cursor is painted over a finished image, so it is quick."""

from operator import attrgetter

from PySide6.QtCore import QLineF, QRectF, Qt, QTimer
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QPen

from packviz.classroom.pairing import Pair
from packviz.drawing.lettering import LEFT, write
from packviz.gui.common.text import LEAST_PIXELS
from packviz.gui.common.theme import Theme
from packviz.gui.watch.chart.chart_process import ChartProcess
from packviz.gui.watch.chart.lines import GAP, LEGEND_PITCH, Lines
from packviz.gui.watch.chart.request import ChartRequest, Panel
from packviz.gui.watch.time_axis import TimeAxis, TimeAxisWidget

# A growing run redraws no more often than this, so that the solver keeps its speed.
REST_MILLISECONDS = 400
LEFT_MARGIN = 58
RIGHT_MARGIN = 40
PEN_STYLES = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
}


class Chart(TimeAxisWidget):
    """Shows the objective and the algorithm's figures over the steps, drawn by `ChartProcess`."""

    margins = (LEFT_MARGIN, RIGHT_MARGIN)

    def __init__(self, axis: TimeAxis, theme: Theme) -> None:
        super().__init__(axis, theme)
        self.setToolTip("Click to go to a step; the wheel zooms.")
        self.setAccessibleName("Chart")
        self.image: QImage | None = None
        self._lines = Lines(self.playback.history, self.playback.instance)
        self._span = (0, 1)
        self._requested: object = None
        self._awaited = (self._lines, self._span, 1.0)
        self.chart_process = ChartProcess(self)
        self.chart_process.drawn.connect(self._arrived)
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        history = self.playback.history
        palette = self.theme.palette
        if self._lines.history is not history:
            paired = isinstance(self.playback.step.story, Pair)
            self._lines = Lines(history, self.playback.instance, paired)
            self.image = None
        if len(history.charted) > self.axis.span[0]:
            self._request_an_image()
        with QPainter(self) as painter:
            panels = self._lines.panels(self.height())
            for panel in panels:
                self._paint_legend(painter, panel)
                painter.setPen(palette.line)
                painter.drawLine(
                    QLineF(LEFT_MARGIN, panel.bottom, self.width() - RIGHT_MARGIN, panel.bottom)
                )
            if self.chart_process.broken:
                painter.setPen(palette.red)
                write(
                    painter,
                    QRectF(self.rect()),
                    "matplotlib could not draw the chart.",
                    LEAST_PIXELS,
                )
            if self.image is None:
                return
            self._paint_image(painter, self.image)
            first, last = self.axis.span
            if first <= history.position <= last:
                x = self.x_of(history.position)
                painter.setPen(palette.ink)
                painter.drawLines([QLineF(x, panel.top, x, panel.bottom) for panel in panels])

    def _paint_image(self, painter: QPainter, image: QImage) -> None:
        """Paints the last image, stretched to agree with the timeline until the next is ready."""
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        ratio = image.devicePixelRatio()
        width = self.width()
        height = self.height()
        drawn = image.deviceIndependentSize().width()

        def strip(left: float, right: float, to_left: float, to_right: float) -> None:
            source = QRectF(left * ratio, 0, (right - left) * ratio, image.height())
            painter.drawImage(QRectF(to_left, 0, to_right - to_left, height), image, source)

        strip(0, LEFT_MARGIN, 0, LEFT_MARGIN)
        strip(drawn - RIGHT_MARGIN, drawn, width - RIGHT_MARGIN, width)
        painter.setClipRect(LEFT_MARGIN, 0, width - LEFT_MARGIN - RIGHT_MARGIN, height)
        strip(LEFT_MARGIN, drawn - RIGHT_MARGIN, *map(self.x_of, self._span))
        painter.setClipping(False)

    def _paint_legend(self, painter: QPainter, panel: Panel) -> None:
        y = panel.top - GAP / 2 - LEGEND_PITCH * (len(panel.series) - 0.5)
        for series in panel.series:
            colour = getattr(self.theme.palette, series.colour)
            painter.setPen(QPen(colour, 2, PEN_STYLES[series.dashes], Qt.PenCapStyle.FlatCap))
            painter.drawLine(QLineF(14, y, 32, y))
            write(painter, QRectF(37, y - 8, 100, 16), series.label, LEAST_PIXELS, LEFT)
            y += LEGEND_PITCH

    def _request_an_image(self) -> None:
        """Asks for a new image if the chart has changed and the process is free."""
        lines = self._lines
        span = self.axis.span
        palette = self.theme.palette
        size = (self.width(), self.height())
        ratio = self.devicePixelRatioF()
        wanted = (lines, span, len(lines.history.charted), palette, size, ratio)
        if wanted == self._requested or self.chart_process.busy or self._rest.isActive():
            return
        self._requested = wanted
        self._awaited = (lines, span, ratio)
        request = ChartRequest(
            span=span,
            numbers=lines.column("number", attrgetter("number"), span),
            opening=lines.column("opening", attrgetter("opening"), span),
            values=lines.values(span),
            panels=lines.panels(self.height()),
            colours=palette.names(),
            size=size,
            margins=self.margins,
            pixel_ratio=ratio,
        )
        self.chart_process.ask(request)

    def _arrived(self, image: QImage) -> None:
        lines, span, ratio = self._awaited
        if lines is self._lines:
            image.setDevicePixelRatio(ratio)
            self.image = image
            self._span = span
        history = self.playback.history
        is_growing = self.playback.growing or len(history.charted) < len(history.steps)
        self._rest.start(REST_MILLISECONDS if is_growing else 0)
        self.update()
