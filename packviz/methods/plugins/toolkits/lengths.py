"""What a rule for lengths gets to work with. It chooses a bin, and the item goes to its end."""

from typing import NamedTuple

from packviz.methods.plugins.toolkits.base import OpenBin, Place, Size


class Item(NamedTuple):
    """An item to pack, or one that lies in a bin."""

    name: str
    length: int

    @property
    def sizes(self) -> tuple[Size, ...]:
        return ((self.length,),)

    def in_bin(self, bin: "Bin", why: str = "") -> Place:
        """The answer that puts this item into a bin. `why` is shown with the step."""
        if not isinstance(bin, Bin):
            raise TypeError(f"in_bin needs one of the bins that place was given, not {bin!r}")
        return Place(bin, (bin.load,), (self.length,), why)

    def in_new_bin(self, why: str = "") -> Place:
        """The answer that puts this item into a new bin."""
        return Place(None, (0,), (self.length,), why)


class Bin(OpenBin[Item]):
    """An open bin, whose items follow each other with no gap."""

    _ANSWER = "item.in_bin(bin)"
    _POSITION = "x"
    _SIZE = "(length,)"
    _HINT = "For lengths it is bin.fits(item)"
    _load = 0

    @property
    def length(self) -> int:
        return self._size[0]

    @property
    def load(self) -> int:
        return self._load

    @property
    def free(self) -> int:
        return self.length - self.load

    def fits(self, item: Item | int) -> bool:
        """Whether there is room for an item, or for a length."""
        length = item.length if isinstance(item, Item) else item
        return self._try((self.load,), (length,))

    def _is_free(self, position: Size, size: Size) -> bool:
        return position[0] == self.load and size[0] <= self.free

    def _add(self, name: str, position: Size, size: Size) -> None:
        self._items += (Item(name, size[0]),)
        self._load += size[0]
