"""The sentences of the tabu search, other than those about a move."""

from collections.abc import Callable
from dataclasses import replace

from packviz.model.marks import Marks, Role
from packviz.model.words import count, ordinal
from packviz.solver.search.state import State


def value(filling: float) -> str:
    """Small values, as a small α gives, need a third decimal to be told apart."""
    return f"{filling:.{3 if abs(filling) < 1.5 else 2}f}".replace("-", "−")


def with_fillings(marks: Marks, state: State) -> Marks:
    notes = {load.number: f"φ {value(load.filling)}" for load in state.loads}
    bins = {**dict.fromkeys(state.fixed, Role.FIXED), **marks.bins}
    return replace(
        marks, bins=bins, notes=notes, notes_mean="φ: filling value, low if easy to empty"
    )


def why_target(state: State) -> str:
    if not state.rank:
        return f"a filling value of {value(state.target.filling)}, and need not be the weakest"
    lowest = "lowest" if state.rank == 1 else f"{ordinal(state.rank)} lowest"
    among = " of the bins not fixed" if state.fixed else ""
    return f"the {lowest} filling value{among} ({value(state.target.filling)})"


def aim(state: State) -> str:
    return f"bin {state.target.number} has {why_target(state)}, so it is the target"


def start(state: State, how: str) -> str:
    return f"The search starts {how or 'from this packing'}; {aim(state)}: the bin to be emptied."


def closed_up(state: State) -> str:
    left = count(len(state.loads), "bin")
    return f"The easy merges are over; they have left {left}, now shown side by side."


def been_here(repeats: int | None) -> str:
    return "" if repeats is None else f"; all is now as it was after step {repeats}: a cycle"


def _diversion(before: State, after: State) -> str:
    if after.d > 1:
        return f"bin {after.target.number}, with {why_target(after)}, is the target, and k is 1"
    weak = len(before.loads) // 2
    bins = "weakest bin is" if weak == 1 else f"{weak} weakest bins are"
    return f"the {bins} unpacked, one item to a bin, and the tabu lists are cleared"


def diversified(before: State, after: State) -> str:
    why = "To try elsewhere" if after.d > 1 else f"After {count(before.d, 'target')} in vain"
    return f"{why}, {_diversion(before, after)}"


def restarted(why: Callable[[], str], repeats: int | None) -> str:
    return f"{why()}{been_here(repeats)}."


def _push(before: State, after: State) -> str:
    return f"k grows to {after.k}" if after.k > before.k else _diversion(before, after)


def lost_patience(before: State, after: State, calls: int) -> str:
    in_vain = f"After {count(calls, 'iteration')} with k = {before.k} and no new best"
    return f"{in_vain}, {_push(before, after)}."


def broke_out(before: State, after: State, repeats: int | None) -> str:
    return (
        f"To break out of the cycle that began at step {repeats}, the bins will be tried in a new"
        f" order, and {_push(before, after)}."
    )
