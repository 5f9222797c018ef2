"""The arc-flow model as steps: its graph grows, is solved, and its flow is split into bins."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods import cp_sat
from packviz.methods.integer_models.flow_model import (
    MOST_ARCS,
    MOST_ARCS_DRAWN,
    FlowModel,
    Graph,
    arcs_of,
    demand_of,
    flow_of,
    graph_of,
)
from packviz.methods.sources import TEXTBOOK
from packviz.methods.stacks import first_fit
from packviz.methods.stacks.fit_story import queue_of
from packviz.methods.stacks.tables import capacity_of, layout_of, sizes_of
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.packing.stacks import pieces_of
from packviz.problems.lengths.base import LengthAlgorithm
from packviz.solver import or_tools
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Script, Step

PSEUDOCODE = (
    Line("start", 0, "a node is a length that a bin is filled to"),
    Line("arcs", 0, "for each size, largest first: add its arcs"),
    Line("model", 0, "send the least flow from 0 that carries all items"),
    Line("best", 1, "CP-SAT finds a smaller flow,"),
    Line("bound", 1, "or proves a higher bound"),
    Line("path", 0, "split the flow into paths: each is a bin"),
    Line("done", 0, "done"),
)
MOST_PATHS_SHOWN = 1000
"""The most paths of the flow that become steps."""


class ArcFlowRun:
    """One run of the arc-flow model, as steps."""

    def __init__(self, job: PackingJob, graph: Graph) -> None:
        self.job = job
        self.instance = job.instance
        self.graph = graph
        self.recorder = PackingRecorder(job)
        self.demand = demand_of(job.instance)
        self.waiting = Layout((), tuple(p for pieces in self.demand.values() for p in pieces))

    def steps(self) -> Iterator[Step]:
        """All steps. First Fit Decreasing only limits the flow, and stands in if time runs out."""
        instance = self.instance
        recorder = self.recorder
        quick = None
        with suppress(Halted):
            tables = sizes_of(instance), capacity_of(instance)
            quick = layout_of(instance, first_fit.first_fit_decreasing(*tables, self.job.control))
            queue = queue_of(instance, [[piece] for piece in self.waiting.unplaced])
            recorder.stage = Stage(tuple(range(1, quick.bin_count + 1)), queue=queue)
            yield from self._growing()
            yield from self._solving(FlowModel(instance, self.graph, self.job.control), quick)
        if recorder.best is not None:
            yield from self._paths(recorder.best)
        elif quick is not None and recorder.offer(quick) and quick.bins:
            yield recorder.step(
                quick, "", "With no flow found in time, First Fit Decreasing stands in."
            )
        yield recorder.finished()

    def _growing(self) -> Iterator[Step]:
        """A step for the arcs of each size, for as long as the graph can be drawn."""
        show = self.instance.show_along
        arcs = Counter[tuple[int, int]]()
        text = "Each bin will be a path from node 0, with one arc for each of its items."
        yield self.recorder.step(self.waiting, "start", FixedStory(text, Marks()))
        if not self.job.explain:
            return
        for size, tails in self.graph.items():
            new = [(tail, size) for tail in tails]
            arcs.update(dict.fromkeys(new, 0))
            if len(arcs) > MOST_ARCS_DRAWN:
                break
            text = (
                f"Size {self.instance.show_side(size)} gets {count(len(new), 'arc')}, from"
                f" {named('node', map(show, tails))}: it can only start at 0, or where items at"
                " least as large end."
            )
            pieces = dict.fromkeys(self.demand[size], Role.NEXT)
            marks = Marks(pieces=pieces, arcs=arcs_of(arcs, self.demand, new))
            yield self.recorder.step(self.waiting, "arcs", FixedStory(text, marks))

    def _solving(self, model: FlowModel, quick: Layout) -> Iterator[Step]:
        """A step for the model, and one for each flow or bound that CP-SAT reports."""
        recorder = self.recorder
        job = self.job
        lists = [model.table()]
        is_drawn = len(model.flows) <= MOST_ARCS_DRAWN
        empty = dict.fromkeys(model.flows if is_drawn else (), 0)
        arcs = count(len(model.flows), "arc") + (", too many to draw" if not is_drawn else "")
        text = (
            f"The graph has {arcs}. The model asks for a whole number on each: how many bins have"
            " that item in that place."
        )
        story = FixedStory(text, Marks(arcs=arcs_of(empty, self.demand)), lists=lists)
        yield recorder.step(self.waiting, "model", story, flags=Milestone.NEW_PHASE)
        hint = flow_of(quick)
        for arc, variable in model.flows.items():
            model.cp.add_hint(variable, hint[arc])
        limits = recorder.bound, quick.bin_count + bool(quick.bins)
        with closing(cp_sat.solve(model, *limits, job.settings.seed, job.threads)) as solving:
            for news in solving:
                if isinstance(news, Layout):
                    recorder.offer(news)
                    line = "best"
                    text = f"CP-SAT finds a flow of {news.bin_count:,} out of node 0."
                else:
                    recorder.tighten_bound(news)
                    line = "bound"
                    text = f"CP-SAT proves that no flow is less than {news:,}."
                flow = {**empty, **flow_of(recorder.best or Layout())}
                marks = Marks(arcs=arcs_of(flow, self.demand))
                yield recorder.step(self.waiting, line, FixedStory(text, marks, lists=lists))

    def _paths(self, best: Layout) -> Iterator[Step]:
        """A step for each path that is taken out of the flow and becomes a bin."""
        if not self.job.explain:
            return
        left = flow_of(best)
        waiting = self.waiting.unplaced
        show = self.instance.show_along
        for bin in best.bins[:MOST_PATHS_SHOWN]:
            path = flow_of(Layout((bin,)))
            held = set(pieces_of(bin))
            nodes = " → ".join(map(show, [0, *(tail + size for tail, size in path)]))
            text = f"The path {nodes} is bin {bin.number}. Each of its arcs then has one less."
            marks = Marks({bin.number: Role.CHOSEN}, arcs=arcs_of(left, self.demand, path))
            waiting = tuple(piece for piece in waiting if piece not in held)
            layout = Layout(best.bins[: bin.number], waiting)
            yield self.recorder.step(layout, "path", FixedStory(text, marks), Outcome.PLACED)
            left.subtract(path)


class ArcFlow(LengthAlgorithm):
    """The exact algorithm that solves the arc-flow model with CP-SAT."""

    name = "arc-flow"
    is_exact = True
    title = "Arc-flow model (exact)"
    summary = "Each bin is a path through a graph of lengths, and CP-SAT finds the fewest paths."
    source = f"Valério de Carvalho (1999), as in {TEXTBOOK.format('4.8.4')}"
    rank = 30
    family = Family.EXACT

    def own_refusal(self, instance: Instance) -> str | None:
        if reason := or_tools.refusal():
            return reason
        if graph_of(instance) is None:
            return f"its graph would have over {MOST_ARCS:,} arcs; use Ruin and recreate"
        return None

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, about=self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [first_fit.place]

    def prepare(self) -> None:
        cp_sat.cp_model()

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return ArcFlowRun(job, graph_of(job.instance) or {}).steps()


ALGORITHM = ArcFlow()
