"""Files as text, and text as rows of numbers that know their line."""

import codecs
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from packviz.model.errors import InputError

LARGEST_FILE = 50 * 2**20

_NUMBER_START = re.compile(r"[-+.,]?\d")


class LineError(InputError):
    """One or more causes, each with its line. The reader adds the name of the file."""

    def __init__(self, *causes: tuple[int, str]) -> None:
        super().__init__("\n".join(f"line {line}: {cause}" for line, cause in causes))
        self.causes = causes


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Gives a line to the errors that have none."""
    try:
        yield
    except LineError:
        raise
    except InputError as error:
        raise LineError((line, str(error))) from None


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {_reason(error)}") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"larger than the limit of {LARGEST_FILE // 2**20} MB")
    text = _decode(data)
    if "\0" in text:
        raise InputError("not a text file")
    # DOS ended its files with Ctrl-Z, and some benchmark files are that old.
    return re.sub(r"\r+\n|\r", "\n", text).rstrip("\x1a")


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def write_text(path: Path, text: str) -> None:
    """Writes beside the file and then swaps, so that a failure leaves the old file whole."""
    try:
        if path.exists() and not path.is_file():  # A device or a pipe must not be swapped out.
            path.write_text(text, encoding="utf-8")
        else:
            _replace(path.resolve(), text.encode("utf-8", errors="backslashreplace"))
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_reason(error)}") from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


class Row(NamedTuple):
    """The numbers at the start of a line, as typed, and the words that follow them."""

    line: int
    numbers: list[str]
    remark: str

    def expect(self, *names: str) -> list[str]:
        if len(self.numbers) != len(names):
            found = " ".join([*self.numbers, self.remark]).strip()[:60]
            raise LineError((self.line, f"expected '{' '.join(names)}', found '{found}'"))
        return self.numbers


def rows_of(text: str) -> list[Row]:
    """Leaves out empty lines, and comments that start with #."""
    rows = []
    for line, content in enumerate(text.split("\n"), 1):
        words = content.partition("#")[0].split()
        size = next(
            (i for i, word in enumerate(words) if not _NUMBER_START.match(word)), len(words)
        )
        if words:
            rows.append(Row(line, words[:size], " ".join(words[size:])))
    return rows


def whole_number(text: str, what: str, least: int = 0) -> int:
    if not re.fullmatch(r"[+-]?[0-9]{1,18}", text) or int(text) < least:
        raise InputError(f"{what} must be a whole number from {least}, not '{text}'")
    return int(text)
