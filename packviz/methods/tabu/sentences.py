"""The sentences of the tabu search, other than those about a move."""

from collections.abc import Callable, Collection, Sequence

from packviz.common.words import count, named, ordinal
from packviz.methods.tabu.state import State

MOST_DECIMALS = 9


def value_text(filling: float, decimals: int | None = None) -> str:
    """A filling value or a penalty as text, with its usual decimals unless others are given."""
    return f"{filling:.{decimals or decimals_for(filling)}f}".replace("-", "−")


def decimals_for(value: float, among: Collection[float] = ()) -> int:
    """The decimals that tell a value from the different ones `among`. Small values get three."""
    usual = 3 if abs(value) < 1.5 else 2
    for decimals in range(usual, MOST_DECIMALS):
        if all(
            other == value or round(other, decimals) != round(value, decimals) for other in among
        ):
            return decimals
    return MOST_DECIMALS


def why_target(state: State) -> str:
    """What singles out the target, as the object of "it has"."""
    if not state.rank:
        return f"a filling value of {value_text(state.target.filling)}, and need not be the weakest"
    lowest = "lowest" if state.rank == 1 else f"{ordinal(state.rank)} lowest"
    among = " of the bins not fixed" if state.fixed else ""
    return f"the {lowest} filling value{among} ({value_text(state.target.filling)})"


def aim(state: State) -> str:
    """The clause that names the target, and says why it is that."""
    return f"bin {state.target.number} has {why_target(state)}, so it is the target"


def start(state: State, how: str) -> str:
    return f"The search starts {how or 'from this packing'}; {aim(state)}: the bin to be emptied."


def closed_up(state: State) -> str:
    """The sentence for the step that closes the gaps which the merges have left in the picture."""
    left = count(len(state.bins), "bin")
    return f"The easy merges are over; they have left {left}, now shown side by side."


def been_here(repeats: int | None) -> str:
    """The clause that points out a cycle, if the step ends as step `repeats` did."""
    return "" if repeats is None else f"; all is now as it was after step {repeats}: a cycle"


def _diversification(before: State, after: State) -> str:
    """The clause that says how the search diversified: by a new target, or by a restart."""
    if after.d > 1:
        return f"bin {after.target.number}, with {why_target(after)}, is the target, and k is 1"
    weak = len(before.bins) // 2
    bins = "weakest bin is" if weak == 1 else f"{weak} weakest bins are"
    how = "one item to a bin"
    if len(after.bins) == len(before.bins):
        how = f"though {'it' if weak == 1 else 'each'} has only one item"
    return f"the {bins} unpacked, {how}, and the tabu lists are cleared"


def diversified(before: State, after: State, targets_in_vain: int, dmax: int) -> str:
    """Why and how the search diversified.

    `targets_in_vain` is 0 if a bin has been saved since the start or the last restart.
    """
    if after.d > 1:
        why = "To try elsewhere"
    elif targets_in_vain:
        why = f"After {count(targets_in_vain, 'target')} in vain"
    elif before.d + 1 >= dmax:
        why = f"Since this dead end takes d to its limit of {dmax:,}"
    else:
        why = f"With no {ordinal(before.d + 1)} weakest bin to aim at"
    return f"{why}, {_diversification(before, after)}"


def restarted(why: Callable[[], str], repeats: int | None) -> str:
    return f"{why()}{been_here(repeats)}."


def _way_out(before: State, after: State) -> str:
    """The clause that says that k grew, or else how the search diversified."""
    return f"k grows to {after.k}" if after.k > before.k else _diversification(before, after)


def lost_patience(before: State, after: State, iterations: int) -> str:
    in_vain = f"After {count(iterations, 'iteration')} with k = {before.k} and no new best"
    return f"{in_vain}, {_way_out(before, after)}."


def broke_out(before: State, after: State, cycle_start: int, is_reordered: bool) -> str:
    order = "the bins will be tried in a new order, and " if is_reordered else ""
    purpose = f"To break out of the cycle that began at step {cycle_start}"
    return f"{purpose}, {order}{_way_out(before, after)}."


def unpacked_at_random(numbers: Sequence[int]) -> str:
    return (
        f"Breaking out keeps leading back to known packings, so {named('bin', numbers)}, drawn at"
        f" random, {'is' if len(numbers) == 1 else 'are'} unpacked, one item to a bin, and the tabu"
        " lists are cleared."
    )
