"""Pictures of lengths and coloured items as bars, and of vectors corner to corner."""
