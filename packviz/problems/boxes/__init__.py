"""Bin packing in three dimensions: x is the width, y the height and z the depth."""
