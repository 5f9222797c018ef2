"""The figures of a packing's bins, and the search for an item by its name."""

import math
import re

from packviz.common.words import capital, count, letters, listed
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, bin_name
from packviz.packing.materials import material_of
from packviz.packing.offcuts import offcuts_of
from packviz.packing.rules import rules_of
from packviz.solver.fault import Fault
from packviz.solver.goal import Goal
from packviz.solver.inspection import Match, PartsRow, PartsTable

PIECE_NAME = re.compile(r"(\d{1,9})([a-z]*)")
MOST_BINS_NAMED = 6
MOST_LABELS_NAMED = 4


def bin_figures(instance: Instance, layout: Layout) -> PartsTable:
    """A row for each used bin: its items, how full it is, and how far the items reach."""
    rules = rules_of(instance)
    times = ("Cut",) if rules.has_stock else ()
    material = ("Material",) if len(instance.materials) > 1 else ()
    columns = (capital(rules.holder), *times, "Items", "Full", "Free", "Used", *material)
    if instance.min_offcut:
        columns += ("Offcuts",)
    rows = [_figures_of(instance, bin) for bin in layout.used_bins]
    return PartsTable(f"{capital(rules.holder)}s", columns, rows)


def _figures_of(instance: Instance, bin: Bin) -> PartsRow:
    times = (f"× {Goal().show(bin.count)}",) if rules_of(instance).has_stock else ()
    reach = tuple(
        max(position[axis] + size[axis] for _, position, size in bin.placements)
        for axis in range(len(bin.size))
    )
    cells = (
        bin_name(bin.number),
        *times,
        f"{len(bin.placements):,}",
        f"{bin.fill:.1%}",
        _free_room(instance, bin),
        instance.show_size(reach).replace(" × ", "×"),
    )
    sort_keys = (
        bin.number,
        *([bin.count] if times else []),
        len(bin.placements),
        bin.fill,
        math.prod(bin.size) * (1 - bin.fill),
        math.prod(reach),
    )
    if len(instance.materials) > 1:
        cells += (material_of(instance, bin),)
        sort_keys += (instance.materials.index(cells[-1]),)
    if instance.min_offcut:
        sizes = [offcut.size for offcut in offcuts_of(instance, bin)]
        cells += (", ".join(instance.show_size(size).replace(" × ", "×") for size in sizes),)
        sort_keys += (sum(map(math.prod, sizes)),)
    return PartsRow(cells, frozenset(placement.piece for placement in bin.placements), sort_keys)


def _free_room(instance: Instance, bin: Bin) -> str:
    """The length, area or volume that no item takes; for vectors, what is left of each side."""
    if not bin.diagonal:
        return instance.show(math.prod(bin.size) - bin.load, len(bin.size))
    sizes = (placement.size for placement in bin.placements)
    loads = map(sum, zip(*sizes, strict=True))
    return instance.show_size(
        tuple(side - load for side, load in zip(bin.size, loads, strict=True))
    )


def fault_with_labels(instance: Instance, fault: Fault) -> str:
    """A fault's message with its items' labels, as in 'item 3: not packed (3 is Door)'."""
    rows = sorted({piece.item for piece in fault.pieces if isinstance(piece, Piece)})
    labels = {row + 1: instance.items[row].label for row in rows if 0 <= row < len(instance.items)}
    named = [
        f"{number} is {label}" for number, label in labels.items() if label not in ("", str(number))
    ]
    if not named or len(rows) > MOST_LABELS_NAMED:
        return fault.message
    return f"{fault.message} ({', '.join(named)})"


def items_named(instance: Instance, text: str) -> list[Match]:
    """The items that a text names, the best match first.

    That is the item with this label, the one with this number or the copy such as '7b', and then
    those whose label, colour or material has the text in it.
    """
    wanted = text.strip().casefold()
    labels = [item.label.casefold() for item in instance.items]
    matches = [Match(row) for row, label in enumerate(labels) if label == wanted]
    matches += _numbered(instance, wanted)
    matches += [
        Match(row)
        for row, item in enumerate(instance.items)
        if wanted in labels[row] or wanted in f"{item.colour}{item.material}".casefold()
    ]
    best_of_each_row: dict[int, Match] = {}
    for match in matches:
        best_of_each_row.setdefault(match.row, match)
    return list(best_of_each_row.values())


def _numbered(instance: Instance, name: str) -> list[Match]:
    """The item or the copy that has this name in the picture, if there is one."""
    found = PIECE_NAME.fullmatch(name)
    if found is None or not 1 <= int(found[1]) <= len(instance.items):
        return []
    row = int(found[1]) - 1
    if not found[2]:
        return [Match(row)]
    copies = 0 if rules_of(instance).in_counts else instance.items[row].quantity
    return [Match(row, Piece(row, copy)) for copy in range(copies) if letters(copy) == found[2]]


def whereabouts(instance: Instance, layout: Layout, match: Match) -> str:
    """A sentence that says in which bins an item or one copy of it lies."""

    def is_meant(piece: Piece) -> bool:
        return piece == match.part if match.part else piece.item == match.row

    title = instance.piece_name(match.part) if match.part else instance.item_title(match.row)
    places = [(bin, p) for bin in layout.used_bins for p in bin.placements if is_meant(p.piece)]
    if not places:
        return f"Item {title} is not packed."
    if len(places) == 1:
        bin, placement = places[0]
        holder = instance.holder_name(bin_name(bin.number))
        return f"Item {title} is at {instance.show_position(placement.position)} in {holder}."
    numbers = list(dict.fromkeys(bin_name(bin.number) for bin, _ in places))
    noun = rules_of(instance).holder
    if len(numbers) == 1:
        bins = instance.holder_name(numbers[0])
    elif len(numbers) <= MOST_BINS_NAMED:
        bins = f"{noun}s {listed(numbers)}"
    else:
        bins = count(len(numbers), noun)
    return f"Item {title} is there {len(places):,} times, in {bins}."
