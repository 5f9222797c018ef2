"""The notes under the bins of a move's close-up: which boxes come and go, and the layers."""

from collections.abc import Sequence

from packviz.common.words import count, listed
from packviz.drawing.boxes.layers import VIEWED
from packviz.drawing.boxes.move_layers import Change, Layer, layer_word
from packviz.drawing.lettering import first_that_fits, width_of
from packviz.packing.layout import Bin
from packviz.packing.rotation import SIDES, UP

Changes = dict[str, list[str]]
"""The names of the boxes that a bin "gives", "takes" and "repacks", without the unused verbs."""
REPACKS = "repacks"
"""The verb for the boxes that stay in a bin, but in a new place or turned."""
REST_STAY = ("the rest stay put", "others stay")


def changes_text(changes: Changes) -> str:
    """A bin's changes on one line, as in "gives 4; takes 7 and 9; repacks 2"."""
    return "; ".join(f"{verb} {listed(names)}" for verb, names in changes.items())


def changes_in_lines(changes: Changes, width: float, pixels: int, most_lines: int) -> list[str]:
    """A bin's changes, wrapped. Only if the names need too many lines are the boxes counted.

    Those that stay in the bin are the first to be counted.
    """
    whole = changes_text(changes)
    if width_of(whole, pixels) <= width:
        return [whole]
    named = {verb: f"{verb} {', '.join(names)}" for verb, names in changes.items()}
    ways = {"gives": "out", "takes": "in", REPACKS: "repacked"}
    counted = {verb: f"{len(names)} {ways[verb]}" for verb, names in changes.items()}
    only_comings_and_goings = [
        counted[verb] if verb == REPACKS else clause for verb, clause in named.items()
    ]
    for clauses in (list(named.values()), only_comings_and_goings):
        for lines in (
            _in_whole_clauses(clauses, width, pixels),
            _wrapped("; ".join(clauses), width, pixels),
        ):
            if len(lines) <= most_lines and all(width_of(line, pixels) <= width for line in lines):
                return lines
    return _wrapped(", ".join(counted.values()), width, pixels)


def with_the_rest_staying(
    lines: list[str], width: float, pixels: int, most_lines: int
) -> list[str]:
    """The lines of a bin's changes, and if there is room the words that no other box has moved."""
    *first_lines, last = lines
    if longer := first_that_fits((f"{last}; {words}" for words in REST_STAY), width, pixels):
        return [*first_lines, longer]
    own_line = first_that_fits(REST_STAY, width, pixels)
    # In a low cell, one more line would cost the solid too much.
    return [*lines, own_line] if own_line and len(lines) + 1 < most_lines else lines


def _in_whole_clauses(clauses: Sequence[str], width: float, pixels: int) -> list[str]:
    """The clauses in lines. One that does not fit after the one before starts a new line."""
    lines: list[str] = []
    for clause in clauses:
        if lines and width_of(f"{lines[-1]}; {clause}", pixels) <= width:
            lines[-1] += f"; {clause}"
        else:
            lines += _wrapped(clause, width, pixels)
    return lines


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
