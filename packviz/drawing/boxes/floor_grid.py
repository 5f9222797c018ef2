"""The grid that the editor's drags snap to, on the floor of a solid."""

from fractions import Fraction

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QTransform

from packviz.drawing.boxes.solids import SolidPane
from packviz.drawing.packing.plan import Plan, ViewAxes
from packviz.drawing.rectangles.snap_grid import SnapGrid
from packviz.packing.instance import Instance

# A floor is foreshortened, so its lines are spaced as for a plan that is this much smaller.
FORESHORTENING = 0.4


def floor_grid(
    instance: Instance, step: Fraction, pane: SolidPane, visible: QRectF
) -> tuple[list[QLineF], str]:
    """The lines on a solid's floor, and the legend's words for them.

    They are those of a flat plan, laid onto the floor.
    """
    projector = pane.projector
    if not projector.sees_floors or pane.camera.toward[1] < 0:
        return [], ""
    scale = FORESHORTENING * projector.scale
    width, _, depth = pane.holder.bin.size
    frame = QRectF(0, -depth * scale, width * scale, depth * scale)
    plan = Plan.in_frame(pane.holder.bin.number, frame, scale, ViewAxes(), None)
    across, _, along = pane.camera.edges / FORESHORTENING
    onto_the_floor = QTransform(*np.concatenate([across, -along, projector.offset]).tolist())
    back_to_the_plan, _ = onto_the_floor.inverted()
    grid = SnapGrid(instance, step, [plan], back_to_the_plan.mapRect(visible))
    return [onto_the_floor.map(line) for line in grid.lines], grid.words
