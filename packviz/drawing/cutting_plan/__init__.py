"""The cutting plan on paper, in black and white: a drawing and tables for each pattern."""
