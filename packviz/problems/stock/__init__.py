"""Cutting stock, from rods and from sheets: chapter 4 and section 6.7 of Scheithauer (2018)."""
