"""The page of a pattern of rectangles: the sheet as large as its tables allow."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSizeF

from packviz.common.words import count
from packviz.drawing.column_tables import ColumnTables, Table
from packviz.drawing.cutting_plan.drawing import MARGIN, PatternDrawing
from packviz.drawing.cutting_plan.painter import BLACK, LEGEND_HEIGHT, paint_legend, paint_pattern
from packviz.drawing.cutting_plan.words import facts_of, heading_of, table_of_cuts, table_of_parts
from packviz.drawing.lettering import RIGHT, SMALLEST, elided, write
from packviz.drawing.page_writer import PageWriter
from packviz.packing.cutting_plan import Pattern
from packviz.packing.instance import Instance, Piece, Size

HEADING_HEIGHT = 42
FOOT_HEIGHT = LEGEND_HEIGHT + 4
TABLE_TYPE_SIZES = (12, 11, 10, SMALLEST)
WORTH_SMALLER_TYPE = 1.04
"""How many times as large a sheet must get for its tables to be set in smaller type."""
WORTH_TURNING = 1.15
"""How many times as large the sheets must get for the paper to be turned on its side."""
LEAST_SHARE = 0.6
"""A sheet shrinks to make room for its tables, but not below this share of its full size."""
PATTERNS_SAMPLED = 20
MOST_PARTS_TRIED = 300
"""No page holds the rows of more parts, so they are not measured."""


class PageArrangement(NamedTuple):
    """The sheet's frame, and the tables with their room if they fit on the same page."""

    frame: QRectF
    tables: ColumnTables | None = None
    room_for_tables: QRectF = QRectF()


def write_sheet_pages(
    pages: PageWriter, instance: Instance, patterns: Sequence[Pattern], pins: Collection[Piece]
) -> None:
    """Writes a page for each pattern. All lie the same way, so that they can be stapled."""
    page = QSizeF(pages.pdf.width(), pages.pdf.height())
    is_sideways = _is_better_sideways(instance, patterns[:PATTERNS_SAMPLED], pins, page)
    for pattern in patterns:
        pages.new_page(sideways=is_sideways)
        _write_page(pages, instance, pattern, pins, len(patterns))


def _is_better_sideways(
    instance: Instance, patterns: Sequence[Pattern], pins: Collection[Piece], upright: QSizeF
) -> bool:
    """Whether more patterns then fit on one page each, or as many with clearly larger sheets."""

    def merit(page: QSizeF, weight: float) -> tuple[int, float]:
        ways = [arranged(instance, pattern, pins, page) for pattern in patterns]
        fitting = sum(way.tables is not None for way in ways)
        return fitting, weight * sum(way.frame.width() for way in ways)

    return merit(upright.transposed(), 1) > merit(upright, WORTH_TURNING)


def _write_page(
    pages: PageWriter, instance: Instance, pattern: Pattern, pins: Collection[Piece], last: int
) -> None:
    page = QSizeF(pages.pdf.width(), pages.pdf.height())
    frame, tables, room_for_tables = arranged(instance, pattern, pins, page)
    drawing = PatternDrawing(instance, pattern, frame, pins, side_margin=frame.left())
    pages.title = f"Pattern {pattern.number}"
    place = f"Pattern {pattern.number} of {last}, {instance.name}"
    pages.line([heading_of(instance, pattern)], pixels=18, bold=True)
    pages.line([facts_of(instance, pattern)], pixels=12)
    paint_pattern(pages.painter, drawing)
    foot = QRectF(0, page.height() - LEGEND_HEIGHT, page.width(), LEGEND_HEIGHT)
    if tables is None:
        foot.moveTop(drawing.bounds.bottom())
    legend_width = paint_legend(pages.painter, foot.topLeft(), drawing)
    if drawing.left_out:
        place = f"No room for {count(drawing.left_out, 'number')}: see the tables"
    is_bold = drawing.left_out > 0
    place = elided(place, page.width() - legend_width, SMALLEST, is_bold)
    pages.painter.setPen(BLACK)
    write(pages.painter, foot, place, SMALLEST, RIGHT, is_bold)
    if tables is None:
        pages.y = foot.bottom() + 4
        ColumnTables(_tables_of(instance, pattern, pins), SMALLEST + 1).write(pages)
    else:
        tables.paint(pages.painter, room_for_tables)


def arranged(
    instance: Instance, pattern: Pattern, pins: Collection[Piece], page: QSizeF
) -> PageArrangement:
    """The arrangement with the largest sheet, on a page that has this room within its margins."""
    body = QRectF(0, HEADING_HEIGHT, page.width(), page.height() - HEADING_HEIGHT - FOOT_HEIGHT)
    whole = _frame_in(body, pattern.size)
    if len(pattern.parts) <= MOST_PARTS_TRIED:
        best = _best_on_one_page(body, pattern.size, _tables_of(instance, pattern, pins))
        if best is not None and best.frame.width() >= LEAST_SHARE * whole.width():
            return best
    return PageArrangement(whole)


def _tables_of(instance: Instance, pattern: Pattern, pins: Collection[Piece]) -> list[Table]:
    return [table_of_parts(instance, pattern, pins), table_of_cuts(instance, pattern)]


def _best_on_one_page(body: QRectF, size: Size, tables: Sequence[Table]) -> PageArrangement | None:
    best = None
    for pixels in TABLE_TYPE_SIZES:
        ways = _ways_to_share(body, size, ColumnTables(tables, pixels))
        way = max(ways, key=lambda each: each.frame.width(), default=None)
        if way and (best is None or way.frame.width() > WORTH_SMALLER_TYPE * best.frame.width()):
            best = way
    return best


def _ways_to_share(body: QRectF, size: Size, tables: ColumnTables) -> Iterator[PageArrangement]:
    """The arrangements that fit: with the tables below the sheet, and with them at its right."""
    most_columns = tables.columns_in(body.width())
    above = body.adjusted(0, 0, 0, -tables.height_in(most_columns))
    if above.height() > 3 * MARGIN:
        frame = _frame_in(above, size)
        frame.moveLeft((body.width() - frame.width()) / 2)
        below = QRectF(QPointF(body.left(), frame.bottom() + MARGIN), body.bottomRight())
        yield PageArrangement(frame, tables, below)
    for columns in range(1, most_columns + 1):
        left = body.adjusted(0, 0, -tables.width_for(columns) - 1, 0)
        if tables.height_in(columns) <= body.height() and left.width() > 3 * MARGIN:
            frame = _frame_in(left, size)
            beside = QRectF(QPointF(frame.right() + MARGIN, body.top()), body.bottomRight())
            yield PageArrangement(frame, tables, beside)


def _frame_in(room: QRectF, size: Size) -> QRectF:
    """The largest frame of a sheet's shape that fits into a room with its margin."""
    inner = room.marginsRemoved(QMarginsF(MARGIN, MARGIN, MARGIN, MARGIN))
    scale = min(inner.width() / size[0], inner.height() / size[1])
    return QRectF(inner.topLeft(), QSizeF(size[0] * scale, size[1] * scale))
