"""Exports the picture of two compared solutions, each under its name, over their sentence."""

import math

from PySide6.QtCore import QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter

from packviz.common.words import capital
from packviz.drawing.export import SENTENCE_HEIGHT, USUAL_HEIGHT, picture_file
from packviz.drawing.lettering import elided, write, write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_class_of, picture_of
from packviz.drawing.viewpoint import Viewpoint
from packviz.solver.comparison import Comparison

SIDE_WIDTH = 700
LINE_HEIGHT = 28
HEADING_HEIGHT = 2 * LINE_HEIGHT


def exported_comparison(
    kind: str, comparison: Comparison, viewpoints: tuple[Viewpoint, Viewpoint]
) -> bytes:
    """The content of a file with both pictures. `kind` is '.png', '.svg' or '.pdf'."""
    room = QSizeF(SIDE_WIDTH, _picture_height(comparison))
    size = QSize(2 * SIDE_WIDTH, HEADING_HEIGHT + math.ceil(room.height()) + SENTENCE_HEIGHT)

    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), LIGHT.paper)
        for side, viewpoint in enumerate(viewpoints):
            painter.save()
            painter.translate(side * SIDE_WIDTH, 0)
            _paint_side(painter, comparison, side, View(room, viewpoint=viewpoint))
            painter.restore()
        bottom = size.height() - SENTENCE_HEIGHT
        painter.setPen(LIGHT.line)
        painter.drawLine(SIDE_WIDTH, 8, SIDE_WIDTH, bottom)
        painter.setPen(LIGHT.ink)
        below = QRectF(20, bottom, size.width() - 40, SENTENCE_HEIGHT)
        write_wrapped(painter, below, comparison.sentence, 16)

    return picture_file(kind, comparison.solutions[0].draft.instance.name, size, paint)


def _picture_height(comparison: Comparison) -> float:
    instances = (solution.draft.instance for solution in comparison.solutions)
    return max(
        picture_class_of(instance).export_height(instance, step, SIDE_WIDTH) or USUAL_HEIGHT
        for instance, step in zip(instances, comparison.steps, strict=True)
    )


def _paint_side(painter: QPainter, comparison: Comparison, side: int, view: View) -> None:
    name, draft, _ = comparison.solutions[side]
    step = comparison.steps[side]
    line = QRectF(10, 4, SIDE_WIDTH - 20, LINE_HEIGHT)
    painter.setPen(LIGHT.ink)
    write(painter, line, elided(name, 0.85 * line.width(), 18), 18, bold=True)
    painter.setPen(LIGHT.muted)
    caption = elided(capital(step.sentence), line.width(), 14)
    write(painter, line.translated(0, LINE_HEIGHT - 4), caption, 14)
    painter.translate(0, HEADING_HEIGHT)
    picture_of(draft.instance, step, view).paint(painter, LIGHT)
