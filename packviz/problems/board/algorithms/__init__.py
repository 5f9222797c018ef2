"""The algorithms for boards, one to a file."""
