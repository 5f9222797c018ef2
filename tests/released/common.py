"""Where the recorded files are, how to run a command, and how to compare with a record."""

import hashlib
import io
import json
import runpy
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import packviz

FILES = Path(__file__).resolve().parent / "files"
EXPECTED = FILES.with_name("expected")
SAMPLES = FILES.parents[2] / "sample_instances"


class Reply(NamedTuple):
    code: int
    out: str
    error: str


def command(*words, stdout=None):
    """Runs `python -m packviz` in this process."""
    out, error = stdout or io.StringIO(), io.StringIO()
    arguments = ["packviz", *map(str, words)]
    code = 0
    with patch.object(sys, "argv", arguments), redirect_stdout(out), redirect_stderr(error):
        try:
            runpy.run_module("packviz", run_name="__main__")
        except SystemExit as end:
            code = end.code
    return Reply(code, out.getvalue(), error.getvalue())


def json_lines(*words):
    reply = command(*words, "--json")
    assert reply.code == 0, reply.error
    return [json.loads(line) for line in reply.out.splitlines()]


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def expected(name):
    return read_json(EXPECTED / f"{name}.json")


def digest(value):
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def without_additions(actual, released):
    """Drops the keys that were not released, at any depth, so that the rest can be compared."""
    if isinstance(actual, dict) and isinstance(released, dict):
        return {
            key: without_additions(actual[key], released[key]) for key in released if key in actual
        }
    if isinstance(actual, list) and isinstance(released, list) and len(actual) == len(released):
        return [without_additions(*pair) for pair in zip(actual, released, strict=True)]
    return actual


@cache
def instances():
    """Small instances of every problem and variant, with names such as 'boxes: upright'."""
    paths = FILES / "instances.json", *sorted(FILES.glob("instances-*.json"))
    return {instance.name: instance for path in paths for instance in packviz.read(path)}


@cache
def problem_names():
    """'boxes' for ('bin-packing', 3), and so on."""
    return {
        (instance.problem, instance.dimensions): name.partition(":")[0]
        for name, instance in instances().items()
    }


@cache
def algorithms():
    """The lines of `packviz algorithms --json`, by names such as 'boxes/tabu'."""
    found = {}
    for line in json_lines("algorithms"):
        problem = problem_names().get((line["problem"], line["dimensions"]), line["problem"])
        found[f"{problem}/{line['name']}"] = line
    return found


def choices_of(parameter):
    """The values that a line of `packviz algorithms --json` lists for a parameter."""
    if not parameter["accepts"].startswith("one of "):
        return []
    return parameter["accepts"].removeprefix("one of ").split(", ")
