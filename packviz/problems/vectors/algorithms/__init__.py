"""The algorithms for vectors. The registry finds each module's `ALGORITHM`."""
