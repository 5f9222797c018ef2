"""The searches and the parts of algorithms that serve several problems."""
