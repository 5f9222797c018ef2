"""Searches that improve a packing. They see only bins, volumes and a heuristic, never shapes."""
