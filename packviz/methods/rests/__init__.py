"""The last step of a search on rods or sheets, which gathers the waste in large rests."""
