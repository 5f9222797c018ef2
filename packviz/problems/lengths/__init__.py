"""Bin packing in one dimension."""
