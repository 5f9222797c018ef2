"""The picture of a board."""

from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, QRectF, QSizeF

import packviz
from packviz import BoardInstance, BoardPattern, PieceKind
from packviz.drawing.palette import DARK, LIGHT
from packviz.drawing.picture import View
from packviz.solver.static_steps import static_step
from tests.drawing.assignment.test_picture import painted
from tests.problems.board.boards import EXAMPLE_9_2, SECTION_9_1_7

pytestmark = pytest.mark.usefixtures("qapp")
VIEW = View(QSizeF(1000, 520))
MANY_KINDS = BoardInstance(
    300, [PieceKind(f"a kind with the long name {n}", 20 + n, 25 + n, 1 + n / 8) for n in range(9)]
)


@pytest.mark.parametrize("size", [QSizeF(1000, 520), QSizeF(480, 400)])
@pytest.mark.parametrize(
    "board", [SECTION_9_1_7, MANY_KINDS, packviz.generate(1, 20, problem="board")]
)
def test_no_text_is_clipped_or_hides_another(board, size):
    steps = list(packviz.steps(board))
    for step in (static_step(board), *steps[:: len(steps) // 8], steps[-1]):
        *_, texts = painted(board, step, View(size))
        assert [text for text, rect in texts if not QRectF(QPointF(), size).contains(rect)] == []
        assert [(a, b) for (a, one), (b, other) in combinations(texts, 2) if one & other] == []


@pytest.mark.parametrize("palette", [LIGHT, DARK])
def test_the_candidate_lies_under_its_piece(palette):
    step = next(s for s in packviz.steps(EXAMPLE_9_2) if "at 57.5 to 84" in s.sentence)
    picture, image, _ = painted(EXAMPLE_9_2, step, VIEW, palette)
    arrangement = picture.arrangement
    on_the_candidate = arrangement.point(55, 19)
    assert image.pixelColor(on_the_candidate.toPoint()) == palette.blue
    above = QPointF(on_the_candidate.x(), arrangement.board.center().y())
    assert picture.at(above).piece == (0, 20, 60)


def test_a_lane_and_the_envelope_have_tooltips_also_when_zoomed():
    *_, last = packviz.steps(SECTION_9_1_7)
    picture, *_ = painted(SECTION_9_1_7, last, VIEW._replace(zoom=2, left=-400))
    arrangement = picture.arrangement
    assert "5-100; 125-200" in picture.at(arrangement.lane(0).center()).text
    assert "At 45 to 100 the best yield h is 16 to 38" in picture.at(arrangement.point(70, 9)).text


def test_a_faulty_pattern_is_drawn_with_its_faults():
    pattern = BoardPattern.of([(0, 60, 110), (7, 120, 130), (1, -(10**30), 20), (1, 190, 150)])
    picture, image, _ = painted(SECTION_9_1_7, static_step(SECTION_9_1_7, pattern), VIEW)
    edge = QPointF(picture.arrangement.x(80), picture.arrangement.board.top())
    assert image.pixelColor(edge.toPoint()) == LIGHT.red
