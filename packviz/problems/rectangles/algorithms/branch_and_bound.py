"""The exact method of Martello and Vigo (1998). Its parts are in `exact/`."""

from collections.abc import Iterator, Mapping

from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.problems.rectangles.exact.one_bin_tester import KERNELS
from packviz.problems.rectangles.exact.search import BranchAndBoundSearch
from packviz.solver.compiled import Kernel
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import Line, Plot, Script, Step

PSEUDOCODE = (
    Line("start", 0, "best = the shelf heuristics' packing"),
    Line("reduce", 0, "fix the bins that are sure to be optimal"),
    Line("root", 0, "try each item in each open bin, depth first:"),
    Line("bound", 1, "a bound says that it cannot fit: go back"),
    Line("heuristics", 1, "shelves hold all of them: it fits"),
    Line("inner", 1, "else the inner tree tries every way"),
    Line("new bin", 1, "try a new bin too, if that could beat best"),
    Line("cut", 1, "bin full: close it; bound ≥ best: go back"),
    Line("finish", 1, "else let the heuristics pack the rest"),
    Line("best", 1, "no item left: a new best"),
    Line("done", 0, "until no branch is left, or time is up"),
)


class RectangleBranchAndBound(RectangleAlgorithm):
    """An outer tree assigns items to bins, and an inner tree tests whether a bin's items fit."""

    name = "branch-and-bound"
    title = "Branch and bound"
    summary = "Exact: tries every way to share the items out, less those that a bound rules out."
    source = "Martello and Vigo (1998), section 5, with a complete inner tree"
    rank = 70
    family = Family.EXACT
    searches = True
    uses_randomness = False
    counts = "node"

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, (Plot("depth", "depth", True),), self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return KERNELS

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return BranchAndBoundSearch(job).steps()


ALGORITHM = RectangleBranchAndBound()
