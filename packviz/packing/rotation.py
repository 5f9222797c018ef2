"""The ways round that an item may be placed.

A way names, for x, y and z in turn, which of the item's own sides runs along it: `whd` is as given,
and `dhw` is a quarter turn about the upright axis.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import permutations
from operator import itemgetter
from typing import TypeVar

from packviz.common.errors import InputError

Way = tuple[int, ...]
"""The index of the item's side that runs along each axis. An empty way is as given."""
Rotation = bool | str
"""False is fixed and True free. A box may also be `UPRIGHT`, or list its ways: 'whd dhw hwd'."""
Side = TypeVar("Side")

SIDES = ("width", "height", "depth")
ACROSS, UP = 0, 1
UPRIGHT = "upright"
PRESETS: dict[Rotation, str] = {False: "fixed", UPRIGHT: "this side up", True: "free"}

_LETTERS = "whd"
_WORDS: dict[str, Rotation] = {
    **dict.fromkeys(["yes", "y", "true", "1", "x", "on", "ja", "oui", "wahr", "✓", "free"], True),
    **dict.fromkeys(["no", "n", "false", "0", "off", "nein", "non", "falsch", "fixed"], False),
    **dict.fromkeys([UPRIGHT, "this side up", "this way up", "up"], UPRIGHT),
}


def turned(size: Sequence[Side], way: Way) -> tuple[Side, ...]:
    """A size as it is when the item lies this way round."""
    return tuple(itemgetter(*way)(size) if len(way) > 1 else size)


def turned_back(size: Sequence[Side], way: Way) -> tuple[Side, ...]:
    """The item's own size, from its size as placed."""
    return turned(size, tuple(sorted(range(len(way)), key=way.__getitem__)))


@cache
def ways_of(rotation: Rotation, dimensions: int) -> tuple[Way, ...]:
    """The ways that a rule allows. The item's own way comes first, if it is allowed."""
    every = tuple(permutations(range(dimensions)))
    if isinstance(rotation, bool):
        return every if rotation else every[:1]
    if rotation == UPRIGHT:
        return _standing_on([UP])
    return tuple(way for way in every if _name(way) in rotation)


def with_sides_up(sides: Iterable[int]) -> Rotation:
    """The rule for a box that may have any of these sides upright, and turn about that side."""
    return rule_of_ways(_standing_on(sides))


def rotation_of(given: object, dimensions: int) -> Rotation:
    """The rule that a preset, a list of ways, or words such as 'width or height up' stand for."""
    if isinstance(given, bool):
        return given
    parts = given if isinstance(given, list | tuple | set | frozenset) else [given]
    text = " ".join(re.split(r"[\s,_-]+", " ".join(map(str, parts)).lower())).strip()
    found = _WORDS.get(text, _set_of_ways(text))
    if dimensions != len(SIDES) and not isinstance(found, bool):
        raise InputError(f"rotate must be yes or no, not '{text[:40]}'")
    if found is None:
        raise InputError(
            f"rotate must be fixed, this side up, free, or ways such as whd dhw, not '{text[:40]}'"
        )
    return found


def rotation_words(rotation: Rotation, dimensions: int) -> str:
    """A rule in words that are short enough for a table. `rotation_of` reads them again."""
    if dimensions != len(SIDES):
        return "yes" if rotation else "no"
    if rotation == UPRIGHT:
        return UPRIGHT
    up = sorted({way[UP] for way in ways_of(rotation, dimensions)})
    if rotation not in PRESETS and rotation == with_sides_up(up):
        return " or ".join(SIDES[side] for side in up) + " up"
    return PRESETS.get(rotation, str(rotation))


def _set_of_ways(text: str) -> Rotation | None:
    words = text.split()
    if len(words) > 1 and words[-1] == "up" and {*words[:-1]} - {"or"} <= {*SIDES}:
        sides = [SIDES.index(word) for word in words if word in SIDES]
        return with_sides_up(sides) if sides else None
    known = {_name(way): way for way in ways_of(True, len(SIDES))}
    return rule_of_ways([known[w] for w in words]) if words and known.keys() >= {*words} else None


def _standing_on(sides: Iterable[int]) -> tuple[Way, ...]:
    up = set(sides)
    return tuple(way for way in ways_of(True, len(SIDES)) if way[UP] in up)


def rule_of_ways(ways: Iterable[Way]) -> Rotation:
    """The plainest rule that allows just these ways, so that equal sets compare equal."""
    ordered = tuple(sorted(set(ways)))
    presets = (preset for preset in PRESETS if ways_of(preset, len(SIDES)) == ordered)
    return next(presets, " ".join(map(_name, ordered)))


def _name(way: Way) -> str:
    return "".join(turned(_LETTERS, way))
