"""Lets the widgets catch up once after a series of changes, and not after each of them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Batch:
    """Holds back the calls that are made through `call`, for as long as it is `open`."""

    def __init__(self) -> None:
        self._depth = 0
        self._waiting: dict[Callable[[], None], None] = {}
        """The functions to call, each once, in the order in which they were last asked for."""

    def call(self, function: Callable[[], None]) -> None:
        """Calls a function at once, or else when the batch closes."""
        if self._depth:
            self._waiting.pop(function, None)
            self._waiting[function] = None
        else:
            function()

    @contextmanager
    def open(self) -> Iterator[None]:
        """A block of changes. The waiting calls are made at its end, even after an exception."""
        self._depth += 1
        try:
            yield
        finally:
            try:
                # The batch is still open, so what one call asks for joins those that wait.
                while self._depth == 1 and self._waiting:
                    function = next(iter(self._waiting))
                    del self._waiting[function]
                    function()
            finally:
                self._depth -= 1
