"""What hovering over an item or a bin says."""

from packviz.model.instance import Instance
from packviz.model.layout import STRIP, Bin, Placement, bin_name
from packviz.model.marks import Marks, Role
from packviz.model.words import count


def about_item(
    instance: Instance, marks: Marks, placement: Placement, bin: int | None, strip: str = ""
) -> str:
    """`bin` is None for an item that waits. `strip` may say where in the strip it is."""
    piece, position, size = placement
    label, colour = instance.items[piece.item].label, instance.items[piece.item].colour
    title = f"Item {instance.piece_name(piece)}" + (f": {label}" if label else "")
    turned = "" if size == instance.sizes[piece.item] else ", turned"
    turned += f", colour {colour}" * bool(colour)
    holder = "the strip" if bin == STRIP else f"bin {bin_name(bin or 0)}"
    place = strip or f"at {instance.show_position(position)} in {holder}"
    return (
        f"{title}{_role(marks.pieces.get(piece))}\n"
        f"{instance.show_size(size)}{turned}, {'waiting' if bin is None else place}"
    )


def about_bin(instance: Instance, marks: Marks, bin: Bin) -> str:
    note = f"\n{marks.notes[bin.number]} ({marks.notes_mean})" if bin.number in marks.notes else ""
    return (
        f"Bin {bin_name(bin.number)}{_role(marks.bins.get(bin.number))}\n"
        f"{instance.show_size(bin.size)}, {count(len(bin.placements), 'item')},"
        f" {bin.fill:.0%} full{note}"
    )


def _role(role: Role | None) -> str:
    return f" ({role.value})" if role else ""
