"""The linear programmes over patterns, and the pricing of new patterns."""
