"""Draws the chart with matplotlib. As a program, it answers the requests on its standard input."""

import gc
import os
import pickle
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, FuncFormatter, MaxNLocator

from packviz.gui.watch.chart.request import (
    DOTS_PER_INCH,
    IMAGE_HEAD,
    ChartRequest,
    Panel,
    Series,
    SweepRequest,
)
from packviz.gui.watch.chart.sweep import figure_of_sweep

LEAST_SHORTENED = 10_000
"""From here on a tick reads like 12.3k, since the margin has room for few digits."""


def figure_of(request: ChartRequest) -> Figure:
    inches = request.size[0] / DOTS_PER_INCH, request.size[1] / DOTS_PER_INCH
    figure = Figure(inches, DOTS_PER_INCH * request.pixel_ratio, facecolor="none")
    for panel in request.panels:
        axes = _axes(figure, request, panel)
        lowest = panel is request.panels[-1]
        _plot(axes, request, [series for series in panel.series if not series.at_right])
        axes.tick_params(labelbottom=lowest, bottom=lowest)
        if at_right := [series for series in panel.series if series.at_right]:
            twin = axes.twinx()
            _plot(twin, request, at_right)
            twin.tick_params(length=0, pad=5)  # A tick before a number would read as a minus.
    return figure


def _axes(figure: Figure, request: ChartRequest, panel: Panel) -> Axes:
    (left, right) = request.margins
    (first, last) = request.span
    (width, height) = request.size
    across, up = 1 - (left + right) / width, (panel.bottom - panel.top) / height
    axes = figure.add_axes((left / width, 1 - panel.bottom / height, across, up))
    axes.set_xlim(first, last)
    axes.xaxis.set_major_locator(MaxNLocator(max(2, width // 110), integer=True))
    axes.xaxis.set_major_formatter(
        FuncFormatter(lambda x, _: _number_at(request, round(x) - first))
    )
    return axes


def _number_at(request: ChartRequest, index: int) -> str:
    return f"{request.numbers[index]:,.0f}" if 0 <= index < len(request.numbers) else ""


def _plot(axes: Axes, request: ChartRequest, lines: Sequence[Series]) -> None:
    positions = request.span[0] + np.arange(len(request.numbers))
    thinning = 0.5 if len(positions) > request.size[0] else 1  # Or a dense line is one dark block.
    for series in lines:
        colour = request.colours[series.colour]
        width = series.width * thinning
        values = request.values[series]
        axes.step(positions, values, where="post", color=colour, lw=width, ls=series.dashes)
    _scale(axes, request, lines)
    axes.set_facecolor("none")
    axes.tick_params(colors=request.colours["muted"], labelsize=14, length=2, pad=2)
    for side, spine in axes.spines.items():
        spine.set(color=request.colours["line"], visible=side in ("left", "bottom"))


def _scale(axes: Axes, request: ChartRequest, lines: Sequence[Series]) -> None:
    """Sets the vertical range. It leaves out a long opening, which would flatten the rest."""
    values = np.array([request.values[s] for s in lines])
    opening = np.array(request.opening, bool)
    if opening.sum() > 20 and (~opening).sum() > 10:
        values = values[:, ~opening & ~np.append(opening[1:], False)]
    values = values[~np.isnan(values)]
    if not values.size:
        axes.set_yticks([])
        return
    low, high = values.min(), values.max()
    room = max(0.12 * (high - low), 0.25)
    axes.set_ylim(low - room, high + room)
    if max(-low, high) >= LEAST_SHORTENED:
        axes.yaxis.set_major_formatter(EngFormatter(places=1, sep=""))
    if all(series.whole_numbers for series in lines):
        axes.set_yticks(sorted({low, high}))
    else:
        axes.yaxis.set_major_locator(MaxNLocator(2))


def answer(request: ChartRequest | SweepRequest) -> bytes:
    """The image for a request, as `IMAGE_HEAD` and then the pixels."""
    figure = figure_of(request) if isinstance(request, ChartRequest) else figure_of_sweep(request)
    canvas: Any = FigureCanvasAgg(figure)
    pixels, size = canvas.print_to_buffer()
    return struct.pack(IMAGE_HEAD, *size) + bytes(pixels)


if __name__ == "__main__":
    if sys.platform != "win32":
        os.nice(10)  # On two cores, the window and the solver go first.
    gc.freeze()
    with suppress(EOFError, KeyboardInterrupt):  # The window has closed.
        while True:
            sys.stdout.buffer.write(answer(pickle.load(sys.stdin.buffer)))
            sys.stdout.buffer.flush()
            gc.collect()  # A figure is full of cycles, and they would pile up to hundreds of MB.
