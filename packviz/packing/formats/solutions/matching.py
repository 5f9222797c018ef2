"""Finds the item that each entry of a packing from elsewhere stands for."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from packviz.packing.formats.solutions.naming import Naming, Rows
from packviz.packing.formats.solutions.plain_packing import Entry
from packviz.packing.instance import Instance, Size
from packviz.packing.rules import rules_of

_ANY_NAME = -1

_Key = tuple[int, tuple[str, str], bool, Size]
"""The first row of a name, a colour and a material, whether the sides are sorted, and the size."""


class Matcher:
    """Matches entries to items: first where all agrees, and last where least does.

    So a fault is laid on the entry that has it, in whatever order the file has its rows.

    Args:
        instance: The instance that the packing should solve.
        entries: What is placed.
        sizes: Each entry's size in ticks, or None if the file gives none.
        counts: How many copies each entry makes, which is more than 1 in a pattern.
        naming: The items that the entries name.
    """

    def __init__(
        self,
        instance: Instance,
        entries: Sequence[Entry],
        sizes: Sequence[Size | None],
        counts: Sequence[int],
        naming: Naming,
    ) -> None:
        self._instance = instance
        self._entries = entries
        self._sizes = sizes
        self._counts = counts
        self._naming = naming
        self._left = list(instance.copies)
        self._rows: list[int | None] = [None] * len(entries)
        self._free: dict[_Key, list[int]] = defaultdict(list)
        """The items that may have copies left, with the one to take first at the end."""
        self._first: dict[_Key, int] = {}
        """An item for each key, for a copy too many."""
        self._listed_names: set[int] = set()

    def rows(self) -> list[int | None]:
        """The row of each entry's item, or None for an entry that is no item."""
        if self._naming.is_binding and all(len(rows) == 1 for rows in self._naming.rows):
            return [rows[0] for rows in self._naming.rows]
        self._match_by_size(within_names=True)
        if self._naming.is_binding:
            self._match_by_name(even_if_used_up=True)
        self._match_by_size(within_names=False)
        self._match_by_name(even_if_used_up=False)
        self._match_repeats()
        self._match_the_last_one()
        return self._rows

    def _open(self) -> Iterator[int]:
        """The indices of the entries that have no item yet."""
        return (index for index, row in enumerate(self._rows) if row is None)

    def _take(self, index: int, row: int) -> None:
        self._rows[index] = row
        self._left[row] -= self._counts[index]

    def _match_by_size(self, within_names: bool) -> None:
        """Gives entries a free item of their size; first one that may lie that way round."""
        for any_way in (False, True):
            for index in self._open():
                key = self._key(index, within_names, any_way)
                free = self._free[key] if key else []
                while free and self._left[free[-1]] <= 0:
                    free.pop()
                if free:
                    self._take(index, free[-1])

    def _match_by_name(self, even_if_used_up: bool) -> None:
        """Gives entries the item that they name, which they repeat or have resized."""
        for index in self._open():
            if rows := self._naming.rows[index]:
                key = self._key(index, within_names=True, any_way=True)
                row = self._first.get(key) if key else None
                if row is None:
                    row = next((row for row in rows if self._left[row] > 0), rows[0])
                if even_if_used_up or self._left[row] > 0:
                    self._take(index, row)

    def _match_repeats(self) -> None:
        """Takes an entry with the size of an item that is used up for a copy too many."""
        for any_way in (False, True):
            for index in self._open():
                key = self._key(index, within_names=False, any_way=any_way)
                if key in self._first:
                    self._take(index, self._first[key])

    def _match_the_last_one(self) -> None:
        """Takes the one unknown entry for the one missing piece, if no name speaks against it."""
        unknown = list(self._open())
        missing = [row for row, left in enumerate(self._left) if left > 0]
        if len(unknown) != 1 or len(missing) != 1 or rules_of(self._instance).chooses:
            return
        if self._left[missing[0]] == self._counts[unknown[0]] and not self._is_foreign(unknown[0]):
            self._take(unknown[0], missing[0])

    def _is_foreign(self, index: int) -> bool:
        """Whether an entry has a name that no item has, in a file whose names hold."""
        entry = self._entries[index]
        if not self._naming.is_binding or self._naming.rows[index]:
            return False
        return entry.row is not None or bool(entry.label or entry.name)

    def _key(self, index: int, within_names: bool, any_way: bool) -> _Key | None:
        """The key of the items that an entry could be, or None if it cannot go by its size."""
        size = self._sizes[index]
        named = self._naming.rows[index]
        if size is None or (within_names and not named):
            return None
        name = named[0] if within_names else _ANY_NAME
        if not within_names and self._is_foreign(index):
            name = self._unlabelled_name()
        elif name not in self._listed_names:
            self._list(name, named if within_names else tuple(range(len(self._left))))
        colour = self._entries[index].colour if self._instance.colours else ""
        material = self._entries[index].material
        kind = colour, material if material in self._instance.materials else ""
        return name, kind, any_way, tuple(sorted(size)) if any_way else size

    def _unlabelled_name(self) -> int:
        """The name under which the items without a label are listed, which may go by any name."""
        name = _ANY_NAME - 1
        if name not in self._listed_names:
            items = self._instance.items
            rows = tuple(row for row, item in enumerate(items) if not item.label)
            self._list(name, rows if len(rows) < len(items) else ())
        return name

    def _list(self, name: int, rows: Rows) -> None:
        """Lists items under every key that they suit."""
        instance = self._instance
        self._listed_names.add(name)
        for row in sorted(rows, key=self._preference, reverse=True):
            ways = [(False, size) for size in instance.orientations(row)]
            for any_way, size in (*ways, (True, tuple(sorted(instance.sizes[row])))):
                item = instance.items[row]
                for kind in product({"", item.colour}, {"", item.material}):
                    self._free[name, kind, any_way, size].append(row)
                    self._first[name, kind, any_way, size] = row

    def _preference(self, row: int) -> tuple[int, int, int]:
        """Of items with one size, the most valuable goes first, and then the least free to turn."""
        instance = self._instance
        value = instance.values[row] if rules_of(instance).chooses else 0
        return -value, len(instance.orientations(row)), row
