"""The algorithms for lengths. The registry finds each module's `ALGORITHM` or `ALGORITHMS`."""
