"""What is to be packed: the bin, the items and the rules.

An `Instance` has its numbers from `instance_data.py` and its English from `instance_text.py`.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from fractions import Fraction

from packviz.common.lengths import Length, LengthLike, positive_size
from packviz.packing.defects import Defect
from packviz.packing.instance_data import Piece, Size, is_at_least, share_of
from packviz.packing.instance_text import InstanceText
from packviz.packing.item import Item, kind_of_item
from packviz.packing.rotation import Rotation, rotation_of
from packviz.packing.rules import BIN_PACKING, PackingRules, rules_with
from packviz.packing.stock import Stock, largest_of
from packviz.packing.validity import refuse_if_bad

__all__ = ["Instance", "Piece", "Size", "is_at_least", "share_of"]


def _item(size: Iterable[LengthLike], rules: PackingRules) -> Item:
    sides = tuple(size)
    return kind_of_item(sides, rules)(sides)


@dataclass(frozen=True, init=False)
class Instance(InstanceText):
    """A packing problem: a bin size, the items to go into such bins, and the rules.

    Args:
        bin: One to three sizes. A strip needs only its width.
        items: Each is an `Item`, or just its sizes.
        name: A name for titles and reports.
        rotate: Whether items may turn; for boxes also "upright", or a list of ways.
        guillotine: Whether every cut goes from edge to edge.
        description: Any text about the instance.
        kerf: The width of a cut, which is lost between items but not at the rim.
        trim: What is lost along every edge of a bin.
        unit: What the numbers mean, such as "mm". Nothing is converted.
        ticks: Asks for a finer grid than the sizes need, for positions that lie between them.
        problem: The problem's name, such as "bin-packing", "strip" or "knapsack".
        bins: The number of bins, for coloured items. Other problems have as many as they need.
        unlimited: Whether a knapsack may take any number of copies of an item.
        stock: The sizes to cut from, for cutting stock. The bin becomes as large as the largest.
        stages: The most stages of cuts, each across the last. It implies `guillotine`.
        first_cut: The direction of the first stage, "horizontal" or "vertical"; "" allows both.
            It implies `guillotine` too.
        defects: The flaws of the bin. A stock list has its own instead.
        min_offcut: The least size of a rest that is worth keeping. One length holds for each side.

    Raises:
        InputError: A size is bad, or a rule does not suit the problem.
    """

    def __init__(
        self,
        bin: Iterable[LengthLike],
        items: Iterable[Item | Iterable[LengthLike]],
        name: str = "untitled",
        rotate: Rotation = False,
        guillotine: bool = False,
        description: str = "",
        kerf: LengthLike = 0,
        trim: LengthLike = 0,
        unit: str = "",
        ticks: int = 1,
        problem: str = BIN_PACKING,
        bins: int | None = None,
        unlimited: bool = False,
        stock: Iterable[Stock] = (),
        stages: int | None = None,
        first_cut: str = "",
        defects: Iterable[Defect] = (),
        min_offcut: Iterable[LengthLike] = (),
    ) -> None:
        stock, min_offcut = tuple(stock), tuple(min_offcut)
        sides = largest_of(stock) if stock else positive_size(bin)
        kind = rules_with(len(sides), problem)
        rows = tuple(item if isinstance(item, Item) else _item(item, kind) for item in items)
        if kind.is_open:
            # Much code asks for a bin's height, so a strip gets one that any item fits into.
            longest = max((side.value for item in rows for side in item.size), default=Fraction())
            sides = sides[0], Length.of(max(sides[0].value, longest + 2 * Length.of(trim).value))
        vars(self).update(
            bin=sides,
            items=rows,
            name=name,
            rotate=rotation_of(rotate or False, len(sides)),
            guillotine=guillotine or kind.is_sawn or stages is not None or bool(first_cut),
            description=description,
            kerf=Length.of(kerf),
            trim=Length.of(trim),
            unit=unit,
            ticks=ticks,
            problem=problem,
            bins=bins,
            unlimited=unlimited,
            stock=stock,
            stages=stages,
            first_cut=first_cut,
            defects=tuple(defects),
            min_offcut=positive_size(min_offcut) if min_offcut else (),
        )
        refuse_if_bad(self)

    def turned_one_way(self, way: int) -> "Instance":
        """The same pieces, but each item may lie only in the one of its ways with this index.

        An item with fewer ways keeps its last. A packing of this instance is one of the original.
        """
        only = [(sizes[min(way, len(sizes) - 1)],) for sizes in self._fitting_orientations]
        restricted = copy(self)
        vars(restricted).update(_orientations=only, _fitting_orientations=only)
        return restricted
