"""A module here that sets `ALGORITHM` or `ALGORITHMS` is found by the registry."""
