"""The filling value φ as a step shows it: as a note on each bin, and worked out."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.sentences import MOST_DECIMALS, decimals_for, value_text
from packviz.methods.tabu.state import Move, SearchBin, State
from packviz.packing.marks import Marks

FORMULA = "φ = α × full − items/n"


def working(neighbourhood: Neighbourhood, bin: SearchBin, among: Collection[float] = ()) -> str:
    """The bin's φ with its numbers: "φ = α × full − items/n = 20 × 0.83 − 4/20 = 16.40"."""
    return f"{FORMULA} = {arithmetic(neighbourhood, bin, among)}"


def arithmetic(neighbourhood: Neighbourhood, bin: SearchBin, among: Collection[float] = ()) -> str:
    """The numbers of the bin's φ, with enough decimals that a calculator gives the same result."""
    data = neighbourhood.data
    items, n = len(bin.members), len(data.pieces)
    full = int(data.volumes[bin.members].sum()) / data.bin_volume
    shown = decimals_for(bin.filling, among)
    result = value_text(bin.filling, shown)
    decimals = 2
    while decimals < MOST_DECIMALS and round(full, decimals) != full:
        if value_text(data.alpha * round(full, decimals) - items / n, shown) == result:
            break
        decimals += 1
    return f"{data.alpha:g} × {full:.{decimals}f} − {items}/{n} = {result}"


def value_working(
    neighbourhood: Neighbourhood,
    move: Move,
    target: int,
    after: tuple[SearchBin, ...],
    among: Collection[float] = (),
) -> str:
    """A move's value worked out from the bins `after` it; empty if the value is no φ.

    It has the decimals that tell it from the values `among`.
    """
    value = value_text(move.value, decimals_for(move.value, among))
    variant = neighbourhood.variant
    if move.is_swap:
        numbers = [target] if variant.items_are_tabu else [target, *move.bins]
        first_line = f"{capital(variant.score)} = {variant.score_means} = {value}"
    elif len(move.bins) == 1 and move.needs == 1 and not variant.items_are_tabu:
        numbers = list(move.bins)
        first_line = f"New φ of bin {move.bins[0]} = {value}"
    else:
        return ""
    bins = [bin for number in numbers for bin in after if bin.number == number]
    lines = [f"Bin {bin.number}: {working(neighbourhood, bin, among)}" for bin in bins]
    return "\n".join([first_line, *lines])


class Workings(Mapping[int, str]):
    """Each bin's `working` by its number. One is worded when it is read, since few ever are."""

    def __init__(self, neighbourhood: Neighbourhood, bins: Iterable[SearchBin]) -> None:
        self._neighbourhood = neighbourhood
        self._bins = {bin.number: bin for bin in bins}

    def __getitem__(self, number: int) -> str:
        return working(self._neighbourhood, self._bins[number])

    def __iter__(self) -> Iterator[int]:
        return iter(self._bins)

    def __len__(self) -> int:
        return len(self._bins)


def with_fillings(
    neighbourhood: Neighbourhood, marks: Marks, state: State, earlier: State | None = None
) -> Marks:
    """The marks with each bin's filling value as its note, and with the fixed bins marked.

    The bins of `marks.before` are those of the state `earlier`, if that is another.
    """
    numbers = {bin.number for bin in marks.before}
    before = [bin for bin in (earlier or state).bins if bin.number in numbers]
    return replace(
        marks,
        bins={**dict.fromkeys(state.fixed, Role.FIXED), **marks.bins},
        notes={bin.number: _note(bin) for bin in state.bins},
        notes_mean="φ: filling value, low if easy to empty",
        workings=Workings(neighbourhood, state.bins),
        notes_before={bin.number: _note(bin) for bin in before},
        workings_before={bin.number: working(neighbourhood, bin) for bin in before},
    )


def _note(bin: SearchBin) -> str:
    return f"φ {value_text(bin.filling)}"
