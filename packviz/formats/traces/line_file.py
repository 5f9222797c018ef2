"""A text file of which any line can be read at once, though none is kept in memory."""

import io
import zlib
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from packviz.common.errors import InputError
from packviz.formats.text import LARGEST_FILE, LineError, decode, encoding_of

LARGEST_TRACE = 4 * 2**30
MOST_LINES = 1_000_000
BUFFER_BYTES = 2**20
BLANKS = b" \t\r\n\0\x1a\xef\xbb\xbf\xff\xfe"
"""The bytes of white space and of byte-order marks, in UTF-8 and in UTF-16."""


class LineFile:
    """Knows where each line of a file is, except the blank ones.

    The file is not held open, so its program may write it again. A checksum of each line tells
    when that has happened.
    """

    def __init__(self, path: Path) -> None:
        self._path = path.absolute()
        self.numbers = array("L")
        """The number that each line has in an editor, from 1."""
        self._starts = array("Q")
        self._lengths = array("L")
        self._checksums = array("L")
        if path.exists() and not path.is_file():
            raise InputError("a trace has to be a file, and not a folder or a pipe")
        with self._opened(BUFFER_BYTES) as file:
            if path.stat().st_size > LARGEST_TRACE:
                raise InputError(f"larger than the limit of {LARGEST_TRACE // 2**30} GB for traces")
            self._wide_encoding = _wide_encoding_of(file.read(400))
            file.seek(0)
            self._index(file)

    def __len__(self) -> int:
        return len(self.numbers)

    def text(self, index: int) -> str:
        """A line that is not blank, counted from 0. Raises `InputError` if it has changed."""
        with self._opened(buffer_bytes=0) as file:
            file.seek(self._starts[index])
            data = file.read(self._lengths[index])
        if zlib.crc32(data) != self._checksums[index]:
            raise InputError("the file has changed since it was opened; open it again")
        encoding = self._wide_encoding or ("ascii" if data.isascii() else encoding_of(data))
        return decode(data, encoding)

    def _opened(self, buffer_bytes: int) -> BinaryIO:
        try:
            return self._path.open("rb", buffer_bytes)
        except OSError as error:
            raise InputError(f"cannot be read: {(error.strerror or str(error)).lower()}") from None

    def _index(self, file: BinaryIO) -> None:
        start = 0
        for number, line in enumerate(self._lines_of(file), 1):
            if number > MOST_LINES:
                raise InputError(f"a trace may have at most {MOST_LINES:,} lines")
            if len(line) > LARGEST_FILE:
                raise LineError((number, f"longer than the limit of {LARGEST_FILE // 2**20} MB"))
            if line.lstrip(BLANKS):
                self.numbers.append(number)
                self._starts.append(start)
                self._lengths.append(len(line))
                self._checksums.append(zlib.crc32(line))
            start += len(line)

    def _lines_of(self, file: BinaryIO) -> Iterator[bytes]:
        """The bytes of each line with its end. One that is too long is cut just past the limit."""
        if not self._wide_encoding:
            while line := file.readline(LARGEST_FILE + 1):
                yield line
            return
        with io.TextIOWrapper(file, self._wide_encoding, errors="replace", newline="\n") as reader:
            while text := reader.readline(LARGEST_FILE):
                yield text.encode(self._wide_encoding)


def _wide_encoding_of(start: bytes) -> str:
    """The kind of UTF-16 that a file starts in, as PowerShell's `>` writes it; else empty."""
    encoding = encoding_of(start)
    if encoding == "utf-16":
        return "utf-16-le" if start.startswith(b"\xff") else "utf-16-be"
    return encoding if encoding.startswith("utf-16") else ""
