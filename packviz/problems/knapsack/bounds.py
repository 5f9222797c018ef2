"""The upper bounds for a knapsack, which pour the items in."""

from packviz.methods.knapsack_base import arguments, bounds

__all__ = ["arguments", "bounds"]
