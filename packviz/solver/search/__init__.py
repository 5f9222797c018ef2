"""Searches that improve a packing, each written once for rectangles and boxes."""
