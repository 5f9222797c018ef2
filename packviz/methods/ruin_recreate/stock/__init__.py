"""Ruin and recreate for cutting stock: it also chooses the sizes that the bins have."""
