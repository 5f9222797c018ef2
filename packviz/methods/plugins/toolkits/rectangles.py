"""What a rule for rectangles gets to work with. (0, 0) is a bin's lower left corner."""

from typing import NamedTuple

from packviz.methods.plugins.toolkits.base import OpenBin, Place, Size


class Item(NamedTuple):
    """An item to pack.

    `sizes` has each way round that is allowed and fits a bin, as (width, height).
    """

    name: str
    width: int
    height: int
    sizes: tuple[Size, ...]

    @property
    def area(self) -> int:
        return self.width * self.height

    def in_new_bin(self, size: Size | None = None, why: str = "") -> Place:
        """The answer that puts this item into the lower left corner of a new bin."""
        return Place(None, (0, 0), size or self.sizes[0], why)


class Placed(NamedTuple):
    """An item that lies in a bin."""

    name: str
    x: int
    y: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def top(self) -> int:
        return self.y + self.height

    def overlaps(self, x: int, y: int, size: Size) -> bool:
        """Whether this item overlaps a rectangle of this size at (x, y)."""
        return x < self.right and self.x < x + size[0] and y < self.top and self.y < y + size[1]


class Bin(OpenBin[Placed]):
    """An open bin for rectangles."""

    _ANSWER = "bin.at(…)"
    _POSITION = "x, y"
    _SIZE = "(width, height)"
    _HINT = "A size is one pair: (width, height)"

    @property
    def width(self) -> int:
        return self._size[0]

    @property
    def height(self) -> int:
        return self._size[1]

    @property
    def free_area(self) -> int:
        return self.width * self.height - sum(item.width * item.height for item in self.items)

    def corners(self) -> list[tuple[int, int]]:
        """Each free point whose x is 0 or a right edge, and whose y is 0 or a top edge.

        The lowest come first, and of those the leftmost.
        """
        xs = sorted({0, *(item.right for item in self.items)} - {self.width})
        found = []
        for y in sorted({0, *(item.top for item in self.items)} - {self.height}):
            row = [item for item in self.items if item.y <= y < item.top]
            found += [(x, y) for x in xs if not any(item.x <= x < item.right for item in row)]
        return found

    def fits(self, x: int, y: int, size: Size) -> bool:
        """Whether a rectangle of this size at (x, y) lies within the bin and overlaps no item."""
        return self._try((x, y), size)

    def at(self, x: int, y: int, size: Size, why: str = "") -> Place:
        """The answer that puts the item at (x, y) in this bin. `why` is shown with the step."""
        return Place(self, (x, y), size, why)

    def _is_free(self, position: Size, size: Size) -> bool:
        x, y = position
        inside = 0 <= x <= self.width - size[0] and 0 <= y <= self.height - size[1]
        return inside and not any(item.overlaps(x, y, size) for item in self.items)

    def _add(self, name: str, position: Size, size: Size) -> None:
        self._items += (Placed(name, *position, *size),)
