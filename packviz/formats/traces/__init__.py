"""Traces: the steps of anyone's algorithm as JSON Lines, with a layout and a sentence to a line."""

from contextlib import suppress
from pathlib import Path

TRACE_ENDING = ".jsonl"
KEYS_OF_A_RESULT = (b'"algorithm"', b'"status"', b'"objective"')
"""What the lines of `packviz solve --json` start with. Those are results, and not steps."""


def is_a_trace(path: Path) -> bool:
    """Whether a file has the ending of a trace, and does not start with a result of ours."""
    if path.suffix.lower() not in (TRACE_ENDING, ".ndjson"):
        return False
    first_line = b""
    with suppress(OSError):  # The reader says why.
        if path.is_file():
            with path.open("rb") as file:
                first_line = file.readline(4000).replace(b"\0", b"")
    return not all(key in first_line for key in KEYS_OF_A_RESULT)
