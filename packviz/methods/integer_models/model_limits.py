"""The largest instances of rectangles for which a CP-SAT model is built."""

from packviz.packing.instance import Instance

MOST_PIECES = 300
MOST_AREA = 2**45
"""The largest area of a bin, in ticks. CP-SAT refuses sums that could overflow."""


def too_large_a_model(instance: Instance) -> str | None:
    """Why no model is built for this instance, or None if one is."""
    if len(instance.pieces) > MOST_PIECES:
        return f"its model is too large with over {MOST_PIECES} items; use Ruin and recreate"
    if instance.bin_volume > MOST_AREA:
        return "the sizes have too many digits for OR-Tools; round them, or use a larger unit"
    return None
