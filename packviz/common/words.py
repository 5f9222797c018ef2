"""Small pieces of English that messages and sentences share."""

from collections.abc import Iterable

SWITCH_WORDS = {
    **dict.fromkeys(("true", "on", "yes", "1"), True),
    **dict.fromkeys(("false", "off", "no", "0"), False),
}
"""The words that may be typed for a switch, with what they mean."""


def count(number: int, noun: str) -> str:
    """A number with its noun: '1 bin', '2 bins', '3 shelves'."""
    ending = "es" if noun.endswith("ch") else "s"
    plural = noun[:-1] + "ves" if noun.endswith("lf") else noun + ending
    return f"{number:,} {noun if number == 1 else plural}"


def listed(things: Iterable[object], most: int = 8) -> str:
    """A list in words: '2', '2 and 5', '2, 5 and 7'. A long one ends in 'and 12 more'."""
    names = [str(thing) for thing in things]
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def named(noun: str, things: Iterable[object]) -> str:
    """A noun with its names: 'bin 2', 'bins 2 and 5'."""
    names = list(things)
    return f"{noun}{'' if len(names) == 1 else 's'} {listed(names)}"


def ordinal(number: int) -> str:
    teen = number % 100 in (11, 12, 13)
    return f"{number}{'th' if teen else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def letters(index: int) -> str:
    """The letters for an index from 0: 'a' ... 'z', 'aa', 'ab'."""
    before, last = divmod(index, 26)
    return (letters(before - 1) if before else "") + chr(ord("a") + last)
