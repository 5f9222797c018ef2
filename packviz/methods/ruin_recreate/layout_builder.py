"""Makes layouts of packings. Each shares with the last one the bins that have not changed."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from packviz.methods.ruin_recreate.tables import NONE
from packviz.methods.ruin_recreate.workspace import Packing
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.problem import problem_of
from packviz.packing.stacks import along_the_bin
from packviz.solver.compiled import Ints


class LayoutBuilder:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._last: Packing | None = None
        self._bins: dict[int, Bin] = {}

    def layout(self, packing: Packing, open_bins: Iterable[int] = ()) -> Layout:
        """The `open_bins` are shown even if they are empty."""
        pieces, size, changed = (
            self._instance.pieces,
            self._instance.bin_size,
            self._changed(packing),
        )
        members = np.flatnonzero(np.isin(packing.bin, changed))
        contents: dict[int, list[Placement]] = defaultdict(list)
        axes, diagonal = len(size), self._instance.is_diagonal
        columns = (column[members].tolist() for column in packing)
        for index, number, low, sides in zip(members.tolist(), *columns, strict=True):
            contents[number].append(
                Placement(pieces[index], tuple(low[:axes]), tuple(sides[:axes]))
            )
        for number in changed.tolist():
            self._bins.pop(number, None)
        for number, held in contents.items():
            listed = along_the_bin(held) if problem_of(self._instance).is_stacked else held
            self._bins[number] = Bin(number, size, tuple(listed), diagonal=diagonal)
        self._last = packing.copy()
        numbers = sorted({*self._bins, *open_bins})
        bins = tuple(self._bins.get(number) or Bin(number, size) for number in numbers)
        return Layout(bins, tuple(pieces[index] for index in np.flatnonzero(packing.bin == NONE)))

    def _changed(self, new: Packing) -> Ints:
        old = self._last
        if old is None:
            return np.setdiff1d(new.bin, NONE)
        differs = (old.bin != new.bin) | ((old.low != new.low) | (old.sides != new.sides)).any(
            axis=1
        )
        return np.setdiff1d(np.append(old.bin[differs], new.bin[differs]), NONE)
