"""The story of one box of HA: where it went, and the score of each place with its three terms."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from packviz.common.roles import Role
from packviz.methods.placement import log
from packviz.methods.placement_question import Option, Placing
from packviz.packing.layout import STRIP, Layout, Placement, strip_layer_name
from packviz.packing.marks import Ghost, Marks, Stage
from packviz.packing.rotation import SIDES
from packviz.problems.boxes import layers as kernel
from packviz.problems.boxes.log_player import Layer, LayerLogPlayer, raised
from packviz.problems.boxes.tables import floor_axes
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Outcome, Question, Row, Step, Story, Table

MOST_GHOSTS = 6
"""The most other places that are drawn beside the one that was taken."""
ENOUGH = ("wide", "high", "deep")


class ScoredPlace(NamedTuple):
    """A place that was tried for a box, with the three terms of its score."""

    layer: int
    box: Placement
    touch: float
    cover: float
    gap: float

    @property
    def score(self) -> float:
        return kernel.score((self.touch, self.cover, self.gap))


def figure(value: float) -> str:
    """A score as text with two decimals. Adding 0.0 turns a negative zero into zero."""
    return f"{round(value, 2) + 0.0:.2f}".replace("-", "−")


@dataclass(frozen=True, slots=True)
class BoxPlacementStory(Story):
    """The story of one box that goes into a layer.

    `layers` and `before` are as the box found them, and `rows` ends in the row that put it.
    """

    player: LayerLogPlayer
    settings: Ints
    step: int
    layers: tuple[Layer, ...]
    before: Layout
    stage: Stage
    rows: Ints
    layer: int
    box: Placement

    def _tries(self) -> list[ScoredPlace]:
        # The kernel may come upon one place twice, by way of different neighbours.
        tried = self.rows[self.rows[:, log.KIND] == log.TRY, log.PLACE : log.SCORE + 1].tolist()
        loads = {layer: self._load(layer) for layer in {row[0] for row in tried}}
        return [self._scored(row, loads[row[0]]) for row in dict.fromkeys(map(tuple, tried))]

    def _load(self, layer: int) -> float:
        """The share of a layer's floor that is covered."""
        axes = floor_axes(self.player.axis)
        floor = self.player.instance.bin_size
        covered = sum(math.prod(b.size[a] for a in axes) for b in self.layers[layer].boxes)
        return covered / math.prod(floor[a] for a in axes)

    def _scored(self, row: tuple[int, ...], covered: float) -> ScoredPlace:
        """A row of the log as a place, scored by the kernel's own function."""
        layer, x, y, width, depth, touching = row
        box = self.player.box(self.box.piece, (x, y), (width, depth))
        heights = self.layers[layer].height, box.size[self.player.axis]
        terms = kernel.terms(self.settings, self.step, touching, (width, depth), covered, *heights)
        return ScoredPlace(layer, box, *terms)

    def _is_taken(self, tried: ScoredPlace) -> bool:
        return (tried.layer, tried.box) == (self.layer, self.box)

    def _item(self, box: Placement) -> str:
        instance = self.player.instance
        turned = "" if box.size == instance.sizes[box.piece.item] else "turned, "
        return f"Item {instance.piece_name(box.piece)} ({turned}{instance.show_size(box.size)})"

    def _sum(self, tried: ScoredPlace) -> str:
        """A place's score as a sum in words."""
        side = SIDES[self.player.axis]
        has_gap = kernel.weights(self.settings, self.step)[2] > 0
        gap = f" − {figure(tried.gap)} for the gap in {side}" if has_gap else ""
        rounded = round(tried.touch, 2) + round(tried.cover, 2) - round(tried.gap, 2)
        equals = "=" if figure(rounded) == figure(tried.score) else "≈"
        return (
            f"{figure(tried.touch)} for touching + {figure(tried.cover)} for the covered floor"
            f"{gap} {equals} {figure(tried.score)}"
        )

    def sentence(self) -> str:
        axis = self.player.axis
        why = self.rows[-1, log.WHY]
        tries = self._tries()
        item = self._item(self.box)
        layer = f"layer {strip_layer_name(self.layer)}"
        height = f"a {SIDES[axis]} of {self.player.instance.show_side(self.box.size[axis])}"
        fits = "scores above 0" if self.settings[kernel.POSITIVE_ONLY] else "fits"
        if why == kernel.OPENS_LAYER:
            nowhere = f" {fits} in no layer, so it" if self.layers else ""
            return f"{item}{nowhere} opens {layer}, with {height}."
        taken = next(filter(self._is_taken, tries), None)
        score = f": {self._sum(taken)}" if taken else ""
        if why == kernel.RAISES_LAYER:
            return (
                f"{item} {fits} in no layer that is {ENOUGH[axis]} enough, so {layer} grows to"
                f" {height} for it{score}."
            )
        only = f"the only place in a layer that is {ENOUGH[axis]} enough"
        rank = f"the best of {len(tries):,} places" if len(tries) > 1 else only
        if taken and sum(other.score == taken.score for other in tries) > 1:
            rank = f"the first of the best among {len(tries):,} places"
        return f"{item} goes into {layer}, {rank if self._has_all() else 'the best place'}{score}."

    def _has_all(self) -> bool:
        """Whether the log had room for every place that was tried."""
        return bool((self.rows[:, log.KIND] == log.TRY).sum() == self.rows[-1, log.TRIED])

    def _near_misses(self) -> list[ScoredPlace]:
        """The places that were not taken, the best first."""
        others = (tried for tried in self._tries() if not self._is_taken(tried))
        return sorted(others, key=lambda tried: -tried.score)

    def questions(self) -> list[Question]:
        if (taken := next(filter(self._is_taken, self._tries()), None)) is None:
            return []
        heights = [layer.height for layer in self.layers]
        piece = self.box.piece
        others = (
            Option(self._ghost(tried, Role.OPTION, heights), tried.score == taken.score)
            for tried in self._near_misses()
        )
        instance = self.player.instance
        name = (
            f"item {instance.piece_name(piece)} ({instance.show_size(instance.sizes[piece.item])})"
        )
        placing = Placing(name, [piece], self.before, self.stage)
        return placing.questions(self._ghost(taken, Role.OPTION, heights), others)

    def marks(self) -> Marks:
        others = self._near_misses()
        levels = [layer.height for layer in self.layers] or [0]
        if self.layer < len(levels):  # The picture has the layers as they are after the step.
            levels[self.layer] = max(levels[self.layer], self.box.size[self.player.axis])
        ghosts = [self._ghost(tried, Role.CANDIDATE, levels) for tried in others[:MOST_GHOSTS]]
        return Marks(pieces={self.box.piece: Role.PLACED}, ghosts=ghosts)

    def _ghost(self, tried: ScoredPlace, role: Role, heights: list[int]) -> Ghost:
        piece, position, size = raised(tried.box, self.player.axis, sum(heights[: tried.layer]))
        return Ghost(piece, STRIP, position, size, role, figure(tried.score))

    def tables(self, control: Control) -> list[Table]:
        tries = self._tries()
        if not tries:
            return []
        tau, mu, rest = kernel.weights(self.settings, self.step)
        note = f"Weights {tau:g}, {mu:g} and {rest:g}." + (
            " Only the first." if not self._has_all() else ""
        )
        focus = next((i for i, tried in enumerate(tries) if self._is_taken(tried)), None)
        columns = ("Layer, corner", "Touch", "Covered", "Gap", "Score")
        return [
            Table(
                "Places tried",
                columns,
                len(tries),
                lambda i: self._row(tries[i]),
                note,
                focus=focus,
            )
        ]

    def _place(self, tried: ScoredPlace) -> str:
        corner = [tried.box.position[axis] for axis in floor_axes(self.player.axis)]
        return (
            f"{strip_layer_name(tried.layer)} {self.player.instance.show_position(tuple(corner))}"
        )

    def _row(self, tried: ScoredPlace) -> Row:
        role = Role.CHOSEN if self._is_taken(tried) else Role.CANDIDATE
        terms = map(figure, (tried.touch, tried.cover, -tried.gap, tried.score))
        turned = "" if tried.box.size == self.player.instance.sizes[self.box.piece.item] else " ↻"
        return Row((self._place(tried) + turned, *terms), role, partial(self._preview, tried, role))

    def _preview(self, tried: ScoredPlace, role: Role) -> Step:
        ghost = self._ghost(tried, role, [layer.height for layer in self.layers])
        text = f"{self._item(tried.box)} in layer {self._place(tried)}: {self._sum(tried)}."
        story = FixedStory(text, Marks(pieces={self.box.piece: role}, ghosts=[ghost]))
        return Step(self.before, "place", Outcome.PREVIEW, story, self.stage)
