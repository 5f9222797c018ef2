"""Text for a terminal, and exit codes."""

import sys

BAD_INPUT = 2
INTERRUPTED = 130


def printable(text: str) -> str:
    """Names come from users' files, and must not steer the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in text)


def say(text: str) -> None:
    print(printable(text), flush=True)


def complain(text: str) -> None:
    for line in printable(text).splitlines():
        print(f"packviz: {line}", file=sys.stderr)
