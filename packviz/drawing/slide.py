"""Paints a step as a slide: a heading, the picture, the evidence and the sentence."""

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter, QPen

from packviz.classroom.pairing import Pair
from packviz.classroom.slides import Slide
from packviz.drawing.evidence.picture import EvidencePicture
from packviz.drawing.lettering import LEFT, RIGHT, elided, width_of, write, write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.pseudocode import typeset
from packviz.drawing.viewpoint import Viewpoint
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import objective, objective_now
from packviz.solver.step import Step

SLIDE = QSize(1280, 720)
MARGIN = 20
HEADER_HEIGHT = 52
FOOTER_HEIGHT = 100
CODE_WIDTH = 440
EVIDENCE_WIDTH = 380
PIXELS = 18
"""The least size of type on a slide; `PAIR_PIXELS` is that for two runs."""
PAIR_EVIDENCE_HEIGHT = 210
PAIR_PIXELS = 14


def paint_slide(
    painter: QPainter, slide: Slide, viewpoint: Viewpoint, pseudocode: bool = False
) -> None:
    """Paints a slide of size `SLIDE`.

    Beside the picture stands the step's evidence. A step with none has the pseudocode there, and
    with `pseudocode` every step has. Two compared runs get a half each.
    """
    instance, script, step, note = slide
    whole = QRectF(QPointF(), QSizeF(SLIDE))
    painter.fillRect(whole, LIGHT.paper)
    if isinstance(step.story, Pair):
        _paint_pair(painter, whole, instance, step.story, viewpoint)
        return
    stage = whole.adjusted(0, HEADER_HEIGHT, 0, -FOOTER_HEIGHT)
    evidence = None if pseudocode else step.story.evidence(Control())
    if evidence is not None:
        stage.setRight(whole.right() - EVIDENCE_WIDTH - MARGIN)
        room = QRectF(stage.right(), stage.top(), EVIDENCE_WIDTH, stage.height())
        _paint_evidence(painter, room, evidence, PIXELS)
    elif script.pseudocode:
        stage.setRight(whole.right() - CODE_WIDTH - MARGIN)
        height = stage.height() - MARGIN
        code = typeset(script.pseudocode, CODE_WIDTH, height, largest=20, breaks_from=17)
        code.paint(painter, LIGHT, stage.topRight() + QPointF(0, MARGIN / 2), step.line)
    _paint_picture(painter, stage, instance, step, viewpoint, PIXELS)
    _paint_header_and_footer(
        painter, whole, note or f"{script.title}: {instance.name}", instance, step
    )


def _paint_pair(
    painter: QPainter, whole: QRectF, instance: ProblemInstance, pair: Pair, viewpoint: Viewpoint
) -> None:
    """Paints two runs side by side, each with its evidence under its picture."""
    evidences = [step.story.evidence(Control()) for step in pair.sides]
    below = PAIR_EVIDENCE_HEIGHT if any(evidences) else 0
    half = QRectF(0, 0, whole.width() / 2, whole.height())
    for side, step in enumerate(pair.sides):
        room = half.translated(side * half.width(), 0)
        stage = room.adjusted(0, HEADER_HEIGHT, 0, -FOOTER_HEIGHT - below)
        _paint_picture(painter, stage, instance, step, viewpoint, PAIR_PIXELS)
        if evidence := evidences[side]:
            under = QRectF(room.left() + MARGIN, stage.bottom(), room.width() - 2 * MARGIN, below)
            _paint_evidence(painter, under, evidence, PAIR_PIXELS)
        _paint_header_and_footer(painter, room, pair.titles[side], instance, step)
    painter.setPen(QPen(LIGHT.muted, 1))
    painter.drawLine(half.topRight(), half.bottomRight())


def _paint_evidence(painter: QPainter, room: QRectF, evidence: Evidence, pixels: int) -> None:
    painter.save()
    painter.translate(room.topLeft())
    EvidencePicture(evidence, room.size(), pixels).paint(painter, LIGHT)
    painter.restore()


def _paint_picture(
    painter: QPainter,
    room: QRectF,
    instance: ProblemInstance,
    step: Step,
    viewpoint: Viewpoint,
    pixels: int,
) -> None:
    painter.save()
    painter.translate(room.topLeft())
    picture_of(instance, step, View(room.size(), viewpoint=viewpoint, least_text=pixels)).paint(
        painter, LIGHT
    )
    painter.restore()


def _paint_header_and_footer(
    painter: QPainter, room: QRectF, title: str, instance: ProblemInstance, step: Step
) -> None:
    """Writes the title and the step's figures at the top, and its sentence at the bottom."""
    head = QRectF(room.left() + MARGIN, 4, room.width() - 2 * MARGIN, HEADER_HEIGHT - 4)
    facts = [
        f"Step {step.number:,}",
        instance.goal.amount(objective_now(instance, step.layout)),
    ]
    if step.best is not None:
        facts.append(f"best {instance.goal.show(objective(instance, step.best))}")
    if step.bound and room.width() > 1000:
        facts.append(instance.goal.bound_words(step.bound))
    figures = ", ".join(facts)
    painter.setPen(LIGHT.muted)
    write(painter, head, figures, 18, RIGHT)
    width = head.width() - width_of(figures, 18) - MARGIN
    title = " ".join(title.split())
    pixels = next((p for p in (24, 20, 17) if width_of(title, p, True) <= width), 14)
    painter.setPen(LIGHT.ink)
    write(painter, head, elided(title, width, pixels, True), pixels, LEFT, bold=True)
    foot = QRectF(head.left(), room.bottom() - FOOTER_HEIGHT, head.width(), FOOTER_HEIGHT - 8)
    write_wrapped(painter, foot, step.sentence, 26)
