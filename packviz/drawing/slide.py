"""A step as a slide: a heading, the picture, the pseudocode and the sentence."""

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter

from packviz.classroom.pairing import Pair
from packviz.classroom.slides import Slide
from packviz.drawing.lettering import LEFT, RIGHT, elided, width_of, write, write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.pictures import picture_of
from packviz.drawing.pseudocode import typeset
from packviz.drawing.viewpoint import Viewpoint
from packviz.packing.instance import Instance
from packviz.packing.judge import objective, objective_now
from packviz.solver.step import Step

SLIDE = QSize(1280, 720)
MARGIN, HEAD, FOOT, CODE = 20, 52, 112, 440


def paint_slide(painter: QPainter, slide: Slide, viewpoint: Viewpoint) -> None:
    instance, script, step, note = slide
    whole = QRectF(QPointF(), QSizeF(SLIDE))
    painter.fillRect(whole, LIGHT.paper)
    if isinstance(step.story, Pair):
        half = QRectF(0, 0, whole.width() / 2, whole.height())
        for side, (each, title) in enumerate(zip(step.story.sides, step.story.titles, strict=True)):
            room = half.translated(side * half.width(), 0)
            _paint_picture(painter, room.adjusted(0, HEAD, 0, -FOOT), instance, each, viewpoint)
            _paint_words(painter, room, title, instance, each)
        return
    beside = CODE + MARGIN if script.pseudocode else 0
    _paint_picture(painter, whole.adjusted(0, HEAD, -beside, -FOOT), instance, step, viewpoint)
    code = typeset(script.pseudocode, CODE, whole.height() - HEAD - FOOT - MARGIN, 20, 17)
    code.paint(painter, LIGHT, QPointF(whole.width() - beside, HEAD + MARGIN / 2), step.line)
    _paint_words(painter, whole, note or f"{script.title}: {instance.name}", instance, step)


def _paint_picture(
    painter: QPainter, room: QRectF, instance: Instance, step: Step, viewpoint: Viewpoint
) -> None:
    painter.save()
    painter.translate(room.topLeft())
    picture_of(instance, step, View(room.size(), viewpoint=viewpoint)).paint(painter, LIGHT)
    painter.restore()


def _paint_words(
    painter: QPainter, room: QRectF, title: str, instance: Instance, step: Step
) -> None:
    head = QRectF(room.left() + MARGIN, 4, room.width() - 2 * MARGIN, HEAD - 4)
    facts = [
        f"Step {step.number:,}",
        instance.goal.amount(objective_now(instance, step.layout)),
    ]
    facts += [f"best {instance.goal.show(objective(instance, step.best))}"] if step.best else []
    facts += [instance.goal.bound_words(step.bound)] if step.bound and room.width() > 1000 else []
    painter.setPen(LIGHT.muted)
    write(painter, head, figures := ", ".join(facts), 18, RIGHT)
    width, title = head.width() - width_of(figures, 18) - MARGIN, " ".join(title.split())
    pixels = next((p for p in (24, 20, 17) if width_of(title, p, True) <= width), 14)
    painter.setPen(LIGHT.ink)
    write(painter, head, elided(title, width, pixels, True), pixels, LEFT, bold=True)
    foot = QRectF(head.left(), room.bottom() - FOOT, head.width(), FOOT - 8)
    write_wrapped(painter, foot, step.sentence, 26)
