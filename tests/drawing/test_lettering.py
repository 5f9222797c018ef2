"""No picture writes smaller than its view allows, and a result uses the workshop's words."""

from itertools import islice

import pytest
from PySide6.QtCore import QSizeF

import packviz
from packviz import Instance, Item
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.tree import TreePicture
from packviz.solver.static_steps import static_step
from tests.drawing.written import written
from tests.examples import sample

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.mark.parametrize("least", [14, 20])
@pytest.mark.parametrize(
    ("number", "algorithm"),
    [
        (3, "finite-best-strip"),
        (7, "finite-first-fit"),
        (18, "branch-and-bound"),
        (25, "arc-flow"),
        (26, "tabu"),
        (30, "ffd2"),
        (33, "gilmore-gomory"),
        (43, "ruin-recreate"),
        (44, "dynamic-programme"),
    ],
)
def test_only_the_numbers_of_thumbnails_are_smaller_than_the_least_text(number, algorithm, least):
    (instance,) = packviz.read(sample(number))
    view = View(QSizeF(660, 380), least_text=least)
    steps = list(islice(packviz.steps(instance, algorithm, iterations=20), 150))
    for step in [*steps[:: 1 + len(steps) // 8], steps[-1]]:
        picture = picture_of(instance, step, view)
        texts = written(picture)
        if branch := step.story.branch():
            texts += written(TreePicture(branch, branch.node, view.size, least_text=least))
        thumbnails = picture.close_up.thumbnails.bins if picture.close_up else []
        small = [text for text, pixels in texts if pixels < least]
        assert texts and len(small) <= len(thumbnails)
        assert set(small) <= {str(shape.number) for shape in thumbnails}


def test_a_table_that_is_too_large_keeps_its_lit_cells():
    (instance,) = packviz.read(sample(33))
    steps = packviz.steps(instance, "gilmore-gomory")
    step = [s for s in steps if (grid := s.story.marks().grid) and len(grid.lit) > 2][-1]
    grid = step.story.marks().grid
    texts = {text for text, _ in written(picture_of(instance, step, View(QSizeF(340, 400))))}
    assert "…" in texts and {grid.cells[0][cell.column] for cell in grid.lit} <= texts


def test_the_label_of_a_tall_thin_part_runs_upwards():
    instance = Instance((100, 100), [Item((7, 90), label="upright of the frame")], rotate=False)
    step = static_step(instance, packviz.solve(instance).layout)
    texts = written(picture_of(instance, step, View(QSizeF(600, 400))))
    assert "upright of the frame" in {text for text, _ in texts}


def test_in_a_result_parts_go_by_their_labels_and_sawn_bins_are_sheets():
    instance = Instance((100, 100), [Item((90, 60), label="door")], guillotine=True)
    view = View(QSizeF(600, 400))

    def largest_first(step):
        texts = written(picture_of(instance, step, view))
        return [text for text, _ in sorted(texts, key=lambda pair: -pair[1])]

    result = largest_first(static_step(instance, packviz.solve(instance).layout))
    assert result.index("door") < result.index("1") and "Sheet 1" in result
    steps = packviz.steps(instance, "finite-first-fit")
    placing = largest_first(next(step for step in steps if step.story.marks().pieces))
    assert placing.index("1") < placing.index("door") and "Bin 1" in placing
