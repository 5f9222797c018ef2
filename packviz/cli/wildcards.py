"""Expands patterns such as `*.json`, which the shells of Windows leave to the program."""

import glob
from collections.abc import Sequence
from itertools import pairwise

from packviz.common.errors import InputError

OPTIONS_WITHOUT_PATTERNS = ("--bin", "--stock", "--output", "--plot")
"""The options whose values are never expanded.

A size may be written as 10*8, and a file to write must never be picked by a pattern.
"""


def expand_patterns(words: Sequence[str]) -> list[str]:
    """Replaces each pattern with the files that match it, in the order of their names."""
    expanded: list[str] = []
    for before, word in pairwise(["", *words]):
        if before in OPTIONS_WITHOUT_PATTERNS or not _is_pattern(word):
            expanded.append(word)
        elif matches := _matches(word):
            expanded += matches
        elif before.startswith("-"):  # It may be that flag's value, and no file.
            expanded.append(word)
        else:
            raise InputError(f"{word}: no file matches this pattern")
    return expanded


def _is_pattern(word: str) -> bool:
    path = word.removeprefix("\\\\?\\")  # Windows marks a long path like this.
    return not word.startswith("-") and ("*" in path or "?" in path)


def _matches(pattern: str) -> list[str]:
    """The files that match. Square brackets are ordinary signs, as in `parts [old].csv`."""
    return sorted(glob.glob(pattern.replace("[", "[[]")), key=str.casefold)
