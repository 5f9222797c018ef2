"""Where the classic tabu search stands. States are immutable, so any iteration can be replayed."""

from dataclasses import dataclass
from typing import NamedTuple

from packviz.methods.tabu.classic import scan
from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import Ints


@dataclass(frozen=True, slots=True, eq=False)
class LoadedBin:
    """A bin with the figures that the scan needs; `scan.ScanData` explains `key` and `shape`."""

    packed: Bin
    members: Ints
    """The indices of the bin's pieces, in rising order."""
    load: int
    key: int
    shape: int

    @property
    def number(self) -> int:
        return self.packed.number


class Transfer(NamedTuple):
    """One piece's part in a move: it leaves one bin and enters another. Bins go by number."""

    piece: int
    source: int
    destination: int


class Move(NamedTuple):
    """A shift, which has one transfer, or a swap, which has two, as the scan judged it."""

    transfers: tuple[Transfer, ...]
    verdict: int
    """One of the verdicts in `scan.py`."""
    gain: int
    """What the move adds to the score."""
    saves_a_bin: bool

    @property
    def value(self) -> int:
        """What moves are ranked by: a saved bin first, and then the gain."""
        return self.gain + (scan.SAVES_A_BIN if self.saves_a_bin else 0)

    @property
    def bins(self) -> tuple[int, int]:
        """The numbers of the two bins that the move changes."""
        return self.transfers[0].source, self.transfers[0].destination


class TabuEntry(NamedTuple):
    """A piece may not return to the bin with this number, which it left in this iteration."""

    piece: int
    bin: int
    iteration: int


class Rules(NamedTuple):
    """The parameters that the user may change in mid-run."""

    tenure: int
    aspiration: bool


class State(NamedTuple):
    """A packing, with all that decides the search's next move."""

    bins: tuple[LoadedBin, ...]
    score: int
    """The sum of the squares of the bins' loads."""
    best_score: int
    """The highest score so far with this number of bins, which never rises."""
    rules: Rules
    tabu: tuple[TabuEntry, ...] = ()
    """The entries that hold in the next iteration, oldest first."""
    iteration: int = 0
    """The number of iterations so far, which is also the number of the step that ends here."""

    def layout(self) -> Layout:
        return Layout(tuple(bin.packed for bin in self.bins))

    def bin(self, number: int) -> LoadedBin:
        return next(bin for bin in self.bins if bin.number == number)

    def iterations_left(self, entry: TabuEntry) -> int:
        """For how many more iterations an entry holds."""
        return max(0, entry.iteration + self.rules.tenure - self.iteration)

    def bars_a_return(self, entry: TabuEntry) -> bool:
        """Whether an entry's bin is still there, and its piece has not gone back even so."""
        return any(bin.number == entry.bin and entry.piece not in bin.members for bin in self.bins)

    def without_expired_entries(self) -> "State":
        return self._replace(tabu=tuple(filter(self.iterations_left, self.tabu)))

    def entries_against(self, move: Move) -> list[TabuEntry]:
        """The entries of the tabu list that forbid a move."""
        returns = {(transfer.piece, transfer.destination) for transfer in move.transfers}
        return [entry for entry in self.tabu if (entry.piece, entry.bin) in returns]


def score_of(bins: tuple[LoadedBin, ...]) -> int:
    """The sum of the squared loads. It rises when a fuller bin gains from an emptier one."""
    return sum(bin.load**2 for bin in bins)
