"""Which picture each problem has."""

from packviz.drawing.picture import Picture, View
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.model.instance import Instance
from packviz.model.problem import RECTANGLES, problem_of
from packviz.solver.step import Step

PICTURES = {RECTANGLES: RectanglePicture}


def picture_of(instance: Instance, step: Step, view: View) -> Picture:
    return PICTURES[problem_of(instance)](instance, step, view)
