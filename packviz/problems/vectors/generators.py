"""The classes of vectors: 1 to 3 by Spieksma (1994), and 4 to 6 by Caprara and Toth (2001)."""

from packviz.methods.instance_classes import span_class
from packviz.problems.vectors.problem import VECTORS

VECTOR_CLASSES = {
    1: span_class(100, 400, 1000, 2),
    2: span_class(1, 1000, 1000, 2),
    3: span_class(200, 800, 1000, 2),
    4: span_class(50, 200, 1000, 2),
    5: span_class(25, 100, 1000, 2),
    6: span_class(20, 100, 150, 2),
}


CLASSES = {VECTORS: VECTOR_CLASSES}
