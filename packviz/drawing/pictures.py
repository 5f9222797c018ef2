"""The picture, the printed report and the cutting steps of each problem."""

from packviz.drawing.picture import Picture, View
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.report import write_report
from packviz.model.instance import Instance
from packviz.model.problem import RECTANGLES, problem_of
from packviz.solver.rectangles.cuts import cutting
from packviz.solver.step import Step

PICTURES = {RECTANGLES: RectanglePicture}
REPORTS = {RECTANGLES: write_report}
CUTTING = {RECTANGLES: cutting}


def picture_of(instance: Instance, step: Step, view: View) -> Picture:
    return PICTURES[problem_of(instance)](instance, step, view)
