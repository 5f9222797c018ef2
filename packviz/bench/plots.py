"""A bench's summary as one figure: how far above the bound, how often proven, and how long."""

import io
from collections.abc import Callable, Sequence

from matplotlib import rc_context
from matplotlib.figure import Figure

from packviz.bench.summary import SummaryRow

# Okabe and Ito's colours, which stay distinct with colour blindness; hatching tells more apart.
COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
HATCHES = ("", "//", "..", "xx")
PANELS: dict[str, Callable[[SummaryRow], float]] = {
    "Gap to the\nbound (%)": lambda line: line.gap,
    "Proven optimal\n(% of runs)": lambda line: 100 * line.optimal / line.runs,
    "Seconds a run\n(mean)": lambda line: line.seconds,
}


def plotted(lines: Sequence[SummaryRow], kind: str) -> bytes:
    """`kind` is png, svg or pdf."""
    with rc_context({"text.parse_math": False}):  # The names of classes are users' own.
        _figure(lines).savefig(data := io.BytesIO(), format=kind, dpi=130)
    return data.getvalue()


def _figure(lines: Sequence[SummaryRow]) -> Figure:
    groups = list(dict.fromkeys(line.group for line in lines))
    methods = list(dict.fromkeys(line.method for line in lines))
    inches = min(24, max(7.5, 2 + 0.2 * len(groups) * (len(methods) + 1))), 7 + len(methods) / 8
    figure, width = Figure(inches, layout="constrained"), 0.8 / len(methods)
    panels = figure.subplots(len(PANELS), sharex=True)
    for axes, (title, value) in zip(panels, PANELS.items(), strict=True):
        for index, method in enumerate(methods):
            own = [line for line in lines if line.method == method]
            places = [groups.index(line.group) - 0.4 + (index + 0.5) * width for line in own]
            colour, hatch = COLOURS[index % len(COLOURS)], HATCHES[index // len(COLOURS) % 4]
            axes.bar(places, list(map(value, own)), width, color=colour, hatch=hatch, label=method)
        axes.set(ylabel=title, axisbelow=True, ylim=(0, None))
        axes.grid(axis="y", color="#DDDDDD")
        axes.spines[["top", "right"]].set_visible(False)
    slanted = len(groups) > 8 or max(map(len, groups)) > 12
    names = [group[:30] for group in groups]
    panels[-1].set_xticks(range(len(groups)), names, rotation=30 * slanted)
    legend = panels[0].get_legend_handles_labels()
    figure.legend(*legend, loc="outside upper center", ncols=2, frameon=False)
    return figure
