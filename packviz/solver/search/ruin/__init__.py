"""Ruin and recreate, for rectangles and boxes alike. `search.py` is the place to start."""
