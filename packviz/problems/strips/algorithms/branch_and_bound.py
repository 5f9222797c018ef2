"""Branch and bound on contours, section 7.5 of Scheithauer (2018).

A contour is the staircase around all that is packed. The next item goes into one of its corners.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, pairwise

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.covering_lp import linear_solver
from packviz.methods.dynamic_programming.points import MOST_BITS
from packviz.methods.dynamic_programming.table import fill
from packviz.methods.sources import TEXTBOOK
from packviz.methods.tree_search import TreeSearch
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Layout, Placement, top_of
from packviz.packing.marks import Ghost, Marks
from packviz.problems.strips.algorithms.bottom_left import item_words, ordered
from packviz.problems.strips.bar_relaxation import bar_bound
from packviz.problems.strips.base import StripAlgorithm, staged, strip_of
from packviz.problems.strips.decoder import Decoder, measure
from packviz.solver import or_tools
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step
from packviz.solver.tree import Node, NodeStatus, Tree, path_to

MOST_PIECES = 200
"""The most items for which an exact search is tried."""
MOST_REMEMBERED = 300_000
"""The most states that are kept, to notice one that comes up again."""
Contour = tuple[Size, ...]
"""A contour's corners from the left, each lower than the one before."""


@dataclass(slots=True, eq=False, kw_only=True)
class Corner(Node):
    """A node: one more piece goes into a corner of the contour.

    `left` counts the waiting pieces of each kind; `best` is the top to beat at the time.
    """

    placement: Placement | None = None
    contour: Contour
    left: tuple[int, ...]
    bound: int = 0
    best: int = 0


def with_item(contour: Contour, right: int, top: int, width: int) -> Contour:
    """The contour once all that lies left of and below the point (right, top) is taken."""
    beyond = [y for x, y in contour if x <= right][-1]
    corners = [(x, max(y, top)) for x, y in contour if x < right]
    if right < width:
        corners.append((right, beyond))
    corners += [(x, y) for x, y in contour if x > right]
    return corners[0], *(now for before, now in pairwise(corners) if now[1] < before[1])


class Contours:
    """The geometry of the search: a node's children, and its bound.

    Pieces that can lie in the same ways are one kind. With `reduced`, width that the waiting pieces
    cannot fill counts as lost.
    """

    def __init__(self, instance: Instance, reduced: bool) -> None:
        self.width = instance.bin_size[0]
        kinds = defaultdict[tuple[Size, ...], list[Piece]](list)
        for index in ordered(instance, "area").tolist():
            piece = instance.pieces[index]
            kinds[tuple(sorted(instance.fitting_orientations(piece.item)))].append(piece)
        self.ways = list(kinds)
        self.pieces = list(kinds.values())
        self._reduces = reduced and self.width <= MOST_BITS
        self._rest = lru_cache(maxsize=10_000)(self._rest_of)

    def _rest_of(self, left: tuple[int, ...]) -> tuple[int, int, list[tuple[Size, ...]]]:
        """The waiting items' area, the widths that they add up to as bits, and their kinds."""
        area = 0
        sums = 1
        for ways, copies in zip(self.ways, left, strict=True):
            area += copies * math.prod(ways[0])
            for _ in range(copies if self._reduces else 0):
                sums |= (sums << ways[0][0] | sums << ways[-1][0]) & ((2 << self.width) - 1)
        return area, sums, list(compress(self.ways, left))

    def rooms(self, contour: Contour, left: tuple[int, ...]) -> Contour:
        """From the lowest step up, the level from which on a width can be used, and that width."""
        sums = self._rest(left)[1]
        rooms = [(0, 0)]
        for x, y in reversed(contour):
            room = self.width - x
            usable = (sums & ((2 << room) - 1)).bit_length() - 1 if self._reduces else room
            if usable > rooms[-1][1]:
                rooms.append((y, usable))
        return tuple(rooms[1:])

    def bound(self, contour: Contour, left: tuple[int, ...]) -> int:
        """A lower bound on the top of any packing that goes on from this contour.

        Each waiting item needs a step that is wide enough, and their area is poured in.
        """
        area, _, kinds = self._rest(left)
        rooms = self.rooms(contour, left)
        highest = contour[0][1]
        for ways in kinds:
            highest = max(highest, min([y + h for w, h in ways for y, room in rooms if w <= room]))
        for (y, room), (above, _) in pairwise([*rooms, (rooms[-1][0] + area, 0)] if area else []):
            if area <= room * (above - y):
                return max(highest, y - (-area // room))
            area -= room * (above - y)
        return highest

    def children(self, node: Corner) -> Iterator[Corner]:
        """The nodes below this one: the lowest corner first, and in it the largest item."""
        for x, y in reversed(node.contour):
            for kind, copies in enumerate(node.left):
                for size in (s for s in self.ways[kind] if copies and x + s[0] <= self.width):
                    yield Corner(
                        parent=node,
                        depth=node.depth + 1,
                        placement=Placement(self.pieces[kind][-copies], (x, y), size),
                        contour=with_item(node.contour, x + size[0], y + size[1], self.width),
                        left=(*node.left[:kind], copies - 1, *node.left[kind + 1 :]),
                    )


class ContourSearch(TreeSearch[Corner]):
    """The tree search over contours, with the sentence and the marks for each node."""

    def __init__(self, recorder: PackingRecorder, contours: Contours) -> None:
        self.instance = recorder.instance
        self.contours = contours
        self._seen: set[tuple[Contour, tuple[int, ...]]] = set()
        tree = Tree[Corner](
            "Which item into which corner?",
            "A level is one more item; a node names it.",
            lambda node: self.instance.piece_name(node.placement.piece) if node.placement else "",
            lambda depth: f"turn {depth}" if depth else "start",
            (NodeStatus.OPEN, NodeStatus.BOUNDED, NodeStatus.DOMINATED, NodeStatus.SOLVED),
        )
        super().__init__(recorder, tree)

    def root(self) -> Corner:
        return Corner(contour=((0, 0),), left=tuple(map(len, self.contours.pieces)))

    def children(self, node: Corner) -> Iterator[Corner]:
        return self.contours.children(node)

    def judge(self, node: Corner) -> NodeStatus:
        node.best = (self.recorder.value or 0) - self.instance.strip_height(0)
        node.bound = self.contours.bound(node.contour, node.left)
        if node.bound >= node.best:
            return NodeStatus.BOUNDED
        if not any(node.left):
            return NodeStatus.SOLVED
        state = node.contour[:1] + self.contours.rooms(node.contour, node.left), node.left
        if state in self._seen:
            return NodeStatus.DOMINATED
        if len(self._seen) < MOST_REMEMBERED:
            self._seen.add(state)
        return NodeStatus.OPEN

    def layout(self, node: Corner) -> Layout:
        kinds = zip(self.contours.pieces, node.left, strict=True)
        waiting = (piece for pieces, left in kinds for piece in pieces[len(pieces) - left :])
        return strip_of(self.instance, (n.placement for n in path_to(node) if n.placement), waiting)

    def marks(self, node: Corner) -> Marks:
        if node.placement is None:
            return Marks()
        piece = node.placement.piece
        ends = [*node.contour[1:], (self.contours.width, node.contour[-1][1])]
        lines = [
            Ghost(piece, 1, *line, Role.CONTOUR)
            for (x, y), (end, lower) in zip(node.contour, ends, strict=True)
            for line in (((x, y), (end - x, 0)), ((end, lower), (0, y - lower)))
        ]
        return Marks(pieces={piece: Role.PLACED}, ghosts=lines)

    def sentence(self, node: Corner) -> str:
        instance = self.instance
        bound, best = (
            self.recorder.goal.show(instance.strip_height(t)) for t in (node.bound, node.best)
        )
        if node.placement is None:
            return (
                f"Is there a packing below {best}? Any item may come next, in any corner"
                " of the contour."
            )
        goes = (
            f"{capital(item_words(instance, node.placement))} goes to"
            f" {instance.show_position(node.placement.position)}"
        )
        verdicts = {
            NodeStatus.OPEN: (
                f"With the rest, the height is at least {bound}, which is still below {best}."
            ),
            NodeStatus.BOUNDED: (
                f"With the rest, the height is at least {bound}, and {best} is known:"
                " this branch ends."
            ),
            NodeStatus.DOMINATED: "The same items have waited before, with the same room to use.",
            NodeStatus.SOLVED: f"All items are in, with a new best height of {bound}.",
        }
        return f"{goes}. {verdicts[node.status]}"


class StripBranchAndBound(StripAlgorithm):
    """The exact algorithm, with its parameters and pseudocode. It starts from Bottom-Left."""

    name = "branch-and-bound"
    title = "Branch and bound (exact)"
    summary = "Tries every item in every corner of the contour, unless a bound shows it is no use."
    source = TEXTBOOK.format("7.5")
    rank = 50
    family = Family.EXACT
    searches = True
    uses_randomness = False
    counts = "node"
    needed_kernels = measure, fill, bin_pricing.fill_table, bin_pricing.search
    lines = (
        Line("start", 0, "best = Bottom-Left, widest first"),
        Line("bars", 0, "bound: cut the items into bars, and solve the LP"),
        Line("", 0, "for each corner of the contour, and each item:"),
        Line("bounded", 1, "the rest cannot stay below best: go back"),
        Line("dominated", 1, "this has been met before: go back"),
        Line("solved", 1, "no item is left: a new best"),
        Line("open", 1, "else go on from the new contour"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        if len(instance.pieces) > MOST_PIECES:
            return f"it has no hope with over {MOST_PIECES} items; use Ruin and recreate"
        return None

    def parameters(self) -> tuple[Parameter, ...]:
        bars = "Start with the horizontal bar relaxation, which may raise the lower bound."
        reduced = (
            "In the area bound, count the width beside a step that the waiting items cannot"
            " fill as lost."
        )
        return (
            Parameter(
                key="bars",
                label="Bar relaxation",
                default=True,
                help=bars,
            ),
            Parameter(
                key="reduced",
                label="Count useless width",
                default=True,
                help=reduced,
            ),
        )

    def conflict(self, values: Mapping[str, Value]) -> str | None:
        reason = or_tools.refusal() if values["bars"] else None
        return reason and f"with the bar relaxation {reason}"

    def prepare(self) -> None:
        if or_tools.is_installed():
            linear_solver()

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        instance = job.instance
        values = job.settings.parameters
        first = job.start or Decoder(instance, True, job.control).layout(ordered(instance, "width"))
        recorder.offer(first)
        placed = first.bins[0].placements
        recorder.stage = staged(instance, top_of(placed), placed)
        yield recorder.step(
            first,
            "start",
            f"Bottom-Left, widest first, gives {recorder.amount(recorder.value or 0)}.",
        )
        if values["bars"] and recorder.goes_on():
            bound = instance.strip_height(math.ceil(bar_bound(instance, job.control)))
            recorder.tighten_bound(bound)
            text = (
                "Even cut into thin bars, with no two of one item in a row, the items need"
                f" {recorder.amount(bound)}."
            )
            yield recorder.step(first, "bars", text)
        yield from ContourSearch(recorder, Contours(instance, bool(values["reduced"]))).steps()


ALGORITHM = StripBranchAndBound()
