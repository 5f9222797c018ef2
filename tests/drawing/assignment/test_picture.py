from itertools import combinations

import pytest
from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QImage, QPainter, QPolygonF

import packviz
from packviz.drawing.assignment.picture import AssignmentPicture
from packviz.drawing.palette import DARK, LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.problem import ASSIGNMENT
from packviz.solver.static_steps import static_step
from tests.problems.assignment.matrices import FIVE_JOBS, NO_SOLUTION, THESIS, WORKSHOP, steps_of

pytestmark = pytest.mark.usefixtures("qapp")
ROOM = QSizeF(800, 400)
NAMED = AssignmentInstance(
    FIVE_JOBS,
    row_names=["Ada", "Ben", "Cleo", "Dev", "A very long name that cannot fit anywhere"],
    column_names=["saw", "drill", "sand", "paint", "pack and send to the customer"],
)


class TextNotingPainter(QPainter):
    """Notes each text with the rectangle that its letters cover, its outline and its size."""

    def __init__(self, device):
        super().__init__(device)
        self.texts = []
        self.outlines = []
        self.sizes = set()

    def drawStaticText(self, left, top, static):
        height = static.size().height()
        if static.text():
            rect = QRectF(left + 0.5, top + 0.2 * height, static.size().width() - 1, 0.6 * height)
            self.texts.append((static.text(), self.transform().mapRect(rect)))
            self.outlines.append((static.text(), self.transform().map(QPolygonF(rect))))
            self.sizes.add(self.font().pixelSize())
        super().drawStaticText(left, top, static)


def painted(instance, step, view=None, palette=LIGHT):
    """The picture, its image and its texts."""
    picture, image, painter = painted_by(instance, step, view, palette)
    return picture, image, painter.texts


def painted_by(instance, step, view=None, palette=LIGHT):
    """The picture, its image and the painter that has noted its texts."""
    view = view or View(ROOM)
    picture = picture_of(instance, step, view)
    image = QImage(view.size.toSize(), QImage.Format.Format_RGB32)
    painter = TextNotingPainter(image)
    try:
        picture.paint(painter, palette)
    finally:
        painter.end()
    return picture, image, painter


def generated(instance_class, n):
    return packviz.generate(instance_class, n, problem="assignment")


def step_at(instance, algorithm, line):
    return next(step for step in steps_of(instance, algorithm) if step.line == line)


@pytest.mark.parametrize(
    ("size", "least"), [((800, 400), 14), ((1280, 600), 14), ((420, 330), 14), ((1280, 600), 20)]
)
@pytest.mark.parametrize(
    "instance",
    [
        NAMED,
        WORKSHOP,
        AssignmentInstance(THESIS),
        AssignmentInstance(NO_SOLUTION),
        AssignmentInstance([[-123456.789, 0.5], [3, 1], [7, -2]]),
        AssignmentInstance([list(range(300))]),
        generated(2, 12),
        generated(1, 20),
        generated(1, 50),
        generated(4, 300),
    ],
    ids=lambda instance: "x".join(map(str, instance.costs.shape)),
)
def test_no_text_is_small_or_cut_off_or_lies_on_another(instance, size, least):
    view = View(QSizeF(*size), least_text=least)
    for algorithm in "hungarian", "shortest-paths":
        for step in {step.line: step for step in steps_of(instance, algorithm)}.values():
            painter = painted_by(instance, step, view)[2]
            texts = painter.texts
            assert min(painter.sizes) >= least
            assert [text for text, rect in texts if not QRectF(0, 0, *size).contains(rect)] == []
            couples = combinations(painter.outlines, 2)
            assert [(a, b) for (a, one), (b, other) in couples if one.intersects(other)] == []


@pytest.mark.parametrize(
    ("size", "least"), [((1020, 520), 14), ((820, 520), 14), ((1340, 600), 20)]
)
def test_names_and_duals_are_written_in_full(size, least):
    step = steps_of(WORKSHOP, "shortest-paths")[-2]
    picture, _, texts = painted(WORKSHOP, step, View(QSizeF(*size), least_text=least))
    words = " ".join(text for text, _ in texts).split()
    for word in " ".join([*WORKSHOP.row_names, *WORKSHOP.column_names]).split():
        assert words.count(word) == 2, "once at the matrix, and once in the graph"
    assert set(map(picture.scene.number, picture.scene.columns.duals)) <= set(words)


@pytest.mark.parametrize("line", ["duals", "done"])
def test_twenty_lines_of_three_digits_keep_their_numbers(line):
    instance = generated(1, 20)
    step = step_at(instance, "hungarian", line)
    assert len(painted(instance, step, View(QSizeF(1020, 520)))[0].matrix.texts) == 400


def test_numbers_on_a_reached_line_are_in_ink():
    step = step_at(WORKSHOP, "shortest-paths", "search")
    picture, image, _ = painted(WORKSHOP, step, View(QSizeF(1020, 520)))
    cell = image.copy(picture.arrangement.rect(Cell(0, 0)).toRect())
    pixels = (cell.pixelColor(x, y) for x in range(cell.width()) for y in range(cell.height()))
    assert LIGHT.ink in pixels


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_just_the_chosen_cells_are_green(palette):
    step = steps_of(NAMED, "hungarian")[-1]
    picture, image, _ = painted(NAMED, step, palette=palette)
    corners = {
        Cell(row, column): picture.arrangement.rect(Cell(row, column))
        .adjusted(4, 4, 0, 0)
        .topLeft()
        for row in range(5)
        for column in range(5)
    }
    green = {
        cell for cell, at in corners.items() if image.pixelColor(at.toPoint()) == palette.green
    }
    assert green == set(step.layout.pairs)


def texts_in(instance, step, cell, view=None):
    picture, _, texts = painted(instance, step, view)
    return [text for text, rect in texts if picture.arrangement.rect(cell).contains(rect)]


def test_a_cell_has_its_cost_and_its_reduced_cost_and_the_result_only_the_cost():
    assert texts_in(NAMED, step_at(NAMED, "hungarian", "zeros"), Cell(1, 0)) == ["14", "9"]
    assert texts_in(NAMED, step_at(NAMED, "hungarian", "done"), Cell(1, 0)) == ["14"]


def test_tooltips_work_a_reduced_cost_out_and_name_a_line():
    picture, _, _ = painted(NAMED, step_at(NAMED, "hungarian", "duals"))
    assert picture.at(picture.arrangement.rect(Cell(1, 4)).center()).text.splitlines()[1:] == [
        "cost 2",
        "reduced cost 2 − 3 − (−1) = 0",
        "chosen",
    ]
    assert picture.at(picture.graph.row_nodes[0].center()).text == (
        "Row Ada\ndual u = 4\nhas column saw"
    )
    assert picture.at(picture.arrangement.legend.center()) is None


def test_zooming_into_a_large_matrix_shows_its_numbers():
    instance = generated(2, 1000)
    step = static_step(instance)
    assert painted(instance, step)[0].matrix.texts == {}
    view = View(ROOM, zoom=200, left=-40_000, top=-27_000)
    picture, _, _ = painted(instance, step, view)
    cell = picture.arrangement.cell_at(picture.arrangement.frame.center())
    assert 100 < min(cell) <= max(cell) < 900
    assert texts_in(instance, step, cell, view) == [str(instance.costs.ticks(*cell))]


def test_a_large_graph_shows_the_lines_of_the_path_in_their_order():
    instance = generated(1, 50)
    step = steps_of(instance, "hungarian")[-2]
    graph = painted(instance, step)[0].graph
    assert list(zip(graph.row_nodes, graph.column_nodes, strict=True)) == list(
        step.story.marks().path[::2]
    )


@pytest.mark.parametrize("size", [(800, 400), (40, 30), (1, 1), (3000, 20)])
def test_an_invalid_assignment_is_marked_in_any_room(size):
    layout = Assignment.of([(0, 2), (0, 3)])
    instance = AssignmentInstance(THESIS)
    picture, _, _ = painted(instance, static_step(instance, layout), View(QSizeF(*size)))
    assert picture.scene.marks.invalid == layout.pairs
    outside = static_step(instance, Assignment.of([(9, 9)]))
    assert painted(instance, outside, View(QSizeF(*size)))[0].scene.chosen == frozenset()


def test_the_proof_of_a_bound_shows_a_matrix_for_each_of_its_sums():
    proof = ASSIGNMENT.arguments(NAMED)[-1].proof(())
    image = QImage(ROOM.toSize(), QImage.Format.Format_RGB32)
    with TextNotingPainter(image) as painter:
        AssignmentPicture.paint_proof(painter, LIGHT, QRectF(image.rect()), NAMED, proof)
    assert {"Row minima", "Column minima of what is left"} <= {text for text, _ in painter.texts}
