"""Turns the log of a 2D kernel into steps."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from packviz.methods.placement import log
from packviz.methods.placement.decision_story import DecisionStory
from packviz.methods.placement.log_player import LogEntry, LogPlayer
from packviz.methods.placement.story_template import StoryTemplate
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, Layout, Shelf
from packviz.packing.marks import Stage
from packviz.packing.rotation import ACROSS, UP
from packviz.packing.words import count
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Milestone, Outcome, Step

OUTCOMES = {log.PUT: Outcome.PLACED, log.MOVE_SHELF: Outcome.MOVED, log.SAY: Outcome.DECIDED}


def explained_steps(
    instance: Instance,
    pieces: Sequence[Piece],
    rows: Ints,
    story_templates: Mapping[int, StoryTemplate],
    control: Control,
) -> Iterator[Step]:
    board = LogPlayer(instance, pieces)
    step = Step(Layout(), "", Outcome.STARTED, FixedStory(""), number=-1)
    first_try = placed = 0
    queue = None
    for index in np.flatnonzero(rows[:, log.KIND] != log.TRY).tolist():
        entry = LogEntry.of(rows[index].tolist())
        board.apply(entry)
        if entry.kind not in OUTCOMES or not pieces:
            continue
        if entry.why not in story_templates:
            first_try = index + 1
            continue
        if not control.may_go_on():
            return
        stage = step.stage
        if board.queue is not queue:
            queue, stage = board.queue, _stage(instance, board, rows, index)
        wording, layout = story_templates[entry.why], board.layout()
        units = board.shelves if entry.kind == log.MOVE_SHELF else board.units
        tried, first_try = rows[first_try:index], index + 1
        story = DecisionStory(instance, step.layout, layout, stage, wording, entry, tried, units)
        opened = (
            Milestone.BIN_OPENED if layout.open_bins > step.layout.open_bins else Milestone.NONE
        )
        placed = max(placed, len(pieces) - len(layout.unplaced))
        step = Step(
            layout,
            wording.line,
            OUTCOMES[entry.kind] if step.number >= 0 else Outcome.STARTED,
            story,
            stage,
            step.number + 1,
            iteration=placed,
            milestones=wording.milestone | opened,
        )
        yield step
    yield _finish(step, len(pieces))


def _stage(instance: Instance, board: LogPlayer, rows: Ints, index: int) -> Stage:
    """Looks ahead in the log for how many bins there will be, and how long the strip will get."""
    ahead = rows[index:]
    ends = np.flatnonzero(ahead[:, log.KIND] == log.BUNDLE)
    ahead = ahead[: ends[0]] if len(ends) else ahead
    strip = _strip(instance, ahead, log.NEW_SHELF, UP) or _strip(
        instance, ahead, log.NEW_SLICE, ACROSS
    )
    bins = int(rows[:, log.PLACE].max()) + 1
    return Stage(tuple(range(1, bins + 1)), strip, tuple(unit.placements for unit in board.queue))


def _strip(instance: Instance, rows: Ints, kind: int, axis: int) -> Bin | None:
    entries = map(LogEntry.of, rows[rows[:, log.KIND] == kind].tolist())
    parts = tuple(Shelf(e.position[axis], e.size[axis]) for e in entries if e.bin == STRIP)
    if not parts:
        return None
    size = list(instance.bin_size)
    size[axis] = sum(parts[-1])
    return Bin(STRIP, tuple(size), (), parts, axis)


def _finish(last: Step, pieces: int) -> Step:
    layout = last.layout
    text = (
        f"Done: {count(pieces, 'item')} in {count(layout.bin_count, 'bin')},"
        f" {layout.fill:.0%} full."
    )
    return replace(
        last,
        line="done",
        outcome=Outcome.FINISHED,
        story=FixedStory(text),
        stage=Stage(tuple(bin.number for bin in layout.bins)),
        number=last.number + 1,
        best=layout,
        milestones=Milestone.NEW_BEST,
    )
