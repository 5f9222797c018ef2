"""Lower bounds on a strip's height, from section 7.2 of Scheithauer (2018).

An item that can turn counts with its least width and its least height, except by its area.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property, partial

import numpy as np

from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import with_losses
from packviz.packing.proof_figures import Group, Shape
from packviz.solver.compiled import Ints
from packviz.solver.proof import Argument, Proof, WorkedArgument

WorkedBound = tuple[int, str, list[tuple[str, str, Iterable[int]]]]
"""A height, its working, and the sets of pieces with a symbol and words."""

IDEAS = {
    "height": ("Tallest item", "The strip is at least as high as its tallest item."),
    "area": ("Area", "Even if the items could be poured, they would fill the strip so high."),
    "MMV1": (
        "Two that stack",
        "If some tall items and one more cannot all stand side by side, two of them lie above each"
        " other.",
    ),
    "layers": (
        "Layers",
        "If all widths together are more than so many strips wide, some upright line meets one"
        " item more than that; at best, those are the lowest items.",
    ),
    "MMV2": (
        "Wide items",
        "Items over half the width lie above each other. Those from α on are poured into the room"
        " beside them, where that is at least α, and the rest on top.",
    ),
}
MOST_THRESHOLDS = 200
"""About the most values of α that MMV2 tries."""


class Bounds:
    """The bounds of one instance, each with its working."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.width = instance.bin_size[0]
        self.show = instance.show
        ways = map(instance.fitting_orientations, range(len(instance.items)))
        least = np.array([[*map(min, zip(*w, strict=True))] for w in ways], np.int64).reshape(-1, 2)
        self.widths, self.heights = least[[piece.item for piece in instance.pieces]].T

    @cached_property
    def found(self) -> dict[str, WorkedBound]:
        if not len(self.widths):
            return dict.fromkeys(IDEAS, (0, "There are no items.", []))
        kinds = self._height, self._area, self._two_that_stack, self._layers, self._wide
        return {name: kind() for name, kind in zip(IDEAS, kinds, strict=True)}

    def values(self) -> dict[str, int]:
        return {
            name: top and self.instance.strip_height(top) for name, (top, *_) in self.found.items()
        }

    def _height(self) -> WorkedBound:
        tallest = int(self.heights.argmax())
        top = int(self.heights[tallest])
        return top, f"It is {self.show(top)} high.", [("T", "the tallest", [tallest])]

    def _area(self) -> WorkedBound:
        area = int(self.instance.piece_sizes.prod(axis=1).sum())
        working = (
            f"The area {self.show(area, 2)} over the width {self.show(self.width)}, rounded up."
        )
        return -(-area // self.width), working, [("All", "every item", range(len(self.widths)))]

    def _two_that_stack(self) -> WorkedBound:
        """MMV1: of the tallest items and one more that does not fit beside them, two must stack."""
        order = np.argsort(-self.heights, kind="stable")
        sums = self.widths[order].cumsum()
        heights = self.heights[order]
        fitting = int(np.searchsorted(sums, self.width, "right"))
        beside = np.searchsorted(sums, self.width - self.widths[order[fitting:]], "right")
        tops = np.where(
            beside < fitting, heights[fitting:] + heights[np.minimum(beside, fitting - 1)], 0
        )
        plain = max(self._height()[0], self._area()[0])
        if not tops.any():
            return plain, "No such set exists, so the height and the area decide.", []
        last = fitting + int(tops.argmax())
        top = int(tops.max())
        tall = order[: beside[last - fitting] + 1]
        pair = f"{self.show(int(self.heights[tall[-1]]))} + {self.show(int(heights[last]))}"
        working = (
            f"The lowest two of these are {pair} high; the height and the area give"
            f" {self.show(plain)}."
        )
        return (
            max(top, plain),
            working,
            [("A", "the tallest", tall), ("B", "one more", [order[last]])],
        )

    def _layers(self) -> WorkedBound:
        """The bound from the total width: some upright line meets at least so many items."""
        total = int(self.widths.sum())
        layers = -(-total // self.width)
        lowest = np.argsort(self.heights, kind="stable")[:layers]
        working = (
            f"The widths add up to {self.show(total)}, so some line meets {layers:,} of the items."
        )
        return int(self.heights[lowest].sum()), working, [("L", "the lowest", lowest)]

    def _wide(self) -> WorkedBound:
        """MMV2, at the best of the thresholds α."""
        narrow = np.unique(np.append(self.widths[2 * self.widths <= self.width], 1))
        tried = narrow[:: 1 + len(narrow) // MOST_THRESHOLDS].tolist()
        return max(map(self._wide_from, tried[::-1]), key=lambda found: found[0])

    def _wide_from(self, alpha: int) -> WorkedBound:
        """MMV2 at one threshold α."""
        widths = self.widths
        heights = self.heights
        show = self.show
        wide = 2 * widths > self.width
        alone = widths > self.width - alpha
        sets: list[Ints] = [*map(np.flatnonzero, (alone, wide & ~alone, ~wide & (widths >= alpha)))]
        room = int((self.width - widths[sets[1]]) @ heights[sets[1]])
        area = int(widths[sets[2]] @ heights[sets[2]])
        stacked = int(heights[wide].sum())
        more = max(0, -(-(area - room) // self.width))
        working = (
            f"With α = {show(alpha)}, J1 and J2 stack {show(stacked)} high. J3 has an area of"
            f" {show(area, 2)} and finds {show(room, 2)} beside J2, which adds {show(more)}."
        )
        words = "nothing from α on fits beside", "over half the width", "from α to half the width"
        return stacked + more, working, list(zip(("J1", "J2", "J3"), words, sets, strict=True))

    def _proof(self, name: str) -> Proof:
        instance = self.instance
        _, working, sets = self.found[name]

        def group(symbol: str, words: str, indices: Iterable[int]) -> Group:
            rows = Counter(instance.pieces[index].item for index in indices).items()
            return Group(symbol, words, [Shape(str(r + 1), instance.sizes[r], n) for r, n in rows])

        rest = set(range(len(self.widths))).difference(*(map(int, each) for *_, each in sets))
        groups = [group(*each) for each in sets]
        if rest:
            groups.append(group("", "the others", sorted(rest)))
        value = self.values()[name]
        result = f"{name} = {instance.goal.show(value)}{with_losses(instance)}"
        return Proof(
            value, [working, result], groups, frame=(self.width, int(self.heights.max(initial=1)))
        )

    def arguments(self) -> list[Argument]:
        return [
            WorkedArgument(name, *words, partial(self._proof, name))
            for name, words in IDEAS.items()
        ]


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return Bounds(instance).values()


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return Bounds(instance).arguments()
