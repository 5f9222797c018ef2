"""The algorithms for a strip. The registry finds each module's `ALGORITHM` or `ALGORITHMS`."""
