"""What the toolkits for lengths, rectangles and boxes share. All lengths are whole numbers."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, ClassVar, Generic, NamedTuple, Protocol, TypeVar

Size = tuple[int, ...]
"""One number for each axis: the sides of an item, or a position."""
AnyPlaced = TypeVar("AnyPlaced")


class Place(NamedTuple):
    """A rule's answer. With no `bin`, it asks for a new one."""

    bin: "OpenBin[Any] | None"
    position: Size
    size: Size
    why: str

    @property
    def x(self) -> int:
        return self.position[0]

    @property
    def y(self) -> int:
        return self.position[1]

    @property
    def z(self) -> int:
        return self.position[2]


class AnyItem(Protocol):
    """What PackViz itself needs of a toolkit's item."""

    @property
    def name(self) -> str: ...

    @property
    def sizes(self) -> tuple[Size, ...]: ...

    def in_new_bin(self) -> Place: ...


TryListener = Callable[["OpenBin[Any]", Size, Size, bool], None]
"""A function that is told the position, the size and the result of each call of `fits`."""


class OpenBin(ABC, Generic[AnyPlaced]):
    """An open bin. A rule cannot change it: it says where an item goes, and PackViz puts it in.

    What starts with an underscore is for PackViz, and is not offered to a rule.
    """

    _ANSWER: ClassVar[str]
    """How a rule writes its answer, for messages."""
    _POSITION: ClassVar[str]
    """The names of a position's numbers, for messages."""
    _SIZE: ClassVar[str]
    """How a rule writes a size, for messages."""
    _HINT: ClassVar[str]
    """What to tell a rule that calls `fits` with the wrong arguments."""

    def __init__(self, number: int, size: Size, on_try: TryListener) -> None:
        self._number = number
        self._size = size
        self._on_try = on_try
        self._items: tuple[AnyPlaced, ...] = ()

    def __repr__(self) -> str:
        return f"bin {self.number}"

    @property
    def number(self) -> int:
        return self._number

    @property
    def items(self) -> tuple[AnyPlaced, ...]:
        return self._items

    @abstractmethod
    def _is_free(self, position: Size, size: Size) -> bool:
        """Whether something of this size at this position is inside and overlaps no item."""

    @abstractmethod
    def _add(self, name: str, position: Size, size: Size) -> None:
        """Puts an item in."""

    def _try(self, position: Size, size: Size) -> bool:
        """Does what `_is_free` does, and has the try listed with the step."""
        is_free = self._is_free(position, size)
        self._on_try(self, position, size, is_free)
        return is_free
