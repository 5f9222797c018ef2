"""Our own classes of knapsacks."""

from packviz.methods.instance_classes import knapsack_class
from packviz.problems.knapsack.problem import KNAPSACK

CLASSES = {
    KNAPSACK: {1: knapsack_class(100, 90, (5, 40)), 2: knapsack_class(10_000, 10, (10, 999))}
}
