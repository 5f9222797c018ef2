"""Puts a rule's mistake into words, and into a step that shows it."""

from collections.abc import Sequence

from packviz.common.roles import Role
from packviz.common.words import named
from packviz.methods.plugins.session import Mistake, Report, Where, split
from packviz.methods.plugins.source import PluginSource
from packviz.methods.plugins.story import layout_of, with_placement
from packviz.methods.stacks.fit_story import room_words
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.marks import BARE, Marks
from packviz.solver.step import FixedStory, Outcome, Step, StepError


def error_of(
    source: PluginSource, instance: Instance, pieces: Sequence[Piece], report: Report
) -> StepError:
    """The error for a rule's mistake, with a step that shows how far it got and any overlap."""
    mistake = report.mistake
    assert mistake is not None
    layout = layout_of(instance, pieces, report)
    piece = None if mistake.item is None else pieces[mistake.item]
    text = mistake.text
    hit = []
    if piece is not None and mistake.where is not None:
        hit = _overlapped(layout, mistake.where)
        text = _wrong_place(instance, piece, mistake.where, hit)
        _, _, size = split(mistake.where)
        if min(size) > 0:  # Else there is nothing to draw.
            layout = with_placement(instance, layout, piece, mistake.where)
    elif piece is not None:
        text = f"at item {instance.piece_name(piece)}, {text}"
    text = f"{_origin(source, mistake)}: {text}"
    marks = Marks(pieces=dict.fromkeys([*hit, piece] if piece else [], Role.INVALID))
    step = Step(layout, source.key_of(mistake.line), Outcome.FAILED, FixedStory(text, marks), BARE)
    quoted = source.text.split("\n")[mistake.line - 1].strip()[:200] if mistake.line else ""
    return StepError(f"{text}\n    {quoted}".rstrip(), step)


def _origin(source: PluginSource, mistake: Mistake) -> str:
    """The file's name, and the line of the mistake if that is known."""
    return source.path.name + (f", line {mistake.line}" if mistake.line else "")


def _overlapped(layout: Layout, where: Where) -> list[Piece]:
    """The pieces that a piece at `where` would overlap."""
    index, position, size = split(where)
    placements = layout.bins[index].placements if index < len(layout.bins) else ()
    return [
        other.piece
        for other in placements
        if all(
            start - other.size[axis] < other.position[axis] < start + size[axis]
            for axis, start in enumerate(position)
        )
    ]


def _wrong_place(instance: Instance, piece: Piece, where: Where, hit: list[Piece]) -> str:
    """A sentence on what is wrong with a place: its size, an overlap, or that it sticks out."""
    index, position, size = split(where)
    item = f"item {instance.piece_name(piece)}"
    shown = instance.show_size(size)
    bin = f"bin {index + 1}"
    allowed = instance.fitting_orientations(piece.item)
    if size not in allowed:
        return f"{item} cannot be {shown}, only {' or '.join(map(instance.show_size, allowed))}."
    there = f"{item} ({shown}) at {instance.show_position(position)}"
    if hit:
        return f"{there} overlaps {named('item', map(instance.piece_name, hit))} in {bin}."
    if len(size) == 1:
        free = room_words(instance, (instance.bin_size[0] - position[0],))
        return f"{item} ({shown}) does not fit into {bin}, which has {free} free."
    return f"{there} sticks out of {bin}."
