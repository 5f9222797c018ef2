"""The layers and bins of one pass of HA, as its log builds them up."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Layout, Placement, Shelf
from packviz.problems.boxes.tables import floor_axes


class Layer(NamedTuple):
    """A layer and its boxes, whose positions are relative to its floor."""

    height: int
    boxes: tuple[Placement, ...] = ()


def in_space(axis: int, flat: Sequence[int], along_axis: int) -> Size:
    """A corner or a size, from its two numbers on a layer's floor and the one along the axis."""
    values = dict(zip((*floor_axes(axis), axis), (*flat, along_axis), strict=True))
    return values[0], values[1], values[2]


def raised(box: Placement, axis: int, level: int) -> Placement:
    """The box, moved along the axis to this level."""
    return box._replace(position=(*box.position[:axis], level, *box.position[axis + 1 :]))


def strip_of(instance: Instance, axis: int, heights: Sequence[int]) -> Bin:
    """An empty strip with layers of these heights."""
    levels = [0, *accumulate(heights)]
    size = in_space(axis, [instance.bin_size[a] for a in floor_axes(axis)], levels[-1])
    return Bin(STRIP, size, (), tuple(map(Shelf, levels, heights)), axis)


class LayerLogPlayer:
    """The state of one pass, changed by each row of its log in turn.

    Layers wait in the strip, one after another, until they are moved into bins.
    """

    def __init__(self, instance: Instance, axis: int) -> None:
        self.instance = instance
        self.axis = axis
        self.layers: tuple[Layer, ...] = ()
        self.waiting: dict[Piece, None] = {}
        self._strip = strip_of(instance, axis, [])
        self._bins: dict[int, Bin] = {}

    def layout(self) -> Layout:
        in_use = self._strip.placements or (self.waiting and self.layers)
        bins = (self._bins[number] for number in sorted(self._bins))
        return Layout((self._strip, *bins) if in_use else tuple(bins), tuple(self.waiting))

    def box(self, piece: Piece, corner: Sequence[int], base: Sequence[int]) -> Placement:
        """A box on a layer's floor. The log has only its base; the height is the side left."""
        height = sum(self.instance.sizes[piece.item]) - sum(base)
        return Placement(piece, in_space(self.axis, corner, 0), in_space(self.axis, base, height))

    def open_layer(self, height: int) -> None:
        self.layers += (Layer(height),)
        heights = [layer.height for layer in self.layers]
        empty = strip_of(self.instance, self.axis, heights)
        self._strip = replace(empty, placements=self._strip.placements)

    def put(self, index: int, box: Placement) -> None:
        old = self.layers[index]
        new = Layer(max(old.height, box.size[self.axis]), (*old.boxes, box))
        self.layers = (*self.layers[:index], new, *self.layers[index + 1 :])
        del self.waiting[box.piece]
        if new.height > old.height:
            return self._stack_anew()
        box = raised(box, self.axis, self._strip.shelves[index].level)
        self._strip = replace(self._strip, placements=(*self._strip.placements, box))

    def trim(self) -> None:
        """Lowers each layer to its tallest box. An empty one stays, so none changes its letter."""
        self.layers = tuple(
            Layer(max((box.size[self.axis] for box in boxes), default=height), boxes)
            for height, boxes in self.layers
        )
        self._stack_anew()

    def move(self, index: int, number: int, level: int) -> None:
        """Moves a layer from the strip to this level of the bin with this number."""
        height, boxes = self.layers[index]
        gone = {box.piece for box in boxes}
        staying = tuple(box for box in self._strip.placements if box.piece not in gone)
        self._strip = replace(self._strip, placements=staying)
        bin = self._bins.get(number) or Bin(number, self.instance.bin_size, axis=self.axis)
        placements = (*bin.placements, *(raised(box, self.axis, level) for box in boxes))
        shelves = (*bin.shelves, Shelf(level, height))
        self._bins[number] = replace(bin, placements=placements, shelves=shelves)

    def _stack_anew(self) -> None:
        empty = strip_of(self.instance, self.axis, [layer.height for layer in self.layers])
        boxes = (
            raised(box, self.axis, shelf.level)
            for layer, shelf in zip(self.layers, empty.shelves, strict=True)
            for box in layer.boxes
        )
        self._strip = replace(empty, placements=tuple(boxes))
