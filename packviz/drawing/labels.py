"""Prints labels for parts on sheets of adhesive labels."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.common.errors import InputError
from packviz.drawing.devices import PIXELS_PER_INCH
from packviz.drawing.lettering import LEFT, RIGHT, SMALLEST, elided, width_of, write
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.paper import INCH, LabelSheet

MOST_LABELS = 20_000
PIXELS_PER_MM = PIXELS_PER_INCH / INCH
PADDING_ACROSS = 4.5 * PIXELS_PER_MM
"""It keeps the text of labels that reach the paper's edge within what printers can print."""
PADDING_DOWN = 3.5 * PIXELS_PER_MM
PAPER_IN_MM = {"a4": QSizeF(210, 297), "letter": QSizeF(8.5 * INCH, 11 * INCH)}


class PartLabel(NamedTuple):
    """The words on one label. `number` is the part's in the plan, and `source` names its sheet."""

    number: str
    name: str
    size: str
    material: str
    grain: str
    source: str


def printable_labels(labels: Iterable[PartLabel]) -> list[PartLabel]:
    """The labels as a list. Raises `InputError` if there are none, or too many to print."""
    listed = list(islice(labels, MOST_LABELS + 1))
    if not listed:
        raise InputError("no part is placed, so there is nothing to label")
    if len(listed) > MOST_LABELS:
        raise InputError(f"there are more than {MOST_LABELS:,} parts, which are too many to label")
    return listed


def places_on(sheet: LabelSheet) -> list[QRectF]:
    """Where the labels are on the paper, in pixels, row by row."""
    paper = PAPER_IN_MM[sheet.paper]
    pitch = sheet.width + sheet.gap
    left = (paper.width() - sheet.columns * pitch + sheet.gap) / 2
    top = (paper.height() - sheet.rows * sheet.height) / 2
    places = (
        (left + column * pitch, top + row * sheet.height, sheet.width, sheet.height)
        for row in range(sheet.rows)
        for column in range(sheet.columns)
    )
    return [QRectF(*(length * PIXELS_PER_MM for length in place)) for place in places]


def write_labels(
    pages: PageWriter, labels: Sequence[PartLabel], sheet: LabelSheet, outlined: bool = False
) -> None:
    """Fills pages that have no margins. A preview is `outlined`, to show the labels' edges."""
    places = places_on(sheet)
    for index, label in enumerate(labels):
        if index and index % len(places) == 0:
            pages.new_page()
        place = places[index % len(places)]
        if outlined:
            pages.painter.setPen(QPen(Qt.GlobalColor.lightGray, 1))
            pages.painter.drawRoundedRect(place, 6, 6)
        room = place.adjusted(PADDING_ACROSS, PADDING_DOWN, -PADDING_ACROSS, -PADDING_DOWN)
        _paint_label(pages.painter, room, label)


def _paint_label(painter: QPainter, room: QRectF, label: PartLabel) -> None:
    """Paints four lines: the name, the size, the material with the grain, and the source."""
    painter.setPen(Qt.GlobalColor.black)
    lines = []
    top = room.top()
    for share in (0.29, 0.29, 0.21, 0.21):
        lines.append(QRectF(room.left(), top, room.width(), share * room.height()))
        top = lines[-1].bottom()
    name, size, material, source = lines
    _write_to_fit(painter, name, label.name or f"Part {label.number}", bold=True)
    number_room = size.adjusted(0.72 * size.width(), 0, 0, 0)
    _write_to_fit(painter, number_room, label.number, bold=True, align=RIGHT)
    _write_to_fit(painter, size.adjusted(0, 0, -number_room.width(), 0), label.size)
    if label.grain:
        grain_room = material.adjusted(0.56 * material.width(), 0, 0, 0)
        _write_to_fit(painter, grain_room, label.grain, align=RIGHT)
        material.setRight(grain_room.left() - 4)
    _write_to_fit(painter, material, label.material)
    _write_to_fit(painter, source, label.source)


def _write_to_fit(
    painter: QPainter, room: QRectF, text: str, bold: bool = False, align: float = LEFT
) -> None:
    """Writes a line as large as its room allows, and cuts it short if even small type is wider."""
    largest = max(min(int(0.62 * room.height()) + 1, 24), SMALLEST + 1)
    sizes = range(largest, SMALLEST, -1)
    pixels = next((size for size in sizes if width_of(text, size, bold) <= room.width()), SMALLEST)
    write(painter, room, elided(text, room.width() + 1, pixels, bold), pixels, align, bold)
