"""A folder for each problem. None imports another."""

FOLDERS = (
    "rectangles",
    "boxes",
    "lengths",
    "colours",
    "vectors",
    "knapsack",
    "stock",
    "strips",
    "guillotine",
    "board",
    "assignment",
)
"""The registry of problems, in the order of the menus."""
