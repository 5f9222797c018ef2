"""The algorithms for the assignment problem, one in each file."""
