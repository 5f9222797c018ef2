"""The editing of packing problems: items are drawn, typed in and dragged into bins."""

from packviz.packing.instance import Instance
from packviz.packing.rules import PackingRules
from packviz.solver.editing import Editing

FIRST_SIDE = 100
FIRST_BINS = 4


class PackingEditing(Editing[Instance]):
    """Names the editor of packings, and makes the empty instance of one packing problem."""

    editor = "packing"

    def __init__(self, name: str, rules: PackingRules) -> None:
        self._name = name
        self._rules = rules

    def new_instance(self) -> Instance:
        size = [FIRST_SIDE] * len(self._rules.sides)
        bins = FIRST_BINS if self._rules.has_colours else None
        return Instance(size, [], problem=self._name, bins=bins)
