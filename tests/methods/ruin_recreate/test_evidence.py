"""Holds the close-up and the evidence of ruin and recreate against what the search did."""

from functools import cache
from itertools import pairwise

import packviz
from packviz.solver.control import Control


@cache
def steps():
    instance = packviz.generate(3, 20, 3)
    return list(packviz.steps(instance, "ruin-recreate", time_limit=None, iterations=90))


def held(bins):
    return {(bin.number, frozenset(bin.placements)) for bin in bins if bin.placements}


def test_the_close_up_has_every_bin_that_changes_as_it_was():
    lines = set()
    for earlier, step in pairwise(steps()):
        before = step.story.marks().before
        if before and step.line != "keep":
            old = held(earlier.layout.bins)
            assert old - held(step.layout.bins) <= held(before) <= old
            lines.add(step.line)
    assert lines == {"ruin", "recreate", "drop"}


def test_the_cards_of_a_verdict_decide_it():
    uses = set()
    for step in steps():
        if step.line in ("keep", "drop"):
            packing, luck = step.story.evidence(Control()).cards
            rise = float(packing.reason.split()[-1]) if "rises" in packing.reason else 0
            allowance = float(luck.reason.split()[-1])
            assert packing.verdict == ("kept" if step.line == "keep" else "dropped")
            assert rise <= allowance if step.line == "keep" else rise >= allowance
            assert (luck.verdict == "not needed") == (rise == 0)
            uses.add(luck.verdict)
    assert uses >= {"too small", "not needed"}
