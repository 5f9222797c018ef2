"""The lines of a trace that a Python program hands over, in place of writing a file."""

import json
from collections.abc import Mapping
from typing import Any

from packviz.common.errors import InputError
from packviz.formats.codec import codec_of
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Step

MOST_BYTES = 500 * 2**20
"""The memory that the steps may take."""
BYTES_A_DECISION = 150
BYTES_A_STEP = 1000


class GivenSteps:
    """Keeps each given step. All but our own become text, since the giver may change them later."""

    def __init__(self, instance: ProblemInstance) -> None:
        self._instance = instance
        self._problem = problem_of(instance)
        self._lines: list[str | Step | InputError] = []
        self._last_layout: Any = None
        self._bytes = 0
        self._published = 0

    def __len__(self) -> int:
        return self._published

    def publish(self) -> bool:
        """Lets readers see the steps that another thread has added, and says if there are any."""
        before = self._published
        self._published = len(self._lines)
        return self._published > before

    @property
    def is_full(self) -> bool:
        return self._bytes > MOST_BYTES

    def line(self, position: int) -> str | Step:
        line = self._lines[position]
        if isinstance(line, InputError):
            raise InputError(str(line))
        return line

    def name_of(self, position: int) -> str:
        return f"step {position}"

    def add(self, given: Any) -> None:
        """Adds a `Step`, a pair of a layout and a sentence, a line's dictionary, or a layout."""
        self._bytes += BYTES_A_STEP
        if isinstance(given, Step):
            self._bytes += BYTES_A_DECISION * self._problem.memory(given.layout, self._last_layout)
            self._last_layout = given.layout
            self._lines.append(given)
            return
        try:
            text = json.dumps(self._as_data(given), default=_as_plain_value)
        except (TypeError, ValueError) as error:
            self._lines.append(InputError(f"expected a layout and a sentence, but {error}"))
        else:
            self._bytes += len(text)
            self._lines.append(text)

    def _as_data(self, given: Any) -> dict[str, Any]:
        if isinstance(given, tuple | list) and len(given) == 2 and isinstance(given[1], str):
            return self._as_data(given[0]) | {"sentence": given[1]}
        if isinstance(given, Mapping):
            return dict(given)
        if isinstance(given, type(self._problem.empty_solution(self._instance))):
            codec = codec_of(self._instance)
            document = codec.solution_from_data(self._instance, given)
            return codec.trace_layout(document.instance, document.layout)
        return {"layout": given}


def _as_plain_value(value: Any) -> Any:
    """One of numpy's values as a list or a number, and a fraction or a decimal as its text."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "as_integer_ratio"):
        return str(value)
    raise TypeError(f"it holds a value of the type {type(value).__name__}")
