"""The stories of the outer tree. A node's packing is pieced together from its path when needed."""

from collections.abc import Iterable
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.tree_story import TreeStories
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import Marks, Stage
from packviz.problems.rectangles.exact.inner_story import inside
from packviz.problems.rectangles.exact.one_bin_tester import DecidingTest, OneBinResult
from packviz.problems.rectangles.exact.outer_tree import BinAssignment, OuterTree
from packviz.solver.step import Opener
from packviz.solver.tree import NodeStatus, Tree, path_to

LINES = {
    DecidingTest.AREA: "bound",
    DecidingTest.BOUND: "bound",
    DecidingTest.HEURISTIC: "heuristics",
    DecidingTest.INNER_TREE: "inner",
}


class OuterTreeStories(TreeStories[BinAssignment]):
    """The stories of the outer tree. At each node an item is tried in a bin."""

    def __init__(self, search: OuterTree) -> None:
        self.search = search
        self.tester = search.tester
        tree = Tree[BinAssignment](
            "Search tree", "A number is the item's bin.", self._label, self._level
        )
        sizes = self.tester.instance.sizes
        pieces = self.tester.pieces
        queue = tuple((Placement(piece, (0, 0), sizes[piece.item]),) for piece in pieces)
        super().__init__(tree, Stage(tuple(range(1, search.best + 1)), queue=queue))
        self._bins: dict[int, tuple[OneBinResult, Bin]] = {}

    def _label(self, node: BinAssignment) -> str:
        return str(node.bin + 1) if node.parent else ""

    def _level(self, depth: int) -> str:
        return f"item {self.tester.name(self.piece_at(depth))}" if depth else "start"

    def piece_at(self, depth: int) -> int:
        """The piece that the nodes of this depth assign."""
        return int(self.search.order[depth - 1])

    def layout_of(self, fits: Iterable[OneBinResult]) -> Layout:
        """The layout with these bins. It shares the unchanged ones with the last layout."""
        bins = []
        for number, fit in enumerate(fits, 1):
            known = self._bins.get(number)
            if known is None or known[0] is not fit:
                known = self._bins[number] = fit, self.tester.bin_of(fit, number)
            bins.append(known[1])
        placed = {placement.piece for bin in bins for placement in bin.placements}
        return Layout(tuple(bins), tuple(p for p in self.tester.pieces if p not in placed))

    def layout(self, node: BinAssignment) -> Layout:
        fits = dict(enumerate(self.search.sure))
        fits.update({n.bin: n.fit for n in path_to(node) if n.fit and n.fit.out is not None})
        return self.layout_of(fits.values())

    def line(self, node: BinAssignment) -> str:
        if node.parent is None:
            return "root"
        if node.closes:
            return "cut"
        if node.fit is None or len(node.fit.members) == 1:
            return "new bin"
        return LINES[node.fit.test]

    def sentence(self, node: BinAssignment) -> str:
        if node.parent is None:
            return self._root_sentence(node)
        item = f"item {self.tester.name(self.piece_at(node.depth))}"
        if node.fit is None:
            return (
                f"A new bin for {item} would make {count(node.bin + 1, 'bin')}, and the best"
                f" packing already has {node.best}: cut off."
            )
        if node.fit.out is None:
            return capital(f"{item} cannot join bin {node.bin + 1}: {self._why_not(node.fit)}.")
        return capital(f"{item} {self._how_it_fits(node, node.fit)}.{self._consequence(node)}")

    def _root_sentence(self, node: BinAssignment) -> str:
        sure = len(self.search.sure)
        left = len(self.search.order)
        reduced = f"With {count(sure, 'bin')} sure, there" if sure else "No bin is sure; there"
        needs = f"at least {count(node.bound, 'bin')} in all"
        remain = f"{reduced} remain {count(left, 'item')}"
        if node.status is NodeStatus.BOUNDED:
            return f"{remain}, and the bounds ask for {needs}, so the best is optimal."
        return f"{remain} to assign, largest first. The bounds ask for {needs}."

    def _why_not(self, fit: OneBinResult) -> str:
        instance = self.tester.instance
        if fit.test is DecidingTest.AREA:
            areas = instance.show(fit.area, 2), instance.show(instance.bin_volume, 2)
            return "together they cover an area of {}, and a bin holds {}".format(*areas)
        items = named("item", map(self.tester.name, fit.members))
        if fit.test is DecidingTest.BOUND:
            return f"the area would do, but the bounds L1 to L3 show that {items} need two bins"
        nodes = count(fit.inner_nodes, "node")
        return f"the inner tree ({nodes}) shows that {items} cannot fit into one bin"

    def _how_it_fits(self, node: BinAssignment, fit: OneBinResult) -> str:
        if len(fit.members) == 1:
            return f"opens bin {node.bin + 1}"
        if fit.test is DecidingTest.HEURISTIC:
            return f"joins bin {node.bin + 1}, which a shelf heuristic packs anew"
        nodes = count(fit.inner_nodes, "node")
        return f"joins bin {node.bin + 1}: shelves fail, but the inner tree ({nodes}) finds a way"

    def _consequence(self, node: BinAssignment) -> str:
        if node.status is NodeStatus.SOLVED:
            return " No item is left."
        if not node.closes:
            return ""
        closed = " No waiting item can follow, so it is closed; the bounds now ask for"
        if node.status is NodeStatus.BOUNDED:
            return f"{closed} {node.bound} bins, no fewer than the best: cut off."
        return f"{closed} {node.bound} bins, still fewer than the best."

    def marks(self, node: BinAssignment) -> Marks:
        bins = dict.fromkeys(range(1, len(self.search.sure) + 1), Role.FIXED)
        bins |= {each.bin + 1: Role.CLOSED for each in path_to(node) if each.closes}
        if node.parent is None:
            return Marks(bins)
        piece = self.tester.pieces[self.piece_at(node.depth)]
        if node.fit is None:
            return Marks(bins | {node.bin + 1: Role.EXTRA})
        if node.fit.out is None:
            return Marks(bins | {node.bin + 1: Role.TOO_FULL}, {piece: Role.NO_ROOM})
        return Marks(bins, {piece: Role.PLACED})

    def inside(self, node: BinAssignment) -> Opener | None:
        fit = node.fit
        if fit is None or fit.test is not DecidingTest.INNER_TREE:
            return None
        return partial(inside, self.tester, fit, node.bin + 1)
