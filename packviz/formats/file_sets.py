"""An instance as several files in one folder, which is how PackingSolver has it."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.formats.text import write_text

PARTS = ("items", "bins", "defects", "parameters", "solution", "certificate")
_FILE_NAME = re.compile(rf"(|.*[_.-])({'|'.join(PARTS)})\.csv", re.IGNORECASE)


class FileSet(NamedTuple):
    """The text of each file by its part, such as "items", and notes on what had to be changed."""

    texts: Mapping[str, str]
    notes: Sequence[str] = ()

    def write(self, folder: Path, prefix: str) -> list[Path]:
        """Writes the files, and returns their paths."""
        paths = [folder / f"{prefix}{part}.csv" for part in self.texts]
        for path, text in zip(paths, self.texts.values(), strict=True):
            write_text(path, text)
        return paths


def prefix_of(path: Path) -> str | None:
    """What a file's name has before its part, as 'A1_' in A1_items.csv; None if it has no part."""
    match = _FILE_NAME.fullmatch(path.name)
    return match[1] if match else None


def files_with(folder: Path, prefix: str) -> dict[str, Path]:
    """The files of a folder that have this prefix, by their parts."""
    paths = {part: folder / f"{prefix}{part}.csv" for part in PARTS}
    return {part: path for part, path in paths.items() if path.is_file()}


def refuse_to_replace(folder: Path, prefix: str) -> None:
    """Raises `InputError` if a set has this name, as its other files would join the new ones."""
    if old := files_with(folder, prefix):
        names = listed(path.name for path in old.values())
        raise InputError(f"{folder}: it has {names} already; choose another name or folder")
