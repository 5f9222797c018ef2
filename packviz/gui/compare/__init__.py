"""Two solutions side by side, with their differences marked."""
