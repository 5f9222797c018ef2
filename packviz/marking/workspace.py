"""A temporary folder with a copy of each student's files, in which their zips are unpacked."""

import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.process_limits import MEGABYTE
from packviz.marking.export import Entry, entries_of

MOST_MEGABYTES = 100
MOST_FILES = 1000
MOST_NESTED_ZIPS = 3
MOST_NESTED_FOLDERS = 20
"""These four limits are for one student. What is written counts, and not what a header says."""
MOST_MEGABYTES_IN_ALL = 2000
LONGEST_NAME = 60
WINDOWS_DEVICE = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|com.|lpt.) *(\..*)?", re.IGNORECASE)


class HandedInFile(NamedTuple):
    """Our copy of a student's file, and the name to show for it."""

    path: Path
    name: str


class Workspace:
    """The copies of a class's files. They last until `close`."""

    def __init__(self) -> None:
        self._temporary = tempfile.TemporaryDirectory(
            prefix="packviz-marking-", ignore_cleanup_errors=True
        )
        self._bytes = 0
        self._numbers = count(1)

    def unpack(self, entries: Sequence[Entry]) -> "StudentFolder":
        """Copies one student's entries. Past a limit it raises `InputError`, and keeps nothing."""
        path = Path(self._temporary.name).resolve() / str(next(self._numbers))
        folder = StudentFolder(bytes_left_in_all=MOST_MEGABYTES_IN_ALL * MEGABYTE - self._bytes)
        try:
            folder.add(entries, path)
        except InputError:
            shutil.rmtree(path, ignore_errors=True)
            raise
        self._bytes += folder.bytes
        return folder

    def close(self) -> None:
        self._temporary.cleanup()


class StudentFolder:
    """One student's files, with `notes` on those that were passed over."""

    def __init__(self, bytes_left_in_all: int) -> None:
        self.files: list[HandedInFile] = []
        self.notes: list[str] = []
        self.bytes = 0
        self._bytes_left_in_all = bytes_left_in_all
        self._entries = 0

    def add(self, entries: Sequence[Entry], folder: Path, zips: tuple[str, ...] = ()) -> None:
        """Copies entries into a folder. `zips` are the names of those that they are inside."""
        for entry in entries:
            if entry.is_folder:
                continue
            name = "/".join([*zips, entry.name])
            self._count(entry, folders_above=sum(outer.count("/") + 1 for outer in zips))
            if entry.refusal:
                self.notes.append(f"{name} is passed over, as {entry.refusal}")
                continue
            path = self._copy(entry, folder, name)
            if entry.name.lower().endswith(".zip"):
                self._unzip(path, (*zips, entry.name))
            else:
                self.files.append(HandedInFile(path, name))

    def _count(self, entry: Entry, folders_above: int) -> None:
        self._entries += 1
        if self._entries > MOST_FILES:
            raise InputError(f"it has more than {MOST_FILES:,} files")
        if folders_above + len(entry.parts) > MOST_NESTED_FOLDERS:
            raise InputError(f"it has folders more than {MOST_NESTED_FOLDERS} deep")

    def _unzip(self, path: Path, zips: tuple[str, ...]) -> None:
        if len(zips) > MOST_NESTED_ZIPS:
            raise InputError(f"it has zips in zips more than {MOST_NESTED_ZIPS} deep")
        is_listed = False
        try:
            with entries_of(path) as entries:
                is_listed = True
                self.add(entries, _unused(path.with_name(_safe_name(path.stem))), zips)
        except InputError as error:
            if is_listed:
                raise
            raise InputError(f"{'/'.join(zips)}: {error}") from None

    def _copy(self, entry: Entry, folder: Path, name: str) -> Path:
        assert entry.open is not None
        try:
            path = _unused(folder.joinpath(*map(_safe_name, entry.parts)))
            path.parent.mkdir(parents=True, exist_ok=True)
            with entry.open() as source, path.open("xb") as copy:
                while chunk := source.read(MEGABYTE):
                    self._spend(len(chunk))
                    copy.write(chunk)
        except InputError:
            raise
        except OSError as error:
            raise InputError(f"{name} cannot be copied: {error.strerror or error}") from None
        except Exception:  # A damaged zip raises many kinds.
            raise InputError(f"{name} cannot be unpacked, as its zip is damaged") from None
        return path

    def _spend(self, size: int) -> None:
        self.bytes += size
        if self.bytes > MOST_MEGABYTES * MEGABYTE:
            raise InputError(f"it unpacks to more than {MOST_MEGABYTES:,} MB")
        if self.bytes > self._bytes_left_in_all:
            raise InputError(f"the class's files unpack to more than {MOST_MEGABYTES_IN_ALL:,} MB")


def _safe_name(name: str) -> str:
    """A name that means one plain file in its folder, on every system."""
    safe = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name)[-LONGEST_NAME:].strip().rstrip(". ") or "_"
    return f"_{safe}" if WINDOWS_DEVICE.fullmatch(safe) else safe


def _unused(path: Path) -> Path:
    """The path, with a number if it is taken. A zip may have two files of one name."""
    numbers = count(2)
    unused = path
    while os.path.lexists(unused):
        unused = path.with_stem(f"{path.stem} ({next(numbers)})")
    return unused
