"""Turns the log of HA into steps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count, listed, named
from packviz.methods.placement import log, stacking
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, Placement, strip_layer_name
from packviz.packing.marks import BARE, Marks, Stage
from packviz.packing.rotation import SIDES, UP
from packviz.problems.boxes import layers as kernel
from packviz.problems.boxes.layers import LayerPass
from packviz.problems.boxes.log_player import LayerLogPlayer, strip_of
from packviz.problems.boxes.place_story import ENOUGH, BoxPlacementStory
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Milestone, Outcome, Row, Step, Story, Table
from packviz.solver.step_recorder import StepSequence

LINES = {kernel.BEST_PLACE: "place", kernel.RAISES_LAYER: "raise", kernel.OPENS_LAYER: "new layer"}
TALLEST = ("widest", "tallest", "deepest")


def title_of(this_pass: LayerPass) -> str:
    """A pass in words, such as "step 1 along the height"."""
    turned = ", turned" if this_pass.turning else ""
    return f"step {this_pass.step} along the {SIDES[this_pass.axis]}{turned}"


class HeightAreaSteps:
    """The steps of a whole run of HA, with the result of each pass and the best packing."""

    def __init__(
        self, instance: Instance, pieces: Sequence[Piece], settings: Ints, rows: Ints
    ) -> None:
        self.instance = instance
        self.pieces = pieces
        self.settings = settings
        self.rows = rows
        self.sequence = StepSequence[Layout](BARE)
        self.last_layout = Layout()
        self.results: dict[LayerPass, int] = {}
        if not pieces:
            self.sequence.best = Layout()

    def steps(self, control: Control) -> Iterator[Step]:
        says = self.rows[:, log.KIND] == log.SAY
        starts = np.flatnonzero(says & (self.rows[:, log.WHY] == kernel.BEGINS)).tolist()
        for start, end in pairwise([*starts, len(self.rows)] if self.pieces else []):
            for step in PassSteps(self, self.rows[start:end]).steps():
                yield step
                if not control.may_go_on():
                    if self.sequence.best is not None:
                        yield self._finish(self.sequence.best, "Cut short")
                    return
        yield self._finish(self.sequence.best or Layout(), "Done")

    def step(
        self,
        layout: Layout,
        line: str,
        outcome: Outcome,
        story: Story,
        stage: Stage,
        milestones: Milestone = Milestone.NONE,
    ) -> Step:
        """Records the next step. Its iteration is the most pieces that any pass has placed."""
        sequence = self.sequence
        sequence.iteration = max(sequence.iteration, len(self.pieces) - len(layout.unplaced))
        sequence.stage = stage
        self.last_layout = layout
        return sequence.step(layout, line, story, outcome, milestones)

    def story_with_results(self, text: str) -> FixedStory:
        """A story with this sentence, and the list of the passes so far."""
        winner = min(self.results, key=self.results.__getitem__, default=None)
        rows = []
        for this_pass, bins in self.results.items():
            along = SIDES[this_pass.axis] + (", turned" if this_pass.turning else "")
            role = Role.CHOSEN if this_pass == winner else None
            rows.append(Row((along, str(this_pass.step), count(bins, "bin")), role))
        table = Table.of("Packings so far", ("Layers along", "Step", "Needs"), rows)
        return FixedStory(text, Marks(), lists=[table] if rows else [])

    def _finish(self, best: Layout, word: str) -> Step:
        winner = min(self.results, key=self.results.__getitem__, default=None)
        text = (
            f"{word}: {count(len(self.pieces), 'item')} in {count(best.bin_count, 'bin')},"
            f" {best.fill:.0%} full" + (f", from {title_of(winner)}." if winner else ".")
        )
        stage = Stage(tuple(bin.number for bin in best.bins))
        return self.step(best, "done", Outcome.FINISHED, self.story_with_results(text), stage)


class PassSteps:
    """The steps of one pass, from its rows of the log."""

    def __init__(self, whole: HeightAreaSteps, rows: Ints) -> None:
        self.whole = whole
        self.instance = whole.instance
        self.rows = rows
        self.this_pass = LayerPass(*rows[0, log.PLACE : log.PLACE + 3].tolist())
        self.player = LayerLogPlayer(whole.instance, self.this_pass.axis)
        self.side = SIDES[self.this_pass.axis]
        self.stage = Stage()
        self.clusters = dict[Placement, int]()
        self.tallest_first: list[int] = []

    def steps(self) -> Iterator[Step]:
        first_try = 0
        for index in np.flatnonzero(self.rows[:, log.KIND] != log.TRY).tolist():
            kind, why, subject, holder, *place, score, _ = self.rows[index].tolist()
            if kind == log.QUEUE:
                piece = self.whole.pieces[subject]
                self.clusters[self.player.box(piece, (0, 0), place[2:])] = holder
                self.player.waiting[piece] = None
            elif kind == log.NEW_SHELF and not self.stage.queue:
                self.player.open_layer(score)
            elif kind == log.PUT:
                box = self.player.box(self.whole.pieces[subject], place[:2], place[2:])
                yield self._put(why, holder, box, self.rows[first_try : index + 1])
            elif kind == log.MOVE_SHELF:
                yield self._moved(why, self.tallest_first[subject], holder + 1, place[1], score)
            elif kind == log.SAY and why != kernel.BEGINS:
                yield self._remark(why, score)
            if kind >= log.PUT:
                first_try = index + 1

    def _step(
        self, line: str, outcome: Outcome, story: Story, flags: Milestone = Milestone.NONE
    ) -> Step:
        return self.whole.step(self.player.layout(), line, outcome, story, self.stage, flags)

    def _put(self, why: int, layer: int, box: Placement, rows: Ints) -> Step:
        story = BoxPlacementStory(
            player=self.player,
            settings=self.whole.settings,
            step=self.this_pass.step,
            layers=self.player.layers,
            before=self.whole.last_layout,
            stage=self.stage,
            rows=rows,
            layer=layer,
            box=box,
        )
        if why == kernel.OPENS_LAYER:
            self.player.open_layer(box.size[self.this_pass.axis])
        self.player.put(layer, box)
        return self._step(LINES[why], Outcome.PLACED, story)

    def _remark(self, why: int, number: int) -> Step:
        """The step for a row of the log that moves nothing. `number` is that row's score."""
        match why:
            case kernel.SORTED:
                return self._sorted()
            case kernel.TRIMMED:
                return self._trimmed()
            case stacking.STRIP_DONE:
                return self._layers_done(number)
            case stacking.SEARCH_WINS:
                text = (
                    f"A short search finds a plan that needs {count(number, 'bin')} fewer than"
                    " putting each layer where it fits best."
                )
                return self._step("stack", Outcome.DECIDED, FixedStory(text, Marks()))
        return self._compared(number)

    def _sorted(self) -> Step:
        """The pass's first step. It looks ahead at the layers, so the picture keeps their room."""
        heights = self.rows[self.rows[:, log.KIND] == log.NEW_SHELF, log.SCORE].tolist()
        strip = strip_of(self.instance, self.this_pass.axis, heights)
        self.stage = Stage((), strip, tuple((box,) for box in self.clusters))
        story = self._clustered() if self.this_pass.step == 1 else self._by_area()
        return self._step(
            f"step {self.this_pass.step}", Outcome.DECIDED, story, Milestone.NEW_PHASE
        )

    def _clustered(self) -> Story:
        axis = self.this_pass.axis
        name = self.instance.piece_name
        rows = []
        for cluster, members in groupby(self.clusters, self.clusters.__getitem__):
            boxes = list(members)
            heights = sorted({box.size[axis] for box in boxes})
            span = " to ".join(
                map(self.instance.show_side, dict.fromkeys([heights[-1], heights[0]]))
            )
            rows.append(Row((str(cluster + 1), span, listed((name(b.piece) for b in boxes), 40))))
        beta = self.whole.settings[kernel.BETA] / kernel.WHOLE
        note = (
            f"Each is at least {beta:g} times as {ENOUGH[axis]} as its cluster's {TALLEST[axis]}."
        )
        table = Table.of("Clusters", ("Cluster", self.side.capitalize(), "Items"), rows, note)
        role = "" if axis == UP else f" The {self.side} now plays the part of the height."
        flat = ", with each item as flat as it may lie" if self.this_pass.turning else ""
        text = (
            f"Step 1{flat}:"
            f" {count(len(rows), 'cluster')} of like {self.side}, the {TALLEST[axis]} first, and in"
            f" each the largest base first.{role}"
        )
        return FixedStory(text, Marks(), lists=[table])

    def _by_area(self) -> Story:
        layers = self.player.layers
        heights = listed((self.instance.show_side(layer.height) for layer in layers), 6)
        return FixedStory(
            f"Step 2: the largest base comes first, whatever its {self.side}. Step 1's"
            f" {count(len(layers), 'layer')} ({self.side} {heights})"
            f" {'are' if len(layers) > 1 else 'is'} open again, and empty.",
            Marks(),
        )

    def _trimmed(self) -> Step:
        old = self.player.layers
        self.player.trim()
        pairs = list(enumerate(zip(old, self.player.layers, strict=True)))
        empty = [strip_layer_name(i) for i, (_, new) in pairs if not new.boxes]
        lower = [strip_layer_name(i) for i, (was, new) in pairs if new.height < was.height]
        parts = []
        if empty:
            parts.append(f"{named('layer', empty)} stayed empty, and will be left out")
        if lower:
            shrink = "shrink to their" if len(lower) > 1 else "shrinks to its"
            parts.append(f"{named('layer', lower)} {shrink} {TALLEST[self.this_pass.axis]} item")
        return self._step(
            "stack", Outcome.DECIDED, FixedStory(f"Before stacking: {'; '.join(parts)}.", Marks())
        )

    def _layers_done(self, used: int) -> Step:
        layers = self.player.layers
        axis = self.this_pass.axis
        filled = [index for index, layer in enumerate(layers) if layer.boxes]
        self.tallest_first = sorted(filled, key=lambda index: -layers[index].height)
        self.stage = replace(self.stage, places=tuple(range(1, self.rows[-1, log.SCORE] + 1)))
        room = self.instance.show_side(self.instance.bin_size[axis])
        text = (
            f"All items lie in {count(used, 'layer')}. From here on only a layer's {self.side}"
            f" counts: they go into bins of {self.side} {room}, the {TALLEST[axis]} first."
        )
        return self._step("stack", Outcome.DECIDED, FixedStory(text, Marks()), Milestone.NEW_PHASE)

    def _moved(self, why: int, index: int, bin: int, level: int, left: int) -> Step:
        height, boxes = self.player.layers[index]
        self.player.move(index, bin, level)
        layer = f"Layer {strip_layer_name(index)} ({self.side} {self.instance.show_side(height)})"
        free = self.instance.show(left)
        no_room = ": no bin has that much left" if bin > 1 else ""
        text = {
            stacking.BEST_BIN: f"goes into bin {bin}, where it leaves the least free: {free}.",
            stacking.PLANNED_BIN: f"goes into bin {bin}, as planned, and leaves {free} free.",
            stacking.OPENS_BIN: f"opens bin {bin}{no_room}.",
        }[why]
        marks = Marks(pieces={box.piece: Role.MOVED for box in boxes})
        opened = Milestone.NONE if level else Milestone.BIN_OPENED
        return self._step("stack", Outcome.MOVED, FixedStory(f"{layer} {text}", marks), opened)

    def _compared(self, bins: int) -> Step:
        """The pass's last step, which compares its bins with the best so far."""
        whole = self.whole
        layout = self.player.layout()
        fewest = min(whole.results.values(), default=None)
        whole.results[self.this_pass] = bins
        is_best = fewest is None or bins < fewest
        if is_best:
            whole.sequence.set_best(layout)
        verdict = "the best so far" if is_best else f"no better than the {fewest:,} found before"
        text = f"{title_of(self.this_pass).capitalize()} needs {count(bins, 'bin')}: {verdict}."
        story = whole.story_with_results(text)
        return whole.step(layout, "compare", Outcome.DECIDED, story, Stage(self.stage.places))
