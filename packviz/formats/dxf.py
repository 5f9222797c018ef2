"""A drawing for CAD and CAM programs, and its DXF file."""

import io
from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]

LAYERS = {"SHEETS": 7, "PARTS": 5, "NAMES": 7, "CUTS": 1, "RESTS": 3, "DEFECTS": 6}
"""The layers in the order in which they are drawn, each with its AutoCAD colour index."""
UNIT_CODES = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
"""The values of the header variable $INSUNITS. A drawing with no unit has 0."""


class Outline(NamedTuple):
    """A closed polygon."""

    layer: str
    corners: Sequence[Point]


class Segment(NamedTuple):
    """A straight line."""

    layer: str
    start: Point
    end: Point


class Text(NamedTuple):
    """A line of text around its middle, turned anticlockwise by `angle` degrees.

    `height` is that of its capital letters.
    """

    layer: str
    words: str
    middle: Point
    height: float
    angle: float = 0


class CadDrawing(NamedTuple):
    """Shapes at their true size in `unit`, with y running up."""

    unit: str
    shapes: Sequence[Outline | Segment | Text]

    @property
    def extent(self) -> tuple[Point, Point]:
        """The lower left and the upper right corner of all outlines."""
        outlines = (shape for shape in self.shapes if isinstance(shape, Outline))
        corners = [corner for outline in outlines for corner in outline.corners] or [(0, 0)]
        xs, ys = zip(*corners, strict=True)
        return (min(xs), min(ys)), (max(xs), max(ys))

    @property
    def unit_remark(self) -> str:
        """What the user should know if the file cannot name its unit; otherwise it is empty."""
        if self.unit in UNIT_CODES:
            return ""
        return "the sizes have no unit, so the program that reads the file has to be told it"


def as_dxf(drawing: CadDrawing) -> bytes:
    """The drawing as a DXF file of AutoCAD 2010."""
    from ezdxf import zoom  # It takes a moment to import.
    from ezdxf.enums import TextEntityAlignment
    from ezdxf.filemanagement import new

    document = new("R2010", units=UNIT_CODES.get(drawing.unit, 0))
    document.header["$MEASUREMENT"] = 0 if drawing.unit in ("in", "ft") else 1
    for name, colour in LAYERS.items():
        document.layers.add(name, color=colour)
    space = document.modelspace()
    for shape in drawing.shapes:
        layer = {"layer": shape.layer}
        if isinstance(shape, Outline):
            space.add_lwpolyline(shape.corners, close=True, dxfattribs=layer)
        elif isinstance(shape, Segment):
            space.add_line(shape.start, shape.end, dxfattribs=layer)
        else:
            words = _as_plain_text(shape.words)
            text = space.add_text(
                words, height=shape.height, rotation=shape.angle, dxfattribs=layer
            )
            text.set_placement(shape.middle, align=TextEntityAlignment.MIDDLE_CENTER)
    zoom.window(space, *drawing.extent)
    file = io.StringIO()
    document.write(file)
    return document.encode(file.getvalue())


def _as_plain_text(words: str) -> str:
    """The words on one line, with the characters escaped that start a code in DXF text."""
    line = "".join(letter if letter.isprintable() else " " for letter in words)
    return line.replace("^", "^ ").replace("%%", "%%%%%%")
