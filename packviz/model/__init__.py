"""Instances, layouts, exact lengths and the checker. Imports nothing else of PackViz."""
