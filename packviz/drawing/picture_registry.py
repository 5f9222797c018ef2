"""Chooses the class of picture for an instance's problem."""

from packviz.drawing.assignment.picture import AssignmentPicture
from packviz.drawing.board.picture import BoardPicture
from packviz.drawing.boxes.picture import BoxPicture
from packviz.drawing.picture import AnyPicture, View
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.sheets import SheetPicture
from packviz.drawing.rectangles.strips import StripPicture
from packviz.drawing.stacks.bars import BarPicture
from packviz.drawing.stacks.vectors import VectorPicture
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.problems.board.problem import BOARD
from packviz.problems.boxes.problem import BOXES
from packviz.problems.colours.problem import COLOURS
from packviz.problems.guillotine.problem import GUILLOTINE
from packviz.problems.knapsack.problem import KNAPSACK
from packviz.problems.lengths.problem import LENGTHS
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.problems.stock.problem import CARTONS, RODS, SHEETS
from packviz.problems.strips.problem import STRIPS
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import AnyProblem, problem_of
from packviz.solver.step import Step

PICTURES: dict[AnyProblem, type[AnyPicture]] = {
    RECTANGLES: RectanglePicture,
    BOXES: BoxPicture,
    LENGTHS: BarPicture,
    COLOURS: BarPicture,
    VECTORS: VectorPicture,
    KNAPSACK: BarPicture,
    RODS: BarPicture,
    SHEETS: RectanglePicture,
    CARTONS: BoxPicture,
    STRIPS: StripPicture,
    GUILLOTINE: SheetPicture,
    BOARD: BoardPicture,
    ASSIGNMENT: AssignmentPicture,
}


def picture_class_of(instance: ProblemInstance) -> type[AnyPicture]:
    return PICTURES[problem_of(instance)]


def picture_of(instance: ProblemInstance, step: Step, view: View) -> AnyPicture:
    """The step, laid out for the view in the picture of the instance's problem."""
    picture_class = picture_class_of(instance)
    coloured = picture_class.recoloured(instance, step, view.viewpoint.colouring)
    return picture_class(instance, coloured, view)


def is_3d(instance: ProblemInstance) -> bool:
    """Whether the instance's picture is three-dimensional."""
    return picture_class_of(instance).in_space
