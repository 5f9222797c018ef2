"""What the tabu searches share as algorithms: a heuristic, `inner`, repacks the bins of a move."""

from collections.abc import Mapping

from packviz.methods.heuristic import Heuristic
from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.instance import Instance
from packviz.packing.problem import packing_problem_of
from packviz.solver.family import Family
from packviz.solver.parameters import Choice
from packviz.solver.registry import AUTO, algorithms_for, refuse_if_added_for_another
from packviz.solver.settings import Value


class RepackingSearch(PackingAlgorithm):
    """A search that can have any heuristic of its problem repack the bins of a move."""

    searches = True
    family = Family.TABU_SEARCH

    def values(self, given: Mapping[str, Value]) -> dict[str, Value]:
        refuse_if_added_for_another(given.get("inner", AUTO), self.problem)
        return super().values(given)

    def heuristics(self) -> dict[str, Heuristic]:
        """The heuristics that can repack a move, by name."""
        return {a.name: a for a in algorithms_for(self.problem) if isinstance(a, Heuristic)}

    def heuristic_choices(self) -> list[Choice]:
        """The heuristics as values of the parameter `inner`."""
        return [Choice(h.name, h.title, h.refusal) for h in self.heuristics().values()]

    def inner(self, instance: Instance, name: Value) -> Heuristic:
        """The heuristic that this value of the parameter `inner` stands for."""
        if name == AUTO:
            name = packing_problem_of(instance).usual_heuristic(instance)
        return self.heuristics()[str(name)]
