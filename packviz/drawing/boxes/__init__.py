"""The picture of a 3D packing: bins as solids, their layers as plans, or both."""
