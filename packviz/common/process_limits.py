"""The limits on the process in which a user's heuristic runs."""

from typing import NamedTuple

MEGABYTE = 2**20


class ProcessLimits(NamedTuple):
    """What a heuristic and the processes that it starts may take together."""

    memory_megabytes: int = 4096
    output_megabytes: int = 1
    """The most that it may print in the course of one packing."""
    processes: int = 64
    is_unattended: bool = False
    """If so, what it prints is dropped, and it works in its file's folder instead of ours."""


DEFAULT_LIMITS = ProcessLimits()
