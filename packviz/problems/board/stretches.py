"""The stretches of a board on which a kind of piece is allowed, and their text: '0-60; 70-100'."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, format_length

_DASH = re.compile(r"\s*(?:[-–—−…]|\.\.+|\bto\b)\s*")
_ANYWHERE = ("", "all", "any", "anywhere")


class Stretch(NamedTuple):
    """A part of the board, with both its ends."""

    start: Fraction
    end: Fraction


def stretches_of(given: str | Iterable[tuple[LengthLike, LengthLike]]) -> tuple[Stretch, ...]:
    """The stretches of a text or of pairs, from left to right. Raises `InputError`."""
    stretches = set()
    for start, end in read_ends(given) if isinstance(given, str) else given:
        stretch = Stretch(Length.of(start).value, Length.of(end).value)
        if not 0 <= stretch.start < stretch.end:
            raise InputError(
                f"the stretch {start}-{end} must start at 0 or later, and end after its start"
            )
        stretches.add(stretch)
    return tuple(sorted(stretches))


def read_ends(
    text: str, read_number: Callable[[str], Length] = Length.of
) -> list[tuple[Length, Length]]:
    """The two ends of each stretch in a text."""
    return [(read_number(start), read_number(end)) for start, end in split_ends(text)]


def split_ends(text: str) -> list[tuple[str, str]]:
    """The two ends of each stretch, as text. Commas or spaces may stand for the semicolons."""
    if text.strip().lower() in _ANYWHERE:
        return []
    parts = [part.strip() for part in re.split(r"[;|\n]|,\s", _DASH.sub("-", text))]
    ends = []
    for part in filter(None, parts):
        for stretch in _split_again(part):
            start, _, end = stretch.partition("-")
            if not start or not end or "-" in end:
                raise InputError(f"'{part[:40]}' is no stretch; write them as in 0-60; 70-100")
            ends.append((start, end))
    return ends


def _split_again(part: str) -> list[str]:
    """Splits at spaces or commas only where there are several dashes, as 7 1/2 and 7,5 are ends."""
    if part.count("-") < 2:
        return [part]
    return part.split() if " " in part else part.split(",")


def stretches_text(stretches: Iterable[Stretch]) -> str:
    """The text that `stretches_of` takes again."""
    return "; ".join(f"{format_length(start)}-{format_length(end)}" for start, end in stretches)
