"""The exact algorithm around defects. `defects/board_table.py` fills its table."""

from collections.abc import Iterator, Mapping

from packviz.methods.dynamic_programming.points import MOST_CELLS
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.restrictions import Restriction
from packviz.problems.guillotine import board_table as clean_table
from packviz.problems.guillotine.base import SheetAlgorithm, needs_defects, sheet_of
from packviz.problems.guillotine.defects import board_table
from packviz.problems.guillotine.defects.board_steps import DefectBoardSteps
from packviz.problems.guillotine.defects.board_table import (
    MOST_WORK,
    BoardsAroundDefects,
    cell_count,
    cut_points,
    work_for,
)
from packviz.solver.compiled import Kernel
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step

MOST_PIECES_SHOWN = 500
"""The most pieces on the sheet for which the table is shown step by step."""


def _too_large(instance: Instance) -> str | None:
    """Why the table would take too much memory or time, or None."""
    xs, ys = (cut_points(kerf_adjusted(instance), axis) for axis in (0, 1))
    if xs is None or ys is None:
        return "it would have too many places to cut at; use Search around defects"
    cells = cell_count(len(xs), len(ys))
    if cells > MOST_CELLS or work_for(len(xs), len(ys)) > MOST_WORK:
        return f"its table would have {cells:,} boards; use Search around defects"
    return None


class DefectBoards(SheetAlgorithm):
    """The dynamic programme for unlimited copies and any number of stages around defects."""

    name = "defect-boards"
    title = "Table of boards (defects)"
    summary = "Works out the best value of every board at every place on the sheet. Any stages."
    source = f"the table of boards in {TEXTBOOK.format('6.2')}, with a place for each board"
    rank = 40
    holds = frozenset({Restriction.DEFECTS})
    pseudocode = (
        Line("start", 0, "list the places at which a cut can matter"),
        Line("", 0, "for each board between them, inner ones first:"),
        Line("clean", 1, "clean: look its size up in the table of boards"),
        Line("defect", 1, "with a defect: the best of nothing,"),
        Line("vertical", 2, "each vertical cut,"),
        Line("horizontal", 2, "and each horizontal cut"),
        Line("back", 0, "from the whole sheet, trace the cuts back"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return needs_defects(instance, unlimited=True) or _too_large(instance)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [clean_table.fill, board_table.fill]

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        xs, ys = (cut_points(job.instance, axis) for axis in (0, 1))
        assert xs is not None and ys is not None
        clean = clean_table.Boards(job.instance, reduced=False, control=job.control)
        boards = BoardsAroundDefects(clean, xs, ys, job.control)
        pattern = boards.pattern(boards.whole)
        if len(pattern) <= MOST_PIECES_SHOWN:
            yield from recorded_steps(recorder, DefectBoardSteps(boards).steps())
        recorder.offer(sheet_of(job.instance, pattern))
        recorder.tighten_bound(boards.value(boards.whole))


ALGORITHM = DefectBoards()
