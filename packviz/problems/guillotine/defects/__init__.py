"""Cutting one sheet around its defects: the tables of two dynamic programmes, and their steps."""
