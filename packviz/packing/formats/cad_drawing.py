"""Draws the patterns of a cutting plan side by side, for a DXF file."""

from collections.abc import Iterator, Sequence

from packviz.common.words import count
from packviz.formats.dxf import CadDrawing, Outline, Point, Segment, Text
from packviz.packing.cutting_plan import Pattern, has_cutting_plan, patterns_of, rest_name
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Layout

PATTERNS_IN_A_ROW = 4
GAP_DIVISOR = 8
"""Two sheets are apart by the longest side of any, divided by this."""
LETTER_WIDTH = 0.95
"""A generous guess at a letter's width over its height, since the reader chooses the font."""


def has_cad_drawing(instance: Instance) -> bool:
    """Whether the parts have outlines. A bar has a length, but no width to draw."""
    return has_cutting_plan(instance) and instance.dimensions == 2


def cad_drawing(instance: Instance, layout: Layout) -> CadDrawing:
    """Each pattern once, in rows that run down. The first has its lower left corner at 0, 0."""
    patterns = list(patterns_of(instance, layout))
    width, height = (max((each.size[axis] for each in patterns), default=0) for axis in (0, 1))
    gap = max(max(width, height) // GAP_DIVISOR, 1)
    shapes: list[Outline | Segment | Text] = []
    for index, pattern in enumerate(patterns):
        row, column = divmod(index, PATTERNS_IN_A_ROW)
        origin = column * (width + gap), -row * (height + gap)
        shapes += _SheetShapes(instance, origin, text_height=gap / 8).of(pattern)
    return CadDrawing(instance.unit, shapes)


class _SheetShapes:
    """Makes the shapes of a sheet whose lower left corner is at `origin`. It is given ticks."""

    def __init__(self, instance: Instance, origin: Size, text_height: float) -> None:
        self._instance = instance
        self._origin = origin
        self._text_height = text_height

    def of(self, pattern: Pattern) -> Iterator[Outline | Segment | Text]:
        instance = self._instance
        yield self._outline("SHEETS", (0, 0), pattern.size)
        yield self._title(pattern)
        for piece, position, size in pattern.parts:
            yield self._outline("PARTS", position, size)
            name = f"{instance.piece_name(piece)} {instance.items[piece.item].label}".strip()
            yield from self._caption([name, instance.show_size(size)], position, size)
        for index, rest in enumerate(pattern.rests):
            yield self._outline("RESTS", *rest)
            yield from self._caption([rest_name(index), instance.show_size(rest.size)], *rest)
        for defect in pattern.defects:
            yield self._outline("DEFECTS", *defect)
        for cut in pattern.cuts:
            start, end = (list(map(float, corner)) for corner in (cut.board.low, cut.board.high))
            # A cut at a board's edge may take off less than the blade's width, which overhangs.
            is_at_low_edge = cut.start == cut.board.low[cut.axis]
            half = instance.kerf_ticks / 2
            start[cut.axis] = end[cut.axis] = cut.end - half if is_at_low_edge else cut.start + half
            yield Segment("CUTS", self._point(*start), self._point(*end))

    def _point(self, x: float, y: float) -> Point:
        scale = self._instance.scale
        return (self._origin[0] + x) / scale, (self._origin[1] + y) / scale

    def _outline(self, layer: str, position: Size, size: Size) -> Outline:
        """A rectangle, anticlockwise from its lower left corner."""
        left, bottom = position
        right, top = left + size[0], bottom + size[1]
        corners = ((left, bottom), (right, bottom), (right, top), (left, top))
        return Outline(layer, [self._point(*corner) for corner in corners])

    def _title(self, pattern: Pattern) -> Text:
        size = f"{self._instance.show_size(pattern.size)} {self._instance.unit}".strip()
        facts = filter(None, [count(pattern.times, "sheet"), pattern.material, size])
        words = f"Pattern {pattern.number}: {', '.join(facts)}"
        height = min(1.5 * self._text_height, pattern.size[0] / (LETTER_WIDTH * len(words)))
        middle = self._point(pattern.size[0] / 2, pattern.size[1] + 1.5 * height)
        return Text("NAMES", words, middle, height / self._instance.scale)

    def _caption(self, lines: Sequence[str], position: Size, size: Size) -> Iterator[Text]:
        """Two lines that fit into a rectangle, along its longer side."""
        height = min(
            self._text_height,
            max(size) / (LETTER_WIDTH * max(map(len, lines)) + 1),
            min(size) / 3.5,
        )
        x, y = (start + side / 2 for start, side in zip(position, size, strict=True))
        is_upright = size[1] > size[0]
        for words, rise in zip(lines, (0.8 * height, -0.8 * height), strict=True):
            middle = self._point(x - rise, y) if is_upright else self._point(x, y + rise)
            angle = 90 if is_upright else 0
            yield Text("NAMES", words, middle, height / self._instance.scale, angle)
