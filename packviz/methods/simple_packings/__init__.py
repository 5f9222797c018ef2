"""The packings that a strong search must not lose to: grids, and those of the quick heuristics."""
