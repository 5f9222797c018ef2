"""What a rule gets to work with: an `Item` and a `Bin` for each kind of thing that it may pack."""
