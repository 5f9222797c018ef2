"""Files as text, and text as rows of numbers that know their line."""

import codecs
import errno
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.limits import MOST_ITEMS, refuse_too_many
from packviz.solver.field_types import whole_number

LARGEST_FILE = 50 * 2**20
CODE_PAGES = (
    *(f"cp{page}" for page in (1252, 1250, 1251, *range(1253, 1259))),
    "cp932",
    "gbk",
    "cp949",
)

_NUMBER_START = re.compile(r"[-+.,]?\d")


class LineError(InputError):
    """An error in a file: one or more causes, each with its line. `File` adds the file's name."""

    def __init__(self, *causes: tuple[int, str]) -> None:
        super().__init__("\n".join(f"line {line}: {cause}" for line, cause in causes))
        self.causes = causes


class FileError(InputError):
    """An error whose message has the name of its file already."""


@contextmanager
def naming_the_file(path: Path) -> Iterator[None]:
    """Puts the file's path before the message of any `InputError` that has none."""
    try:
        yield
    except FileError:
        raise
    except LineError as error:
        causes = [f"{path}, line {line}: {cause}" for line, cause in error.causes]
        raise FileError.listing(causes) from None
    except InputError as error:
        raise FileError(f"{path}: {error}") from None


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Gives a line to the errors that have none."""
    try:
        yield
    except LineError:
        raise
    except InputError as error:
        raise LineError((line, str(error))) from None


def read_bytes(path: Path) -> bytes:
    """A file's content. Raises `InputError` if it cannot be read or is too large."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {_reason(error)}") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"larger than the limit of {LARGEST_FILE // 2**20} MB")
    return data


def encoding_of(data: bytes) -> str:
    """The encoding of a text file: by its byte-order mark, or else as its bytes suggest."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for name, high in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if len(high) > 4 and 2 * high.count(0) > len(high):
            return name
    # A stray byte does not make a file any less UTF-8.
    text = data.decode("utf-8", errors="replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", errors="ignore")) - bad if bad else 0
    return "utf-8-sig" if good >= 2 * bad else _code_page_of(data)


def _code_page_of(data: bytes) -> str:
    """Guesses the code page. Lone accented letters say little, and are taken as Western."""
    from charset_normalizer import from_bytes  # It takes a moment to import.

    words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][\x40-\xff]*", data[:200_000]))
    if 2 * sum(byte > 127 for byte in words) < len(words.replace(b" ", b"")):
        return "cp1252"
    best = from_bytes(words, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and len(words) > 3 else "cp1252"


def decode(data: bytes, encoding: str) -> str:
    """The text of a file, with one kind of line break and no byte-order mark."""
    try:
        text = data.decode(encoding, errors="replace")
    except (LookupError, UnicodeError):
        raise InputError(f"there is no encoding '{encoding}'") from None
    if "\0" in text:
        raise InputError("not a text file")
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r\r" in text else text.replace("\r\n", "\n")
    # DOS ended its files with Ctrl-Z, and some benchmark files are that old.
    return text.replace("\r", "\n").rstrip("\x1a").lstrip("\ufeff")


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode("utf-8", errors="backslashreplace"))


def write_bytes(path: Path, data: bytes) -> None:
    """Writes a new file and swaps it in, so that a failure leaves the old file whole."""
    try:
        if path.exists() and not path.is_file():  # A device or a pipe must not be swapped out.
            path.write_bytes(data)
        elif path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_reason(error)}") from None


def _replace(path: Path, data: bytes) -> None:
    temporary = path.with_name(f".{secrets.token_hex(4)}.part")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, temporary)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


class NumberRow(NamedTuple):
    """The numbers at the start of a line, as typed, and the words that follow them."""

    line: int
    numbers: list[str]
    remark: str

    def expect(self, *names: str) -> list[str]:
        """The row's numbers. Raises `LineError` unless there is one for each of the names."""
        if len(self.numbers) != len(names):
            found = " ".join([*self.numbers, self.remark]).strip()[:60]
            raise LineError((self.line, f"expected '{' '.join(names)}', found '{found}'"))
        return self.numbers


def rows_of(text: str) -> list[NumberRow]:
    """The rows of a text, without empty lines and comments that start with #."""
    rows = []
    for line, content in enumerate(text.split("\n"), 1):
        words = content.partition("#")[0].split()
        size = next(
            (i for i, word in enumerate(words) if not _NUMBER_START.match(word)), len(words)
        )
        if words:
            rows.append(NumberRow(line, words[:size], " ".join(words[size:])))
    return rows


def checked_rows_of(text: str, *heads: str) -> list[NumberRow]:
    """All rows of a text. `heads` names the first ones, and it is an error if one is missing."""
    if "number of items" in heads:
        _refuse_too_many(rows_of(text[:10_000]), heads.index("number of items"), text)
    rows = rows_of(text)
    if len(rows) < len(heads):
        line = rows[-1].line if rows else 1
        raise LineError((line, f"the file ends before the {heads[len(rows)]}"))
    return rows


def _refuse_too_many(top: list[NumberRow], head: int, text: str) -> None:
    """Refuses a file that announces too many items, before its many rows are split."""
    if text.count("\n") > MOST_ITEMS and head < len(top):
        with at_line(top[head].line):
            refuse_too_many(count_in(top[head], "number_of_items"))


def numbers_per_row(text: str, rows: int) -> list[int]:
    """How many numbers each of the first rows has."""
    return [len(row.numbers) for row in rows_of(text[:10_000])[:rows]]


def count_in(row: NumberRow, name: str) -> int:
    """The one whole number that a row must hold. `name` names it in the error."""
    with at_line(row.line):
        return whole_number(row.expect(name)[0], f"the {name.replace('_', ' ')}")
