"""The notes under the bins of a move's close-up: which boxes come and go, and the layers."""

from collections.abc import Sequence

from packviz.common.words import count, listed
from packviz.drawing.boxes.layers import VIEWED
from packviz.drawing.boxes.move_layers import Change, Layer, layer_word
from packviz.drawing.lettering import width_of
from packviz.packing.layout import Bin
from packviz.packing.rotation import SIDES, UP

Changes = dict[str, list[str]]
"""The names of the boxes that a bin "gives" and "takes". A verb without boxes is left out."""


def changes_text(changes: Changes) -> str:
    """A bin's changes on one line, as in "gives 4; takes 7 and 9"."""
    return "; ".join(f"{verb} {listed(names)}" for verb, names in changes.items())


def changes_in_lines(changes: Changes, width: float, pixels: int, most_lines: int) -> list[str]:
    """A bin's changes, wrapped. Only if the names need too many lines are the boxes counted."""
    whole = changes_text(changes)
    if width_of(whole, pixels) <= width:
        return [whole]
    clauses = [f"{verb} {', '.join(names)}" for verb, names in changes.items()]
    a_verb_to_a_line = [line for clause in clauses for line in _wrapped(clause, width, pixels)]
    for lines in (a_verb_to_a_line, _wrapped("; ".join(clauses), width, pixels)):
        if len(lines) <= most_lines and all(width_of(line, pixels) <= width for line in lines):
            return lines
    ways = {"gives": "out", "takes": "in"}
    counts = ", ".join(f"{len(names)} {ways[verb]}" for verb, names in changes.items())
    return _wrapped(counts, width, pixels)


def _wrapped(text: str, width: float, pixels: int) -> list[str]:
    first, *words = text.split()
    lines = [first]
    for word in words:
        if width_of(f"{lines[-1]} {word}", pixels) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def layer_notes(bin: Bin, layers: Sequence[Layer], shown: Sequence[Layer]) -> list[str]:
    """The ways to say how a bin's layers lie and how many have no plan, the fullest first."""
    if not layers:
        return []
    left_out = [layer for layer in layers if layer not in shown]
    word = layer_word(bin)
    amounts = []
    if not shown:
        amounts = [f"has {count(len(layers), word)}"]
    elif left_out:
        amounts = [f"{count(len(left_out), word)} not shown", f"{len(left_out)} not shown"]
        if all(layer.change is Change.NONE for layer in left_out):
            amounts.insert(0, f"{count(len(left_out), f'unchanged {word}')} not shown")
    if bin.axis == UP:
        return amounts
    along = f"along the {SIDES[bin.axis]}"
    if not shown:
        return [f"{amounts[0]} {along}", *amounts]
    if not left_out:
        return [f"{word}s {along}, seen {VIEWED[bin.axis]}", f"{word}s {along}"]
    return [*(f"{word}s {along}, {amount}" for amount in amounts), *amounts]
