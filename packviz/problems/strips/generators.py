"""Our own classes of strips."""

from packviz.methods.instance_classes import uniform_class
from packviz.problems.strips.problem import STRIPS

CLASSES = {STRIPS: {1: uniform_class(10, 20), 2: uniform_class(35, 100)}}
