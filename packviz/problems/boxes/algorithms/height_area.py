"""Height first-Area second (HA): boxes into layers, in two ways along each axis, then into bins."""

from collections.abc import Iterator, Mapping

from packviz.methods.heuristic import HALTED, PACKER, Packer
from packviz.methods.placement.corners import LAST
from packviz.methods.placement.log import SAY, logged, note, say
from packviz.methods.placement.shelves import HOME, LEVEL, SHELF_HEIGHT, TAKEN, new_shelves
from packviz.methods.placement.stacking import stack_shelves
from packviz.methods.placement.tables import HEIGHT, NONE, WIDTH, X, Y
from packviz.methods.sorting import largest_first
from packviz.packing.instance import Instance
from packviz.problems.boxes.base import BoxHeuristic
from packviz.problems.boxes.layers import (
    AXES,
    BEGINS,
    ENDS,
    HOPELESS,
    NEEDED,
    TALL,
    TRIMMED,
    WHOLE,
    LayerPass,
    LayerTables,
    fill_layers,
    needs_more,
    new_tables,
)
from packviz.problems.boxes.log_steps import HeightAreaSteps
from packviz.problems.boxes.tables import (
    AXIS,
    BIN,
    CORNER,
    LAYER_HEIGHT,
    SIZE,
    WAYS,
    floor_axes,
    quick_bound,
)
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.control import Control
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Script, Step

AXES_IN_TURN = (1, 0, 2)
"""The axes along which layers are stacked, in the order tried: height, width, depth."""
BACKTRACKS = 1000
"""The most backtracks of the search that stacks layers into bins."""
# A layer has no use for a shelf's taken width, so that column says which layer it is.
LAYER = TAKEN


@kernel(PACKER)
def height_area(pieces: Ints, settings: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Tries each pass, writes the best one's places into `out`, and returns its number of bins."""
    # A later pass must use fewer bins to count. With no log, what cannot do so is left undone.
    enough = 0 if len(log) else quick_bound(pieces, settings)
    tables = new_tables(len(pieces))
    fewest = len(pieces) + 1
    for turning in range(1 + may_turn(pieces)):
        for axis in range(settings[AXES]):
            opened = 0
            for step in range(1, 3):
                # Step 1 is always finished, since step 2 starts from its layers.
                most_bins = len(pieces) if len(log) or step == 1 else fewest - 1
                this_pass = LayerPass(AXES_IN_TURN[axis], step, turning, most_bins)
                note(log, SAY, BEGINS, NONE, (this_pass.axis, step, turning, 0, 0), 0)
                opened = fill_layers(pieces, settings, this_pass, tables, opened, log, halt)
                if opened == HALTED:
                    return HALTED
                if opened == HOPELESS:
                    continue
                if not len(log) and needs_more(
                    tables.layers, opened, fewest - 1, settings[this_pass.axis]
                ):
                    continue
                stack = tallest_layers_first(tables, opened, log)
                bins = stack_shelves(stack, settings[this_pass.axis], BACKTRACKS, log)
                say(log, ENDS, bins)
                if bins < fewest:
                    fewest = bins
                    write_places(tables, stack, this_pass.axis, out)
                if fewest <= enough:
                    return fewest
    return fewest


@lean_helper
def may_turn(pieces: Ints) -> int:
    """1 if any piece has more than one orientation, and else 0."""
    turns = 0
    for piece in range(len(pieces)):
        turns |= pieces[piece, WAYS] > 1
    return turns


@helper
def tallest_layers_first(tables: LayerTables, opened: int, log: Ints) -> Ints:
    """The layers as shelves to stack, each as high as its tallest box. Empty ones are left out."""
    heights = tables.layers[:opened, NEEDED].copy()
    used = 0
    changed = 0
    for layer in range(opened):
        used += heights[layer] > 0
        changed += heights[layer] < tables.layers[layer, TALL]
    if changed:
        say(log, TRIMMED, 0)
    stack = new_shelves(used)
    for shelf, layer in enumerate(largest_first(heights)[:used]):
        stack[shelf, LAYER] = layer
        stack[shelf, SHELF_HEIGHT] = heights[layer]
    return stack


@lean_helper
def write_places(tables: LayerTables, stack: Ints, axis: int, out: Ints) -> None:
    """Writes each box's place into `out`, from its place in its layer and that layer's bin."""
    across, along = floor_axes(axis)
    for shelf in range(len(stack)):
        piece = tables.layers[stack[shelf, LAYER], LAST]
        while piece != NONE:
            base = tables.plan[piece]
            row = out[piece]
            row[BIN] = stack[shelf, HOME]
            row[AXIS] = axis
            row[LAYER_HEIGHT] = stack[shelf, SHELF_HEIGHT]
            row[CORNER + across] = base[X]
            row[SIZE + across] = base[WIDTH]
            row[CORNER + along] = base[Y]
            row[SIZE + along] = base[HEIGHT]
            row[CORNER + axis] = stack[shelf, LEVEL]
            row[SIZE + axis] = tables.heights[piece]
            piece = tables.earlier[piece]


def _shares(values: Mapping[str, Value]) -> list[int]:
    """The parameters β, τ1, μ1, τ2 and μ2, in thousandths."""
    return [round(WHOLE * float(values[key])) for key in ("beta", "tau1", "mu1", "tau2", "mu2")]


def _share_parameter(key: str, label: str, default: float, help: str) -> Parameter:
    """A parameter from 0 to 1."""
    return Parameter(
        key=key,
        label=label,
        default=default,
        help=help,
        span=(0, 1),
    )


class HeightArea(BoxHeuristic):
    """The heuristic HA, with its parameters and pseudocode. `layers.py` has one pass of it."""

    name = "height-area"
    title = "Height first-Area second"
    summary = "Boxes of like height fill the floors of layers, and the layers are stacked in bins."
    source = "Lodi (2000), section 6.1.1: algorithm HA"
    rank = 10
    kernel = height_area

    def parameters(self) -> tuple[Parameter, ...]:
        # The thesis calls the weights τ and μ, but those letters are the tabu searches' here.
        touch = "The weight of the share of a base's outline that touches something."
        cover = (
            "The weight of the share of a floor that is covered. The gap in height gets the rest."
        )
        axes = Choice("all", "All three axes"), Choice("height", "The height only")
        return (
            Parameter(
                key="axes",
                label="Layers along",
                short_label="Layers along",
                default="all",
                help="The axes that are tried.",
                choices=axes,
            ),
            _share_parameter(
                "beta",
                "Cluster range (β)",
                0.75,
                "A cluster takes the boxes that are at least this share as high as its tallest.",
            ),
            _share_parameter("tau1", "Step 1: touching (a)", 0.3, touch),
            _share_parameter("mu1", "Step 1: covered (b)", 0.7, cover),
            _share_parameter("tau2", "Step 2: touching (a)", 0.2, touch),
            _share_parameter("mu2", "Step 2: covered (b)", 0.3, cover),
            Parameter(
                key="positive_only",
                label="Only scores above 0",
                default=False,
                help=(
                    "Pass over a place that fits but scores 0 or less, as the pseudocode"
                    " of HA does."
                ),
            ),
        )

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        axis_count = 3 if values["axes"] == "all" else 1
        return [*_shares(values), axis_count, int(values["positive_only"])]

    def conflict(self, values: Mapping[str, Value]) -> str | None:
        _, tau1, mu1, tau2, mu2 = _shares(values)
        too_much = max(tau1 + mu1, tau2 + mu2) > WHOLE
        return "the two weights of a step add up to more than 1" if too_much else None

    def script(self, instance: Instance) -> Script:
        turning = ", as given, then turned" if instance.rotates else " as the height"
        lines = (
            Line("", 0, f"for each axis{turning}:"),
            Line("step 1", 1, "step 1: cluster by height, then sort by base"),
            Line("step 2", 1, "step 2: sort by base; reopen step 1's layers"),
            Line("", 1, "in either step, for each item:"),
            Line("", 2, "score = a × share of its base's edge touching"),
            Line("", 3, "+ b × share of the floor covered"),
            Line("", 3, "− (1 − a − b) × relative gap in height"),
            Line("place", 2, "best score in a layer that is high enough"),
            Line("raise", 2, "else in a lower one, which is raised"),
            Line("new layer", 2, "else open a new layer"),
            Line("stack", 1, "stack the layers into bins"),
            Line("compare", 1, "keep the packing if it is the best so far"),
            Line("done", 0, "done"),
        )
        return Script(self.title, lines, about=self.about)

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        rows = logged(packer, members, control, passes=12)
        if rows is not None:
            pieces = [packer.instance.pieces[index] for index in members]
            steps = HeightAreaSteps(packer.instance, pieces, packer.bin_size, rows)
            yield from steps.steps(control)


ALGORITHM = HeightArea()
