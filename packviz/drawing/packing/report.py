"""A report for the saw or the loading bay: a summary, then a page for each pattern."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from PySide6.QtCore import QSizeF

from packviz.common.words import capital, count
from packviz.drawing.cutting_plan.bar_pages import write_bar_pages
from packviz.drawing.cutting_plan.sheet_page import write_sheet_pages
from packviz.drawing.cutting_plan.summary import write_summary
from packviz.drawing.cutting_plan.words import (
    bins_in_words,
    is_turned,
    item_words,
    size_with_unit,
    stock_noun,
)
from packviz.drawing.lettering import SMALLEST
from packviz.drawing.page_writer import LINE_HEIGHT, PageWriter
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import Picture, View
from packviz.packing.cutting_plan import patterns_of
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, times_cut, with_floors
from packviz.packing.listing_order import in_order
from packviz.packing.marks import BARE, Marks
from packviz.packing.rules import rules_of
from packviz.solver.step import FixedStory, Outcome, Step


def write_cutting_plan(
    pages: PageWriter, instance: Instance, layout: Layout, pins: Collection[Piece]
) -> None:
    """Writes the report of parts that are cut from sheets or bars."""
    patterns = list(patterns_of(instance, layout))
    write_summary(pages, instance, layout, patterns)
    write_patterns = write_bar_pages if instance.dimensions == 1 else write_sheet_pages
    write_patterns(pages, instance, patterns, pins)


def write_packing_report(
    pages: PageWriter,
    picture_class: type[Picture[Instance]],
    bin_height: float,
    instance: Instance,
    layout: Layout,
) -> None:
    """Writes the report of any other packing. `bin_height` is what one bin's picture needs."""
    write_summary(pages, instance, layout)
    for number, bins in enumerate(layout.patterns(), 1):
        # Bins of one dimension are low, so several share a page.
        needed = bin_height + LINE_HEIGHT * (len(bins[0].placements) + 7)
        pages.y += LINE_HEIGHT
        if len(instance.bin) > 1 or pages.y + needed > pages.pdf.height():
            pages.new_page()
        _write_pattern(pages, picture_class, bin_height, instance, number, bins)


def _write_pattern(
    pages: PageWriter,
    picture_class: type[Picture[Instance]],
    bin_height: float,
    instance: Instance,
    number: int,
    bins: Sequence[Bin],
) -> None:
    """Writes a pattern's heading, its picture, and the table of its items."""
    bin = bins[0]
    pages.title = f"Pattern {number}"
    rules = rules_of(instance)
    copies = count(times_cut(bins), stock_noun(instance))
    pages.line([f"Pattern {number}: {copies}"], pixels=18, bold=True)
    which = f"{capital(bins_in_words(instance, bins))}: " if rules.holder == "bin" else ""
    pages.line([f"{which}{size_with_unit(instance, bin.size)}, {bin.fill:.0%} full"])
    in_space = picture_class.in_space
    story = FixedStory("", Marks(sizes=not in_space))
    bin = replace(bin, number=number) if rules.has_stock else bin
    step = Step(Layout((with_floors(bin) if in_space else bin,)), "", Outcome.FINISHED, story, BARE)
    room = QSizeF(pages.pdf.width(), min(0.52 * pages.pdf.height(), bin_height))
    # Paper is read from close by, and every part needs its name.
    picture = picture_class(instance, step, View(room, least_text=SMALLEST))
    pages.picture(lambda painter: picture.paint(painter, LIGHT), room.height())
    parts = [
        (
            instance.piece_name(part.piece),
            instance.show_size(part.size) + (", turned" if is_turned(instance, part) else ""),
            instance.show_position(part.position),
            item_words(instance.items[part.piece.item]),
        )
        for part in in_order(instance, bin.placements)
    ]
    if in_space:
        pages.line(
            ["Load them from above, in this order. A corner is the lowest, at the back left."]
        )
    corner = ("Starts at", "Lower left corner", "Corner")[len(bin.size) - 1]
    pages.table([("Item", "Size", corner, "Label"), *parts], (0.08, 0.32, 0.26, 0.34))
