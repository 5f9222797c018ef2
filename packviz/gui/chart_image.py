"""Draws the chart with matplotlib. It takes long to import and to draw, so an errand does both."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PySide6.QtGui import QImage

from packviz.gui.chart_lines import Order, Series

# Then a point of matplotlib's is a pixel of Qt's.
DOTS_PER_INCH = 72


def render(order: Order) -> QImage:
    inches = order.width / DOTS_PER_INCH, order.height / DOTS_PER_INCH
    figure = Figure(inches, DOTS_PER_INCH * order.pixel_ratio, facecolor="none")
    for panel in order.panels:
        axes = _axes(figure, order, panel.top, panel.bottom)
        for series in panel.series:
            _plot(_right_axes(axes, order) if series.at_right else axes, order, series)
        _scale(axes, order, [series for series in panel.series if not series.at_right])
        axes.tick_params(labelbottom=panel is order.panels[-1], bottom=panel is order.panels[-1])
    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    width, height = canvas.get_width_height(physical=True)
    pixels = bytes(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
    image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
    image.setDevicePixelRatio(order.pixel_ratio)
    figure.clear()
    return image


def _axes(figure: Figure, order: Order, top: float, bottom: float) -> Axes:
    (left, right), (first, last) = order.margins, order.span
    across = left / order.width, 1 - (left + right) / order.width
    axes = figure.add_axes(
        (across[0], 1 - bottom / order.height, across[1], (bottom - top) / order.height)
    )
    axes.set_xlim(first, last)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: _number_at(order, round(x) - first)))
    _dress(axes, order)
    return axes


def _number_at(order: Order, index: int) -> str:
    return f"{order.steps[index].number:,}" if 0 <= index < len(order.steps) else ""


def _dress(axes: Axes, order: Order) -> None:
    axes.set_facecolor("none")
    axes.tick_params(colors=order.palette.muted.name(), labelsize=11, length=2, pad=2)
    for side, spine in axes.spines.items():
        spine.set(color=order.palette.line.name(), visible=side in ("left", "bottom"))


def _right_axes(axes: Axes, order: Order) -> Axes:
    twin = axes.twinx()
    _dress(twin, order)
    twin.tick_params(length=0, pad=5)  # A tick before a number would read as a minus.
    _scale(twin, order, [s for panel in order.panels for s in panel.series if s.at_right])
    return twin


def _plot(axes: Axes, order: Order, series: Series) -> None:
    values = [math.nan if (value := series.value(step)) is None else value for step in order.steps]
    positions = range(order.span[0], order.span[0] + len(values))
    style = {"color": getattr(order.palette, series.colour).name(), "linewidth": series.width}
    if len(values) > order.width:  # Else a dense line would be one dark block.
        style["linewidth"] = series.width * 0.6
    axes.plot(positions, values, drawstyle="steps-post", linestyle=series.dashes, **style)


def _scale(axes: Axes, order: Order, lines: Sequence[Series]) -> None:
    """Routine steps may run off the top: a hundred one-item bins would flatten all the rest."""
    steps = order.steps
    opening = sum(step.opening for step in steps)
    if opening > 20 and len(steps) - opening > 10:
        pairs = zip(steps, [*steps[1:], steps[-1]], strict=True)
        steps = [step for step, after in pairs if not step.opening and not after.opening]
    values = [v for series in lines for step in steps if (v := series.value(step)) is not None]
    low, high = min(values, default=0), max(values, default=1)
    room = max(0.12 * (high - low), 0.25)
    axes.set_ylim(low - room, high + room)
    whole = all(series.whole_numbers for series in lines)
    if whole or not values:
        axes.set_yticks(sorted({low, high}) if values else [])
    else:
        axes.yaxis.set_major_locator(MaxNLocator(2))
