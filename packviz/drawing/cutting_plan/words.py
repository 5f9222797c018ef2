"""The words of a cutting plan: for a pattern's heading, and in its tables of parts and cuts."""

from collections.abc import Collection, Sequence
from itertools import groupby

from packviz.common.words import capital, count, named
from packviz.drawing.column_tables import Table, without_empty_columns
from packviz.drawing.packing.results import holder_in_result
from packviz.packing.cutting_plan import Pattern, rest_name
from packviz.packing.guillotine_cuts import BoardCut
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item
from packviz.packing.layout import Bin, Placement, bin_name
from packviz.packing.materials import grain_axis
from packviz.packing.rules import rules_of

TURNED = "↻"
PINNED = "◤"
LONGEST_NAME = 40


def stock_noun(instance: Instance) -> str:
    """What one of the things that are cut or filled is called: a sheet, a rod or a bin."""
    rules = rules_of(instance)
    return rules.counts if rules.has_stock else holder_in_result(instance)


def grain_sign(instance: Instance) -> str:
    """An arrow that runs as the grain does in the drawings."""
    return "↔" if grain_axis(instance) == 0 else "↕"


def size_with_unit(instance: Instance, size: Size) -> str:
    return f"{instance.show_size(size)} {instance.unit}".strip()


def bins_in_words(instance: Instance, bins: Sequence[Bin]) -> str:
    """Bins by their numbers: 'sheets 2 and 5'."""
    return named(holder_in_result(instance), (bin_name(bin.number) for bin in bins))


def item_words(item: Item) -> str:
    """An item's label, colour and value, as far as it has them."""
    facts = (
        " ".join(item.label.split()),
        item.colour and f"colour {item.colour}",
        f"worth {item.value}" if item.value else "",
    )
    return ", ".join(filter(None, facts))


def short_name(item: Item) -> str:
    """An item's words for a pattern's page. Long ones lose the middle, as ends often differ."""
    words = item_words(item)
    if len(words) <= LONGEST_NAME:
        return words
    half = LONGEST_NAME // 2
    return f"{words[:half].rstrip()}…{words[1 - half :].lstrip()}"


def heading_of(instance: Instance, pattern: Pattern) -> str:
    """A pattern's heading: 'Pattern 2: 3 sheets of Oak'."""
    heading = f"Pattern {pattern.number}: {count(pattern.times, stock_noun(instance))}"
    return f"{heading} of {pattern.material}" if pattern.material else heading


def facts_of(instance: Instance, pattern: Pattern) -> str:
    """The line under a pattern's heading: its bins, their size and fill, and what it yields."""
    is_numbered = rules_of(instance).holder == "bin"
    which = f"{capital(bins_in_words(instance, pattern.bins))}: " if is_numbered else ""
    facts = [
        which + size_with_unit(instance, pattern.size),
        f"{pattern.bins[0].fill:.0%} full",
        count(len(pattern.parts), "part"),
    ]
    if pattern.cuts:
        facts.append(count(len(pattern.cuts), "cut"))
    elif instance.guillotine and len(pattern.parts) > 1:
        facts.append("which cuts from edge to edge cannot free")
    if instance.kerf_ticks:
        facts.append(f"kerf {instance.kerf}")
    return ", ".join(facts)


def is_turned(instance: Instance, part: Placement) -> bool:
    return part.size != instance.sizes[part.piece.item]


def size_of_part(instance: Instance, part: Placement) -> str:
    """A part's size as it lies on the sheet, with a sign if it is turned."""
    size = instance.show_size(part.size)
    return f"{size} {TURNED}" if is_turned(instance, part) else size


def table_of_parts(instance: Instance, pattern: Pattern, pins: Collection[Piece]) -> Table:
    """The parts of a sheet in cutting order, and then its rests and its defects."""

    def row(number: str, name: str, size: str, position: Size) -> list[str]:
        return [number, name, size, ", ".join(map(instance.show_along, position))]

    rows = []
    for part in pattern.parts:
        number = _number_of(instance, part, pins)
        name = short_name(instance.items[part.piece.item])
        rows.append(row(number, name, size_of_part(instance, part), part.position))
    for index, rest in enumerate(pattern.rests):
        size = instance.show_size(rest.size)
        rows.append(row(rest_name(index), "Rest to keep", size, rest.position))
    for defect in pattern.defects:
        rows.append(row("", "Defect", instance.show_size(defect.size), defect.position))
    return without_empty_columns(("Part", "Name", "Size", "Lower left"), rows)


def _number_of(instance: Instance, part: Placement, pins: Collection[Piece]) -> str:
    name = instance.piece_name(part.piece)
    return f"{name} {PINNED}" if part.piece in pins else name


def table_of_cuts(instance: Instance, pattern: Pattern) -> Table:
    """The cuts of a sheet, each with its stage, its board and the measure to set at the fence."""
    rows = [_row_of_cut(instance, number, cut) for number, cut in enumerate(pattern.cuts, 1)]
    return Table(("Cut", "Stage", "Board", "Fence", "From", "Frees"), rows, bold=3)


def _row_of_cut(instance: Instance, number: int, cut: BoardCut) -> list[str]:
    low, high, _ = cut.board
    distance = cut.start - low[cut.axis]
    # A cut that takes off less than the blade's width leaves nothing to lay against the fence.
    fence = instance.show(distance) if distance else f"shave {instance.show(cut.end - cut.start)}"
    return [
        str(number),
        _stage_of(cut),
        instance.show_size((high[0] - low[0], high[1] - low[1])),
        fence,
        "left" if cut.axis == 0 else "bottom",
        ", ".join(instance.piece_name(part.piece) for part in cut.freed),
    ]


def _stage_of(cut: BoardCut) -> str:
    if cut.is_trimming:
        return "trim"
    return str(cut.stage) if cut.stage else "edge"


def table_of_lengths(instance: Instance, pattern: Pattern, pins: Collection[Piece]) -> Table:
    """The parts of a bar from its start, and its rest. Neighbours of one number share a row."""
    rows = []
    for number, group in groupby(pattern.parts, lambda part: _number_of(instance, part, pins)):
        first, *others = group
        name = item_words(instance.items[first.piece.item])
        length = instance.show_size(first.size)
        start = instance.show_position(first.position)
        rows.append([number, name, length, f"× {len(others) + 1:,}", start])
    for index, rest in enumerate(pattern.rests):
        start = instance.show_position(rest.position)
        rows.append([rest_name(index), "Rest to keep", instance.show_size(rest.size), "", start])
    header = ("Part", "Name", "Length", "Pieces", "Starts at")
    return without_empty_columns(header, rows, bold="Length")
