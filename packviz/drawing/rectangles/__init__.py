"""The picture of a packing in two dimensions.

`arrangement` finds room for the bins, `scene_builder` turns a step into a `scene` of shapes in
pixels, and `bin_painter` paints them. `picture` ties these together. The `close_up_` modules do the
same three jobs for the close-up of a step, which is made of three scenes.
"""
