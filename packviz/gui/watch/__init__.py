"""The widgets that show a run, and its settings."""
