"""The algorithms for coloured items. The registry finds each module's `ALGORITHM`."""
