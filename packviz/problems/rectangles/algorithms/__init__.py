"""The algorithms for rectangles. The registry finds each module's `ALGORITHM`."""
