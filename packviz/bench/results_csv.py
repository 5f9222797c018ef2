"""The CSV file of a bench. A row is added as each run ends, so an interruption loses no other."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from packviz.formats.placements import no_formula
from packviz.formats.text import read_bytes, write_bytes
from packviz.packing.errors import InputError

KEY_DIGITS = 16


class RunRow(NamedTuple):
    group: str
    instance: str
    items: int
    variant: str
    algorithm: str
    parameters: str
    seed: int
    time_limit: float | None
    iteration_limit: int | None
    threads: int
    status: str
    objective: float | None
    bound: float
    iterations: int
    seconds: float
    key: str


class Score(NamedTuple):
    """What a summary needs of a run."""

    objective: float | None
    bound: float
    seconds: float


HEADER = ("class", *RunRow._fields[1:])


class ResultsCsv:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.scores: dict[str, Score] = {}
        """By the task's key."""
        try:
            self._resume(read_bytes(path) if path.exists() else b"")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    def _resume(self, data: bytes) -> None:
        lines = data.splitlines() or [_line(HEADER).rstrip()]
        if _cells(lines[0]) != [*HEADER]:
            raise InputError(
                "this is not a CSV file as packviz bench writes it, so it is left as it is;"
                " choose another --output"
            )
        for number, line in enumerate(lines[1:], 2):
            if not line.strip(b", \t") or self._read(line):
                continue
            if number < len(lines) or data.endswith((b"\n", b"\r")):
                raise InputError(f"line {number} is damaged; mend it, or delete it to run it again")
            lines.pop()  # It was being written when the bench was cut off.
        if (whole := b"".join(line + b"\n" for line in lines)) != data:
            write_bytes(self.path, whole)

    def _read(self, line: bytes) -> bool:
        try:
            row = dict(zip(HEADER, _cells(line), strict=True))
            objective = (
                float(row["objective"]) if row["status"] in ("optimal", "feasible") else None
            )
            score = Score(objective, float(row["bound"]), float(row["seconds"]))
        except ValueError:
            return False
        self.scores[row["key"]] = score
        return len(row["key"]) == 1 + KEY_DIGITS and 0 <= score.seconds < float("inf")

    def add(self, outcome: RunRow) -> None:
        try:
            with self.path.open("ab") as file:
                file.write(_line(outcome))
        except OSError as error:
            raise InputError(f"{self.path}: cannot be written: {error.strerror}") from None
        self.scores[outcome.key] = Score(outcome.objective, outcome.bound, outcome.seconds)


def _cells(line: bytes) -> list[str]:
    try:
        return [
            cell.strip() for cell in next(csv.reader([line.decode("utf-8-sig", "replace")]), [])
        ]
    except csv.Error:
        return []


def _line(cells: Iterable[object]) -> bytes:
    """Always one line, whatever a name holds."""
    safe = (no_formula(" ".join(c.split())) if isinstance(c, str) else c for c in cells)
    csv.writer(text := io.StringIO(), lineterminator="\n").writerow(safe)
    return text.getvalue().encode(errors="replace")
