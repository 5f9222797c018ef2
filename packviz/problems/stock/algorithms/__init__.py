"""The algorithms for cutting stock. The registry finds each module's `ALGORITHMS`."""
