"""Worksheets for a strip: the instances, and the heuristics' rules in full. No item turns."""

from collections.abc import Mapping
from functools import partial

from packviz.methods.exercises import SHELF_CHOICES, SHELVES, TALLEST_FIRST, PackingExercises, Rule
from packviz.solver.settings import Value

AS_LISTED = "Take the items in the order of the list."
ORDERS = {
    "given": AS_LISTED,
    "reversed": "Take the items in reverse order, the last first.",
    "width": "Sort the items by width, widest first; equal ones stay in the order of the list.",
    "height": TALLEST_FIRST,
    "area": "Sort the items by area, largest first; equal ones stay in the order of the list.",
}


def _bottom_left(values: Mapping[str, Value]) -> list[str]:
    place = "free place that holds it, even in a hole under other items"
    if values["holes"] == "leave":
        place = "place that it can reach when it is lowered straight down from above"
    return [
        ORDERS[str(values["order"])],
        f"Each item goes to the lowest {place}; of equals, to the leftmost.",
    ]


def _online_shelves(choice: str, values: Mapping[str, Value]) -> list[str]:
    tallest = f"{round(float(values['tallest']))}"
    if tallest == "0":
        tallest = "the height of the tallest item"
    return [
        AS_LISTED,
        f"Let r be {values['ratio']:g}, and h {tallest}. An item's class is the least h × rᵏ, for a"
        " whole k, that is at least its height. Shelves for it are that high, rounded down.",
        f"Among the shelves of that height, the item goes onto {SHELF_CHOICES[choice]}. If there is"
        " none, it starts such a shelf on top of all others. It stands on its shelf's floor, as far"
        " left as it can.",
    ]


def _rules() -> dict[str, Rule]:
    rules: dict[str, Rule] = {
        "bottom-left": _bottom_left,
        "next-fit": [
            AS_LISTED,
            "Each item goes onto the top shelf, as far left as it can, if the width has room."
            " Else it starts a shelf on top. A shelf is as high as its tallest item.",
        ],
    }
    for choice, shelf in SHELF_CHOICES.items():
        put = f"Each item goes onto {shelf}. Else it starts a shelf on top. {SHELVES}"
        rules[f"{choice[0]}fdh"] = [TALLEST_FIRST, put]
        rules[f"{choice}-fit-shelf"] = partial(_online_shelves, choice)
    return rules


class StripExercises(PackingExercises):
    """Exercises with rectangles in a strip."""

    usual_algorithm = "ffdh"
    problem_name = "strip"
    bin = (12,)
    sides = (range(2, 9), range(2, 7))
    rules = _rules()

    def conventions(self) -> str:
        return (
            "No item may be turned. Give each item's lower left corner as x and y, from (0, 0) at"
            " the strip's lower left."
        )


EXERCISES = StripExercises()
