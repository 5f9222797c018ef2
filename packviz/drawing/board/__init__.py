"""The picture of a board: its pieces, a lane for each kind, and the envelope of its yield."""
