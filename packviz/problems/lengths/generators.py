"""The classes of lengths. 1 and 2 are by Falkenauer (1996)."""

from functools import partial

from packviz.methods.instance_classes import draw_triplets, span_class
from packviz.packing.generators import PackingClass
from packviz.problems.lengths.problem import LENGTHS

LENGTH_CLASSES = {
    1: span_class(20, 100, 150),
    2: PackingClass("triplets that fill bins of 1000", 1000, partial(draw_triplets, 0)),
    3: span_class(1, 100, 100),
}


CLASSES = {LENGTHS: LENGTH_CLASSES}
