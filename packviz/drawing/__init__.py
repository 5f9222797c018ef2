"""Paints steps with QPainter, for the window and for every export.

`pictures` chooses the picture for a problem. Bins and their items are painted in `rectangles` (two
dimensions), `boxes` (three) and `stacks` (lengths and vectors). The other modules hold what those
share, and the files that are made of pictures.
"""
