"""Our own class for cutting one sheet."""

from packviz.methods.instance_classes import knapsack_class
from packviz.problems.guillotine.problem import GUILLOTINE

CLASSES = {GUILLOTINE: {1: knapsack_class(100, 50, (15, 60), (15, 60))}}
