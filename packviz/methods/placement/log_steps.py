"""Turns the log of a 2D kernel into steps."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from packviz.common.words import count
from packviz.methods.placement import log
from packviz.methods.placement.decision_story import DecisionStory
from packviz.methods.placement.log_player import LogEntry, LogPlayer
from packviz.methods.placement.story_template import StoryTemplate
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, Layout, Shelf
from packviz.packing.marks import BARE, Marks, Stage
from packviz.packing.rotation import ACROSS, UP
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Milestone, Outcome, Step
from packviz.solver.step_recorder import StepSequence

OUTCOMES = {log.PUT: Outcome.PLACED, log.MOVE_SHELF: Outcome.MOVED, log.SAY: Outcome.DECIDED}


def explained_steps(
    instance: Instance,
    pieces: Sequence[Piece],
    rows: Ints,
    story_templates: Mapping[int, StoryTemplate],
    control: Control,
) -> Iterator[Step]:
    """A step for each row of the log that decides something and has a template, and an end."""
    player = LogPlayer(instance, pieces)
    sequence = StepSequence[Layout](BARE)
    before = Layout()
    first_try = 0
    queue = None
    for index in np.flatnonzero(rows[:, log.KIND] != log.TRY).tolist():
        entry = LogEntry.of(rows[index].tolist())
        player.apply(entry)
        if entry.kind not in OUTCOMES or not pieces:
            continue
        if entry.why not in story_templates:
            first_try = index + 1
            continue
        if not control.may_go_on():
            return
        if player.queue is not queue:
            queue = player.queue
            sequence.stage = _stage(instance, player, rows, index)
        template = story_templates[entry.why]
        layout = player.layout()
        units = player.shelves if entry.kind == log.MOVE_SHELF else player.units
        tried = rows[first_try:index]
        first_try = index + 1
        story = DecisionStory(
            instance,
            before=before,
            after=layout,
            stage=sequence.stage,
            template=template,
            entry=entry,
            tried=tried,
            units=units,
        )
        opened = Milestone.BIN_OPENED if layout.open_bins > before.open_bins else Milestone.NONE
        sequence.iteration = max(sequence.iteration, len(pieces) - len(layout.unplaced))
        flags = template.milestone | opened
        yield sequence.step(layout, template.line, story, OUTCOMES[entry.kind], flags)
        before = layout
    yield _finish(sequence, before, len(pieces))


def _stage(instance: Instance, player: LogPlayer, rows: Ints, index: int) -> Stage:
    """The stage from this row on. The log ahead tells how many bins and how much strip to show."""
    ahead = rows[index:]
    ends = np.flatnonzero(ahead[:, log.KIND] == log.BUNDLE)
    ahead = ahead[: ends[0]] if len(ends) else ahead
    strip = _strip(instance, ahead, log.NEW_SHELF, UP) or _strip(
        instance, ahead, log.NEW_SLICE, ACROSS
    )
    bins = int(rows[:, log.PLACE].max()) + 1
    return Stage(tuple(range(1, bins + 1)), strip, tuple(unit.placements for unit in player.queue))


def _strip(instance: Instance, rows: Ints, kind: int, axis: int) -> Bin | None:
    """The empty strip with all the shelves or slices that these rows open; None if none."""
    entries = map(LogEntry.of, rows[rows[:, log.KIND] == kind].tolist())
    parts = tuple(Shelf(e.position[axis], e.size[axis]) for e in entries if e.bin == STRIP)
    if not parts:
        return None
    size = list(instance.bin_size)
    size[axis] = sum(parts[-1])
    return Bin(STRIP, tuple(size), (), parts, axis)


def _finish(sequence: StepSequence[Layout], layout: Layout, pieces: int) -> Step:
    """The last step, whose best is the finished packing."""
    text = (
        f"Done: {count(pieces, 'item')} in {count(layout.bin_count, 'bin')},"
        f" {layout.fill:.0%} full."
    )
    sequence.stage = Stage(tuple(bin.number for bin in layout.bins))
    sequence.set_best(layout)
    return sequence.step(layout, "done", FixedStory(text, Marks()), Outcome.FINISHED)
