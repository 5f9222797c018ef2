"""An exact model for CP-SAT: the bins stand side by side, and no two items may overlap."""

from collections.abc import Callable
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from packviz.methods.cp_sat import Model
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Piece, Size
from packviz.packing.layout import Bin, Layout, Placement
from packviz.problems.rectangles.model_algorithm import ModelAlgorithm
from packviz.problems.rectangles.stable_set import stable_pieces
from packviz.solver.step import Line


class PieceVariables(NamedTuple):
    """The variables of one piece.

    `x` runs through all bins. `bins` and `ways` have a 0-1 variable for each bin and each size.
    """

    piece: Piece
    x: Any
    y: Any
    bins: dict[int, Any]
    ways: dict[Size, Any]


class PlacementModel(Model):
    """The variables and constraints of a packing into at most `most_bins` bins."""

    def __init__(self, job: PackingJob, most_bins: int) -> None:
        super().__init__(job.control)
        self.settings = {"linearization_level": 1, "use_energetic_reasoning_in_no_overlap_2d": True}
        self.instance = instance = job.instance
        # Bins are all alike. So each piece of a stable set can be given its own beforehand, and
        # the k-th piece needs none beyond the k-th.
        apart = stable_pieces(instance)
        rest = sorted(set(instance.pieces) - set(apart), key=lambda p: (-self._area(p), p))
        self.unknowns = []
        for k, piece in enumerate([*apart, *rest]):
            first_bin = k if k < len(apart) else 0
            self.unknowns.append(
                self._new_variables(piece, range(first_bin, min(k + 1, most_bins)))
            )
        self.label_new_constraints("an item lies in one bin, one way round")
        self._forbid_overlaps()
        self.label_new_constraints("the items' outlines, and that no two overlap")
        used = [self.cp.new_bool_var("") for _ in range(most_bins)]
        for bin, is_used in enumerate(used):
            load = sum(self._area(u.piece) * u.bins[bin] for u in self.unknowns if bin in u.bins)
            self.cp.add(load <= instance.bin_volume * is_used)
        self.label_new_constraints("a bin holds no more than its area")
        for earlier, later in pairwise(used):
            self.cp.add_implication(later, earlier)
        self.label_new_constraints("bins are used in their order")
        self._keep_clashes_apart()
        self.label_new_constraints("two items that clash share no bin")
        self.objective = sum(used)

    def _area(self, piece: Piece) -> int:
        width, height = self.instance.sizes[piece.item]
        return width * height

    def _new_variables(self, piece: Piece, allowed: range) -> PieceVariables:
        """Makes a piece's variables, and keeps it within one of the `allowed` bins."""
        cp = self.cp
        width, height = self.instance.bin_size
        bins = {bin: cp.new_bool_var("") for bin in allowed}
        ways = {
            size: cp.new_bool_var("") for size in self.instance.fitting_orientations(piece.item)
        }
        cp.add_exactly_one(bins.values())
        cp.add_exactly_one(ways.values())
        x, y = cp.new_int_var(0, allowed.stop * width, ""), cp.new_int_var(0, height, "")
        wall = sum(bin * width * chosen for bin, chosen in bins.items())
        cp.add(wall <= x)
        cp.add(x + sum(size[0] * chosen for size, chosen in ways.items()) <= wall + width)
        cp.add(y + sum(size[1] * chosen for size, chosen in ways.items()) <= height)
        return PieceVariables(piece, x, y, bins, ways)

    def _forbid_overlaps(self) -> None:
        interval = self.cp.new_optional_fixed_size_interval_var
        shapes = [(u, size, chosen) for u in self.unknowns for size, chosen in u.ways.items()]
        across = [interval(u.x, size[0], chosen, "") for u, size, chosen in shapes]
        up = [interval(u.y, size[1], chosen, "") for u, size, chosen in shapes]
        self.cp.add_no_overlap_2d(across, up)

    def _keep_clashes_apart(self) -> None:
        """Gives different bins to two pieces that fit neither beside nor above each other.

        That follows from the other constraints, but the solver proves much more when it is told.
        """
        width, height = self.instance.bin_size
        cp = self.cp
        numbers = [cp.new_int_var(0, max(u.bins), "") for u in self.unknowns]
        for number, u in zip(numbers, self.unknowns, strict=True):
            cp.add(number == sum(bin * chosen for bin, chosen in u.bins.items()))
        for (a, first), (b, second) in combinations(zip(self.unknowns, numbers, strict=True), 2):
            if all(w + v > width and h + g > height for w, h in a.ways for v, g in b.ways):
                cp.add(first != second)

    def layout(self, value: Callable[[Any], int]) -> Layout:
        held: dict[int, list[Placement]] = {}
        for piece, x, y, _, ways in self.unknowns:
            bin, left = divmod(value(x), self.instance.bin_size[0])
            size = next(size for size, chosen in ways.items() if value(chosen))
            held.setdefault(bin, []).append(Placement(piece, (left, value(y)), size))
        numbered = enumerate(sorted(held), 1)
        return Layout(tuple(Bin(n, self.instance.bin_size, tuple(held[b])) for n, b in numbered))


class PlacementModelAlgorithm(ModelAlgorithm):
    """The algorithm that hands `PlacementModel` to CP-SAT."""

    name = "cp-sat"
    title = "Exact model (CP-SAT)"
    summary = "Exact: each item's bin, place and way round are unknowns for a constraint solver."
    source = "PackViz itself, solved by OR-Tools"
    rank = 81
    formulation = (
        Line("model", 0, "model: the bins stand side by side"),
        Line("", 1, "each item has a bin, an x, a y and a way round"),
        Line("", 1, "it lies within its bin, and overlaps no other"),
        Line("", 1, "make the number of bins in use least"),
    )

    def model(self, job: PackingJob, most_bins: int) -> Model:
        return PlacementModel(job, most_bins)


ALGORITHM = PlacementModelAlgorithm()
