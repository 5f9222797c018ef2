"""The CSV file of a bench. A row is added as each run ends, so an interruption loses no other."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.formats.solution_tables import no_formula
from packviz.formats.text import read_bytes, write_bytes

KEY_DIGITS = 16
"""The number of hexadecimal digits in a task's key, after its letter."""
FAILED = "failed"
"""The status of a run in which a user's heuristic has failed."""


class RunRow(NamedTuple):
    """A row of the CSV file: one run, with its settings and its result."""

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
    has_failed: bool = False


HEADER = ("class", *RunRow._fields[1:])


class ResultsCsv:
    """A bench's CSV file. Opening it reads the runs that it has, or writes its header."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.scores: dict[str, Score] = {}
        """The score of each run that is done, by its task's key."""
        try:
            self._resume(read_bytes(path) if path.exists() else b"")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None

    def _resume(self, data: bytes) -> None:
        """Reads the file's rows, and drops a last one that an interruption left unfinished."""
        lines = data.splitlines() or [_csv_line(HEADER).rstrip()]
        if _cells(lines[0]) != [*HEADER]:
            raise InputError(
                "this is not a CSV file as packviz bench writes it, so it is left as it is;"
                " choose another --output"
            )
        for number, line in enumerate(lines[1:], 2):
            if not line.strip(b", \t") or self._read_row(line):
                continue
            if number < len(lines) or data.endswith((b"\n", b"\r")):
                raise InputError(f"line {number} is damaged; mend it, or delete it to run it again")
            lines.pop()  # It was being written when the bench was cut off.
        if (whole := b"".join(line + b"\n" for line in lines)) != data:
            write_bytes(self.path, whole)

    def _read_row(self, line: bytes) -> bool:
        """Keeps the score in a line of the file, and returns whether the line is intact."""
        try:
            row = dict(zip(HEADER, _cells(line), strict=True))
            objective = (
                float(row["objective"]) if row["status"] in ("optimal", "feasible") else None
            )
            has_failed = row["status"] == FAILED
            score = Score(objective, float(row["bound"]), float(row["seconds"]), has_failed)
        except ValueError:
            return False
        self.scores[row["key"]] = score
        return len(row["key"]) == 1 + KEY_DIGITS and 0 <= score.seconds < float("inf")

    def add(self, row: RunRow) -> None:
        try:
            with self.path.open("ab") as file:
                file.write(_csv_line(row))
        except OSError as error:
            raise InputError(f"{self.path}: cannot be written: {error.strerror}") from None
        self.scores[row.key] = Score(row.objective, row.bound, row.seconds, row.status == FAILED)


def _cells(line: bytes) -> list[str]:
    try:
        return [
            cell.strip() for cell in next(csv.reader([line.decode("utf-8-sig", "replace")]), [])
        ]
    except csv.Error:
        return []


def _csv_line(cells: Iterable[object]) -> bytes:
    """The cells as one line of CSV, whatever line breaks a name holds."""
    safe = (no_formula(" ".join(c.split())) if isinstance(c, str) else c for c in cells)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(safe)
    return text.getvalue().encode(errors="replace")
