"""The algorithms for the knapsack. The registry finds each module's `ALGORITHM`."""
