"""The steps of an inner tree. The search kept none of it, so it is run again with the log on."""

from dataclasses import dataclass

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, named
from packviz.methods.tree_story import TreeStories
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.problems.rectangles.exact import inner_tree as kernel
from packviz.problems.rectangles.exact.one_bin_tester import OneBinResult, OneBinTester
from packviz.solver.control import Control, Halted
from packviz.solver.step import FixedStory, InnerRun, Line, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence
from packviz.solver.tree import Node, NodeStatus, Tree, path_to

MOST_LOGGED = 100_000
"""The most nodes of an inner tree that are drawn."""
MOST_STEPS = 2000
"""The most nodes of an inner tree that become steps."""
SCRIPT = Script(
    "The inner tree",
    (
        Line("start", 0, "start with the bin empty"),
        Line("place", 0, "put any waiting item into any corner"),
        Line("", 1, "all that is left of and below it is used up"),
        Line("corner", 1, "an item fits no corner now: go back"),
        Line("area", 1, "too little area is left: go back"),
        Line("all in", 1, "no item waits: they fit"),
        Line("done", 0, "all tried in vain: they do not fit"),
    ),
)
ENDINGS = {
    kernel.GOES_ON: (NodeStatus.OPEN, "place"),
    kernel.ALL_IN: (NodeStatus.SOLVED, "all in"),
    kernel.NO_CORNER: (NodeStatus.NO_ROOM, "corner"),
    kernel.NO_AREA: (NodeStatus.BOUNDED, "area"),
}


@dataclass(slots=True, eq=False, kw_only=True)
class InnerPlacement(Node):
    """A row of the kernel's log: which member goes where, and how that ends."""

    member: int = 0
    place: tuple[int, ...] = ()
    ending: int = kernel.GOES_ON
    figure: int = 0


def inside(tester: OneBinTester, fit: OneBinResult, number: int, control: Control) -> InnerRun:
    """Runs the inner tree that decided `fit` again, as steps in the bin with this number."""
    log = np.empty((min(fit.inner_nodes, MOST_LOGGED), kernel.FIGURE + 1), np.int64)
    inner_search = tester.inner_search(fit.members)
    while inner_search.tally[kernel.NODES] < len(log):
        kernel.search_one_bin(inner_search, log)
        if not control.may_go_on():
            raise Halted
    replay = InnerTreeReplay(tester, fit, number)
    path = [replay.tree.add(InnerPlacement())]
    for member, *place, depth, ending, figure in log.tolist():
        node = InnerPlacement(member=member, place=tuple(place), ending=ending, figure=figure)
        node.parent = path[depth - 1]
        node.depth = depth
        node.status = ENDINGS[ending][0]
        path[depth:] = [replay.tree.add(node)]
    sequence = StepSequence[Layout](replay.stage)
    steps = [replay.step(sequence, node) for node in replay.tree.nodes[:MOST_STEPS]]
    steps.append(replay.last(sequence))
    items = named("item", map(tester.name, fit.members))
    return InnerRun(f"Do {items} fit into one bin?", SCRIPT, steps)


class InnerTreeReplay(TreeStories[InnerPlacement]):
    """An inner tree that has been run again, and the step for each of its nodes."""

    def __init__(self, tester: OneBinTester, fit: OneBinResult, number: int) -> None:
        self.tester = tester
        self.fit = fit
        self.number = number
        self.pieces = [tester.pieces[member] for member in fit.members]
        tree = Tree[InnerPlacement](
            "Inner tree", "A number is the item put in.", self._label, _level_name
        )
        sizes = tester.instance.sizes
        queue = tuple((Placement(piece, (0, 0), sizes[piece.item]),) for piece in self.pieces)
        super().__init__(tree, Stage((number,), queue=queue))

    def name(self, member: int) -> str:
        return self.tester.name(self.fit.members[member])

    def _label(self, node: InnerPlacement) -> str:
        return self.name(node.member) if node.parent else ""

    def layout(self, node: InnerPlacement) -> Layout:
        placed = {
            self.pieces[n.member]: Placement(self.pieces[n.member], n.place[:2], n.place[2:])
            for n in path_to(node)
        }
        bin = Bin(self.number, self.tester.instance.bin_size, tuple(placed.values()))
        return Layout((bin,), tuple(piece for piece in self.pieces if piece not in placed))

    def line(self, node: InnerPlacement) -> str:
        return ENDINGS[node.ending][1] if node.parent else "start"

    def step(self, sequence: StepSequence[Layout], node: InnerPlacement) -> Step:
        """The step in which the search comes to this node."""
        story = self.story(node, visited=node.index + 1)
        return sequence.record(self.layout(node), self.line(node), story, Outcome.PLACED)

    def last(self, sequence: StepSequence[Layout]) -> Step:
        """The last step, which says whether the items fit."""
        fit = self.fit
        if fit.out is None:
            layout = self.layout(self.tree.nodes[0])
            line = "done"
            verdict = "every way has failed: they do not fit"
        else:
            layout = Layout((self.tester.bin_of(fit, self.number),))
            line = "all in"
            verdict = "all the items are in the bin"
        text = f"After {count(fit.inner_nodes, 'node')} {verdict}."
        branch = self.branch(self.tree.nodes[-1], visited=fit.inner_nodes + 1)
        story = FixedStory(text, Marks(), branched=branch)
        return sequence.record(layout, line, story, Outcome.FINISHED)

    def corners(self, node: InnerPlacement) -> list[list[int]]:
        """The free corners at a node, found by the kernel's own helper along the node's path."""
        inner_search = self.tester.inner_search(self.fit.members)
        for each in path_to(node):
            inner_search.out[each.member] = 0, *each.place
            kernel.next_corners(inner_search, each.depth, each.member)
        found: list[list[int]] = inner_search.corners[node.depth].tolist()
        return found[: inner_search.levels[node.depth, kernel.CORNERS]]

    def sentence(self, node: InnerPlacement) -> str:
        instance = self.tester.instance
        if node.parent is None:
            return "No bound rules these items out and no shelves hold them, so every way is tried."
        goes = f"item {self.name(node.member)} goes to {instance.show_position(node.place[:2])}"
        if node.ending == kernel.NO_CORNER:
            return capital(f"{goes}, but then item {self.name(node.figure)} fits no corner: back.")
        area = instance.show(abs(node.figure), power=2)
        endings = {
            kernel.NO_AREA: f"but the waiting items then lack an area of {area}: back",
            kernel.GOES_ON: f"which leaves room for the waiting items' area, with {area} to spare",
            kernel.ALL_IN: "and no item waits",
        }
        return capital(f"{goes}, {endings[node.ending]}.")

    def marks(self, node: InnerPlacement) -> Marks:
        width, height = self.tester.instance.bin_size
        free = [
            Ghost(self.pieces[0], self.number, (x, y), (width - x, height - y), Role.FREE)
            for x, y in self.corners(node)
        ]
        pieces = {self.pieces[node.member]: Role.PLACED} if node.parent else {}
        if node.ending == kernel.NO_CORNER:
            pieces[self.pieces[node.figure]] = Role.NO_ROOM
        return Marks(pieces=pieces, ghosts=free)


def _level_name(depth: int) -> str:
    return f"{depth} placed" if depth else "empty"
