"""Boards: cut pieces of variable length, each from a stretch that is good enough for its kind."""
