"""The files of guillotine cutting."""

from packviz.packing.formats import or_datasets, rectangle_lists
from packviz.packing.formats.codec import PACKING_CODEC

CODEC = PACKING_CODEC
FORMATS = (or_datasets.FORMAT, *rectangle_lists.FORMATS)
