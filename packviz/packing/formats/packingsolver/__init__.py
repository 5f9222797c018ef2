"""Reads and writes the CSV files of PackingSolver, for rectangles, guillotine cuts and boxes.

`mapping.py` says what PackViz makes of each of its objectives, columns and parameters.
"""
