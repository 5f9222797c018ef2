"""The assignment problem: choose cells of a matrix of costs, no two in one row or column."""
