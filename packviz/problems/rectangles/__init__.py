"""Two-dimensional bin packing: one file for each algorithm, and what they share."""
