"""A user's rule for lengths as a heuristic."""

from packviz.methods.plugins.plugin import Plugin
from packviz.methods.plugins.toolkits.lengths import Bin, Item
from packviz.packing import layout
from packviz.packing.instance import Instance, Size
from packviz.problems.lengths.base import LengthHeuristic
from packviz.solver.compiled import Ints


class LengthPlugin(Plugin, LengthHeuristic):
    """A user's rule for lengths."""

    bin_class = Bin

    def item(self, name: str, sizes: tuple[Size, ...]) -> Item:
        return Item(name, sizes[0][0])

    def make_bin(
        self, instance: Instance, number: int, members: list[int], out: Ints
    ) -> layout.Bin:
        # A row has the piece's position where a kernel's has its turn, and both give one order.
        return LengthHeuristic.make_bin(self, instance, number, members, out)


PLUGIN = LengthPlugin
