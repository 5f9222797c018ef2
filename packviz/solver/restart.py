"""Solving again from a layout made by hand: mend it, hold the pinned bins, and improve the rest."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from packviz.model.draft import Draft
from packviz.model.errors import InputError
from packviz.model.instance import Piece
from packviz.model.layout import Bin, Layout
from packviz.model.marks import Marks, Role, Stage
from packviz.model.words import count, named
from packviz.solver.algorithm import Algorithm
from packviz.solver.control import Control
from packviz.solver.plain import as_plain, to_plain, to_real
from packviz.solver.retold import Retold
from packviz.solver.step import Milestone, Outcome, Step, Told

FREEZES = "This algorithm repacks whole bins, so a pinned item freezes its bin."


def without_faults(draft: Draft, favoured: Collection[Piece] = ()) -> Draft:
    """Takes out one piece of each fault: never a pinned one, and else the smallest not favoured."""
    while draft.faults:
        out: set[Piece] = set()
        for fault in draft.faults:
            loose = [piece for piece in fault.pieces if piece not in draft.pins]
            if not loose:
                raise InputError(f"Pinned {fault.message}; move or unpin to solve again.")
            if out.isdisjoint(loose):
                sizes = draft.instance.sizes
                out.add(min(loose, key=lambda p: (p in favoured, math.prod(sizes[p.item]))))
        draft = draft.moved(dict.fromkeys(out))
    return draft


def mended(draft: Draft, algorithm: Algorithm, control: Control) -> Layout:
    """A whole packing from a draft with no faults."""
    task = as_plain(draft.instance)
    return to_real(task, algorithm.fill_gaps(task, to_plain(task, draft.layout), control))


class Restart:
    def __init__(self, draft: Draft, algorithm: Algorithm) -> None:
        self.draft, self.algorithm = without_faults(draft), algorithm
        held = {self.draft.spots[piece].bin for piece in draft.pins if not algorithm.holds_pins}
        self._homes = {-rank: number for rank, number in enumerate(sorted(held), 1)}
        """For each frozen bin's number in the run, its number in the draft."""
        self._pins = draft.pins if algorithm.holds_pins else frozenset()

    def steps(
        self, solve: Callable[[Layout], Iterator[Step]], control: Control, bound: int
    ) -> Iterator[Step]:
        bins = mended(self.draft, self.algorithm, control).bins
        frozen = tuple(replace(bins[home - 1], number=n) for n, home in self._homes.items())
        free = Layout(tuple(bin for bin in bins if bin.number not in self._homes.values()))
        best = Layout(frozen + free.bins)
        step = Step(best, "", Outcome.STARTED, self._opening(best), best=best, bound=bound)
        yield replace(step, milestones=Milestone.NEW_BEST)
        # A search begins with the step that has just been shown, and its sentences count on that.
        shift, theirs = 0 if self.algorithm.searches else 1, None
        for inner in islice(solve(free), 1 - shift, None):
            flags = inner.milestones & ~Milestone.NEW_BEST
            is_new = inner.best is not None and inner.best is not theirs
            theirs = inner.best
            if not frozen:  # Else what is proved of the other bins may not hold for all items.
                bound = max(bound, inner.bound or 0)
            if is_new and inner.best and len(inner.best.bins) < len(free.bins):
                best, flags = Layout(frozen + inner.best.bins), flags | Milestone.NEW_BEST
            step = replace(
                with_held(frozen, self._pins, inner), number=inner.number + shift, bound=bound
            )
            step = replace(step, best=best, milestones=flags)
            if inner.outcome is not Outcome.FINISHED:
                yield step
        story = self._closing(best, len(bins), bound, control)
        number = step.number + (step.outcome is not Outcome.FINISHED)
        yield replace(
            step,
            layout=best,
            stage=Stage(),
            story=story,
            line="done",
            number=number,
            outcome=Outcome.FINISHED,
        )

    def in_order(self, layout: Layout) -> Layout:
        bins = [bin for bin in layout.bins if bin.number not in self._homes]
        for bin in layout.bins:
            if bin.number in self._homes:
                bins.insert(self._homes[bin.number] - 1, bin)
        return Layout(tuple(bins), layout.unplaced)

    def _marks(self, moved: Collection[Piece] = ()) -> Marks:
        pieces = dict.fromkeys(moved, Role.MOVED) | dict.fromkeys(self._pins, Role.PINNED)
        return Marks(dict.fromkeys(self._homes, Role.PINNED), pieces)

    def _opening(self, layout: Layout) -> Told:
        loose = self.draft.layout.unplaced
        names = named("item", map(self.draft.instance.piece_name, loose))
        fitted = f"With {names} fitted in, your" if loose else "Your"
        frozen = f" {FREEZES} The steps count only the other bins." if self._homes else ""
        return Told(
            f"{fitted} packing has {count(layout.bin_count, 'bin')}.{frozen}", self._marks(loose)
        )

    def _closing(self, best: Layout, before: int, bound: int, control: Control) -> Told:
        saved = before - best.bin_count
        gain = f"{count(saved, 'bin')} saved" if saved else "no bin saved, so your packing stays"
        frozen = f", {len(self._homes)} of them frozen by pins" if self._homes else ""
        ended = (
            "Stopped" if control.stopped_by_user else "Time is up" if control.halt[0] else "Done"
        )
        verdict = (
            "which is optimal" if best.bin_count == bound else f"and the lower bound is {bound:,}"
        )
        return Told(
            f"{ended}: {gain}. It has {count(best.bin_count, 'bin')}{frozen}, {verdict}.",
            self._marks(),
        )


def with_held(frozen: tuple[Bin, ...], pins: Collection[Piece], step: Step) -> Step:
    """Adds the frozen bins, and marks them or the pinned pieces."""
    if not frozen and not pins:
        return step
    places = (*(bin.number for bin in frozen), *step.stage.places)
    layout = Layout(frozen + step.layout.bins, step.layout.unplaced)
    stage, story = replace(step.stage, places=places), HeldStory(step.story, frozen, pins)
    return replace(step, layout=layout, stage=stage, story=story)


@dataclass(frozen=True, slots=True)
class HeldStory(Retold):
    frozen: tuple[Bin, ...]
    pins: Collection[Piece]

    def marks(self) -> Marks:
        marks = self.story.marks()
        bins = {**marks.bins, **{bin.number: Role.PINNED for bin in self.frozen}}
        pieces = {**marks.pieces, **dict.fromkeys(self.pins, Role.PINNED)}
        return replace(marks, bins=bins, pieces=pieces)

    def preview(self, step: Step) -> Step:
        return with_held(self.frozen, self.pins, step)
