"""What a format is, and what its reader gives back."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from packviz.formats.text import LineError, NumberRow, at_line
from packviz.solver.document import Document

Thing = TypeVar("Thing")
Item = TypeVar("Item")


class Source(NamedTuple):
    """A document with the line of each of its items, for faults that show only later."""

    document: Document
    item_lines: Sequence[int] = ()
    notes: Sequence[str] = ()
    """Messages for the user on what the reader had to guess."""
    other_readings: Mapping[str, Callable[[], Any]] = MappingProxyType({})
    """What makes the instance for a problem that uses other parts of the file, by its name."""
    solution_for: Callable[[Any], Document] | None = None
    """What matches the file's solution to any instance, if it was not saved with its own."""

    def document_for(self, problem: str | None) -> Document:
        """The document, or another reading if there is one for the problem of this name."""
        if problem is not None and problem in self.other_readings:
            return Document(self.other_readings[problem]())
        return self.document


@dataclass(frozen=True)
class Format:
    """A file format. `parse(text, name)` reads a file; most other fields help to recognise one.

    A file that `resembles` accepts could be in this format, and one with the `suffix` is. `prefix`
    is how the names of the published files begin.
    """

    name: str
    title: str
    parse: Callable[[str, str], list[Source]]
    resembles: Callable[[str], bool]
    suffix: str | None = None
    prefix: str | None = None
    has_variant: bool = False
    """Whether its files give the fields that pick a variant, such as whether items rotate."""
    aliases: tuple[str, ...] = ()
    """Other names that `--format` takes for it."""
    is_unmistakable: bool = False
    """Whether a file that resembles it is in this format, even with another format's suffix."""
    yields_to: str = ""
    """The name of a format that is meant if a file resembles both."""


def make_items(things: Iterable[tuple[int, Thing]], make: Callable[[Thing], Item]) -> list[Item]:
    """Makes an item of each (line, thing), and reports all the bad ones at once."""
    items: list[Item] = []
    causes: list[tuple[int, str]] = []
    for line, thing in things:
        try:
            with at_line(line):
                items.append(make(thing))
        except LineError as error:
            causes.extend(error.causes)
    if causes:
        raise LineError(*causes)
    return items


def item_rows(
    head: NumberRow, wanted: int, rows: Sequence[NumberRow]
) -> list[tuple[int, NumberRow]]:
    """The rows with their lines, if there are as many as `head` announced."""
    if len(rows) != wanted:
        raise LineError((head.line, f"this line announces {wanted} items, but {len(rows)} follow"))
    return [(row.line, row) for row in rows]
