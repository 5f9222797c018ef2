"""The texts of the tooltips of items and bins."""

from collections.abc import Callable

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.drawing.packing.results import holder_in_result
from packviz.drawing.role_words import bin_words, item_words
from packviz.packing.instance import Instance
from packviz.packing.layout import STRIP, Bin, Placement, bin_name
from packviz.packing.marks import Marks
from packviz.packing.materials import material_of
from packviz.packing.rules import rules_of
from packviz.solver.goal import Goal


def item_tooltip(
    instance: Instance,
    marks: Marks,
    placement: Placement,
    bin: int | None,
    place_in_strip: str = "",
    is_result: bool = False,
) -> str:
    """Two lines: the item's name and role, then its size and where it is.

    `bin` is None for an item that waits. `place_in_strip` replaces the words for its position.
    """
    piece, position, size = placement
    item = instance.items[piece.item]
    title = f"Item {instance.piece_name(piece)}"
    if item.label:
        title += f": {item.label}"
    facts = [instance.show_size(size)]
    if size != instance.sizes[piece.item]:
        facts.append("turned")
    if item.material:
        facts.append(item.material)
    if item.grain:
        facts.append("along the grain")
    if item.colour:
        facts.append(f"colour {item.colour}")
    if rules_of(instance).chooses:
        facts.append(f"worth {instance.goal.show(instance.values[piece.item])}")
    if bin is None:
        facts.append("waiting")
    else:
        holder = "the strip" if bin == STRIP else _holder_name(instance, bin, is_result)
        facts.append(place_in_strip or f"at {instance.show_position(position)} in {holder}")
    return f"{title}{_role_in_brackets(marks.pieces.get(piece), item_words)}\n{', '.join(facts)}"


def bin_tooltip(instance: Instance, marks: Marks, bin: Bin, is_result: bool = False) -> str:
    """The bin's name and role, its size and how full it is, and the step's note on it."""
    if (rules := rules_of(instance)).is_open:
        return capital(instance.bins_title)
    times = f", cut {Goal().show(bin.count)} times" if rules.has_stock else ""
    note = f"\n{marks.notes[bin.number]} ({marks.notes_mean})" if bin.number in marks.notes else ""
    if working := marks.workings.get(bin.number):
        note += f"\n{working}"
    material = material_of(instance, bin)
    of_material = f" of {material}" if material else ""
    return (
        f"{capital(_holder_name(instance, bin.number, is_result))}{of_material}{times}"
        f"{_role_in_brackets(marks.bins.get(bin.number), bin_words)}\n"
        f"{instance.show_size(bin.size)}, {count(len(bin.placements), 'item')},"
        f" {bin.fill:.0%} full{note}"
    )


def _holder_name(instance: Instance, number: int, is_result: bool) -> str:
    """A bin's name as its caption has it: 'bin 2' in a step, and 'sheet 2' in a sawn result."""
    if is_result and not rules_of(instance).has_one_bin:
        return f"{holder_in_result(instance)} {bin_name(number)}"
    return instance.holder_name(bin_name(number))


def _role_in_brackets(role: Role | None, words: Callable[[Role], str]) -> str:
    return f" ({words(role)})" if role else ""
