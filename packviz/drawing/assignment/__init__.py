"""The picture of an assignment: the matrix, beside the graph of its rows and columns."""
