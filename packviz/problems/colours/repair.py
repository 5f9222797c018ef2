"""Best fit mends a packing of coloured items in a given number of bins."""

from packviz.methods.stacks.repair import fill_gaps

__all__ = ["fill_gaps"]
