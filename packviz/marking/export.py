"""Lists what is in a folder or a zip, without litter. Nothing is unpacked here."""

import io
import os
import re
import stat
import struct
import unicodedata
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from packviz.common.errors import InputError
from packviz.marking.name_encoding import decoded_name, legacy_encoding_of

MOST_ENTRIES = 100_000
LARGEST_DIRECTORY = 20 * 2**20
"""The most bytes of a zip's own list of its files, which Python reads in one piece."""
LITTER = re.compile(
    r"\.[^.].*|~\$.*|__macosx|__pycache__|thumbs\.db|desktop\.ini|venv|site-packages", re.IGNORECASE
)
"""The names of files and folders that systems and tools leave about."""
USUAL_COMPRESSION = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)

# From the specification of the zip format.
IS_ENCRYPTED = 0x1
NAME_IS_UTF_8 = 0x800
UNICODE_PATH_FIELD = 0x7075


class Entry(NamedTuple):
    """A file or a folder. Its `parts` are as the export has them, and are not safe as a path."""

    parts: tuple[str, ...]
    open: Callable[[], IO[bytes]] | None = None
    """Opens the file. It is None for a folder, and for a file that is refused."""
    refusal: str = ""
    """The reason why the file is not to be unpacked, if there is one."""

    @property
    def is_folder(self) -> bool:
        return self.open is None and not self.refusal

    @property
    def name(self) -> str:
        return "/".join(self.parts)


@contextmanager
def entries_of(path: Path, ignored: Sequence[Path] = ()) -> Iterator[list[Entry]]:
    """The entries of a folder or a zip. The files and folders in `ignored` are left out."""
    if path.is_dir():
        yield _without_litter(_folder_entries(path.resolve(), {each.resolve() for each in ignored}))
        return
    with _opened_zip(path) as archive:
        yield _without_litter(_zip_entries(archive))


def unpacks_within(path: Path, most_bytes: int) -> bool:
    """False for a zip, such as a workbook, that might unpack to more than so many bytes."""
    if not zipfile.is_zipfile(path):
        return True
    with _opened_zip(path) as archive:
        members = archive.infolist()
    # With the usual compression, Python unpacks no more than the header says.
    is_usual = all(member.compress_type in USUAL_COMPRESSION for member in members)
    return is_usual and sum(member.file_size for member in members) <= most_bytes


def _without_litter(entries: list[Entry]) -> list[Entry]:
    """The entries, with litter replaced by its folder: that may be all there is of a student."""
    kept = []
    for entry in entries:
        parts = tuple(unicodedata.normalize("NFC", part) for part in entry.parts)
        litter = [depth for depth, part in enumerate(parts) if LITTER.fullmatch(part)]
        kept.append(Entry(parts[: litter[0]]) if litter else entry._replace(parts=parts))
    return sorted((entry for entry in kept if entry.parts), key=lambda entry: entry.parts)


def _folder_entries(root: Path, ignored: set[Path]) -> list[Entry]:
    paths = _paths_under(root, ignored)
    names = [os.fsencode(path.relative_to(root).as_posix()) for path in paths]
    encoding = legacy_encoding_of(names)
    entries = []
    for path, name in zip(paths, names, strict=True):
        parts = tuple(decoded_name(part, encoding) for part in name.split(b"/"))
        if path.is_symlink():
            entries.append(Entry(parts, refusal="it is a link"))
        elif os.path.isfile(path):
            entries.append(Entry(parts, partial(_open_file, path)))
        else:
            entries.append(Entry(parts))
    return entries


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _paths_under(root: Path, ignored: set[Path]) -> list[Path]:
    paths: list[Path] = []
    for name, folders, files in os.walk(root):
        here = Path(name)
        folders[:] = [
            folder
            for folder in folders
            if not LITTER.fullmatch(folder) and here / folder not in ignored
        ]
        paths += [here / each for each in (*folders, *files) if here / each not in ignored]
        if len(paths) > MOST_ENTRIES:
            raise InputError(f"it has more than {MOST_ENTRIES:,} files")
    return paths


class _CappedReader(io.BufferedReader):
    """A zip's bytes, of which no header can have us read very many at once."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size is not None and size > LARGEST_DIRECTORY:
            raise InputError("it lists too many files")
        return super().read(size)


@contextmanager
def _opened_zip(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        file = _CappedReader(io.FileIO(path))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    with file:
        try:
            archive = zipfile.ZipFile(file)
        except InputError:
            raise
        except (zipfile.BadZipFile, ValueError, OSError, NotImplementedError):
            raise InputError("this is no zip, or a damaged one") from None
        with archive:
            yield archive


def _zip_entries(archive: zipfile.ZipFile) -> list[Entry]:
    members = archive.infolist()
    if len(members) > MOST_ENTRIES:
        raise InputError(f"it has more than {MOST_ENTRIES:,} files")
    names = [_raw_name(member) for member in members]
    encoding = legacy_encoding_of(names)
    entries = []
    for member, raw_name in zip(members, names, strict=True):
        name = decoded_name(raw_name, encoding).replace("\\", "/")
        parts = tuple(part for part in name.split("/") if part not in ("", ".", ".."))
        if name.endswith("/"):
            entries.append(Entry(parts))
        elif refusal := _refusal(member, name):
            entries.append(Entry(parts, refusal=refusal))
        else:
            entries.append(Entry(parts, partial(archive.open, member)))
    return entries


def _raw_name(member: zipfile.ZipInfo) -> bytes:
    """The bytes of a member's name: in UTF-8 if the zip has it so, and else as they are."""
    extra = member.extra
    while len(extra) >= 4:
        kind, length = struct.unpack_from("<HH", extra)
        if kind == UNICODE_PATH_FIELD and length > 5:  # A version and a checksum come first.
            return extra[9 : 4 + length]
        extra = extra[4 + length :]
    return member.orig_filename.encode("utf-8" if member.flag_bits & NAME_IS_UTF_8 else "cp437")


def _refusal(member: zipfile.ZipInfo, name: str) -> str:
    """The reason why a member of a zip is not to be unpacked, or an empty text."""
    if re.match(r"/|[A-Za-z]:", name) or ".." in name.split("/"):
        return "its path leads out of its folder"
    if stat.S_ISLNK(member.external_attr >> 16):
        return "it is a link"
    if member.flag_bits & IS_ENCRYPTED:
        return "it has a password"
    if member.compress_type not in USUAL_COMPRESSION:
        return "it is not compressed in the usual way"  # Python unpacks the others with no limit.
    return ""
