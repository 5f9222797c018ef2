"""The cut tree of a guillotine pattern: a node is a board, and its children are what cuts leave."""

from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.lettering import first_that_fits, line_height, size_for, write
from packviz.drawing.palette import ON_ITEMS, Palette, item_colour
from packviz.packing.guillotine_cuts import Board, best_first_axis, strips_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin
from packviz.packing.saw_rules import HORIZONTAL, first_axes

TALLEST_ROW = 84.0
MOST_LEAVES = 14
MOST_LEVELS = 6


@dataclass
class CutNode:
    """A board, or `times` equal boards side by side. `axis` is None until it is cut."""

    board: Board
    times: int = 1
    axis: int | None = None
    children: list["CutNode"] = field(default_factory=list)

    @property
    def leaves(self) -> int:
        return sum(child.leaves for child in self.children) or 1

    @property
    def depth(self) -> int:
        return 1 + max((child.depth for child in self.children), default=0)


def _content(board: Board) -> object:
    """The items on a board, relative to its corner, so that equal boards can be told."""
    x, y = board.low
    return sorted(
        (p.position[0] - x, p.position[1] - y, p.size, p.piece.item) for p in board.placements
    )


def _cut(node: CutNode, kerf: int, first_axis: int) -> None:
    """Gives a node a child for each different strip that cuts along one axis leave."""
    for axis in (first_axis, 1 - first_axis):
        if len(strips := strips_of(node.board, axis, kerf)) > 1:
            for strip in strips:
                same = (
                    child for child in node.children if _content(child.board) == _content(strip)
                )
                if known := next(same, None):
                    known.times += 1
                else:
                    tight = strips_of(strip, 1 - axis, kerf)
                    node.children.append(
                        CutNode(strip._replace(high=tight[-1].high, low=tight[0].low))
                    )
            node.axis = axis
            return


def tree_of(instance: Instance, bin: Bin) -> CutNode:
    """A bin's cut tree, grown level by level up to `MOST_LEVELS` and `MOST_LEAVES`."""
    root = CutNode(Board((0, 0), bin.size, bin.placements))
    kerf = instance.kerf_ticks
    axes = first_axes(instance)
    first_axis = best_first_axis(root.board, axes, kerf) if instance.has_saw_rules else HORIZONTAL
    level = [root]
    for _ in range(MOST_LEVELS - 1):
        for node in level:
            _cut(node, kerf, first_axis)
            if root.leaves > MOST_LEAVES and node is not root:
                node.axis = None
                node.children = []
        level = [child for node in level for child in node.children]
    return root


class CutTreePainter:
    """Paints the cut tree of a bin in `room`."""

    def __init__(
        self, painter: QPainter, palette: Palette, instance: Instance, room: QRectF, least_text: int
    ) -> None:
        self.least_text = least_text
        self.painter = painter
        self.palette = palette
        self.instance = instance
        self.room = room

    def paint(self, bin: Bin) -> None:
        root = tree_of(self.instance, bin)
        room = self.room
        title_height = line_height(self.least_text)
        pitch = min((room.height() - title_height) / root.depth, TALLEST_ROW)
        top = room.center().y() - (title_height + root.depth * pitch) / 2
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(self.palette.muted)
        write(
            self.painter,
            QRectF(room.left(), top, room.width(), title_height),
            "Cut tree",
            max(16, self.least_text),
        )
        self._paint_subtree(root, QRectF(room.left(), top + title_height, room.width(), pitch))

    def _paint_subtree(self, node: CutNode, slot: QRectF) -> None:
        """Paints a node in the middle of `slot`, and its children in the row below."""
        box = QRectF(
            0,
            0,
            min(slot.width() - 3, 8.5 * self.least_text),
            min(0.74 * slot.height(), 3.2 * self.least_text),
        )
        box.moveCenter(slot.center())
        left = slot.left()
        width = slot.width() / node.leaves
        for child in node.children:
            below = QRectF(left, slot.bottom(), child.leaves * width, slot.height())
            self.painter.setPen(QPen(self.palette.muted, 1.2))
            self.painter.drawLine(
                box.center() + QPointF(0, box.height() / 2),
                below.center() - QPointF(0, box.height() / 2),
            )
            self._paint_subtree(child, below)
            left = below.right()
        self._paint_node(node, box)

    def _paint_node(self, node: CutNode, box: QRectF) -> None:
        """Paints a node's box: with its item's name, or its board's size and how that is cut."""
        painter = self.painter
        low, high, held = node.board
        is_item = len(held) == 1
        times = f"× {node.times}" if node.times > 1 else ""
        painter.setPen(ON_ITEMS if is_item else self.palette.ink)
        painter.setBrush(
            item_colour(held[0].piece, self.instance) if is_item else self.palette.floor
        )
        painter.drawRoundedRect(box, 4, 4)
        size = self.instance.show_size((high[0] - low[0], high[1] - low[1])).replace(" ", "")
        what = f"{len(held)} items" if node.axis is None else ("vertical", "horizontal")[node.axis]
        ways = [f"{times}, {what}", times] if times else [what]
        lines = [size, first_that_fits(ways, box.width() - 2, self.least_text)]
        if is_item:
            name = self.instance.piece_name(held[0].piece)
            lines = [
                first_that_fits([f"item {name}", name], box.width() - 4, self.least_text),
                times,
            ]
        shown = [line for line in lines if line][: int(box.height() / (self.least_text + 1))]
        for index, line in enumerate(shown):
            part = QRectF(
                box.left(),
                box.top() + index * box.height() / len(shown),
                box.width(),
                box.height() / len(shown),
            )
            if pixels := size_for(line, part, 0 if index else 16, least=self.least_text):
                write(painter, part, line, pixels)
