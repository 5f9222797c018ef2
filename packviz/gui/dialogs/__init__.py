"""The dialogs for files, bounds and help."""
