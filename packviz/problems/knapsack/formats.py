"""The files of knapsacks, which have no benchmark format of their own."""

from packviz.packing.formats.codec import PACKING_CODEC

CODEC = PACKING_CODEC
FORMATS = ()
