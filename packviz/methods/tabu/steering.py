"""What a tabu search needs in order to follow the user's changes; see `solver/steering.py`."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any

from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.methods.tabu import scan
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.state import State, TabuLists, weakest_first
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.control import Control
from packviz.solver.job import Job
from packviz.solver.settings import Value
from packviz.solver.steering import Intervention
from packviz.solver.step import Step

AFTER_A_CHOSEN_MOVE = ("kmax", "alpha")
"""The parameters that decide which moves there are. Beside a move, they wait until it is made."""


def by_iteration(
    algorithm: AnyAlgorithm, steering: Sequence[Intervention]
) -> dict[int, Intervention]:
    """One intervention for each iteration that has any, with its parameters checked."""
    moves = {each.iteration: each.move for each in steering if each.move is not None}
    values: dict[int, dict[str, Value]] = {iteration: {} for iteration in moves}
    for iteration, move, parameters in sorted(steering, key=lambda each: each.iteration):
        for key, value in parameters:
            if key not in algorithm.steerable_parameters:
                steerable = listed(algorithm.steerable_parameters)
                raise InputError(f"only {steerable} can change during a search, not {key}")
            waits = move is not None and key in AFTER_A_CHOSEN_MOVE
            begins = iteration + 1 if waits else iteration
            values.setdefault(begins, {})[key] = algorithm.values({key: value})[key]
    return {
        iteration: Intervention(iteration, moves.get(iteration), tuple(changes.items()))
        for iteration, changes in values.items()
    }


def with_the_repeated_part_off_the_clock(
    job: Job[Any, Any], steps: Iterator[Step]
) -> Iterator[Step]:
    """The steps of a search. The time limit does not count those up to the user's last change."""
    if job.steering:
        last_change = max(intervention.iteration for intervention in job.steering)
        with job.control.off_the_clock():
            for step in steps:
                yield step
                if step.iteration >= last_change:
                    break
    yield from steps


def resized_lists(lists: TabuLists, tenures: Sequence[int]) -> TabuLists:
    """A tabu list for each of these tenures, with as many of its newest entries as that allows."""
    padded = [*lists, *[()] * len(tenures)]
    return tuple(padded[k][max(0, len(padded[k]) - tenure) :] for k, tenure in enumerate(tenures))


def rescored(neighbourhood: Neighbourhood, state: State) -> State:
    """The state for a new α. Its tabu lists are cleared, since they hold values of the old φ."""
    bins = neighbourhood.rescored(state.bins)
    target = weakest_first(bins)[state.rank - 1]
    return state._replace(bins=bins, tabu=((),) * len(state.tabu), target=target)


def with_the_users_move(
    neighbourhood: Neighbourhood, state: State, found: Scan, name: Hashable, control: Control
) -> Scan:
    """The scan with the move of this name in place of its own, if that can be made."""
    move = neighbourhood.named_move(state, name, control)
    if move is None or move.verdict > scan.TABU:
        raise InputError("the chosen move cannot be made at that point of the search")
    return found._replace(move=move, is_users_move=True, own_move=found.move)


def changes_in_words(changes: Mapping[str, Value]) -> str:
    """The sentence that says which parameters the user has changed; empty if none."""
    if not changes:
        return ""
    settings = listed(f"{key} to {_value_in_words(value)}" for key, value in changes.items())
    cleared = ", which changes each φ and clears the tabu lists" if "alpha" in changes else ""
    return f"You have set {settings}{cleared}."


def _value_in_words(value: Value) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return f"{float(value):g}"
