"""Runs an algorithm with no time limit, and boils its steps down to a digest."""

from functools import cache

import packviz
from tests.released.common import SAMPLES, digest, instances
from tests.released.private import Claims

SEED = 1
FREE_TO_CHANGE = ("auto", "ruin-recreate", "columns-and-search")
"""The algorithms that may get better, and so have no digest."""


@cache
def instance_named(name):
    if name.endswith(".json"):
        return packviz.read(SAMPLES / name)[0]
    return instances()[name]


def steps_of(algorithm, run):
    """`run` is a record of `expected/steps.json`."""
    return list(
        packviz.steps(
            instance_named(run["instance"]),
            algorithm,
            time_limit=None,
            iterations=run["iterations"],
            seed=run["seed"],
            **run["parameters"],
        )
    )


def layout_facts(layout):
    def whole(numbers):
        return [int(number) for number in numbers]

    if isinstance(layout, packviz.Assignment):
        return [whole(pair) for pair in layout.pairs]
    if isinstance(layout, packviz.BoardPattern):
        return [[str(number) for number in piece] for piece in layout.pieces]
    bins = [
        {
            "number": int(bin.number),
            "size": whole(bin.size),
            "count": round(float(bin.count), 4) + 0.0,  # Adding 0.0 turns -0.0 into 0.0.
            "items": [
                [whole(placed.piece), whole(placed.position), whole(placed.size)]
                for placed in bin.placements
            ],
        }
        for bin in layout.bins
    ]
    return {"bins": bins, "unplaced": [whole(piece) for piece in layout.unplaced]}


def figures_of(algorithm, run, steps):
    """What a lesson can claim about each step."""
    claims = Claims(instance_named(run["instance"]), algorithm, run["parameters"])
    return [claims.of_a_step(step) for step in steps]


def summary_of(steps, figures, names):
    """Only the figures with these names count, so that new ones can be added."""
    facts = [
        [layout_facts(step.layout), {name: own.get(name) for name in names}]
        for step, own in zip(steps, figures, strict=True)
    ]
    return {"steps": len(steps), "best": figures[-1]["best"], "digest": digest(facts)}
