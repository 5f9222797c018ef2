"""Writes steps as a trace."""

import json

from packviz.formats.json_writer import instance_to_json
from packviz.formats.traces.entry import step_to_json
from packviz.formats.traces.reader import TRACE_VERSION
from packviz.formats.traces.trace import TraceStory
from packviz.solver.field_types import Json
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Step


def heading_line(instance: ProblemInstance, title: str) -> bytes:
    return _line({"trace": TRACE_VERSION, "title": title, "instance": instance_to_json(instance)})


def step_line(instance: ProblemInstance, step: Step) -> bytes:
    """A step's line. What the checker has added to a trace's sentence is left out again."""
    sentence = step.story.text if isinstance(step.story, TraceStory) else step.sentence
    return _line(step_to_json(instance, step, sentence))


def _line(data: Json) -> bytes:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return f"{text}\n".encode(errors="replace")
