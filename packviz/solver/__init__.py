"""The algorithms, and the steps in which they tell what they do."""
