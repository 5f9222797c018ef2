"""A report for the saw or the loading bay: a summary, then a page for each pattern."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QLocale, QMarginsF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPageLayout, QPageSize, QPainter, QPdfWriter

from packviz.drawing.lettering import LEFT, font, write
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.pictures import height_for, is_in_space, picture_of
from packviz.methods.guillotine_cuts import cuts_of, describe
from packviz.packing.instance import WARNING, Instance
from packviz.packing.item import Item
from packviz.packing.judge import check, described, in_order, unsupported
from packviz.packing.layout import Bin, Layout, bins_named, times_cut, with_floors
from packviz.packing.marks import Marks
from packviz.packing.problem import problem_of
from packviz.packing.words import capital, count
from packviz.solver.step import FixedStory, Outcome, Step

TYPE, PITCH, GAP = 11, 15, 6


class Pages:
    """Lines flow down the page, and on to the next."""

    def __init__(self, pdf: QPdfWriter, painter: QPainter) -> None:
        self.pdf, self.painter, self.y = pdf, painter, 0.0
        self.title = "Summary"

    def turn(self) -> None:
        self.pdf.newPage()
        self.y = 0

    def line(
        self,
        cells: Sequence[str],
        shares: Sequence[float] = (1,),
        pixels: int = TYPE,
        bold: bool = False,
    ) -> None:
        if self.y + PITCH * (3 if bold else 1) > self.pdf.height():
            self.turn()
            self.line([f"{self.title}, continued"], pixels=14, bold=True)
        x, height, measure = 0.0, PITCH * pixels / TYPE, QFontMetricsF(font(pixels, bold))
        self.painter.setPen(LIGHT.ink)
        for cell, share in zip(cells, shares, strict=True):
            room = QRectF(x, self.y, share * self.pdf.width(), height)
            text = measure.elidedText(
                " ".join(cell.split()), Qt.TextElideMode.ElideRight, room.width() - GAP
            )
            write(self.painter, room, text, pixels, LEFT, bold)
            x = room.right()
        self.y += height

    def paragraph(self, text: str, bold: bool = False) -> None:
        """Text that must be read whole goes on in the next line, where a cell is cut short."""
        measure, line = QFontMetricsF(font(TYPE, bold)), ""
        for word in text.split():
            if line and measure.horizontalAdvance(f"{line} {word}") > self.pdf.width() - 2 * GAP:
                self.line([line], bold=bold)
                line = ""
            line = f"{line} {word}".strip()
        self.line([line], bold=bold)

    def table(self, rows: Sequence[Sequence[str]], shares: Sequence[float]) -> None:
        self.y += 8
        for index, row in enumerate(rows):
            self.line(row, shares, bold=index == 0)


def write_report(pdf: QPdfWriter, instance: Instance, layout: Layout) -> None:
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    pdf.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    pdf.setPageMargins(QMarginsF(14, 14, 14, 14), QPageLayout.Unit.Millimeter)
    with QPainter(pdf) as painter:
        pages = Pages(pdf, painter)
        _summary(pages, instance, layout)
        for number, bins in enumerate(layout.patterns(), 1):
            # Bars are low, so several share a page: a cut list should be short.
            needed = height_for(instance, 1, pdf.width()) + PITCH * (len(bins[0].placements) + 7)
            pages.y += PITCH
            if len(instance.bin) > 1 or pages.y + needed > pdf.height():
                pages.turn()
            _pattern(pages, instance, number, bins)


def _summary(pages: Pages, instance: Instance, layout: Layout) -> None:
    pages.line([instance.name], pixels=20, bold=True)
    pages.line([f"{described(instance, layout)}, {layout.fill:.0%} full"], pixels=14)
    if (problem := problem_of(instance)).has_losses:
        cuts = (
            ", guillotine cuts"
            if instance.guillotine
            else (", free cuts" if problem.can_be_sawn else "")
        )
        pages.line([f"Kerf {instance.kerf}, trim {instance.trim}{cuts}"])
    for doubt in instance.warnings:
        pages.paragraph(f"{WARNING}{doubt}", bold=True)
    for fault in check(instance, layout)[:10]:
        pages.line([f"Not valid: {fault.message}"], bold=True)
    for warning in unsupported(instance, layout)[:10]:
        pages.line([f"Unsupported: {warning.message}"], bold=True)
    patterns = [
        (str(number), f"× {times_cut(bins):,}", f"{bins[0].fill:.0%}", _which(instance, bins))
        for number, bins in enumerate(layout.patterns(), 1)
    ]
    pages.table(
        [("Pattern", "Copies", "Full", "From" if problem.in_counts else "Bins"), *patterns],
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


def _which(instance: Instance, bins: Sequence[Bin]) -> str:
    if problem_of(instance).in_counts:
        return f"{instance.show_size(bins[0].size)} {instance.unit}".strip()
    return bins_named(bins)


def _label(item: Item) -> str:
    facts = (
        item.label,
        item.colour and f"colour {item.colour}",
        f"worth {item.value}" if item.value else "",
    )
    return ", ".join(filter(None, facts))


def _pattern(pages: Pages, instance: Instance, number: int, bins: Sequence[Bin]) -> None:
    bin, width, pages.title = bins[0], pages.pdf.width(), f"Pattern {number}"
    problem = problem_of(instance)
    copies = count(times_cut(bins), problem.counts if problem.has_stock else problem.holder)
    pages.line([f"Pattern {number}: {copies}"], pixels=18, bold=True)
    size = f"{instance.show_size(bin.size)} {instance.unit}".strip()
    which = f"{capital(bins_named(bins))}: " if problem.holder == "bin" else ""
    pages.line([f"{which}{size}, {bin.fill:.0%} full"])
    sawings = (cuts_of(bin, instance.kerf_ticks) if instance.guillotine else None) or []
    cuts = [sawing.as_cut(n, bin.number) for n, sawing in enumerate(sawings, 1)]
    in_space = is_in_space(instance)
    story = FixedStory("", Marks(cuts=cuts, sizes=not in_space))
    bin = replace(bin, number=number) if problem.has_stock else bin
    step = Step(Layout((with_floors(bin) if in_space else bin,)), "", Outcome.PREVIEW, story)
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
