"""Worksheets for lengths: the instances, and the heuristics' rules in full."""

from collections.abc import Mapping
from random import Random

from packviz.methods.exercises import PackingExercises, Rule
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.settings import Value
from packviz.solver.step import Step

BIN_LENGTHS = range(20, 26)
"""Bins differ from sheet to sheet, since few lengths give few instances once they are sorted."""
AS_LISTED = "Take the items in the order of the list."
LONGEST_FIRST = "Sort the items, longest first; equal ones stay in the order of the list."
BIN_CHOICES = {
    "next": "the bin that was opened last, if it has room",
    "first": "the first bin that has room",
    "best": "the bin in which it leaves the least room; of equals, into the first",
    "worst": "the bin in which it leaves the most room; of equals, into the first",
}


def _minimum_bin_slack(values: Mapping[str, Value]) -> list[str]:
    return [
        LONGEST_FIRST if values["decreasing"] else AS_LISTED,
        "Fill one bin after the other with the set of waiting items that leaves the least room, and"
        " put them in in that order.",
        "Of two equally good sets, take the one with the earliest item that is not in both.",
    ]


def _rules() -> dict[str, Rule]:
    rules: dict[str, Rule] = {"minimum-bin-slack": _minimum_bin_slack}
    for word, bin in BIN_CHOICES.items():
        put = f"Put each item into {bin}. If it cannot go in, open a new bin for it."
        rules[f"{word}-fit"] = [AS_LISTED, put]
        rules[f"{word}-fit-decreasing"] = [LONGEST_FIRST, put]
    return rules


class LengthExercises(PackingExercises):
    """Exercises with lengths."""

    sizes = range(8, 15)
    usual_size = 10
    usual_algorithm = "first-fit-decreasing"
    usual_parameters = {"tabu-classic": {"inner": "first-fit", "tenure": 2, "search_anyway": True}}  # noqa: RUF012
    rules = _rules()

    def instance(self, chance: Random, size: int, algorithm: AnyAlgorithm) -> Instance:
        # The search reckons in per cent, and those of 20 are whole.
        length = 20 if algorithm.searches else chance.choice(BIN_LENGTHS)
        return Instance((length,), [(chance.randint(2, 2 * length // 3),) for _ in range(size)])

    def conventions(self) -> str:
        return "Bins are numbered from 1 as they are opened, and are filled from the left."

    def is_a_choice(self, before: Layout, step: Step) -> bool:
        """Whether several open bins have room for what the step puts in."""
        added = sum(bin.load for bin in step.layout.bins) - sum(bin.load for bin in before.bins)
        return sum(bin.load + added <= bin.size[0] for bin in before.bins) > 1


EXERCISES = LengthExercises()
