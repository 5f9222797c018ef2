"""One packing by a rule: asks it about each item, and stops at its first mistake."""

import random
import sys
import time
import traceback
from collections.abc import Callable
from numbers import Real
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

from packviz.methods.plugins.toolkits.base import AnyItem, OpenBin, Place, Size

LONGEST_TEXT = 200
"""The most characters of a rule's own text that are shown."""
LARGEST = 2**53
"""A rule's numbers must stay below this, up to which a float holds every whole number."""

Where = tuple[int, ...]
"""A place: the bin, counted from 0, then the numbers of the position and those of the size."""


def split(where: Where) -> tuple[int, Size, Size]:
    """A place as its bin, its position and its size."""
    middle = 1 + len(where) // 2
    return where[0], where[1:middle], where[middle:]


class PackingRequest(NamedTuple):
    """Items for a rule to pack. For each item, the first `tries` calls of `fits` are kept."""

    bin_class: type[OpenBin[Any]]
    bin_size: Size
    items: list[AnyItem]
    tries: int = 0


class RuleDecision(NamedTuple):
    """Where a rule put an item, from which line of its file, why, and what it tried before."""

    item: int
    where: Where
    line: int | None
    why: str
    tried: int
    tries: list[tuple[Where, bool]]


class Mistake(NamedTuple):
    """What a rule did wrong. `text` is empty where the place itself is wrong."""

    text: str
    line: int | None = None
    item: int | None = None
    where: Where | None = None


class Report(NamedTuple):
    """A worker's answer: the order of the items, the decisions, and any mistake that ended them."""

    queue: list[int]
    decisions: list[RuleDecision]
    mistake: Mistake | None = None


class Refused(Exception):
    """The rule's answer is no place at all."""


class RuleSession:
    """One packing by a rule, which runs in the worker process."""

    def __init__(self, code: CodeType, request: PackingRequest) -> None:
        self.code = code
        self.request = request
        self.queue = list(range(len(request.items)))
        self.bins: list[OpenBin[Any]] = []
        self.decisions: list[RuleDecision] = []
        self.item: int | None = None
        self.since = time.monotonic()
        """When the rule was last asked."""
        self._line: int | None = None
        self._tried = 0
        self._tries: list[tuple[Where, bool]] = []

    def run(self) -> Report:
        try:
            mistake = self._pack()
        except Refused as refused:
            mistake = Mistake(str(refused), self._line, self.item)
        except BaseException as error:  # Also the rule's own sys.exit().
            text = _short(traceback.format_exception_only(error)[-1])
            if "Bin.fits()" in text:
                text += f". {self.request.bin_class._HINT}"
            frames = traceback.walk_tb(error.__traceback__)
            mistake = Mistake(text, self.last_line(list(frames)), self.item)
        return Report(self.queue, self.decisions, mistake)

    def last_line(self, frames: list[tuple[FrameType, int]]) -> int | None:
        """The line number of the innermost frame that is in the rule's file."""
        ours = [line for frame, line in frames if frame.f_code.co_filename == self.code.co_filename]
        return ours[-1] if ours else None

    def _pack(self) -> Mistake | None:
        # A search packs the same items again and counts on the same result, so the file starts
        # afresh each time, and so do its random numbers.
        random.seed(0)
        sys.modules["rule"] = rule = ModuleType("rule")
        rule.__file__ = self.code.co_filename
        items = self.request.items
        exec(self.code, vars(rule))
        if hasattr(rule, "order"):
            self.queue = sorted(self.queue, key=lambda index: rule.order(items[index]))
        for index in self.queue:
            self.item = index
            self.since = time.monotonic()
            self._tried = 0
            self._tries = []
            place = self._ask(rule.place, items[index])
            where = self._where(place)
            if not self._put(items[index], where):
                return Mistake("", self._line, index, where)
            why = _short(place.why)
            self.decisions.append(
                RuleDecision(index, where, self._line, why, self._tried, self._tries)
            )
        return None

    def _ask(self, place: Callable[..., Any], item: AnyItem) -> Place:
        """Calls the rule's function `place`, and notes the line at which it returns."""
        sys.settrace(self._watch)
        try:
            answer = place(item, list(self.bins))
        finally:
            sys.settrace(None)
        if answer is None:
            return item.in_new_bin()
        if not isinstance(answer, Place):
            wanted = self.request.bin_class._ANSWER
            raise Refused(f"place must return {wanted} or None, not {_short(repr(answer))}")
        return answer

    def _watch(self, frame: FrameType, event: str, value: object) -> Any:
        """Notes the line at which `place` returns. The calls within it are not followed."""
        if event == "return":
            self._line = frame.f_lineno
        elif event == "call" and (frame.f_back is None or frame.f_back.f_code is not _ASK):
            return None
        frame.f_trace_lines = False
        return self._watch

    def _where(self, place: Place) -> Where:
        """A rule's answer as whole numbers. Raises `Refused` if it is malformed."""
        bin_class = self.request.bin_class
        sides = len(self.request.bin_size)
        if not isinstance(place.size, tuple | list) or len(place.size) != sides:
            raise Refused(f"a size is {bin_class._SIZE}, not {_short(repr(place.size))}")
        if place.bin is not None and place.bin not in self.bins:
            raise Refused("that is none of the bins that place was given")
        numbers = *place.position, *place.size
        if (whole := _whole(numbers)) is None:
            raise Refused(
                f"{bin_class._POSITION} and the size must be whole numbers,"
                f" not {_short(repr(numbers))}"
            )
        return len(self.bins) if place.bin is None else place.bin.number - 1, *whole

    def _put(self, item: AnyItem, where: Where) -> bool:
        """Puts the item into its bin, or returns False if the place is not valid."""
        index, position, size = split(where)
        if index == len(self.bins):
            request = self.request
            self.bins.append(request.bin_class(index + 1, request.bin_size, self._note_try))
        bin = self.bins[index]
        if size not in item.sizes or not bin._is_free(position, size):
            return False
        bin._add(item.name, position, size)
        return True

    def _note_try(self, bin: OpenBin[Any], position: Size, size: Size, fits: bool) -> None:
        """Notes a rule's call of `Bin.fits`."""
        self._tried += 1
        if len(self._tries) >= self.request.tries:
            return
        sides = len(position)
        whole = _whole((*position, *size[:sides]))
        if whole and len(size) >= sides and min(whole[sides:]) > 0:
            self._tries.append(((bin.number - 1, *whole), bool(fits)))


_ASK = RuleSession._ask.__code__


def _whole(numbers: tuple[Any, ...]) -> tuple[int, ...] | None:
    """The numbers as integers, or None if one is not whole. 3.0 will do for 3."""
    if not all(isinstance(n, Real) for n in numbers):
        return None
    if not all(abs(n) < LARGEST and n % 1 == 0 for n in numbers):
        return None
    return tuple(map(int, numbers))


def _short(text: object) -> str:
    """A rule's text as one short line that can be printed."""
    line = " ".join(str(text).split()).encode(errors="replace").decode()
    return line if len(line) <= LONGEST_TEXT else f"{line[:LONGEST_TEXT]}…"
