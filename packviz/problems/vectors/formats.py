"""The files of vector packing."""

from packviz.packing.formats import vbp
from packviz.packing.formats.codec import PACKING_CODEC

CODEC = PACKING_CODEC
FORMATS = (vbp.FORMAT,)
