"""Rectangles into a strip of least height: chapter 7 of Scheithauer (2018)."""
