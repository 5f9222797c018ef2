"""Makes layouts of packings. Each shares with the last one the bins that have not changed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from packviz.methods.ruin_recreate.tables import NONE
from packviz.methods.ruin_recreate.workspace import Packing
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement, with_type
from packviz.packing.rules import rules_of
from packviz.packing.stacks import along_the_bin
from packviz.solver.compiled import Ints


class LayoutBuilder:
    """Turns one packing after another into layouts, and builds only the bins that changed."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._last: Packing | None = None
        self._bins: dict[int, Bin] = {}

    def layout(self, packing: Packing, open_bins: Iterable[int] = ()) -> Layout:
        """The layout of a packing. The `open_bins` are in it even if they are empty."""
        pieces = self._instance.pieces
        size = self._instance.bin_size
        changed = self._changed(packing)
        members = np.flatnonzero(np.isin(packing.bin, changed))
        contents: dict[int, list[Placement]] = defaultdict(list)
        axes = len(size)
        diagonal = self._instance.is_diagonal
        columns = (column[members].tolist() for column in (packing.bin, packing.low, packing.sides))
        for index, number, low, sides in zip(members.tolist(), *columns, strict=True):
            contents[number].append(
                Placement(pieces[index], tuple(low[:axes]), tuple(sides[:axes]))
            )
        for number in changed.tolist():
            self._bins.pop(number, None)
        for number, held in contents.items():
            listed = along_the_bin(held) if rules_of(self._instance).is_stacked else held
            self._bins[number] = Bin(number, size, tuple(listed), diagonal=diagonal)
        self._last = packing.copy()
        numbers = sorted({*self._bins, *open_bins})
        bins = tuple(self._bins.get(number) or Bin(number, size) for number in numbers)
        if packing.types:
            types = self._instance.bin_types
            bins = tuple(with_type(bin, types[packing.types[bin.number]]) for bin in bins)
        return Layout(bins, tuple(pieces[index] for index in np.flatnonzero(packing.bin == NONE)))

    def bins(self, packing: Packing, numbers: Sequence[int]) -> tuple[Bin, ...]:
        """Only the bins of a packing that have these numbers, even if they are empty."""
        part = packing.copy()
        part.bin[~np.isin(part.bin, numbers)] = NONE
        return self.layout(part, numbers).bins

    def _changed(self, new: Packing) -> Ints:
        """The numbers of the bins that differ from those of the last packing."""
        old = self._last
        if old is None:
            return np.setdiff1d(new.bin, NONE)
        has_moved = ((old.low != new.low) | (old.sides != new.sides)).any(axis=1)
        differs = (old.bin != new.bin) | has_moved
        return np.setdiff1d(np.append(old.bin[differs], new.bin[differs]), NONE)
