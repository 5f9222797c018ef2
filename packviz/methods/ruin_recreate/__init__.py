"""Ruin and recreate, the strongest search, for any number of dimensions."""
