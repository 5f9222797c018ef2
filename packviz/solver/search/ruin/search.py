"""Ruin and recreate: with one bin fewer than the best, tear out and repack until all fits."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from packviz.model.instance import Instance
from packviz.model.marks import Line
from packviz.model.settings import Value
from packviz.solver.algorithm import Algorithm, Job
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.next_fit import next_fit
from packviz.solver.parameters import Parameter
from packviz.solver.search.ruin.chronicle import Chronicle
from packviz.solver.search.ruin.kernels import KERNELS
from packviz.solver.search.ruin.proving import Exact, Turns
from packviz.solver.search.ruin.tables import Rules, widened
from packviz.solver.search.ruin.team import ROUNDING, Searcher, Team
from packviz.solver.search.ruin.workshop import Workshop, piece_table
from packviz.solver.step import Plot, Script, Step

PSEUDOCODE = (
    Line("start", 0, "best = largest first, each where it fits best"),
    Line("close", 0, "take away the emptiest bin; its items wait"),
    Line("", 0, "repeat:"),
    Line("ruin", 1, "ruin: tear items out of a few bins"),
    Line("recreate", 1, "recreate: put items back, heavy ones first"),
    Line("", 1, "cost = pool's weight − reward for full bins"),
    Line("keep", 1, "lower, or as little higher as luck allows: keep"),
    Line("drop", 1, "else drop it, and put all back"),
    Line("best", 1, "pool empty: a new best; take away a bin"),
    Line("", 1, "items that wait long grow heavier"),
    Line("prove", 1, "long stuck: {} gets a turn"),
    Line("last", 0, "pick the best with the emptiest last bin"),
    Line("done", 0, "done, soon after the bound or when time is up"),
)
PLOTS = (Plot("pool", "pool (%)"), Plot("waiting", "items in it →", whole_numbers=True))
PROVE = Parameter(
    *("prove", "Try to prove it optimal", True),
    "When the search has long been stuck, a method that can prove a bound shares the time.",
)
CROWDED = 15
"""From so many pieces to a bin on, other rules do better."""
# A cut tree is measured again for each new piece. From so many pieces times pieces to a bin on,
# that is too slow for the first packing.
MOST_TREE_WORK = 30_000_000
FULL_HEAT = 2000
"""With more pieces, temperature and growth shrink; else all those bins would swell the pool."""
LAST_TOUCH_PATIENCE = 10_000
"""Once the bound is met, the search ends after so many iterations with no emptier bin."""


def crowding(instance: Instance) -> float:
    """Pieces to a bin, if none were wasted."""
    volume = sum(instance.share(instance.sizes[piece.item]) for piece in instance.pieces)
    return len(instance.pieces) / max(1, math.ceil(volume - ROUNDING))


class Search:
    def __init__(
        self, job: Job, rules: Rules, empty_last: bool, exact: Exact | None = None
    ) -> None:
        self.job, self.rules, self.empty_last = job, rules, empty_last
        self.pieces, self.team = piece_table(job.instance), Team()
        self.volume = float(self.pieces["share"].sum())
        self.own = self._searcher(0)
        self.tell = Chronicle(job, self.own)
        self.turns = Turns(exact, job)

    def _searcher(self, thread: int) -> Searcher:
        def workshop() -> Workshop:
            return Workshop(self.job, self.pieces, self.rules, thread)

        spare = workshop() if self.empty_last else None
        return Searcher(workshop(), spare, self.team, shares=self.job.threads > 1)

    def steps(self) -> Iterator[Step]:
        with suppress(Halted):
            yield self.tell.first_packing(self.start())
            if self.goes_on():
                yield self.tell.closed()
                with self.team.helped_by(self.helpers(), self.job.control):
                    yield from self.search()
        yield from self.tell.ending(self.empty_last)

    def start(self) -> str:
        """Says how the first packing was made."""
        job, shop, count = self.job, self.own.shop, len(self.pieces)
        is_too_slow = job.instance.guillotine and count * crowding(job.instance) > MOST_TREE_WORK
        if job.start is not None or is_too_slow:
            shop.load(job.start or next_fit(job.instance), job.pins)
        else:
            shop.pack(np.arange(count))
        self.own.take_stock()
        return "Next fit, tallest first," if is_too_slow else "Best fit, largest first,"

    def helpers(self) -> list[Searcher]:
        helpers = [self._searcher(thread) for thread in range(1, self.job.threads)]
        for helper in helpers:
            helper.shop.pinned, helper.shop.lasting = self.own.shop.pinned, self.own.shop.lasting
            helper.take_over(self.own.bins, self.own.shop.snapshot())
        return helpers

    def search(self) -> Iterator[Step]:
        """Most iterations go by unseen. One that is due to be shown, or brings news, runs alone."""
        own, tell = self.own, self.tell
        while self.goes_on():
            until = min(tell.next_shown, self.last_iteration(), self.proof_due())
            if own.shop.iteration >= until or own.hurry(until):
                yield from tell.iteration(own.one_iteration)
                own.take_stock()
            yield from tell.news(self.goes_on())
            if own.shop.iteration >= self.proof_due() and self.goes_on():
                yield from self.exact_turn()

    def proof_due(self) -> float:
        best = self.team.best
        return (
            self.turns.due_at(self.own.began) if best and best.bins > self.job.bound else math.inf
        )

    def exact_turn(self) -> Iterator[Step]:
        own, best = self.own, self.tell.best
        assert best
        progress = self.turns.take(own.shop.iteration, own.began, best)
        self.job = self.tell.job = replace(self.job, bound=max(self.job.bound, progress.bound))
        if progress.better:
            own.shop.start_afresh(progress.better)
            own.take_stock()
        yield from self.tell.exact_turn(progress, self.goes_on())

    def goes_on(self) -> bool:
        if not self.job.control.may_go_on():
            return False
        return self.own.can_go_on and self.own.shop.iteration < self.last_iteration()

    def last_iteration(self) -> float:
        limit, lightest = self.job.settings.iterations, self.team.lightest
        most = math.inf if limit is None else limit
        if lightest is None or lightest.bins > max(self.job.bound, len(self.own.shop.lasting)):
            return most
        others_are_full = lightest.last_load <= self.volume - (lightest.bins - 1) + ROUNDING
        if others_are_full or not self.empty_last:
            return 0
        return min(most, self.own.last_news + LAST_TOUCH_PATIENCE)


class RuinRecreate(Algorithm):
    """A problem adds its bounds."""

    name = "ruin-recreate"
    title = "Ruin and recreate"
    summary = "Our strongest: with one bin fewer, it tears items out and repacks until all fit."
    source = "PackViz itself: our own variant of a well-known idea"
    rank = -10
    searches = True
    holds_pins = True
    exact: Exact | None = None
    tuned = Rules()
    crowded = Rules(touch=12.0, corners=True, clear_free=0.35)
    """Its parameters count for nothing, since the user's take their place."""

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                *("most_ruined", "Most bins in a ruin", self.tuned.most_ruined),
                "An iteration draws from one to so many bins, leaning to the emptier ones.",
                span=(1, 50),
            ),
            Parameter(
                *("noise", "Noise in the order", self.tuned.noise),
                "For sorting, each weight is changed at random by up to this share.",
                span=(0, 1),
            ),
            Parameter(
                *("blink", "Chance to skip a space", self.tuned.blink),
                "The chance that a better space is passed over, which varies the result.",
                span=(0, 0.9),
            ),
            Parameter(
                *("temperature", "Temperature (T)", self.tuned.temperature),
                "More is more luck: a rise in cost by d bins is kept with the chance exp(−d / T).",
                span=(0, 10),
            ),
            Parameter(
                *("growth", "Weight gain in the pool", self.tuned.growth),
                "Every 100 iterations, a waiting item's weight grows by this share of its size.",
                span=(0, 10),
            ),
            Parameter(
                *("fullness", "Reward for full bins", self.tuned.fullness),
                "The cost is the pool's weight, less this times the sum of the squared loads.",
                span=(0, 10),
            ),
            Parameter(
                *("empty_last", "Empty the last bin", True),
                "Of the packings with the fewest bins, look for one with a bin as empty as can be.",
            ),
            *([PROVE] if self.exact else []),
        )

    def script(self, instance: Instance) -> Script:
        title = self.exact.title if self.exact else ""
        kept = (line for line in PSEUDOCODE if title or line.key != "prove")
        lines = tuple(line._replace(text=line.text.format(title)) for line in kept)
        return Script(self.title, lines, PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return list(KERNELS[len(widened(instance.bin_size))])

    def steps(self, job: Job) -> Iterator[Step]:
        values: dict[str, Any] = dict(job.settings.parameters)
        empty_last = values.pop("empty_last")
        rules = self.crowded if crowding(job.instance) >= CROWDED else self.tuned
        calm = min(1, FULL_HEAT / max(len(job.instance.pieces), 1))
        exact = self.exact if values.pop("prove", False) and not job.pins else None
        hopeful = exact and len(job.instance.pieces) <= exact.most_pieces
        values |= {key: calm * values[key] for key in ("temperature", "growth")}
        return Search(job, rules._replace(**values), empty_last, exact if hopeful else None).steps()
