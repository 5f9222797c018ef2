"""Text for a terminal, and exit codes."""

import sys

BAD_INPUT = 2
INTERRUPTED = 130


def printable(text: str) -> str:
    """The text with '?' for control characters: names from files must not steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in text)


def print_to_stdout(text: str) -> None:
    """Prints text to standard output."""
    print(printable(text), flush=True)


def print_to_stderr(text: str) -> None:
    """Prints text to standard error, with 'packviz: ' before each line."""
    for line in printable(text).splitlines():
        print(f"packviz: {line}", file=sys.stderr)
