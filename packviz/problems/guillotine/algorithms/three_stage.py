"""The best pattern of three stages. `methods/dynamic_programming/stages.py` has its tables."""

from packviz.methods.dynamic_programming.stages import (
    STRIP,
    ThreeStages,
)
from packviz.methods.sources import TEXTBOOK
from packviz.problems.guillotine.algorithms.two_stage import TwoStage
from packviz.solver.step import Line


class ThreeStage(TwoStage):
    """The dynamic programme for three stages. It runs as that for two does, on other tables."""

    name = "three-stage"
    title = "Three stages"
    summary = "Cuts the sheet into stacks, those into strips, and those into items."
    source = TEXTBOOK.format("6.4")
    rank = 20
    stage_count = 3
    stages = ThreeStages
    axes = {"vertical": 0, "horizontal": 1}  # noqa: RUF012
    pseudocode = (
        STRIP,
        Line("stack", 0, "for each length: the best stack of strips"),
        Line("sheet", 0, "fill the sheet with the best stacks"),
    )


ALGORITHM = ThreeStage()
