"""The cut tree of a guillotine pattern: a node is a board, and its children are what cuts leave."""

from dataclasses import dataclass, field

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.lettering import first_that_fits, size_for, write
from packviz.drawing.palette import ON_ITEMS, Palette, item_colour
from packviz.methods.guillotine_cuts import Board, strips_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin

TITLE, TALLEST_ROW = 22.0, 84.0
MOST_LEAVES, DEEPEST = 14, 6


@dataclass
class CutNode:
    """It stands for so many equal boards side by side. `axis` is None until it is cut."""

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
    x, y = board.low
    return sorted(
        (p.position[0] - x, p.position[1] - y, p.size, p.piece.item) for p in board.placements
    )


def _cut(twig: CutNode, kerf: int) -> None:
    for axis in (1, 0):
        if len(strips := strips_of(twig.board, axis, kerf)) > 1:
            for strip in strips:
                same = (
                    child for child in twig.children if _content(child.board) == _content(strip)
                )
                if known := next(same, None):
                    known.times += 1
                else:
                    tight = strips_of(strip, 1 - axis, kerf)
                    twig.children.append(
                        CutNode(strip._replace(high=tight[-1].high, low=tight[0].low))
                    )
            twig.axis = axis
            return


def tree_of(bin: Bin, kerf: int) -> CutNode:
    """Level by level, as far as there is room."""
    level = [root := CutNode(Board((0, 0), bin.size, bin.placements))]
    for _ in range(DEEPEST - 1):
        for twig in level:
            _cut(twig, kerf)
            if root.leaves > MOST_LEAVES and twig is not root:
                twig.axis, twig.children = None, []
        level = [child for twig in level for child in twig.children]
    return root


class TreePainter:
    def __init__(
        self, painter: QPainter, palette: Palette, instance: Instance, room: QRectF
    ) -> None:
        self.painter, self.palette, self.instance, self.room = painter, palette, instance, room

    def paint(self, bin: Bin) -> None:
        root, room = tree_of(bin, self.instance.kerf_ticks), self.room
        pitch = min((room.height() - TITLE) / root.depth, TALLEST_ROW)
        top = room.center().y() - (TITLE + root.depth * pitch) / 2
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(self.palette.muted)
        write(self.painter, QRectF(room.left(), top, room.width(), TITLE), "Cut tree", 16)
        self._twig(root, QRectF(room.left(), top + TITLE, room.width(), pitch))

    def _twig(self, twig: CutNode, slot: QRectF) -> None:
        box = QRectF(0, 0, min(slot.width() - 3, 104), min(0.68 * slot.height(), 46))
        box.moveCenter(slot.center())
        left, width = slot.left(), slot.width() / twig.leaves
        for child in twig.children:
            below = QRectF(left, slot.bottom(), child.leaves * width, slot.height())
            self.painter.setPen(QPen(self.palette.muted, 1.2))
            self.painter.drawLine(
                box.center() + QPointF(0, box.height() / 2),
                below.center() - QPointF(0, box.height() / 2),
            )
            self._twig(child, below)
            left = below.right()
        self._node(twig, box)

    def _node(self, twig: CutNode, box: QRectF) -> None:
        (low, high, held), painter = twig.board, self.painter
        is_item, times = len(held) == 1, f"× {twig.times}" if twig.times > 1 else ""
        painter.setPen(ON_ITEMS if is_item else self.palette.ink)
        painter.setBrush(item_colour(held[0].piece) if is_item else self.palette.floor)
        painter.drawRoundedRect(box, 4, 4)
        size = self.instance.show_size((high[0] - low[0], high[1] - low[1])).replace(" ", "")
        what = f"{len(held)} items" if twig.axis is None else ("vertical", "horizontal")[twig.axis]
        lines = [size, f"{times}, {what}" if times else what]
        if is_item:
            name = self.instance.piece_name(held[0].piece)
            lines = [first_that_fits([f"item {name}", name], box.width() - 4, 13), times]
        shown = [line for line in lines if line]
        for index, line in enumerate(shown):
            part = QRectF(
                box.left(),
                box.top() + index * box.height() / len(shown),
                box.width(),
                box.height() / len(shown),
            )
            if pixels := size_for(line, part, 13 if index else 16):
                write(painter, part, line, pixels)
