"""BPP-UB, section 2.3.2 of the paper: pack with no colours, then colour the paths of that flow.

Where no item of a colour on the path can follow, the path ends if more arcs come in than go out.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Generator, Iterator, Sequence

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.integer_models.flow_model import flow_of
from packviz.methods.stacks.fit_story import queue_of
from packviz.methods.stacks.tables import Bins
from packviz.packing.layout import Layout
from packviz.packing.marks import Arc, Marks, Stage
from packviz.packing.stacks import stack
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourTask
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Step

ROUNDS = Parameter(
    key="rounds",
    label="Colourings tried (Θ)",
    default=100,
    help="How often the flow is split into paths anew; the best split is kept.",
    span=(1, 100_000),
)
Flow = Counter[tuple[int, int]]
"""For a node and a size, how many arcs of that size leave it."""
MOST_PATHS_SHOWN = 300
"""The most paths of the first split that become steps."""


def split(flow: Flow, sizes: Sequence[int], colours: Sequence[int], rng: random.Random) -> Bins:
    """One random split into paths, each a list of pieces."""
    leaving = defaultdict[int, list[int]](list)
    surplus = Counter[int]()
    for (node, size), arcs in flow.items():
        leaving[node] += [size] * arcs
        surplus[node + size] += arcs
        surplus[node] -= arcs
    free = defaultdict[int, list[int]](list)
    for piece, size in enumerate(sizes):
        free[size].append(piece)
    bins: Bins = []
    while leaving[0]:
        path = list[int]()
        node = 0
        present = set[int]()
        options = free[rng.choice(leaving[0])]
        while options:
            piece = rng.choice(options)
            path.append(piece)
            free[sizes[piece]].remove(piece)
            leaving[node].remove(sizes[piece])
            node += sizes[piece]
            present.add(colours[piece])
            candidates = [each for size in dict.fromkeys(leaving[node]) for each in free[size]]
            options = [each for each in candidates if colours[each] in present]
            if not options and surplus[node] <= 0:
                options = candidates
        surplus[node] -= 1
        bins.append(path)
    return bins


class Colouring:
    """A packing with the colours ignored, kept as a flow, and its random splits into bins."""

    def __init__(self, task: ColourTask) -> None:
        self.task = task
        self.recorder = task.recorder
        self.rng = random.Random(task.job.settings.seed)
        self.sizes = task.sizes.tolist()
        self.colours = task.colours.tolist()
        self.flow: Flow = Counter()

    def colourless(self) -> Iterator[Step]:
        """Packs the items with their colours ignored, and sets `flow` if they fit."""
        task = self.task
        answer = task.length_solver.solve(task.sizes, task.bins)
        if answer.bound > task.bins:
            yield task.refuted(answer.bound, "plain")
        elif len(answer.bins) > task.bins:
            task.why = "The sizes have too many digits to settle it"
        else:
            layout = self._as_paths(
                [sorted(bin, key=lambda i: -self.sizes[i]) for bin in answer.bins]
            )
            self.flow = flow_of(layout)
            self.recorder.stage = task.all_places
            text = (
                f"With colours ignored, the items fit into {count(len(answer.bins), 'bin')}. Only"
                " the sizes and places are kept: each is an arc, and each bin a path from 0."
            )
            story = FixedStory(text, Marks(arcs=self._arcs(self.flow)))
            yield self.recorder.step(layout, "plain", story, flags=Milestone.NEW_PHASE)

    def rounds(self, most: int, show_each: bool) -> Generator[Step, None, Layout | None]:
        """Splits the flow at random, at most so many times, and returns the best split.

        With `show_each`, each split is a step; else only the best is.
        """
        recorder = self.recorder
        best = None
        least = 0
        for turn in range(1, most + 1):
            if not self.flow or (
                best and (recorder.is_settled or not recorder.control.may_go_on())
            ):
                break
            bins = split(self.flow, self.sizes, self.colours, self.rng)
            value = sum(len({self.colours[piece] for piece in bin}) for bin in bins)
            is_shown = show_each and self.task.job.explain
            if is_shown and turn == 1:
                yield from self._paths(bins)
            is_best = best is None or value < least
            if is_best:
                best = self.task.layout(bins)
                least = value
                recorder.offer(best)
            if is_shown or (show_each and is_best):
                recorder.iteration = turn
                recorder.stage = self.task.all_places
                verdict = "the best so far" if is_best else f"no better than {least:,}"
                text = f"Split {turn:,}, sorted by colour, has {recorder.amount(value)}: {verdict}."
                yield recorder.step(self.task.layout(bins), "keep", text, Outcome.MOVED)
        if best and not show_each:
            recorder.stage = self.task.all_places
            text = f"The best of its random splits into paths has {recorder.amount(least)}."
            yield recorder.step(best, "split", text, Outcome.MOVED)
        return best

    def _as_paths(self, bins: Bins) -> Layout:
        """The layout with each bin's items in the order of its path."""
        instance = self.task.instance
        held = ([instance.pieces[index] for index in bin] for bin in bins)
        return Layout(tuple(stack(instance, number, own) for number, own in enumerate(held, 1)))

    def _arcs(self, flow: Flow) -> list[Arc]:
        return [Arc(node, node + size, None, arcs) for (node, size), arcs in flow.items()]

    def _paths(self, bins: Bins) -> Iterator[Step]:
        """A step for each path of one split."""
        instance = self.task.instance
        whole = self._as_paths(bins)
        left = self.flow.copy()
        waiting = tuple(sorted(instance.pieces, key=lambda piece: -instance.sizes[piece.item][0]))
        queue = queue_of(instance, [[piece] for piece in waiting])
        self.recorder.stage = Stage(self.task.all_places.places, queue=queue)
        for bin, members in zip(whole.bins[:MOST_PATHS_SHOWN], bins, strict=False):
            path = {(p.position[0], p.size[0]): p.piece for p in bin.placements}
            arcs = [
                Arc(node, node + size, path.get((node, size)), n, (node, size) in path)
                for (node, size), n in left.items()
            ]
            nodes = " → ".join(map(instance.show_along, [0, *map(sum, path)]))
            names = dict.fromkeys(self.task.names[self.colours[index]] for index in members)
            text = (
                f"Path {nodes} is bin {bin.number}, with {named('colour', names)}. At each node it"
                " took an item of a colour that it had already, if an arc allowed that."
            )
            waiting = tuple(piece for piece in waiting if piece not in path.values())
            story = FixedStory(text, Marks({bin.number: Role.CHOSEN}, arcs=arcs))
            yield self.recorder.step(
                Layout(whole.bins[: bin.number], waiting), "path", story, Outcome.PLACED
            )
            left.subtract(path.keys())


class BppUb(ColourAlgorithm):
    """The heuristic BPP-UB, with its parameter and pseudocode."""

    name = "bpp-ub"
    title = "Coloured paths (BPP-UB)"
    summary = (
        "Packs with no regard to colour, then deals out items of equal size to suit the colours."
    )
    source = PAPER.format("section 2.3.2")
    rank = 11
    counts = "split"
    pseudocode = (
        Line("plain", 0, "pack with colours ignored; keep it as a flow"),
        Line("", 0, "Θ times, split the flow into paths at random:"),
        Line("path", 1, "follow arcs that allow a colour already there;"),
        Line("path", 1, "else end the path if it may, or take any"),
        Line("keep", 1, "keep the split with the fewest fragments"),
        Line("done", 0, "done"),
    )

    def parameters(self) -> tuple[Parameter, ...]:
        return (ROUNDS,)

    def work(self, task: ColourTask) -> Iterator[Step]:
        colouring = Colouring(task)
        yield from colouring.colourless()
        yield from colouring.rounds(int(task.values["rounds"]), show_each=True)
        task.why = task.why or "Done"


ALGORITHM = BppUb()
