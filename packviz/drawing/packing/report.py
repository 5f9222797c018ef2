"""A report for the saw or the loading bay: a summary, then a page for each pattern."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QSizeF

from packviz.common.words import capital, count, named
from packviz.drawing.lettering import SMALLEST
from packviz.drawing.packing.results import holder_in_result
from packviz.drawing.page_writer import LINE_HEIGHT, PageWriter
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import MOST_FAULTS_REPORTED, Picture, View
from packviz.packing.guillotine_cuts import cuts_of, describe
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.layout import Bin, Layout, bin_name, times_cut, with_floors
from packviz.packing.listing_order import in_order
from packviz.packing.marks import BARE, Marks
from packviz.packing.problem import unsupported
from packviz.packing.rules import rules_of
from packviz.solver.judge import check
from packviz.solver.step import FixedStory, Outcome, Step


def write_packing_report(
    pages: PageWriter,
    picture_class: type[Picture[Instance]],
    bin_height: float,
    instance: Instance,
    layout: Layout,
) -> None:
    """Writes the report of a packing. `bin_height` is the height that one bin's picture needs."""
    _write_summary(pages, instance, layout)
    for number, bins in enumerate(layout.patterns(), 1):
        # Bars are low, so several share a page: a cut list should be short.
        needed = bin_height + LINE_HEIGHT * (len(bins[0].placements) + 7)
        pages.y += LINE_HEIGHT
        if len(instance.bin) > 1 or pages.y + needed > pages.pdf.height():
            pages.new_page()
        _write_pattern(pages, picture_class, bin_height, instance, number, bins)


def _write_summary(pages: PageWriter, instance: Instance, layout: Layout) -> None:
    """Writes the rules, any faults, and the tables of patterns and of items."""
    rules = rules_of(instance)
    if rules.has_losses:
        losses = f"Kerf {instance.kerf}, trim {instance.trim}"
        if instance.guillotine:
            losses += ", guillotine cuts"
        elif rules.can_be_sawn:
            losses += ", free cuts"
        pages.line([losses])
    for fault in check(instance, layout)[:MOST_FAULTS_REPORTED]:
        pages.line([f"Not valid: {fault.message}"], bold=True)
    for fault in unsupported(instance, layout)[:MOST_FAULTS_REPORTED]:
        pages.line([f"Unsupported: {fault.message}"], bold=True)
    patterns = [
        (str(number), f"× {times_cut(bins):,}", f"{bins[0].fill:.0%}", _source_of(instance, bins))
        for number, bins in enumerate(layout.patterns(), 1)
    ]
    pages.table(
        [
            (
                "Pattern",
                "Copies",
                "Full",
                "From" if rules.in_counts else f"{capital(holder_in_result(instance))}s",
            ),
            *patterns,
        ],
        (0.12, 0.12, 0.12, 0.64),
    )
    items = [
        (
            str(row),
            instance.size_words(item.size),
            "any" if instance.unlimited else f"{item.quantity:,}",
            _label(item),
        )
        for row, item in enumerate(instance.items, 1)
    ]
    pages.table([("Item", "Size", "Quantity", "Label"), *items], (0.12, 0.24, 0.12, 0.52))


def _source_of(instance: Instance, bins: Sequence[Bin]) -> str:
    """The size of stock that a pattern is cut from, or else the bins that have the pattern."""
    if rules_of(instance).in_counts:
        return f"{instance.show_size(bins[0].size)} {instance.unit}".strip()
    return _bins_named(instance, bins)


def _bins_named(instance: Instance, bins: Sequence[Bin]) -> str:
    return named(holder_in_result(instance), (bin_name(bin.number) for bin in bins))


def _label(item: Item) -> str:
    """An item's label, colour and value, as far as it has them."""
    facts = (
        item.label,
        item.colour and f"colour {item.colour}",
        f"worth {item.value}" if item.value else "",
    )
    return ", ".join(filter(None, facts))


def _write_pattern(
    pages: PageWriter,
    picture_class: type[Picture[Instance]],
    bin_height: float,
    instance: Instance,
    number: int,
    bins: Sequence[Bin],
) -> None:
    """Writes a pattern's heading, its picture, and the tables of its parts and cuts."""
    bin = bins[0]
    pages.title = f"Pattern {number}"
    rules = rules_of(instance)
    copies = count(times_cut(bins), rules.counts if rules.has_stock else holder_in_result(instance))
    pages.line([f"Pattern {number}: {copies}"], pixels=18, bold=True)
    size = f"{instance.show_size(bin.size)} {instance.unit}".strip()
    which = f"{capital(_bins_named(instance, bins))}: " if rules.holder == "bin" else ""
    pages.line([f"{which}{size}, {bin.fill:.0%} full"])
    sawings = (cuts_of(instance, bin) if instance.guillotine else None) or []
    cuts = [sawing.as_cut(n, bin.number) for n, sawing in enumerate(sawings, 1)]
    in_space = picture_class.in_space
    story = FixedStory("", Marks(cuts=cuts, sizes=not in_space))
    bin = replace(bin, number=number) if rules.has_stock else bin
    step = Step(Layout((with_floors(bin) if in_space else bin,)), "", Outcome.FINISHED, story, BARE)
    room = QSizeF(pages.pdf.width(), min(0.52 * pages.pdf.height(), bin_height))
    # Paper is read from close by, and every part needs its name.
    picture = picture_class(instance, step, View(room, least_text=SMALLEST))
    pages.picture(lambda painter: picture.paint(painter, LIGHT), room.height())
    parts = [
        (
            instance.piece_name(piece),
            instance.show_size(size) + ("" if size == instance.sizes[piece.item] else ", turned"),
            instance.show_position(position),
            _label(instance.items[piece.item]),
        )
        for piece, position, size in in_order(instance, bin.placements)
    ]
    if in_space:
        pages.line(
            ["Load them from above, in this order. A corner is the lowest, at the back left."]
        )
    corner = ("Starts at", "Lower left corner", "Corner")[len(bin.size) - 1]
    pages.table([("Item", "Size", corner, "Label"), *parts], (0.08, 0.32, 0.26, 0.34))
    if sawings:
        rows = [(str(n), capital(describe(instance, s))) for n, s in enumerate(sawings, 1)]
        pages.table([("Cut", "Where"), *rows], (0.08, 0.92))
