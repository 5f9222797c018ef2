"""Best fit mends a packing of lengths in equal bins, and next fit makes a quick one."""

from packviz.methods.next_fit import next_fit as quick_packing
from packviz.methods.stacks.repair import fill_gaps

__all__ = ["fill_gaps", "quick_packing"]
