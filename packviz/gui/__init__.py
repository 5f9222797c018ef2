"""The window: models and threads here, and what is seen in `widgets`."""
