"""The algorithms for one sheet. The registry finds each module's `ALGORITHM`."""
