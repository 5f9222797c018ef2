"""Makes steps of what a rule did, and of its mistake."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.placement import log
from packviz.methods.placement.log_steps import explained_steps
from packviz.methods.placement.story_template import Decision, Listing, StoryTemplate
from packviz.methods.plugins.session import Mistake, Report, Where
from packviz.methods.plugins.source import PluginSource
from packviz.methods.plugins.toolkit import Placed
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.marks import BARE, Marks
from packviz.solver.control import Control
from packviz.solver.step import FixedStory, Outcome, Step, StepError

TRIES = Listing(
    "Places tried",
    ("Bin", "Corner", "Size"),
    lambda d: (str(d.entry.bin), d.corner, d.size),
)


def steps_of(
    source: PluginSource,
    instance: Instance,
    pieces: Sequence[Piece],
    report: Report,
    control: Control,
) -> Iterator[Step]:
    """The steps of a report, by way of the log that a kernel would have written.

    Each item gets a reason of its own, which carries the rule's line and its words.
    """
    is_sorted = report.queue != sorted(report.queue)
    story_templates = {0: StoryTemplate("", partial(_queue_sentence, is_sorted))}
    sizes = [instance.fitting_orientations(piece.item)[0] for piece in pieces]
    rows = [(log.QUEUE, 0, index, -1, 0, 0, *sizes[index], 0, 0) for index in report.queue]
    rows.append((log.SAY, 0, -1, *log.NOWHERE, 0, 0))
    bins = 0
    for reason, (index, where, line, why, tried, tries) in enumerate(report.decisions, 1):
        for place, fits in tries:
            rows.append((log.TRY, log.FITS if fits else log.NO_ROOM, index, *place, 0, 0))
        rows.append((log.PUT, reason, index, *where, 0, tried))
        sentence = partial(_placement_sentence, where[0] == bins, why)
        story_templates[reason] = StoryTemplate(source.key_of(line), sentence, TRIES)
        bins = max(bins, where[0] + 1)
    return explained_steps(instance, pieces, np.array(rows, np.int64), story_templates, control)


def _queue_sentence(is_sorted: bool, d: Decision) -> str:
    how = "sorted by the rule's function order" if is_sorted else "taken in the order given"
    return f"{d.waiting} {how}."


def _placement_sentence(opens: bool, why: str, d: Decision) -> str:
    what = f"opens {d.bin}" if opens else f"goes to {d.corner} in {d.bin}"
    if why:
        return f"{d.item} {what}: {why.rstrip('.')}."
    return f"{d.item} {what}" + (f", after {count(d.tried, 'place')} tried." if d.tried else ".")


def error_of(
    source: PluginSource, instance: Instance, pieces: Sequence[Piece], report: Report
) -> StepError:
    """The error for a rule's mistake, with a step that shows how far it got and any overlap."""
    mistake = report.mistake
    assert mistake is not None
    places = {pieces[decision.item]: decision.where for decision in report.decisions}
    piece = None if mistake.item is None else pieces[mistake.item]
    text = mistake.text
    hit = []
    if piece is not None and mistake.where is not None:
        hit = _overlapped(places, mistake.where)
        text = _wrong_place(instance, piece, mistake.where, hit)
        if min(mistake.where[3:]) > 0:  # Else there is nothing to draw.
            places[piece] = mistake.where
    elif piece is not None:
        text = f"at item {instance.piece_name(piece)}, {text}"
    text = f"{_origin(source, mistake)}: {text}"
    waiting = (pieces[index] for index in report.queue if pieces[index] not in places)
    layout = Layout(_bins(instance, places), tuple(waiting))
    marks = Marks(pieces=dict.fromkeys([*hit, piece] if piece else [], Role.INVALID))
    step = Step(layout, source.key_of(mistake.line), Outcome.FAILED, FixedStory(text, marks), BARE)
    quoted = source.text.split("\n")[mistake.line - 1].strip()[:200] if mistake.line else ""
    return StepError(f"{text}\n    {quoted}".rstrip(), step)


def _origin(source: PluginSource, mistake: Mistake) -> str:
    """The file's name, and the line of the mistake if that is known."""
    return source.path.name + (f", line {mistake.line}" if mistake.line else "")


def _overlapped(places: dict[Piece, Where], where: Where) -> list[Piece]:
    """The pieces that a piece at `where` would overlap."""
    bin, x, y, width, height = where
    return [
        piece
        for piece, (other, *rectangle) in places.items()
        if other == bin and Placed("", *rectangle).overlaps(x, y, (width, height))
    ]


def _wrong_place(instance: Instance, piece: Piece, where: Where, hit: list[Piece]) -> str:
    """A sentence on what is wrong with a place: its size, an overlap, or that it sticks out."""
    bin, x, y, width, height = where
    item = f"item {instance.piece_name(piece)}"
    size = instance.show_size((width, height))
    allowed = instance.fitting_orientations(piece.item)
    if (width, height) not in allowed:
        return f"{item} cannot be {size}, only {' or '.join(map(instance.show_size, allowed))}."
    there = f"{item} ({size}) at {instance.show_position((x, y))}"
    if hit:
        return f"{there} overlaps {named('item', map(instance.piece_name, hit))} in bin {bin + 1}."
    return f"{there} sticks out of bin {bin + 1}."


def _bins(instance: Instance, places: dict[Piece, Where]) -> tuple[Bin, ...]:
    held: dict[int, list[Placement]] = defaultdict(list)
    for piece, (bin, x, y, width, height) in places.items():
        held[bin + 1].append(Placement(piece, (x, y), (width, height)))
    return tuple(Bin(number, instance.bin_size, tuple(held[number])) for number in sorted(held))
