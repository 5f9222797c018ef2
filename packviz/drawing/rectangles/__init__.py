"""The picture of a packing in two dimensions.

`arrangement` finds room for the bins, `scene_builder` turns a step into a `scene` of shapes in
pixels, and `bin_painter` paints them. `picture` ties these together.
"""
