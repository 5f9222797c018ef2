"""Breaks a name into two lines where it is too wide for one."""

from collections.abc import Iterable

from packviz.drawing.lettering import elided, width_of


def halves(name: str) -> list[str]:
    """The name broken at the space that makes its longer line shortest. One word stays whole."""
    words = name.split()
    breaks = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(1, len(words)))
    return min(breaks, key=lambda lines: max(map(len, lines)), default=[name])


def all_halves(names: Iterable[str]) -> list[str]:
    """The lines that these names have once each of them is broken."""
    return [line for name in names for line in halves(name)]


def wrapped(name: str, width: float, pixels: int, bold: bool = False) -> list[str]:
    """The name on one line if it fits, and else on two. A line that is still too wide is cut."""
    if width_of(name, pixels, bold) <= width:
        return [name]
    return [elided(line, width, pixels, bold) for line in halves(name)]
