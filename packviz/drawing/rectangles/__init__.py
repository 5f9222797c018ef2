"""The picture of a 2D packing: `arrangement` finds room, `scene` fills it, `paint` draws it."""
