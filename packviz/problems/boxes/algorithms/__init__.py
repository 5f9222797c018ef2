"""The algorithms for boxes. The registry finds each module's `ALGORITHM`."""
