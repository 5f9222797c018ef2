"""Text for a terminal, and exit codes."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

BAD_INPUT = 2
INTERRUPTED = 130


def printable(text: str) -> str:
    """The text with '?' for control characters: names from files must not steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in text)


def print_to_stdout(text: str) -> None:
    """Prints text to standard output."""
    print(printable(text), flush=True)


def discard_stdout() -> None:
    """Sends all further output nowhere, once its reader has gone."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def outliving_stdout(has_more_to_do: bool) -> Iterator[None]:
    """Lets a command that `has_more_to_do` go on when its reader has gone, as `head` does."""
    try:
        yield
    except BrokenPipeError:
        if not has_more_to_do:
            raise
        discard_stdout()


def print_to_stderr(text: str) -> None:
    """Prints text to standard error, with 'packviz: ' before each line."""
    for line in printable(text).splitlines():
        print(f"packviz: {line}", file=sys.stderr)
