"""A report for the saw or the loading bay: a summary, then a page for each pattern."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QLocale, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPageLayout, QPageSize, QPainter, QPdfWriter

from packviz.common.words import capital, count
from packviz.drawing.lettering import LEFT, font, write
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import height_for, is_3d, picture_of
from packviz.methods.guillotine_cuts import cuts_of, describe
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.layout import Bin, Layout, bins_named, times_cut, with_floors
from packviz.packing.listing_order import in_order
from packviz.packing.marks import BARE, Marks
from packviz.packing.problem import unsupported
from packviz.packing.rules import rules_of
from packviz.solver.instance import WARNING
from packviz.solver.judge import check, described
from packviz.solver.step import FixedStory, Outcome, Step

TEXT_SIZE = 11
LINE_HEIGHT = 15
COLUMN_GAP = 6


class PageWriter:
    """Writes lines and tables down the pages of a PDF. `y` is where the next line goes."""

    def __init__(self, pdf: QPdfWriter, painter: QPainter) -> None:
        self.pdf = pdf
        self.painter = painter
        self.y = 0.0
        self.title = "Summary"

    def new_page(self) -> None:
        self.pdf.newPage()
        self.y = 0

    def line(
        self,
        cells: Sequence[str],
        shares: Sequence[float] = (1,),
        pixels: int = TEXT_SIZE,
        bold: bool = False,
    ) -> None:
        """Writes a row of cells, each cut short to its share of the page's width."""
        # A bold line is a heading, which must not be the last on its page.
        if self.y + LINE_HEIGHT * (3 if bold else 1) > self.pdf.height():
            self.new_page()
            self.line([f"{self.title}, continued"], pixels=14, bold=True)
        x = 0.0
        height = LINE_HEIGHT * pixels / TEXT_SIZE
        metrics = QFontMetricsF(font(pixels, bold))
        self.painter.setPen(LIGHT.ink)
        for cell, share in zip(cells, shares, strict=True):
            room = QRectF(x, self.y, share * self.pdf.width(), height)
            text = metrics.elidedText(
                " ".join(cell.split()), Qt.TextElideMode.ElideRight, room.width() - COLUMN_GAP
            )
            write(self.painter, room, text, pixels, LEFT, bold)
            x = room.right()
        self.y += height

    def paragraph(self, text: str, bold: bool = False) -> None:
        """Writes text on as many lines as it needs, so that nothing is cut short."""
        metrics = QFontMetricsF(font(TEXT_SIZE, bold))
        line = ""
        for word in text.split():
            if (
                line
                and metrics.horizontalAdvance(f"{line} {word}") > self.pdf.width() - 2 * COLUMN_GAP
            ):
                self.line([line], bold=bold)
                line = ""
            line = f"{line} {word}".strip()
        self.line([line], bold=bold)

    def table(self, rows: Sequence[Sequence[str]], shares: Sequence[float]) -> None:
        """Writes rows of cells, with the first row as a bold header."""
        self.y += 8
        for index, row in enumerate(rows):
            self.line(row, shares, bold=index == 0)


def write_report(pdf: QPdfWriter, instance: Instance, layout: Layout) -> None:
    """Writes the report of a packing, on Letter or A4 paper as the locale suggests."""
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    pdf.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    pdf.setPageMargins(QMarginsF(14, 14, 14, 14), QPageLayout.Unit.Millimeter)
    with QPainter(pdf) as painter:
        pages = PageWriter(pdf, painter)
        _write_summary(pages, instance, layout)
        for number, bins in enumerate(layout.patterns(), 1):
            # Bars are low, so several share a page: a cut list should be short.
            needed = height_for(instance, 1, pdf.width()) + LINE_HEIGHT * (
                len(bins[0].placements) + 7
            )
            pages.y += LINE_HEIGHT
            if len(instance.bin) > 1 or pages.y + needed > pdf.height():
                pages.new_page()
            _write_pattern(pages, instance, number, bins)


def _write_summary(pages: PageWriter, instance: Instance, layout: Layout) -> None:
    """Writes the totals, any warnings and faults, and the tables of patterns and of items."""
    pages.line([instance.name], pixels=20, bold=True)
    pages.line([f"{described(instance, layout)}, {layout.fill:.0%} full"], pixels=14)
    rules = rules_of(instance)
    if rules.has_losses:
        losses = f"Kerf {instance.kerf}, trim {instance.trim}"
        if instance.guillotine:
            losses += ", guillotine cuts"
        elif rules.can_be_sawn:
            losses += ", free cuts"
        pages.line([losses])
    for warning in instance.warnings:
        pages.paragraph(f"{WARNING}{warning}", bold=True)
    for fault in check(instance, layout)[:10]:
        pages.line([f"Not valid: {fault.message}"], bold=True)
    for fault in unsupported(instance, layout)[:10]:
        pages.line([f"Unsupported: {fault.message}"], bold=True)
    patterns = [
        (str(number), f"× {times_cut(bins):,}", f"{bins[0].fill:.0%}", _source_of(instance, bins))
        for number, bins in enumerate(layout.patterns(), 1)
    ]
    pages.table(
        [("Pattern", "Copies", "Full", "From" if rules.in_counts else "Bins"), *patterns],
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
    return bins_named(bins)


def _label(item: Item) -> str:
    """An item's label, colour and value, as far as it has them."""
    facts = (
        item.label,
        item.colour and f"colour {item.colour}",
        f"worth {item.value}" if item.value else "",
    )
    return ", ".join(filter(None, facts))


def _write_pattern(pages: PageWriter, instance: Instance, number: int, bins: Sequence[Bin]) -> None:
    """Writes a pattern's heading, its picture, and the tables of its parts and cuts."""
    bin = bins[0]
    width = pages.pdf.width()
    pages.title = f"Pattern {number}"
    rules = rules_of(instance)
    copies = count(times_cut(bins), rules.counts if rules.has_stock else rules.holder)
    pages.line([f"Pattern {number}: {copies}"], pixels=18, bold=True)
    size = f"{instance.show_size(bin.size)} {instance.unit}".strip()
    which = f"{capital(bins_named(bins))}: " if rules.holder == "bin" else ""
    pages.line([f"{which}{size}, {bin.fill:.0%} full"])
    sawings = (cuts_of(bin, instance.kerf_ticks) if instance.guillotine else None) or []
    cuts = [sawing.as_cut(n, bin.number) for n, sawing in enumerate(sawings, 1)]
    in_space = is_3d(instance)
    story = FixedStory("", Marks(cuts=cuts, sizes=not in_space))
    bin = replace(bin, number=number) if rules.has_stock else bin
    step = Step(Layout((with_floors(bin) if in_space else bin,)), "", Outcome.PREVIEW, story, BARE)
    room = QSizeF(width, min(0.52 * pages.pdf.height(), height_for(instance, 1, width)))
    pages.painter.save()
    pages.painter.translate(0, pages.y)
    picture_of(instance, step, View(room)).paint(pages.painter, LIGHT)
    pages.painter.restore()
    pages.y += room.height()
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
