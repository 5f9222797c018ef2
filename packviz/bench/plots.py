"""A bench's summary as one figure: how far above the bound, how often proven, and how long."""

import io
from collections.abc import Callable, Sequence

from matplotlib import rc_context
from matplotlib.figure import Figure

from packviz.bench.summary import ALL, SummaryRow

# Okabe and Ito's colours, which stay distinct with colour blindness; hatching tells more apart.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
HATCHES = ("", "//", "..", "xx")
PANELS: dict[str, Callable[[SummaryRow], float]] = {
    "Gap to the\nbound (%)": lambda row: row.gap,
    "Proven optimal\n(% of runs)": lambda row: 100 * row.optimal / row.runs,
    "Seconds a run\n(mean)": lambda row: row.seconds,
}


def plotted(rows: Sequence[SummaryRow], kind: str) -> bytes:
    """The content of a file with the figure. `kind` is png, svg or pdf."""
    data = io.BytesIO()
    with rc_context({"text.parse_math": False}):  # The names of classes are users' own.
        _figure(rows).savefig(data, format=kind, dpi=130)
    return data.getvalue()


def _figure(rows: Sequence[SummaryRow]) -> Figure:
    """A bar chart for each of the `PANELS`, with a bar for each class and method."""
    groups = list(dict.fromkeys(row.group for row in rows))
    methods = list(dict.fromkeys(row.method for row in rows))
    inches = min(24, max(7.5, 2 + 0.2 * len(groups) * (len(methods) + 1))), 7 + len(methods) / 8
    figure = Figure(inches, layout="constrained")
    bar_width = 0.8 / len(methods)
    panels = figure.subplots(len(PANELS), sharex=True)
    for axes, (title, value) in zip(panels, PANELS.items(), strict=True):
        for index, method in enumerate(methods):
            method_rows = [row for row in rows if row.method == method]
            places = [
                groups.index(row.group) - 0.4 + (index + 0.5) * bar_width for row in method_rows
            ]
            failed = sum(row.failed for row in method_rows if row.group != ALL)
            colour = COLOURS[index % len(COLOURS)]
            hatch = HATCHES[index // len(COLOURS) % len(HATCHES)]
            axes.bar(
                places,
                list(map(value, method_rows)),
                bar_width,
                color=colour,
                hatch=hatch,
                label=f"{method} ({failed:,} failed)" if failed else method,
            )
        axes.set(ylabel=title, axisbelow=True, ylim=(0, None))
        axes.grid(axis="y", color="#DDDDDD")
        axes.spines[["top", "right"]].set_visible(False)
    slanted = len(groups) > 8 or max(map(len, groups)) > 12
    names = [group[:30] for group in groups]
    panels[-1].set_xticks(range(len(groups)), names, rotation=30 if slanted else 0)
    legend = panels[0].get_legend_handles_labels()
    figure.legend(*legend, loc="outside upper center", ncols=2, frameon=False)
    return figure
