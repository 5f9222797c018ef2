"""The lower bounds that several problems use."""
