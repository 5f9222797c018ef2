"""Everything that the user can ask for: a file for each menu, joined in `table`."""
