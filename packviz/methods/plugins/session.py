"""One packing by a rule: asks it about each item, and stops at its first mistake."""

import random
import sys
import time
import traceback
from collections.abc import Callable
from numbers import Real
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

from packviz.methods.plugins.toolkit import Bin, Item, Place, Placed, Size

LONGEST_TEXT = 200
"""The most characters of a rule's own text that are shown."""
LARGEST = 2**53
"""A rule's numbers must stay below this, up to which a float holds every whole number."""

Where = tuple[int, int, int, int, int]
"""A place: the bin, counted from 0, then x, y, width and height."""


class PackingRequest(NamedTuple):
    """Items for a rule to pack. For each item, the first `tries` calls of `fits` are kept."""

    bin_size: Size
    items: list[Item]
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
        self.bins: list[Bin] = []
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
                text += ". A size is one pair: (width, height)"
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

    def _ask(self, place: Callable[..., Any], item: Item) -> Place:
        """Calls the rule's function `place`, and notes the line at which it returns."""
        sys.settrace(self._watch)
        try:
            answer = place(item, list(self.bins))
        finally:
            sys.settrace(None)
        if answer is None:
            return item.in_new_bin()
        if not isinstance(answer, Place):
            raise Refused(f"place must return bin.at(…) or None, not {_short(repr(answer))}")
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
        if not isinstance(place.size, tuple | list) or len(place.size) != 2:
            raise Refused(f"a size is (width, height), not {_short(repr(place.size))}")
        if place.bin is not None and place.bin not in self.bins:
            raise Refused("that is none of the bins that place was given")
        numbers = place.x, place.y, *place.size
        if (whole := _whole(numbers)) is None:
            raise Refused(f"x, y and the size must be whole numbers, not {_short(repr(numbers))}")
        return len(self.bins) if place.bin is None else place.bin.number - 1, *whole

    def _put(self, item: Item, where: Where) -> bool:
        """Puts the item into its bin, or returns False if the place is not valid."""
        index, x, y, width, height = where
        if index == len(self.bins):
            self.bins.append(Bin(index + 1, self.request.bin_size, self._note_try))
        bin = self.bins[index]
        size = (width, height)
        inside = 0 <= x <= bin.width - width and 0 <= y <= bin.height - height
        if size not in item.sizes or not inside or any(p.overlaps(x, y, size) for p in bin.items):
            return False
        bin._items += (Placed(item.name, x, y, width, height),)
        return True

    def _note_try(self, bin: Bin, x: int, y: int, size: Size, fits: bool) -> None:
        """Notes a rule's call of `Bin.fits`."""
        self._tried += 1
        if len(self._tries) >= self.request.tries:
            return
        whole = _whole((x, y, size[0], size[1]))
        if whole and min(whole[2:]) > 0:
            self._tries.append(((bin.number - 1, *whole), bool(fits)))


_ASK = RuleSession._ask.__code__


def _whole(numbers: tuple[Any, ...]) -> tuple[int, int, int, int] | None:
    """Four numbers as integers, or None if one is not whole. 3.0 will do for 3."""
    if not all(isinstance(n, Real) for n in numbers):
        return None
    if not all(abs(n) < LARGEST and n % 1 == 0 for n in numbers):
        return None
    x, y, width, height = map(int, numbers)
    return x, y, width, height


def _short(text: object) -> str:
    """A rule's text as one short line that can be printed."""
    line = " ".join(str(text).split()).encode(errors="replace").decode()
    return line if len(line) <= LONGEST_TEXT else f"{line[:LONGEST_TEXT]}…"
