"""The upper bounds for the cuts of one sheet, which pour the items in."""

from packviz.methods.knapsack_base import arguments, bounds

__all__ = ["arguments", "bounds"]
