"""Expands patterns such as `*.json`, which the shells of Windows leave to the program."""

import glob
from collections.abc import Sequence
from itertools import pairwise

from packviz.common.errors import InputError
from packviz.solver.field_types import Switch
from packviz.solver.problem_registry import all_fields


def expand_patterns(words: Sequence[str]) -> list[str]:
    """Replaces each pattern with the files that match it, in the order of their names."""
    expanded: list[str] = []
    unexpanded = _options_without_patterns()
    for before, word in pairwise(["", *words]):
        if before in unexpanded or not _is_pattern(word):
            expanded.append(word)
        elif matches := _matches(word):
            expanded += matches
        elif before.startswith("-"):  # It may be that flag's value, and no file.
            expanded.append(word)
        else:
            raise InputError(f"{word}: no file matches this pattern")
    return expanded


def _options_without_patterns() -> list[str]:
    """The options whose values are never expanded.

    A field's value may have a star, as the size 10*8 does, and a file to write must never be picked
    by a pattern.
    """
    with_values = (field for field in all_fields() if not isinstance(field.type, Switch))
    return ["--output", "--plot", *(field.flag for field in with_values)]


def _is_pattern(word: str) -> bool:
    path = word.removeprefix("\\\\?\\")  # Windows marks a long path like this.
    return not word.startswith("-") and ("*" in path or "?" in path)


def _matches(pattern: str) -> list[str]:
    """The files that match. Square brackets are ordinary signs, as in `parts [old].csv`."""
    return sorted(glob.glob(pattern.replace("[", "[[]")), key=str.casefold)
