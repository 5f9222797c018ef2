"""The picture of a search tree, around one node of it.

The way to that node is always shown, with all that branches off it. Other nodes are opened as far
as their row has room, and else stand for all that is under them. So a picture costs about the same
for any size of tree.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from packviz.drawing.lettering import LEFT, size_for, width_of, write
from packviz.drawing.palette import Palette
from packviz.solver.step import Branch
from packviz.solver.tree import NOT_KEPT, Node, NodeStatus, path_to

RADIUS, SPACING = 11.0, 27.0
LOWEST_ROW, HIGHEST_ROW = 46.0, 64.0
NAMES, LEGEND = 58.0, 22.0
MOST_IN_A_ROW = 100
COLOURS = {
    NodeStatus.OPEN: "blue",
    NodeStatus.NO_ROOM: "red",
    NodeStatus.BOUNDED: "orange",
    NodeStatus.DOMINATED: "purple",
    NodeStatus.SOLVED: "green",
}


@dataclass
class NodePosition:
    """`end` is where the nodes under it end, and `folded` says that they are not shown."""

    node: Node
    end: int
    parent: "NodePosition | None" = None
    folded: bool = True
    centre: QPointF = field(default_factory=QPointF)
    radius: float = RADIUS

    @property
    def below(self) -> int:
        return self.end - self.node.index - 1


class TreePicture:
    def __init__(self, branch: Branch, focus: Node, size: QSizeF, scroll: int = 0) -> None:
        """`scroll` moves the view so many levels towards the root."""
        self.tree, self.size = branch.tree, size
        way = [n for n in (self.tree.nodes[0], *path_to(focus)) if n.index != NOT_KEPT]
        self.focus, self.way = way[-1], set(way)
        self.room = QRectF(NAMES, 8, size.width() - NAMES - 8, size.height() - LEGEND - 8)
        levels = max(2, int(self.room.height() / LOWEST_ROW))
        self.most_scroll = max(0, self.focus.depth + 2 - levels)
        top = way[min(max(self.most_scroll - scroll, 0), self.focus.depth)]
        known = min(branch.visited, len(self.tree.nodes))
        self.rows = [[NodePosition(top, self.tree.end_of(top, known))]]
        while len(self.rows) < levels and (row := self._next_row(self.rows[-1])):
            self.rows.append(row)
        self.pitch = min(HIGHEST_ROW, self.room.height() / len(self.rows))
        for level, row in enumerate(self.rows):
            for spot in row:
                spot.centre.setY(self.room.top() + RADIUS + 2 + level * self.pitch)
            self._spread(
                row, [(s.parent.centre if s.parent else self.room.center()).x() for s in row]
            )
        for below, row in pairwise(self.rows[::-1]):
            under = (
                [s.centre.x() for s in below if s.parent is spot] or [spot.centre.x()]
                for spot in row
            )
            self._spread(row, list(map(fmean, under)))

    def _next_row(self, above: list[NodePosition]) -> list[NodePosition]:
        row: list[NodePosition] = []
        for spot in sorted(above, key=lambda s: (s.node not in self.way, -s.node.index)):
            own = [NodePosition(n, end, spot) for n, end in self.tree.children(spot.node, spot.end)]
            if spot.node in self.way or (len(row) + len(own)) * SPACING <= self.room.width():
                every = 1 + len(own) // MOST_IN_A_ROW
                row += [s for i, s in enumerate(own) if i % every == 0 or s.node in self.way]
                spot.folded = False
        return sorted(row, key=lambda spot: spot.node.index)

    def _spread(self, row: list[NodePosition], wanted: list[float]) -> None:
        """As near to where each is wanted as their order allows: those that collide move as one."""
        gap = min(SPACING * 1.25, (self.room.width() - 2 * RADIUS) / max(len(row) - 1, 1))
        blocks: list[list[float]] = []
        for index, x in enumerate(wanted):
            blocks.append([x - index * gap])
            while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
                blocks[-2:] = [blocks[-2] + blocks[-1]]
        least, most = self.room.left() + RADIUS, self.room.right() - RADIUS - gap * (len(row) - 1)
        starts = (min(max(fmean(block), least), most) for block in blocks for _ in block)
        for index, (spot, start) in enumerate(zip(row, starts, strict=True)):
            spot.centre.setX(start + index * gap)
            spot.radius = RADIUS if spot.node in self.way else max(2, min(RADIUS, gap / 2 - 1.5))

    @property
    def spots(self) -> list[NodePosition]:
        return [spot for row in self.rows for spot in row]

    def at(self, point: QPointF) -> NodePosition | None:
        nearest = min(self.spots, key=lambda spot: QLineF(spot.centre, point).length())
        return nearest if QLineF(nearest.centre, point).length() < 2 * RADIUS else None

    def paint(self, painter: QPainter, palette: Palette) -> None:
        painter.fillRect(QRectF(QPointF(), self.size), palette.paper)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        spots = sorted(self.spots, key=lambda spot: spot.node in self.way)
        for spot in spots:
            on_way = spot.node in self.way
            painter.setPen(QPen(palette.ink, 2.5) if on_way else QPen(palette.muted, 0.8))
            if spot.node.parent is not None:
                start = spot.parent.centre if spot.parent else QPointF(spot.centre.x(), 0)
                painter.drawLine(start, spot.centre)
        for spot in spots:
            self._node(painter, palette, spot)
        painter.setPen(palette.muted)
        for row in self.rows:
            name = self.tree.level(row[0].node.depth)
            box = QRectF(4, row[0].centre.y() - 9, NAMES - 4, 18)
            write(painter, box, name, size_for(name, box, 13) or 9, LEFT)
        self._legend(painter, palette)

    def _node(self, painter: QPainter, palette: Palette, spot: NodePosition) -> None:
        centre, radius = spot.centre, spot.radius
        if spot.folded and spot.below:
            self._fold(painter, palette, spot)
        if spot.node is self.focus:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(palette.tint(palette.ink, 0.25))
            painter.drawEllipse(centre, radius + 7, radius + 7)
        _sign(painter, palette, spot.node.status, centre, radius)
        box = QRectF(centre, centre).adjusted(-radius, -radius, radius, radius)
        painter.setPen(palette.ink)
        if pixels := size_for(label := self.tree.label(spot.node), box, 13):
            write(painter, box, label, pixels)

    def _fold(self, painter: QPainter, palette: Palette, spot: NodePosition) -> None:
        """A wedge with the number of the nodes under it."""
        top, half = spot.centre + QPointF(0, spot.radius - 4), spot.radius + 1
        painter.setPen(palette.muted)
        painter.setBrush(palette.line)
        painter.drawPolygon(QPolygonF([top, top + QPointF(-half, 12), top + QPointF(half, 12)]))
        text = str(spot.below) if spot.below < 1000 else f"{spot.below // 1000}k"
        if width_of(text, 11) <= 2 * half + 4:
            painter.setPen(palette.muted)
            write(painter, QRectF(top.x(), top.y() + 12, 0, 12), text, 11, backing=palette.paper)

    def _legend(self, painter: QPainter, palette: Palette) -> None:
        widths = [width_of(status.value, 12) + 26 for status in self.tree.statuses]
        x, y = (self.size.width() - sum(widths)) / 2, self.size.height() - LEGEND / 2
        for status, width in zip(self.tree.statuses, widths, strict=True):
            _sign(painter, palette, status, QPointF(x + 8, y), 6)
            painter.setPen(palette.muted)
            write(painter, QRectF(x + 18, y - 8, width, 16), status.value, 12, LEFT)
            x += width


def _sign(
    painter: QPainter, palette: Palette, status: NodeStatus, centre: QPointF, radius: float
) -> None:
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
