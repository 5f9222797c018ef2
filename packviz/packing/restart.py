"""Solving again from a layout made by hand: mend it, hold the pinned bins, and improve the rest."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import BARE, Marks, Stage
from packviz.packing.problem import packing_problem_of
from packviz.packing.rules import rules_of
from packviz.solver.algorithm import Algorithm
from packviz.solver.control import Control
from packviz.solver.judge import is_whole, objective, worth
from packviz.solver.step import FixedStory, Milestone, Outcome, Step
from packviz.solver.wrapped_story import WrappedStory

FREEZES = "This algorithm repacks whole bins, so a pinned item freezes its bin."
TOO_MANY = "With so many items to pack, a pinned item freezes its bin."
MOST_FITTED_AROUND_PINS = 1000
"""The most pieces that a fresh start fits around pins, one by one; more take too long."""


def pin_limit(instance: Instance, algorithm: Algorithm[Instance, Layout]) -> str:
    """What a pin costs with an algorithm that cannot pack around it; empty for one that can."""
    rules = rules_of(instance)
    if algorithm.holds_pins:
        return ""
    if rules.has_one_bin:
        return (
            f"This algorithm cannot pack around pins, so your {rules.holder} stays as it is,"
            " and loose items only go into its gaps."
        )
    return FREEZES


def without_faults(draft: PackingDraft, favoured: Collection[Piece] = ()) -> PackingDraft:
    """The draft with a piece of each fault taken out.

    That is never a pinned one, and else the smallest that is not `favoured`.
    """
    draft = draft.put_in_order()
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


def mended(draft: PackingDraft, control: Control) -> Layout:
    """A faultless draft's layout with its loose pieces fitted in, unless the bins run out."""
    return packing_problem_of(draft.instance).completed(draft.instance, draft.layout, control)


class Restart:
    """The part of a run that starts from a draft, and keeps frozen bins from the algorithm."""

    def __init__(
        self, draft: PackingDraft, algorithm: Algorithm[Instance, Layout], afresh: bool = False
    ) -> None:
        """With `afresh`, all that stays of the draft is its pins, or the bins that they freeze."""
        draft = draft.put_in_order()
        self.algorithm = algorithm
        self._afresh = afresh
        self._has_one_bin = rules_of(draft.instance).has_one_bin
        self.limit = pin_limit(draft.instance, algorithm) if draft.pins else ""
        """Why the pins freeze whole bins, if they do."""
        is_large = len(draft.pieces) - len(draft.pins) > MOST_FITTED_AROUND_PINS
        if afresh and is_large and not self._has_one_bin:
            self.limit = self.limit or TOO_MANY
        self.draft = without_faults(self._held_part(draft) if afresh else draft)
        held = {self.draft.spots[piece].bin for piece in draft.pins if self.limit}
        self._homes = {-rank: number for rank, number in enumerate(sorted(held), 1)}
        """For each frozen bin's number in the run, its number in the draft."""
        self._pins = frozenset() if self.limit else draft.pins

    def _held_part(self, draft: PackingDraft) -> PackingDraft:
        """The draft with only its pinned pieces, and the pieces of the bins that they freeze."""
        frozen = {draft.spots[piece].bin for piece in draft.pins if self.limit}
        loose = (
            piece
            for piece, spot in draft.spots.items()
            if piece not in draft.pins and spot.bin not in frozen
        )
        return draft.moved(dict.fromkeys(loose))

    def _start(self, control: Control) -> Layout:
        """The layout to start from. Beside frozen bins, a fresh start leaves the rest loose."""
        if self._afresh and self._homes and not self._has_one_bin:
            return self.draft.layout
        return mended(self.draft, control)

    def steps(
        self, solve: Callable[[Layout, Sequence[Bin]], Iterator[Step]], control: Control, bound: int
    ) -> Iterator[Step]:
        """The steps of `solve` on the bins that are not frozen, between an opening and an end.

        Where the bins are limited, mending may leave pieces over, and then there is no best at
        first.
        """
        instance = self.draft.instance
        start = self._start(control)
        frozen = tuple(replace(start.bins[home - 1], number=n) for n, home in self._homes.items())
        others = tuple(bin for bin in start.bins if bin.number not in self._homes.values())
        start = Layout(frozen + others, start.unplaced)
        best = start if is_whole(instance, start) else None
        opening = self._opening(start, is_packed=best is not None)
        step = Step(start, "", Outcome.STARTED, opening, BARE, best=best, bound=bound)
        all_is_frozen = bool(frozen) and self._has_one_bin

        def solved() -> Iterator[Step]:
            if not all_is_frozen:
                yield from solve(Layout(others, start.unplaced), frozen)

        inner_steps = solved()
        # A search begins with the packing that the opening shows, and its sentences count on that.
        skipped = 1 if self.algorithm.searches and best else 0
        is_explained = bool(skipped and others and self.algorithm.explains_its_start)
        if is_explained:
            first = next(inner_steps)
            explained = ExplainedOpening(first.story, opening)
            step = replace(step, line=first.line, story=explained, figures=first.figures)
        yield replace(step, milestones=Milestone.NEW_BEST if best else Milestone.NONE)

        inner_best = None
        infeasible = False
        for inner in islice(inner_steps, 0 if is_explained else skipped, None):
            flags = inner.milestones & ~Milestone.NEW_BEST
            # With pins, what is proved of the other bins may not hold for all items.
            if not frozen and not self._pins:
                bound = instance.goal.tightest([bound, inner.bound])
            if inner.best is not None and inner.best is not inner_best:
                inner_best = inner.best
                found = Layout(frozen + inner_best.bins, inner_best.unplaced)
                if best is None or instance.goal.beats(self._value(found), self._value(best)):
                    best = found
                    flags |= Milestone.NEW_BEST
            infeasible = inner.infeasible
            step = replace(
                with_held(frozen, self._pins, inner),
                number=inner.number + 1 - skipped,
                bound=bound,
                best=best,
                milestones=flags,
                infeasible=infeasible and not frozen,
            )
            if inner.outcome is not Outcome.FINISHED:
                yield step

        story = self._closing(start, best, bound, control) if best else self._failure(infeasible)
        # The algorithm's own last step was held back, and this one takes its number.
        number = step.number if step.outcome is Outcome.FINISHED else step.number + 1
        step = replace(step, layout=best or start, stage=Stage(), story=story, number=number)
        yield replace(step, line="done", outcome=Outcome.FINISHED)

    def _value(self, layout: Layout) -> int:
        return objective(self.draft.instance, layout)

    def in_order(self, layout: Layout) -> Layout:
        """The layout with each frozen bin back at the place that it has in the draft."""
        bins = [bin for bin in layout.bins if bin.number not in self._homes]
        for bin in layout.bins:
            if bin.number in self._homes:
                bins.insert(self._homes[bin.number] - 1, bin)
        return Layout(tuple(bins), layout.unplaced)

    def _marks(self, placed: Collection[Piece] = ()) -> Marks:
        pieces = dict.fromkeys(placed, Role.PLACED) | dict.fromkeys(self._pins, Role.PINNED)
        return Marks(dict.fromkeys(self._homes, Role.PINNED), pieces)

    def _opening(self, layout: Layout, is_packed: bool) -> FixedStory:
        instance = self.draft.instance
        loose = layout.unplaced
        if is_packed:
            placed = (p.piece for bin in layout.bins for p in bin.placements)
            loose = tuple(sorted(piece for piece in placed if piece not in self.draft.spots))
        names = named("item", dict.fromkeys(map(instance.piece_name, loose)))
        fitted = f"With {names} fitted in, your" if loose else "Your"
        text = f"{fitted} packing has {worth(instance, layout)}."
        if self._afresh:
            text = f"The run keeps your {count(len(self.draft.pins), 'pin')}."
            if is_packed and loose:
                text += f" With the other items fitted in, it starts at {worth(instance, layout)}."
            loose = ()
        elif not is_packed:
            text = f"Your packing has no room for {names}, so the algorithm starts afresh."
        if self._homes:
            text += f" {self.limit}"
        if self._homes and not self._has_one_bin:
            text += " The steps count only the other bins."
        return FixedStory(text, self._marks(loose))

    def _closing(self, start: Layout, best: Layout, bound: int, control: Control) -> FixedStory:
        goal = self.draft.instance.goal
        value, before = self._value(best), self._value(start)
        saved = "gained" if goal.maximises else "saved"
        gain = f"no {goal.noun} {saved}, so your packing stays"
        if self._afresh:
            gain = "the pins have held"
        elif not is_whole(self.draft.instance, start):
            gain = "all items are packed"
        elif before != value:
            gain = f"{goal.amount(abs(before - value))} {saved}"
        frozen = f", with {count(len(self._homes), 'bin')} frozen by pins" if self._homes else ""
        if control.stopped_by_user:
            ended = "Stopped"
        elif control.halt[0]:
            ended = "Time is up"
        else:
            ended = "Done"
        verdict = (
            "which is optimal"
            if value == bound
            else f"and the {goal.bound_name} is {goal.show(bound)}"
        )
        subject = "The packing" if self._afresh else "It"
        text = f"{ended}: {gain}. {subject} has {goal.amount(value)}{frozen}, {verdict}."
        if self._homes and self._has_one_bin:
            text = f"{self.limit} It has {goal.amount(value)}, {verdict}."
        return FixedStory(text, self._marks())

    def _failure(self, infeasible: bool) -> FixedStory:
        text = "No packing exists" if infeasible else "No packing was found"
        return FixedStory(f"{text} with these pins." if self._homes else f"{text}.", self._marks())


def with_held(frozen: tuple[Bin, ...], pins: Collection[Piece], step: Step) -> Step:
    """The step with the frozen bins added, and with them or the pinned pieces marked."""
    if not frozen and not pins:
        return step
    places = (*(bin.number for bin in frozen), *step.stage.places)
    layout = Layout(frozen + step.layout.bins, step.layout.unplaced)
    stage = replace(step.stage, places=places)
    story = HeldStory(step.story, frozen, pins)
    return replace(step, layout=layout, stage=stage, story=story)


@dataclass(frozen=True, slots=True)
class ExplainedOpening(WrappedStory):
    """The story of a search's first step, after the words on the user's packing."""

    opening: FixedStory

    def sentence(self) -> str:
        return f"{self.opening.sentence()} {self.story.sentence()}"

    def marks(self) -> Marks:
        marks: Marks = self.story.marks()
        opening: Marks = self.opening.marks()
        return replace(marks, bins=opening.bins, pieces=opening.pieces)


@dataclass(frozen=True, slots=True)
class HeldStory(WrappedStory):
    """A story that also marks the frozen bins and the pinned pieces."""

    frozen: tuple[Bin, ...]
    pins: Collection[Piece]

    def marks(self) -> Marks:
        marks: Marks = self.story.marks()
        bins = {**marks.bins, **{bin.number: Role.PINNED for bin in self.frozen}}
        pieces = {**marks.pieces, **dict.fromkeys(self.pins, Role.PINNED)}
        return replace(marks, bins=bins, pieces=pieces)

    def preview(self, step: Step) -> Step:
        return with_held(self.frozen, self.pins, step)
