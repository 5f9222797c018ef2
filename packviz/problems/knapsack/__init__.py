"""The knapsack problem: chapter 2 of Scheithauer (2018)."""
