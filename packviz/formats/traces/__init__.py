"""Traces: the steps of anyone's algorithm as JSON Lines, with a layout and a sentence to a line."""

from pathlib import Path

TRACE_ENDING = ".jsonl"


def is_a_trace(path: Path) -> bool:
    """Whether a file's name says that it is a trace."""
    return path.suffix.lower() in (TRACE_ENDING, ".ndjson")
