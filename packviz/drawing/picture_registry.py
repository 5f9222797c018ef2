"""Chooses the class of picture for an instance's problem."""

from packviz.drawing.boxes.picture import BoxPicture
from packviz.drawing.picture import Picture, View
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.sheets import SheetPicture
from packviz.drawing.rectangles.strips import StripPicture
from packviz.drawing.stacks.bars import BarPicture
from packviz.drawing.stacks.vectors import VectorPicture
from packviz.packing.instance import Instance
from packviz.packing.rules import PackingRules, rules_of
from packviz.problems.boxes.problem import BOXES
from packviz.problems.colours.problem import COLOURS
from packviz.problems.guillotine.problem import GUILLOTINE
from packviz.problems.knapsack.problem import KNAPSACK
from packviz.problems.lengths.problem import LENGTHS
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.problems.stock.problem import RODS, SHEETS
from packviz.problems.strips.problem import STRIPS
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.step import Step

PICTURES: dict[PackingRules, type[Picture]] = {
    RECTANGLES: RectanglePicture,
    BOXES: BoxPicture,
    LENGTHS: BarPicture,
    COLOURS: BarPicture,
    VECTORS: VectorPicture,
    KNAPSACK: BarPicture,
    RODS: BarPicture,
    SHEETS: RectanglePicture,
    STRIPS: StripPicture,
    GUILLOTINE: SheetPicture,
}


def picture_of(instance: Instance, step: Step, view: View) -> Picture:
    """The step, laid out for the view in the picture of the instance's problem."""
    return PICTURES[rules_of(instance)](instance, step, view)


def is_3d(instance: Instance) -> bool:
    """Whether the instance's picture is three-dimensional."""
    return PICTURES[rules_of(instance)].in_space


def height_for(instance: Instance, bins: int, width: float) -> float:
    """The most height that so many of the instance's bins need in a picture of this width."""
    return PICTURES[rules_of(instance)].height_for(instance, bins, width)
