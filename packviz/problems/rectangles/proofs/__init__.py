"""The bounds for rectangles, worked out with an instance's own numbers."""
