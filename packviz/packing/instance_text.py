"""The English of an instance: its titles, the names of its pieces, and its lengths as text."""

from collections.abc import Iterable
from fractions import Fraction
from operator import le

from packviz.common.errors import InputError
from packviz.common.lengths import format_length
from packviz.common.words import count, letters, listed
from packviz.packing.instance_data import InstanceData, Piece, Size
from packviz.packing.rotation import turned, ways_of
from packviz.packing.rules import rules_of


class InstanceText(InstanceData):
    """The part of an `Instance` that puts its numbers into words."""

    def misfits(self) -> dict[int, str]:
        """A message for each item that no bin can hold. A knapsack just leaves such items out."""
        if rules_of(self).chooses:
            return {}
        if lacking := self._without_stock():
            return lacking
        if self.has_defects:
            return {
                row: f"item {self.item_title(row)} is {self.size_words(item.size)}, and fits"
                f" nowhere between the defects and the edges of {self._bin_words}"
                for row, item in enumerate(self.items)
                if not self.fitting_orientations(row)
            }
        if max(map(max, self.sizes), default=0) <= min(self.bin_size) - 2 * self.trim_ticks:
            return {}
        return {
            row: f"item {self.item_title(row)} is {self.size_words(item.size)}, larger than the bin"
            f" ({self._bin_words})" + self._why_not(row)
            for row, item in enumerate(self.items)
            if not self.fitting_orientations(row)
        }

    def _without_stock(self) -> dict[int, str]:
        """A message for each item that the stock of its own material cannot hold.

        A material that has no stock at all gets one message, at its first item.
        """
        if not any(stock.material for stock in self.stock):
            return {}
        on_offer = listed(dict.fromkeys(stock.material for stock in self.stock))
        messages = {}
        reported = set()
        for row, item in enumerate(self.items):
            own = [index for index, stock in enumerate(self.stock) if stock.serves(item.material)]
            title = f"item {self.item_title(row)}"
            if not own and item.material not in reported:
                reported.add(item.material)
                has = f"is of {item.material}" if item.material else "names no material"
                messages[row] = f"{title} {has}, but there is stock only of {on_offer}"
            elif own and not any(self._fits_the_stock(row, index) for index in own):
                sizes = listed(dict.fromkeys(self.size_words(self.stock[i].size) for i in own))
                messages[row] = (
                    f"{title} is {self.size_words(item.size)}, and fits no stock of"
                    f" {item.material or 'its material'} ({sizes})"
                )
        return messages

    def _fits_the_stock(self, row: int, stock_row: int) -> bool:
        room = [side - 2 * self.trim_ticks for side in self.stock_sizes[stock_row]]
        return any(all(map(le, size, room)) for size in self.orientations(row))

    def refuse_misfits(self) -> None:
        if misfits := self.misfits():
            raise InputError.listing(list(misfits.values()))

    def _why_not(self, row: int) -> str:
        if any(self._holds(size, trimmed=False) for size in self.orientations(row)):
            return f" once the trim of {self.trim} is taken off each edge"
        ways = ways_of(rules_of(self).can_turn, len(self.bin))
        if any(self._holds(turned(self.sizes[row], way)) for way in ways):
            return "; it would fit if it could rotate" + (" freely" if self.may_rotate(row) else "")
        return ""

    @property
    def bin_title(self) -> str:
        """The bin's size in words, as in '2800 × 2070 mm'."""
        return f"{self._bin_words} {self.unit}".strip()

    @property
    def _bin_words(self) -> str:
        if rules_of(self).is_open:
            return f"width {self.bin[0]}"
        return listed(dict.fromkeys(self.size_words(stock.size) for stock in self.stocks))

    @property
    def items_title(self) -> str:
        if self.unlimited:
            return f"{count(len(self.items), 'kind')} of item"
        return count(self.item_count, "item")

    @property
    def bins_title(self) -> str:
        """The bins in words: 'bins of 10 × 8', '4 bins of 6' or 'a strip of width 20'."""
        rules = rules_of(self)
        which = f"{rules.counts}s" if self.bins is None else count(self.bins, "bin")
        return f"{f'a {rules.holder}' if rules.has_one_bin else which} of {self.bin_title}"

    def holder_name(self, number: object) -> str:
        """A bin's name in a sentence: 'bin 2', 'pattern 2' or 'the strip'."""
        rules = rules_of(self)
        return f"the {rules.holder}" if rules.has_one_bin else f"{rules.holder} {number}"

    def size_words(self, size: Iterable[object]) -> str:
        return rules_of(self).size_words(size)

    def item_title(self, row: int) -> str:
        label = self.items[row].label
        return f"{row + 1} ({label})" if label else str(row + 1)

    def piece_name(self, piece: Piece) -> str:
        """A piece's name: '7' for the seventh item's only copy, and '7a', '7b' for one of several.

        Where quantities stay counts, copies have no names of their own.
        """
        is_alone = piece.copy == 0 and self.items[piece.item].quantity == 1
        if is_alone or rules_of(self).in_counts:
            return str(piece.item + 1)
        return f"{piece.item + 1}{letters(piece.copy)}"

    def show(self, ticks: int, power: int = 1) -> str:
        """A length as text, or with `power=2` an area, in the user's units and notation."""
        return format_length(Fraction(ticks, self.scale**power), self._typed_in_fractions)

    def show_side(self, ticks: int) -> str:
        """The side of an item, or of the room for one, as text."""
        return self.show(ticks)

    def show_size(self, size: Size) -> str:
        return self.size_words(map(self.show_side, size))

    def show_along(self, ticks: int) -> str:
        """The place where an item starts along an axis, as text."""
        return self.show(ticks)

    def show_end(self, ticks: int) -> str:
        """The place where an item ends along an axis, as text."""
        return self.show(ticks)

    def show_position(self, position: Size) -> str:
        text = ", ".join(map(self.show_along, position))
        return f"({text})" if len(position) > 1 else text
