"""Class › Mark submissions: the dialog, its table, and the thread that marks."""
