"""What a rule for boxes gets to work with.

x runs to the right, y up and z to the front, from the bin's lower left corner at the back.
"""

from itertools import permutations
from typing import NamedTuple

from packviz.methods.plugins.toolkits.base import OpenBin, Place, Size

AXES = range(3)


class Item(NamedTuple):
    """An item to pack.

    `sizes` has each way round that is allowed and fits a bin, as (width, height, depth).
    """

    name: str
    width: int
    height: int
    depth: int
    sizes: tuple[Size, ...]

    @property
    def volume(self) -> int:
        return self.width * self.height * self.depth

    def in_new_bin(self, size: Size | None = None, why: str = "") -> Place:
        """The answer that puts this item at (0, 0, 0) in a new bin."""
        return Place(None, (0, 0, 0), size or self.sizes[0], why)


class Placed(NamedTuple):
    """An item that lies in a bin."""

    name: str
    x: int
    y: int
    z: int
    width: int
    height: int
    depth: int

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def top(self) -> int:
        return self.y + self.height

    @property
    def front(self) -> int:
        return self.z + self.depth

    def overlaps(self, x: int, y: int, z: int, size: Size) -> bool:
        """Whether this item overlaps a box of this size at (x, y, z)."""
        return (
            x - self.width < self.x < x + size[0]
            and y - self.height < self.y < y + size[1]
            and z - self.depth < self.z < z + size[2]
        )


class Bin(OpenBin[Placed]):
    """An open bin for boxes."""

    _ANSWER = "bin.at(…)"
    _POSITION = "x, y, z"
    _SIZE = "(width, height, depth)"
    _HINT = "For boxes it is bin.fits(x, y, z, size), with a size of (width, height, depth)"
    _corners: list[Size] | None = None
    """The result of `corners`, until another item comes in."""

    @property
    def width(self) -> int:
        return self._size[0]

    @property
    def height(self) -> int:
        return self._size[1]

    @property
    def depth(self) -> int:
        return self._size[2]

    @property
    def free_volume(self) -> int:
        taken = sum(item.width * item.height * item.depth for item in self.items)
        return self.width * self.height * self.depth - taken

    def corners(self) -> list[Size]:
        """The free points at which a box is worth trying: lowest first, then from back and left.

        Each item gives the corner to its right, the one on its top and the one in front of it, and
        the points that these reach if they slide left, down or back until they meet something.
        """
        if self._corners is None:
            points: set[Size] = {(0, 0, 0)}
            for item in self.items:
                beside = [
                    (item.right, item.y, item.z),
                    (item.x, item.top, item.z),
                    (item.x, item.y, item.front),
                ]
                points.update(beside)
                points.update(self._slid(beside[i], axis) for i, axis in permutations(AXES, 2))
            free = (point for point in points if self._is_free(point, (1, 1, 1)))
            self._corners = sorted(free, key=lambda point: (point[1], point[2], point[0]))
        return list(self._corners)

    def fits(self, x: int, y: int, z: int, size: Size) -> bool:
        """Whether a box of this size at (x, y, z) lies within the bin and overlaps no item."""
        return self._try((x, y, z), size)

    def support(self, x: int, y: int, z: int, size: Size) -> float:
        """The share, from 0 to 1, of such a box's base that rests on the floor or on items."""
        if y == 0:
            return 1.0
        width, _, depth = size
        carried = 0
        for item in self.items:
            if item.top == y:
                across = min(x + width, item.right) - max(x, item.x)
                along = min(z + depth, item.front) - max(z, item.z)
                carried += max(across, 0) * max(along, 0)
        return carried / (width * depth)

    def at(self, x: int, y: int, z: int, size: Size, why: str = "") -> Place:
        """The answer that puts the item at (x, y, z) in this bin. `why` is shown with the step."""
        return Place(self, (x, y, z), size, why)

    def _slid(self, point: Size, axis: int) -> Size:
        """Where a point stops that slides towards 0 along an axis."""
        stop = 0
        for item in self.items:
            low = (item.x, item.y, item.z)
            high = (item.right, item.top, item.front)
            if stop < high[axis] <= point[axis] and all(
                low[other] <= point[other] < high[other] for other in AXES if other != axis
            ):
                stop = high[axis]
        return (*point[:axis], stop, *point[axis + 1 :])

    def _is_free(self, position: Size, size: Size) -> bool:
        x, y, z = position
        inside = all(0 <= position[axis] <= self._size[axis] - size[axis] for axis in AXES)
        return inside and not any(item.overlaps(x, y, z, size) for item in self.items)

    def _add(self, name: str, position: Size, size: Size) -> None:
        self._items += (Placed(name, *position, *size),)
        self._corners = None
