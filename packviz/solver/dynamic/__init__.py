"""What the dynamic programmes share: allocation points, the knapsack table, and its view."""
