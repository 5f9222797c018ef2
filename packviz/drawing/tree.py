"""The picture of a search tree, around one node of it.

The path to that node is always shown, with all that branches off it. Other nodes are unfolded as
far as their row has room, and else stand for their subtrees. So a picture costs about the same for
any size of tree.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from packviz.drawing.lettering import (
    LEAST_TEXT,
    LEFT,
    first_that_fits,
    line_height,
    size_for,
    width_of,
    write,
)
from packviz.drawing.palette import Palette
from packviz.solver.step import Branch
from packviz.solver.tree import NOT_KEPT, Node, NodeStatus, path_to

MOST_IN_A_ROW = 100
WIDEST_LEVEL_NAME = "item 88"
COLOURS = {
    NodeStatus.OPEN: "blue",
    NodeStatus.NO_ROOM: "red",
    NodeStatus.BOUNDED: "orange",
    NodeStatus.DOMINATED: "purple",
    NodeStatus.SOLVED: "green",
}


@dataclass
class NodePosition:
    """A node and where it is drawn.

    `end` is the index after the last node of its subtree. A `folded` node's children are not shown.
    """

    node: Node
    end: int
    parent: "NodePosition | None" = None
    folded: bool = True
    centre: QPointF = field(default_factory=QPointF)
    radius: float = 0.0

    @property
    def below(self) -> int:
        """The number of nodes under this one."""
        return self.end - self.node.index - 1


class TreePicture:
    """The part of a search tree around the node in `focus`, laid out in rows."""

    def __init__(
        self,
        branch: Branch,
        focus: Node,
        size: QSizeF,
        scroll: int = 0,
        least_text: int = LEAST_TEXT,
    ) -> None:
        """Lays the tree out. `scroll` moves the view so many levels towards the root."""
        self.tree = branch.tree
        self.size = size
        self.pixels = least_text
        self.radius = 0.65 * least_text + 3
        self.spacing = 2 * self.radius + 5
        self.legend = self._legend_lines()
        path = [n for n in (self.tree.nodes[0], *path_to(focus)) if n.index != NOT_KEPT]
        self.focus = path[-1]
        self.path = set(path)
        names_width = width_of(WIDEST_LEVEL_NAME, least_text) + 8
        legend_height = len(self.legend) * line_height(least_text)
        self.room = QRectF(QPointF(), size).adjusted(names_width, 8, -8, -legend_height)
        lowest_row = 2 * self.radius + least_text + 10  # A folded node has a number under it.
        levels = max(2, int(self.room.height() / lowest_row))
        self.most_scroll = max(0, self.focus.depth + 2 - levels)
        top = path[min(max(self.most_scroll - scroll, 0), self.focus.depth)]
        known = min(branch.visited, len(self.tree.nodes))
        self.rows = [[NodePosition(top, self.tree.end_of(top, known))]]
        while len(self.rows) < levels and (row := self._next_row(self.rows[-1])):
            self.rows.append(row)
        self.pitch = min(1.4 * lowest_row, self.room.height() / len(self.rows))
        self._place_rows()

    def _place_rows(self) -> None:
        """Puts children under their parents, and then parents over the middle of their children."""
        for level, row in enumerate(self.rows):
            for position in row:
                position.centre.setY(self.room.top() + self.radius + 2 + level * self.pitch)
            parents = [p.parent.centre if p.parent else self.room.center() for p in row]
            self._spread(row, [centre.x() for centre in parents])
        for below, row in pairwise(self.rows[::-1]):
            wanted = []
            for position in row:
                children = [child.centre.x() for child in below if child.parent is position]
                wanted.append(fmean(children) if children else position.centre.x())
            self._spread(row, wanted)

    def _next_row(self, above: list[NodePosition]) -> list[NodePosition]:
        """The children of as many nodes of a row as there is room for, those on the path first."""
        row: list[NodePosition] = []
        for position in sorted(above, key=lambda s: (s.node not in self.path, -s.node.index)):
            children = [
                NodePosition(n, end, position)
                for n, end in self.tree.children(position.node, position.end)
            ]
            if (
                position.node in self.path
                or (len(row) + len(children)) * self.spacing <= self.room.width()
            ):
                every = 1 + len(children) // MOST_IN_A_ROW
                row += [s for i, s in enumerate(children) if i % every == 0 or s.node in self.path]
                position.folded = False
        return sorted(row, key=lambda position: position.node.index)

    def _spread(self, row: list[NodePosition], wanted: list[float]) -> None:
        """Sets each node's x as near to the `wanted` one as the row's order allows.

        Nodes that would collide are moved as one block.
        """
        gap = min(self.spacing * 1.25, (self.room.width() - 2 * self.radius) / max(len(row) - 1, 1))
        blocks: list[list[float]] = []
        for index, x in enumerate(wanted):
            blocks.append([x - index * gap])
            while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
                blocks[-2:] = [blocks[-2] + blocks[-1]]
        least = self.room.left() + self.radius
        most = self.room.right() - self.radius - gap * (len(row) - 1)
        starts = (min(max(fmean(block), least), most) for block in blocks for _ in block)
        for index, (position, start) in enumerate(zip(row, starts, strict=True)):
            position.centre.setX(start + index * gap)
            position.radius = (
                self.radius
                if position.node in self.path
                else max(2, min(self.radius, gap / 2 - 1.5))
            )

    @property
    def spots(self) -> list[NodePosition]:
        """The positions of all nodes that are shown."""
        return [position for row in self.rows for position in row]

    def at(self, point: QPointF) -> NodePosition | None:
        """The node at or near a point, if there is one."""
        nearest = min(self.spots, key=lambda position: QLineF(position.centre, point).length())
        return nearest if QLineF(nearest.centre, point).length() < 2 * self.radius else None

    def paint(self, painter: QPainter, palette: Palette) -> None:
        painter.fillRect(QRectF(QPointF(), self.size), palette.paper)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        spots = sorted(self.spots, key=lambda position: position.node in self.path)
        for position in spots:
            on_path = position.node in self.path
            painter.setPen(QPen(palette.ink, 2.5) if on_path else QPen(palette.muted, 0.8))
            if position.node.parent is not None:
                start = (
                    position.parent.centre if position.parent else QPointF(position.centre.x(), 0)
                )
                painter.drawLine(start, position.centre)
        for position in spots:
            self._paint_node(painter, palette, position)
        painter.setPen(palette.muted)
        for row in self.rows:
            name = self.tree.level(row[0].node.depth)
            box = QRectF(4, row[0].centre.y(), self.room.left() - 4, 0)
            # Of a name such as 'item 123' the last word tells the most.
            text = first_that_fits([name, *name.split()[-1:]], box.width(), self.pixels)
            write(painter, box, text, self.pixels, LEFT)
        self._paint_legend(painter, palette)

    def _paint_node(self, painter: QPainter, palette: Palette, position: NodePosition) -> None:
        centre = position.centre
        radius = position.radius
        if position.folded and position.below:
            self._paint_folded_subtree(painter, palette, position)
        if position.node is self.focus:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(palette.tint(palette.ink, 0.25))
            painter.drawEllipse(centre, radius + 7, radius + 7)
        _paint_status_shape(painter, palette, position.node.status, centre, radius)
        box = QRectF(centre, centre).adjusted(-radius, -radius, radius, radius)
        painter.setPen(palette.ink)
        label = self.tree.label(position.node)
        if pixels := size_for(label, box, self.pixels, least=self.pixels):
            write(painter, box, label, pixels)

    def _paint_folded_subtree(
        self, painter: QPainter, palette: Palette, position: NodePosition
    ) -> None:
        """Paints a wedge under a folded node, with the number of nodes that it hides."""
        top = position.centre + QPointF(0, position.radius - 4)
        half = position.radius + 1
        painter.setPen(palette.muted)
        painter.setBrush(palette.line)
        painter.drawPolygon(QPolygonF([top, top + QPointF(-half, 12), top + QPointF(half, 12)]))
        text = str(position.below) if position.below < 1000 else f"{position.below // 1000}k"
        if width_of(text, self.pixels) <= 2 * half + 3:
            painter.setPen(palette.muted)
            below = QRectF(top.x(), top.y() + 13, 0, self.pixels)
            write(painter, below, text, self.pixels, backing=palette.paper)

    def _width_in_legend(self, status: NodeStatus) -> float:
        return width_of(self.tree.words[status], self.pixels) + 2.2 * self.pixels

    def _legend_lines(self) -> list[list[NodeStatus]]:
        """The statuses that the legend explains, in as many lines as they need."""
        lines: list[list[NodeStatus]] = []
        free = 0.0
        for status in self.tree.statuses:
            if self._width_in_legend(status) > free:
                lines.append([])
                free = self.size.width()
            lines[-1].append(status)
            free -= self._width_in_legend(status)
        return lines

    def _paint_legend(self, painter: QPainter, palette: Palette) -> None:
        pixels = self.pixels
        for index, line in enumerate(self.legend):
            x = (self.size.width() - sum(map(self._width_in_legend, line))) / 2
            y = self.room.bottom() + (index + 0.5) * line_height(pixels)
            for status in line:
                centre = QPointF(x + 0.8 * pixels, y)
                _paint_status_shape(painter, palette, status, centre, 0.45 * pixels)
                painter.setPen(palette.muted)
                write(
                    painter,
                    QRectF(x + 1.6 * pixels, y, 0, 0),
                    self.tree.words[status],
                    pixels,
                    LEFT,
                )
                x += self._width_in_legend(status)


def _paint_status_shape(
    painter: QPainter, palette: Palette, status: NodeStatus, centre: QPointF, radius: float
) -> None:
    """Paints the square, diamond or circle that stands for a node's status."""
    colour: QColor = getattr(palette, COLOURS[status])
    painter.setPen(QPen(colour, 3.5 if status is NodeStatus.SOLVED else 1.5))
    painter.setBrush(palette.tint(colour, 0.14))
    if status in (NodeStatus.NO_ROOM, NodeStatus.DOMINATED):
        side = 0.88 * radius
        painter.drawRect(QRectF(centre, centre).adjusted(-side, -side, side, side))
    elif status is NodeStatus.BOUNDED:
        ends = ((0, -1), (1, 0), (0, 1), (-1, 0))
        painter.drawPolygon(QPolygonF([centre + QPointF(*end) * 1.18 * radius for end in ends]))
    else:
        painter.drawEllipse(centre, radius, radius)
