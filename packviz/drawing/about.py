"""What hovering over an item or a bin says."""

from collections.abc import Callable

from packviz.drawing.role_words import bin_words, item_words
from packviz.packing.goal import Goal
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP, Bin, Placement, bin_name
from packviz.packing.marks import Marks, Role
from packviz.packing.problem import problem_of
from packviz.packing.words import capital, count


def about_item(
    instance: Instance, marks: Marks, placement: Placement, bin: int | None, strip: str = ""
) -> str:
    """`bin` is None for an item that waits. `strip` may say where in the strip it is."""
    piece, position, size = placement
    label, colour = instance.items[piece.item].label, instance.items[piece.item].colour
    title = f"Item {instance.piece_name(piece)}" + (f": {label}" if label else "")
    turned = "" if size == instance.sizes[piece.item] else ", turned"
    turned += f", colour {colour}" if colour else ""
    if problem_of(instance).chooses:
        turned += f", worth {instance.goal.show(instance.values[piece.item])}"
    holder = "the strip" if bin == STRIP else instance.holder_name(bin_name(bin or 0))
    place = strip or f"at {instance.show_position(position)} in {holder}"
    return (
        f"{title}{_role(marks.pieces.get(piece), item_words)}\n"
        f"{instance.show_size(size)}{turned}, {'waiting' if bin is None else place}"
    )


def about_bin(instance: Instance, marks: Marks, bin: Bin) -> str:
    if (problem := problem_of(instance)).is_open:
        return capital(instance.bins_title)
    times = f", cut {Goal().show(bin.count)} times" if problem.has_stock else ""
    note = f"\n{marks.notes[bin.number]} ({marks.notes_mean})" if bin.number in marks.notes else ""
    return (
        f"{capital(instance.holder_name(bin_name(bin.number)))}{times}"
        f"{_role(marks.bins.get(bin.number), bin_words)}\n"
        f"{instance.show_size(bin.size)}, {count(len(bin.placements), 'item')},"
        f" {bin.fill:.0%} full{note}"
    )


def _role(role: Role | None, words: Callable[[Role], str]) -> str:
    return f" ({words(role)})" if role else ""
