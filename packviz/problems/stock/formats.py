"""The files of cutting stock."""

from packviz.packing.formats import or_datasets
from packviz.packing.formats.codec import PACKING_CODEC

CODEC = PACKING_CODEC
FORMATS = (or_datasets.FORMAT,)
