"""The seeded steps of the published algorithms stay, since lessons claim their figures."""

import sysconfig
from importlib.metadata import version

import pytest

import packviz
from tests.released.common import algorithms, expected, instances, without_additions
from tests.released.digests import (
    FREE_TO_CHANGE,
    SEED,
    figures_of,
    instance_named,
    layout_facts,
    steps_of,
    summary_of,
)
from tests.released.private import Claims

RECORDS = expected("steps")
BOUNDS = expected("bounds")
WITH_OR_TOOLS = {
    "coloured items/all-in-turn",
    "coloured items/ilp",
    "lengths/arc-flow",
    "rectangles/cp-sat",
    "rectangles/shelf-ilp",
    "rods/column-generation",
    "sheets/column-generation",
    "strip/shelf-ilp",
}


def has_the_or_tools_of(record):
    """Another release breaks ties in another way, and so does a build for another platform."""
    return sysconfig.get_platform() == "linux-x86_64" and version("ortools") == record["ortools"]


def cases():
    for key, record in RECORDS.items():
        for run in record["runs"]:
            parameters = [f"{name}={value}" for name, value in run["parameters"].items()]
            variant = run["instance"].rpartition(": ")[2]
            yield pytest.param(key, run, id=" ".join([key, variant, *parameters]))


@pytest.mark.parametrize(("key", "run"), list(cases()))
def test_the_steps_are_those_of_the_release(key, run):
    algorithm, record = key.split("/")[1], RECORDS[key]
    steps = steps_of(algorithm, run)
    summary = summary_of(steps, figures_of(algorithm, run, steps), record["figures"])
    if key in WITH_OR_TOOLS and not has_the_or_tools_of(record):
        assert summary["best"] == run["best"]
    else:
        assert summary == {name: run[name] for name in summary}


def test_every_algorithm_has_a_digest():
    pinned = [key for key, line in algorithms().items() if line["name"] not in FREE_TO_CHANGE]
    lacking = [key for key in pinned if key not in RECORDS]
    assert not lacking, "record them with: python -m tests.released.record"


@pytest.mark.parametrize("name", BOUNDS)
def test_the_bounds_keep_their_names_and_values(name):
    figures = Claims(instance_named(name), BOUNDS[name]["algorithm"], {}).of_the_run()
    released = BOUNDS[name]["figures"]
    assert without_additions(figures, released) == released


def free_cases():
    for name in instances():
        yield name, "auto"
        if f"{name.partition(':')[0]}/ruin-recreate" in expected("algorithms"):
            yield name, "ruin-recreate"


@pytest.mark.parametrize(("name", "algorithm"), list(free_cases()))
def test_what_may_get_better_stays_valid_and_repeatable(name, algorithm):
    instance = instance_named(name)
    run = {"instance": name, "parameters": {}, "iterations": 30, "seed": SEED}
    first, second = steps_of(algorithm, run), steps_of(algorithm, run)
    assert packviz.check(instance, first[-1].best) == []
    assert [layout_facts(step.layout) for step in first] == [
        layout_facts(step.layout) for step in second
    ]
