"""The files of strip packing."""

from packviz.packing.formats import rectangle_lists
from packviz.packing.formats.codec import PACKING_CODEC

CODEC = PACKING_CODEC
FORMATS = rectangle_lists.FORMATS
