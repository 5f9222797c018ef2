"""Paints the bipartite graph: rows at the left, columns at the right, and cells as edges."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from packviz.common.words import count
from packviz.drawing.assignment.arrangement import Arrangement
from packviz.drawing.assignment.scene import Look, MatrixScene, Side
from packviz.drawing.assignment.styles import (
    LINE_HEIGHT,
    colour_of,
    pen_of,
    type_size,
    widest,
    write_name,
)
from packviz.drawing.lettering import LEFT, RIGHT, width_of, write
from packviz.drawing.palette import Palette
from packviz.drawing.wrapping import all_halves
from packviz.problems.assignment.cost_matrix import Cell

LEAST_PITCH = 1.25
"""The least distance between nodes, as a multiple of the least size of type."""
PITCH_OF_A_PART = 1.7
"""That distance when only a part of the graph is drawn."""
MOST_PLAIN_EDGES = 150
NODE_PADDING = 12
NODE_SHARE = 0.32
"""The most of the graph's width that a node takes."""
EDGE_WIDTHS = {
    Look.CANDIDATE: 0.5,
    Look.REACHED: 0.6,
    Look.CHOSEN: 1.3,
    Look.PATH: 0.8,
    Look.DECIDING: 0.8,
    Look.ONLY_THERE: 0.5,
    Look.ONLY_HERE: 1.3,
    Look.INVALID: 1.3,
}


class GraphPainter:
    """Lays the graph out in `room`. If its nodes do not all fit, it shows those of the step."""

    def __init__(self, scene: MatrixScene, arrangement: Arrangement) -> None:
        self.scene = scene
        room = arrangement.graph
        self.least = least = arrangement.least
        self.heading_pixels = max(min(arrangement.pixels, 16), least)
        self.headings = QRectF(room.left(), room.top(), room.width(), 1.6 * self.heading_pixels)
        self.room = room.adjusted(0, self.headings.height(), 0, 0)
        height = max(self.room.height(), 1)
        self.is_whole = max(scene.instance.costs.shape) * LEAST_PITCH * least <= height
        if self.is_whole:
            rows, columns = list(range(scene.rows.lines)), list(range(scene.columns.lines))
            pitch = height / max(scene.instance.costs.shape)
            self.titles = ["The same as a graph", "As a graph"]
        else:
            pitch = PITCH_OF_A_PART * least
            rows, columns = self._part(most=max(int(height / pitch), 1))
        self.node_height = min(0.84 * pitch, max(min(46.0, 0.11 * room.width() + 4), 2.6 * least))
        self.pixels = self._type_size()
        self.notes_width = min(
            width_of(arrangement.widest_cost, self.pixels, bold=True) + 8, 0.18 * room.width()
        )
        """The room at the right for distances."""
        self.row_nodes = self._nodes(scene.rows, rows)
        self.column_nodes = self._nodes(scene.columns, columns)

    def _type_size(self) -> int:
        """The largest size in which the longest name fits its node on one line, or the least."""
        longest = widest([*self.scene.rows.names, *self.scene.columns.names])
        width = NODE_SHARE * self.room.width() - NODE_PADDING
        return (
            type_size(self.least, 0.6 * self.node_height, [longest], width, bold=False)
            or self.least
        )

    def _node_width(self, side: Side) -> float:
        """The width for a side's longest name, which may take two lines if it is too wide."""
        most = NODE_SHARE * self.room.width()
        names = [str(side.lines), *side.names]
        width = width_of(widest(names), self.pixels) + NODE_PADDING
        if width > most and self.node_height >= 2 * LINE_HEIGHT * self.pixels:
            width = width_of(widest(all_halves(names)), self.pixels) + NODE_PADDING
        return min(max(width, self.node_height), most)

    def _part(self, most: int) -> tuple[list[int], list[int]]:
        """Gives the rows and columns of the cells that matter most, and sets the `titles`."""
        scene, marks = self.scene, self.scene.marks
        chosen = scene.cells[Look.CHOSEN]
        cells: Sequence[Cell]
        if marks.path:
            cells = marks.path
            self.titles = ["The path" if len(marks.path) < 2 * most else "The path's start"]
        elif marks.tree or marks.deciding:
            owners = {cell.column: cell for cell in chosen}
            latest = [*marks.deciding, *reversed(marks.tree)]
            cells = [each for cell in latest for each in (cell, owners.get(cell.column, cell))]
            self.titles = (
                ["The latest part of the search", "Last reached"] if marks.tree else ["This step"]
            )
        else:
            cells = chosen[:most]
            some = f"{len(cells)} of {count(len(chosen), 'pair')}"
            self.titles = [some if chosen else "No pairs yet"]
        rows = list(dict.fromkeys(cell.row for cell in cells))
        columns = list(dict.fromkeys(cell.column for cell in cells))
        return rows[:most], columns[:most]

    def _nodes(self, side: Side, lines: list[int]) -> dict[int, QRectF]:
        room = self.room
        width = self._node_width(side)
        left = room.left() + 4
        if side is self.scene.columns:
            left = room.right() - self.notes_width - width
        pitch = room.height() / max(len(lines), 1)
        if not self.is_whole:
            pitch = min(pitch, 2 * PITCH_OF_A_PART * self.least)
        top = room.center().y() - (len(lines) - 1) * pitch / 2 - self.node_height / 2
        return {
            line: QRectF(left, top + index * pitch, width, self.node_height)
            for index, line in enumerate(lines)
        }

    def line_at(self, point: QPointF) -> tuple[Side, int] | None:
        """The row or the column whose node is at a point."""
        sides = (self.scene.rows, self.row_nodes), (self.scene.columns, self.column_nodes)
        for side, nodes in sides:
            for line, rect in nodes.items():
                if rect.contains(point):
                    return side, line
        return None

    def paint(self, painter: QPainter, palette: Palette) -> None:
        if not self.row_nodes:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(palette.tint(palette.muted, 0.55), 1.2))
        painter.drawLines(self._edges(self.plain_cells))
        unit = min(max(self.node_height / 8, 2.5), 5.0)
        for look, cells in self.scene.cells.items():
            painter.setPen(pen_of(palette, look, unit * EDGE_WIDTHS[look]))
            if look in (Look.PATH, Look.DECIDING):
                self._paint_step_edges(painter, palette, look, unit)
            else:
                painter.drawLines(self._edges(cells))
        chosen = self.scene.chosen
        self._paint_nodes(painter, palette, self.scene.rows, {cell.row for cell in chosen})
        self._paint_nodes(painter, palette, self.scene.columns, {cell.column for cell in chosen})
        self._paint_headings(painter, palette)
        self._paint_distances(painter, palette)

    @cached_property
    def plain_cells(self) -> list[Cell]:
        """The cells that are drawn as thin edges: the zeros, or without duals all; if few."""
        if not self.is_whole:
            return []
        values, shown = self.scene.values(list(self.row_nodes), list(self.column_nodes))
        if self.scene.has_duals:
            shown &= values == 0
        if shown.sum() > MOST_PLAIN_EDGES:
            return []
        return [Cell(int(row), int(column)) for row, column in zip(*shown.nonzero(), strict=True)]

    def _edges(self, cells: Iterable[Cell]) -> list[QLineF]:
        """The edge of each cell whose nodes are both drawn, from its row to its column."""
        edges = []
        for row, column in cells:
            if row in self.row_nodes and column in self.column_nodes:
                start, end = self.row_nodes[row], self.column_nodes[column]
                edges.append(
                    QLineF(start.right(), start.center().y(), end.left(), end.center().y())
                )
        return edges

    def _paint_step_edges(
        self, painter: QPainter, palette: Palette, look: Look, unit: float
    ) -> None:
        """Draws edges in the step's own colour. Those that are chosen keep a green core."""
        for index, cell in enumerate(self.scene.cells[look]):
            for edge in self._edges([cell]):
                is_chosen = cell in self.scene.chosen
                painter.setPen(pen_of(palette, look, unit * (2.1 if is_chosen else 0.8)))
                painter.drawLine(edge)
                if is_chosen:
                    painter.setPen(pen_of(palette, Look.CHOSEN, unit * EDGE_WIDTHS[Look.CHOSEN]))
                    painter.drawLine(edge)
                if look is Look.PATH:  # A path goes to a column, and comes back to a row.
                    along = QLineF(edge.p2(), edge.p1()) if index % 2 else edge
                    _paint_arrowhead(painter, palette, along, 4 * unit)

    def _paint_nodes(
        self, painter: QPainter, palette: Palette, side: Side, taken: set[int]
    ) -> None:
        """Paints a taken line's node filled, and a free one's hollow."""
        nodes = self.row_nodes if side is self.scene.rows else self.column_nodes
        for line, rect in nodes.items():
            look = side.looks.get(line)
            painter.setPen(pen_of(palette, look, 3) if look else QPen(palette.muted, 1.2))
            painter.setBrush(palette.tint(palette.green, 0.3) if line in taken else palette.paper)
            radius = rect.height() / (2 if side is self.scene.rows else 8)
            painter.drawRoundedRect(rect, radius, radius)
            painter.setPen(palette.ink)
            write_name(painter, rect.adjusted(2, 0, -2, 0), side.name(line), self.pixels)

    def _paint_headings(self, painter: QPainter, palette: Palette) -> None:
        column = next(iter(self.column_nodes.values()))
        room = self.headings.adjusted(4, 0, -self.notes_width, 0)
        if width_of("rows  columns", self.heading_pixels) > room.width():
            return
        painter.setPen(palette.muted)
        write(painter, room, "rows", self.heading_pixels, LEFT)
        room.setRight(column.right())
        write(painter, room, "columns", self.heading_pixels, RIGHT)

    def _paint_distances(self, painter: QPainter, palette: Palette) -> None:
        distances = {c: d for c, d in self.scene.marks.distances if c in self.column_nodes}
        if not distances:
            return
        left, width = self.room.right() - self.notes_width + 4, self.notes_width - 4
        painter.setPen(colour_of(palette, Look.REACHED))
        texts = {column: self.scene.number(distance) for column, distance in distances.items()}
        if size := type_size(self.least, self.pixels, list(texts.values()), width):
            for column, text in texts.items():
                node = self.column_nodes[column]
                write(
                    painter, QRectF(left, node.top(), width, node.height()), text, size, bold=True
                )


def _paint_arrowhead(painter: QPainter, palette: Palette, edge: QLineF, size: float) -> None:
    """Draws an arrowhead on an edge, short of the node at which several edges meet."""
    unit = edge.unitVector()
    along, across = QPointF(unit.dx(), unit.dy()), QPointF(-unit.dy(), unit.dx())
    tip = edge.pointAt(0.8)
    back = tip - along * size
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(palette.orange)
    painter.drawPolygon(QPolygonF([tip, back + across * size / 2, back - across * size / 2]))
