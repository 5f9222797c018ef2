"""What one line of a trace says, and how that is read and written."""

import json
import math
from fractions import Fraction
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.formats.codec import codec_of
from packviz.solver.field_types import Json
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Milestone, Step

LONGEST_SENTENCE = 2000
BOUND_DECIMALS = 6
"""A bound is rounded to so many, or a solver's 4.0000000001 would claim a fifth bin."""
LARGEST_BOUND = 10**15
WORKED_OUT = Milestone.NEW_BEST | Milestone.NEW_BOUND
"""The milestones that a reader finds by itself, so that a line need not name them."""


class Entry(NamedTuple):
    """One step as a trace gives it, with nothing that depends on the other steps."""

    instance: Any
    """The trace's instance; or that with finer ticks, if the layout needs them."""
    layout: Any
    sentence: str = ""
    marked: tuple[Any, ...] = ()
    """The parts of the solution that the line points at."""
    bound: Fraction | None = None
    """A bound on the optimum, in the user's units."""
    is_milestone: bool = False
    names_its_parts: bool = False
    """Whether the line numbers its bins, so that they need not be told by their contents."""
    own_step: Step | None = None
    """The step itself, if one of our algorithms has made it and it never was a line."""


def object_of(text: str) -> Json:
    """The JSON object on a line. Raises `InputError` if there is none."""
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        if text.lstrip().startswith("{") and not text.rstrip().endswith("}"):
            raise InputError("it is cut off before its end") from None
        if error.msg == "Extra data":
            raise InputError("a line must hold one JSON object, and nothing else") from None
        cause = error.msg.lower().removesuffix(" at")
        raise InputError(f"not valid JSON: {cause} at column {error.colno}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON is nested too deeply, or has an endless number") from None
    if not isinstance(data, dict):
        raise InputError('expected an object, as in {"layout": [], "sentence": ""}')
    return data


def read_entry(text: str, instance: ProblemInstance) -> Entry:
    """Reads a step's line. Other keys than ours are the writer's own, and are passed over."""
    data = object_of(text)
    codec = codec_of(instance)
    document = codec.read_trace_layout(instance, data)
    marked = _take(data, "marked", list, "a list") or []
    return Entry(
        instance=document.instance,
        layout=document.layout,
        sentence=(_take(data, "sentence", str, "text") or "")[:LONGEST_SENTENCE],
        marked=tuple(codec.read_trace_parts(document.instance, document.layout, marked)),
        bound=_bound_in(data),
        is_milestone=bool(_take(data, "milestone", int, "true or false")),
        names_its_parts=codec.trace_names_its_parts(data),
    )


def _take(data: Json, key: str, kind: Any, kind_words: str) -> Any:
    """The value of a key that may be left out, or None."""
    value = data.get(key)
    if value is not None and not isinstance(value, kind):
        raise InputError(f"'{key}' must be {kind_words}")
    return value


def _bound_in(data: Json) -> Fraction | None:
    """A line's bound. Solvers start with an endless one, which says nothing."""
    bound = _take(data, "bound", int | float, "a number")
    if bound is None or abs(bound) > LARGEST_BOUND or math.isnan(bound):
        return None
    return round(Fraction(bound), BOUND_DECIMALS)


def step_to_json(instance: ProblemInstance, step: Step, sentence: str) -> Json:
    """The object on the line of one of our steps."""
    data: Json = {"sentence": sentence, **codec_of(instance).trace_layout(instance, step.layout)}
    if step.bound is not None:
        data["bound"] = instance.goal.number(step.bound)
    if step.milestones & ~WORKED_OUT and not step.opening:
        data["milestone"] = True
    return data
