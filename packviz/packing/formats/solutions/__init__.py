"""Reads packings that were made elsewhere, with every fault that they have.

Each reader gives a `PlainPacking`, which has the file's own names and lengths. `matching.py` finds
the item that each entry stands for, and `layouts.py` makes a `Layout` of that.
"""
