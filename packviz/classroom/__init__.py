"""Lessons, comparisons, bookmarks and the choice of steps to hand out. None of it needs Qt."""
