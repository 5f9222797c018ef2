"""The plot of a sweep: a dot for each run, and a line through the means."""

import math
from statistics import fmean
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from packviz.gui.watch.chart.request import DOTS_PER_INCH, SweepRequest

LETTERS_IN_A_ROW = 45


def figure_of_sweep(request: SweepRequest) -> Figure:
    inches = request.size[0] / DOTS_PER_INCH, request.size[1] / DOTS_PER_INCH
    figure = Figure(
        inches, DOTS_PER_INCH * request.pixel_ratio, facecolor="none", layout="constrained"
    )
    bins, times = figure.subplots(1, 2)
    _plot(bins, request, 0, request.counted)
    if request.iteration_limit is None:
        _plot(times, request, 1, "Seconds until they were found")
    else:
        _plot(times, request, 1, "Iterations to the best result")
        times.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    counts = [run[0] for runs in request.runs.values() for run in runs]
    bins.set_ylim(min(counts) - 0.6, max(counts) + 0.6)
    bins.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    times.set_ylim(bottom=0)
    bins.legend(
        frameon=False, labelcolor=request.colours["ink"], fontsize=13, ncols=2, loc="upper right"
    )
    return figure


def _plot(axes: Axes, request: SweepRequest, part: int, title: str) -> None:
    """Plots the runs' objective values (`part` 0) or their times (`part` 1).

    A run that never got there is a cross at the iteration limit, and counts as that in the mean.
    """
    colours = request.colours
    groups = [[run[part] for run in runs] for runs in request.runs.values()]
    # Equal runs stand side by side, so that they can be counted.
    xs = [
        x + shift
        for x, group in enumerate(groups)
        for shift in np.linspace(-0.3, 0.3, len(group) + 2)[1:-1]
    ]
    points = list(zip(xs, (value for group in groups for value in group), strict=True))
    reached = np.array([(x, y) for x, y in points if y < math.inf]).reshape(-1, 2)
    axes.scatter(*reached.T, color=colours["blue"], alpha=0.7, zorder=3, label="a run")
    limit = request.iteration_limit or 0
    if never := [x for x, y in points if y == math.inf]:
        _mark_as_never(axes, never, limit, colours["ink"])
    groups = [[limit if value == math.inf else value for value in group] for group in groups]
    means = [fmean(group) if group else math.nan for group in groups]
    axes.plot(means, color=colours["orange"], marker="_", markersize=22, linewidth=2, label="mean")
    is_crowded = sum(map(len, request.runs)) > LETTERS_IN_A_ROW
    slant: dict[str, Any] = {"rotation": 45, "ha": "right"} if is_crowded else {}
    axes.set_xticks(range(len(groups)), list(request.runs), **slant)
    axes.set(xlim=(-0.5, len(groups) - 0.5), facecolor="none")
    axes.set_title(title, color=colours["ink"], fontsize=16)
    axes.set_xlabel(request.label, color=colours["ink"], fontsize=14)
    axes.tick_params(colors=colours["muted"], labelsize=13)
    for side, spine in axes.spines.items():
        spine.set(color=colours["line"], visible=side in ("left", "bottom"))


def _mark_as_never(axes: Axes, xs: list[float], limit: int, colour: str) -> None:
    """Plots crosses at the limit, with room above them for their legend."""
    crosses = axes.scatter(xs, [limit] * len(xs), s=70, marker="x", color=colour, zorder=4)
    axes.set_ylim(top=1.2 * max(limit, 1))
    words = ["not within the limit"]
    axes.legend([crosses], words, frameon=False, labelcolor=colour, fontsize=13, loc="upper right")
