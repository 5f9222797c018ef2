"""A user's own placement rule as a heuristic.

`source` reads the file without running it, and `worker` runs it, in a process of its own.
"""
