"""Shares out the room of a move's close-up, between its two sides, their bins and their plans.

The cells depend only on the room and the number of bins, so that they stay where they are from one
move to the next. Rectangles are not yet zoomed.
"""

from typing import NamedTuple

from PySide6.QtCore import QRectF

PLAN_WIDTH = 90.0
"""The least width of a plan, wherever there is room for one that wide."""
WIDE_PLAN = 130.0
"""Plans that are this wide can spare room for a side view."""
SMALL_PLAN = 52.0
"""The least width of four plans that share a cell, and of one beside a narrow solid."""
NARROWEST_PLAN = 40.0
LEAST_SOLID = 80.0
"""The width or height that a solid keeps beside or above the plans."""
GAP = 8.0


class Side(NamedTuple):
    """The room for the bins before or after a move. A title that is higher than wide is turned."""

    title: QRectF
    cells: list[QRectF]


class CellRooms(NamedTuple):
    """The room for a bin's solid, and the frames for its plans, each under a line for its title."""

    solid: QRectF | None
    plans: list[QRectF]


def sides_of(room: QRectF, usual: int, bins: int, line: float) -> tuple[Side, Side]:
    """The rooms before and after a move, each with a cell for so many `bins`.

    They are side by side if the `usual` number of bins then have two plans each under their solids,
    and else one is above the other. `line` is the height of a line of text.
    """
    half = room.width() / 2
    is_wide = half / usual >= 2 * PLAN_WIDTH + 4 * GAP
    is_high = room.height() >= 4 * line + PLAN_WIDTH + LEAST_SOLID
    if is_wide and (is_high or usual == 1):
        left = room.adjusted(0, 0, -half - GAP / 2, 0)
        right = left.translated(half + GAP / 2, 0)
        return _under_title(left, bins, line), _under_title(right, bins, line)
    upper = room.adjusted(0, 0, 0, -room.height() / 2 - 2)
    lower = upper.translated(0, room.height() / 2 + 2)
    return _beside_title(upper, bins, line), _beside_title(lower, bins, line)


def _under_title(room: QRectF, bins: int, line: float) -> Side:
    title = QRectF(room.left(), room.top(), room.width(), line)
    return Side(title, _columns(room.adjusted(0, line, 0, 0), bins))


def _beside_title(room: QRectF, bins: int, line: float) -> Side:
    title = QRectF(room.left(), room.top(), line, room.height())
    return Side(title, _columns(room.adjusted(line + GAP / 2, 0, 0, 0), bins))


def _columns(room: QRectF, count: int) -> list[QRectF]:
    pitch = (room.width() + GAP) / count
    return [
        QRectF(room.left() + index * pitch, room.top(), pitch - GAP, room.height())
        for index in range(count)
    ]


def solid_with_plans(body: QRectF, aspect: float, line: float, wanted: int) -> CellRooms:
    """Puts up to `wanted` plans in a row: under the solid in a tall cell, beside it in a low one.

    A plan is `aspect` times as wide as high. A cell that is too small for both has just the solid.
    """
    below = body.height() - line - max(LEAST_SOLID, 0.5 * body.height())
    if min(body.width(), below * aspect) >= PLAN_WIDTH or body.height() > 1.2 * body.width():
        count, width = _row_of_plans(body.width(), below * aspect, wanted)
        height = width / aspect
        left = body.left()
        top = body.bottom() - height
        solid = body.adjusted(0, 0, 0, -height - line)
    else:
        beside = body.width() - max(LEAST_SOLID, body.width() / 3) - GAP
        if beside < PLAN_WIDTH:  # Then the solid gives way, down to less than half of the cell.
            beside = min(PLAN_WIDTH, 0.55 * body.width())
        widest = min((body.height() - line) * aspect, max(PLAN_WIDTH, 0.46 * body.width()))
        count, width = _row_of_plans(beside, widest, wanted)
        height = width / aspect
        left = body.right() - count * (width + GAP) + GAP
        top = body.center().y() + (line - height) / 2
        solid = QRectF(body.left(), body.top(), left - GAP - body.left(), body.height())
    if width < NARROWEST_PLAN:
        return CellRooms(body, [])
    plans = [QRectF(left + index * (width + GAP), top, width, height) for index in range(count)]
    return CellRooms(solid, plans)


def solid_with_small_plan(body: QRectF, aspect: float, line: float, solid: float) -> CellRooms:
    """Puts one plan beside a solid that keeps the width `solid`, if that leaves the plan enough."""
    width = min(body.width() - solid - GAP / 2, (body.height() - line) * aspect)
    if width < SMALL_PLAN:
        return CellRooms(body, [])
    height = width / aspect
    plan = QRectF(body.right() - width, body.center().y() + (line - height) / 2, width, height)
    return CellRooms(body.adjusted(0, 0, -width - GAP / 2, 0), [plan])


def plans_and_side_view(body: QRectF, aspect: float, line: float, layers: int) -> CellRooms:
    """Fills a cell with frames for its layers, and one for a side view unless that costs much.

    A single layer always gets its side view, since nothing else would show its boxes' heights.
    """
    with_side_view = _plans_only(body, aspect, line, layers + 1)
    if layers < 2:
        return with_side_view
    without = _plans_only(body, aspect, line, layers)
    width = with_side_view.plans[0].width()
    is_costly = width < WIDE_PLAN and width < 0.8 * without.plans[0].width()
    return without if is_costly else with_side_view


def _plans_only(body: QRectF, aspect: float, line: float, wanted: int) -> CellRooms:
    """Fills a cell with `wanted` plans, as large as can be; or with as many as are wide enough."""

    def width_in(columns: int, rows: int) -> float:
        across = (body.width() + GAP) / columns - GAP
        return max(min(across, (body.height() / rows - line) * aspect), 1.0)

    least = min(PLAN_WIDTH, width_in(1, 1))
    if width_in(2, 2) >= SMALL_PLAN:  # Four smaller plans use a cell better than one row does.
        least = min(least, width_in(2, 2))
    counts = range(1, wanted + 1)
    grids = [(c, r) for c in counts for r in counts if width_in(c, r) >= least]
    columns, rows = max(grids, key=lambda grid: (min(grid[0] * grid[1], wanted), width_in(*grid)))
    width = width_in(columns, rows)
    height = width / aspect
    left = body.center().x() - (columns * (width + GAP) - GAP) / 2
    top = body.center().y() - rows * (height + line) / 2 + line
    plans = [
        QRectF(left + column * (width + GAP), top + row * (height + line), width, height)
        for row in range(rows)
        for column in range(columns)
    ]
    return CellRooms(None, plans)


def _row_of_plans(length: float, widest: float, wanted: int) -> tuple[int, float]:
    """How many plans go into a row of this length, and how wide they are, up to `widest`."""
    usual = max(min(widest, PLAN_WIDTH), 1.0)
    count = max(1, min(int((length + GAP) / (usual + GAP)), wanted))
    return count, min((length + GAP) / count - GAP, widest)
