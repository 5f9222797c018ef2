"""The knapsack tables that several problems fill, and their steps."""
