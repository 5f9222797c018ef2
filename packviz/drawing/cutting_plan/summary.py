"""The first page of a packing's report: its faults, what to buy, the settings, and the lists."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from packviz.common.words import capital, count
from packviz.drawing.column_tables import ColumnTables, Table, without_empty_columns
from packviz.drawing.cutting_plan.words import bins_in_words, grain_sign, item_words, size_with_unit
from packviz.drawing.packing.results import holder_in_result
from packviz.drawing.page_writer import TEXT_SIZE, PageWriter
from packviz.drawing.picture import MOST_FAULTS_REPORTED
from packviz.packing.cutting_plan import Pattern, rest_name, used_size
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, bins_by_type, times_cut
from packviz.packing.materials import bins_by_material, grain_axis, material_of, materials_of
from packviz.packing.problem import unsupported
from packviz.packing.rules import rules_of
from packviz.packing.stock import BinType
from packviz.packing.stock_words import stock_title
from packviz.solver.judge import check

SECTION_GAP = 10
UNIT_WORDS = {"in": "inches", "ft": "feet"}


def write_summary(
    pages: PageWriter, instance: Instance, layout: Layout, patterns: Sequence[Pattern] = ()
) -> None:
    """Writes the summary. `patterns` are those of its cutting plan, if it has one."""
    rules = rules_of(instance)
    _write_faults(pages, "Not valid", [fault.message for fault in check(instance, layout)])
    _write_faults(pages, "Unsupported", [each.message for each in unsupported(instance, layout)])
    if rules.is_cut_from_material or rules.has_stock:
        _write_section(
            pages, "To buy or fetch", [_table_to_buy(instance, layout)], pixels=13, unbroken=20
        )
    if rules.has_losses:
        pages.y += SECTION_GAP
        pages.paragraph(" ".join(_settings(instance)))
    _write_section(pages, "Patterns", [_table_of_patterns(instance, layout)])
    _write_section(pages, "Rests to keep", [_table_of_rests(instance, patterns)])
    title = "Parts" if rules.is_cut_from_material else "Items"
    tables = [_table_of_items(instance, material) for material in materials_of(instance)]
    _write_section(pages, title, tables, pixels=TEXT_SIZE - 1)


def _write_faults(pages: PageWriter, kind: str, messages: Sequence[str]) -> None:
    for message in messages[:MOST_FAULTS_REPORTED]:
        pages.paragraph(f"{kind}: {message}", bold=True)
    if (more := len(messages) - MOST_FAULTS_REPORTED) > 0:
        pages.paragraph(f"{kind}: {count(more, 'more fault')}", bold=True)


def _write_section(
    pages: PageWriter,
    title: str,
    tables: Sequence[Table],
    pixels: int = TEXT_SIZE,
    unbroken: int = 5,
) -> None:
    if any(table.rows for table in tables):
        pages.y += SECTION_GAP
        pages.line([title], pixels=14, bold=True)
        ColumnTables(tables, pixels).write(pages, unbroken)


def _table_to_buy(instance: Instance, layout: Layout) -> Table:
    """A row for each material and each size of stock that it takes, and their total."""
    rows = []
    costs = []
    for material, of_material in bins_by_material(instance, layout.used_bins).items():
        for bin_type, bins in bins_by_type(instance, of_material).items():
            if not bins:
                continue
            price = instance.stocks[bin_type.row].cost
            number = times_cut(bins)
            cost = None if price is None else number * price.value
            costs.append(cost)
            supply = "" if bin_type.supply is None else f"{bin_type.supply:,}"
            size = _size_to_buy(instance, bin_type, bins[0])
            each = "" if price is None else _money(price.value)
            rows.append([material, size, f"{number:,}", supply, each, _money(cost)])
    if len(rows) > 1:
        known = [cost for cost in costs if cost is not None]
        total = _money(sum(known, Fraction())) if known else ""
        if known and None in costs:
            total += ", and those with no price"
        rows.append(["", "In all", f"{times_cut(layout.used_bins):,}", "", "", total])
    header = ("Material", "Size", "Count", "In stock", "Each", "Cost")
    return without_empty_columns(header, rows, bold="Count")


def _size_to_buy(instance: Instance, bin_type: BinType, bin: Bin) -> str:
    if rules_of(instance).is_open:
        return size_with_unit(instance, used_size(instance, bin))
    return stock_title(instance, bin_type, with_unit=True)


def _money(amount: Fraction | None) -> str:
    """An amount with two decimals, or with more if it needs them."""
    if amount is None:
        return ""
    digits = 2 if (amount * 100).denominator == 1 else 4
    return f"{float(amount):,.{digits}f}"


def _settings(instance: Instance) -> Iterator[str]:
    """Sentences on the rules by which the plan was made."""
    rules = rules_of(instance)
    losses = f"Kerf {instance.kerf}, trim {instance.trim}"
    if instance.guillotine:
        losses += ", guillotine cuts"
    elif rules.can_be_sawn:
        losses += ", free cuts"
    if instance.stages is not None:
        losses += f" in at most {count(instance.stages, 'stage')}"
    if instance.first_cut:
        losses += f", the first {instance.first_cut}"
    yield f"{losses}."
    if instance.unit:
        yield f"Lengths are in {UNIT_WORDS.get(instance.unit, instance.unit)}."
    if rules.can_turn and rules.is_cut_from_material:
        yield "Parts may be turned." if instance.rotates else "No part is turned."
    if any(item.grain for item in instance.items):
        size = ("first", "second")[grain_axis(instance)]
        yield f"Parts with {grain_sign(instance)} have a grain, which runs along their {size} size."
    if instance.guillotine and instance.dimensions == 2:
        yield "The fence is set from the named edge of the board to the near side of the blade."
        yield "An 'edge' cut squares the sheet, and a 'trim' cut takes waste off one part."


def _table_of_patterns(instance: Instance, layout: Layout) -> Table:
    in_counts = rules_of(instance).in_counts
    rows = [
        [
            str(number),
            material_of(instance, bins[0]),
            f"× {times_cut(bins):,}",
            f"{bins[0].fill:.0%}",
            size_with_unit(instance, bins[0].size) if in_counts else bins_in_words(instance, bins),
        ]
        for number, bins in enumerate(layout.patterns(), 1)
    ]
    source = "From" if in_counts else f"{capital(holder_in_result(instance))}s"
    return without_empty_columns(("Pattern", "Material", "Copies", "Full", source), rows)


def _table_of_rests(instance: Instance, patterns: Sequence[Pattern]) -> Table:
    rows = [
        [
            f"{pattern.number}, {rest_name(index)}",
            pattern.material,
            instance.show_size(rest.size),
            f"× {pattern.times:,}",
        ]
        for pattern in patterns
        for index, rest in enumerate(pattern.rests)
    ]
    return without_empty_columns(("Pattern", "Material", "Size", "Copies"), rows)


def _table_of_items(instance: Instance, material: str) -> Table:
    """The items of one material, whose name heads the column of their labels."""
    rows = [
        [
            str(row),
            item_words(item),
            instance.size_words(item.size) + (f" {grain_sign(instance)}" if item.grain else ""),
            "any" if instance.unlimited else f"{item.quantity:,}",
        ]
        for row, item in enumerate(instance.items, 1)
        if item.material == material
    ]
    if material:
        return Table(("Item", material, "Size", "Quantity"), rows)
    return without_empty_columns(("Item", "Label", "Size", "Quantity"), rows)
