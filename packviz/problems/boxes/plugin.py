"""A user's rule for boxes as a heuristic."""

from packviz.methods.plugins.plugin import Plugin
from packviz.methods.plugins.toolkits.boxes import Bin, Item
from packviz.packing.instance import Size
from packviz.problems.boxes.base import BoxAlgorithm


class BoxPlugin(Plugin, BoxAlgorithm):
    """A user's rule for boxes. What it leaves in mid-air settles in the last step."""

    bin_class = Bin

    def item(self, name: str, sizes: tuple[Size, ...]) -> Item:
        width, height, depth = sizes[0]
        return Item(name, width, height, depth, sizes)


PLUGIN = BoxPlugin
