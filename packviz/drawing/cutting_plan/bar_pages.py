"""The pages of patterns of bars. Bars are low, so several share a page."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QRectF

from packviz.drawing.column_tables import ColumnTables
from packviz.drawing.cutting_plan.drawing import MARGIN, PatternDrawing
from packviz.drawing.cutting_plan.painter import paint_pattern
from packviz.drawing.cutting_plan.words import facts_of, heading_of, table_of_lengths
from packviz.drawing.page_writer import TEXT_SIZE, PageWriter
from packviz.packing.cutting_plan import Pattern
from packviz.packing.instance import Instance, Piece

BAR_HEIGHT = 62
HEADING_HEIGHT = 34
GAP = 16
ROWS_IN_ONE_COLUMN = 4


def write_bar_pages(
    pages: PageWriter, instance: Instance, patterns: Sequence[Pattern], pins: Collection[Piece]
) -> None:
    """Writes each pattern in one piece, unless it is longer than a page. All have one scale."""
    longest = max((pattern.size[0] for pattern in patterns), default=1)
    scale = (pages.pdf.width() - 2 * MARGIN) / longest
    for pattern in patterns:
        table = table_of_lengths(instance, pattern, pins)
        tables = ColumnTables([table], TEXT_SIZE)
        is_short = len(table.rows) <= ROWS_IN_ONE_COLUMN
        height_of_tables = tables.height_in(1 if is_short else tables.columns_in(pages.pdf.width()))
        pages.y += GAP
        if pages.room_left < HEADING_HEIGHT + BAR_HEIGHT + 2 * MARGIN + height_of_tables:
            pages.new_page()
        pages.title = f"Pattern {pattern.number}"
        pages.line([heading_of(instance, pattern)], pixels=14, bold=True)
        pages.line([facts_of(instance, pattern)])
        frame = QRectF(MARGIN, pages.y + MARGIN, pattern.size[0] * scale, BAR_HEIGHT)
        drawing = PatternDrawing(instance, pattern, frame, pins)
        paint_pattern(pages.painter, drawing)
        pages.y = drawing.bounds.bottom()
        tables.write(pages, unbroken=ROWS_IN_ONE_COLUMN)
