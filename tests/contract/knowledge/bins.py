"""All that the contracts know of bins, items and layouts."""

from dataclasses import replace

from packviz.common.roles import Role
from packviz.drawing.palette import ROLE_STYLES
from packviz.packing.instance import Piece
from packviz.packing.layout import STRIP
from packviz.packing.marks import Stage
from packviz.packing.problem import packing_problem_of
from packviz.solver.judge import check

LINES_WITH_SPARE_BINS = ("alone", "concentrate", "pack")
"""Colour fragmentation has a fixed number of bins, but on these lines a step may show more."""


def variants(samples):
    """A problem's first two samples with a kerf and a trim, if the problem has such losses."""
    for sample in samples[:2]:
        if packing_problem_of(sample).has_losses:
            larger = [side.value + 3 for side in sample.bin]
            name = f"{sample.name}, with losses"
            yield replace(sample, bin=larger, kerf="0.25", trim="0.5", name=name)


def trivial_instances(instances):
    """Each instance with no item and with only its first, and whether its solution is empty."""
    for instance in instances:
        yield replace(instance, items=[]), True
        yield replace(instance, items=instance.items[:1]), False


def faults_of_a_step(instance, step):
    """The faults of a step's layout, which may be half built."""
    faults = check(instance, step.layout, partial=True)
    if packing_problem_of(instance).has_colours and step.line in LINES_WITH_SPARE_BINS:
        return [fault for fault in faults if fault.kind != "limit"]
    return faults


def planted_faults(instance, layout):
    """Spoilt copies of a valid layout, each with the kinds of fault that may describe it."""
    bin, *other_bins = layout.used_bins
    first, *others = bin.placements

    def with_placements(*placements):
        return replace(layout, bins=(replace(bin, placements=placements), *other_bins))

    outside = first._replace(position=bin.size)
    yield {"outside"}, with_placements(outside, *others)
    resized = first._replace(size=tuple(side + 1 for side in first.size))
    yield {"size"}, with_placements(resized, *others)
    stranger = first._replace(piece=Piece(len(instance.items)))
    yield {"count"}, with_placements(stranger, *others)
    if others:
        on_top = first._replace(position=others[0].position)
        yield {"overlap", "outside"}, with_placements(on_top, *others)
    wider = replace(bin, size=(2 * instance.bin_size[0], *bin.size[1:]))
    yield {"bin"}, replace(layout, bins=(wider, *other_bins))
    if not packing_problem_of(instance).chooses:
        yield {"count", "unplaced"}, replace(layout, bins=())


def assert_marks_refer_to_what_exists(instance, step):
    marks = step.story.marks()
    assert isinstance(step.stage, Stage), "the step has no stage"
    numbers = [bin.number for bin in step.layout.bins]
    assert len(set(numbers)) == len(numbers), "two bins have the same number"
    marked_bins = {*marks.bins, *marks.notes, *(each.bin for each in (*marks.ghosts, *marks.cuts))}
    assert marked_bins <= {*numbers, *step.stage.places, STRIP}, "a mark is on no bin"
    marked_pieces = [*marks.pieces, *(ghost.piece for ghost in marks.ghosts)]
    marked_pieces += [arc.piece for arc in marks.arcs if arc.piece]
    assert all(map(instance.has, marked_pieces)), "a mark is on no item"
    lit = marks.grid.lit if marks.grid else ()
    for cell in lit:
        assert 0 <= cell.row < len(marks.grid.cells), "a mark is on no cell"
        assert 0 <= cell.column < len(marks.grid.cells[cell.row]), "a mark is on no cell"
    # Captions name the roles of bins. Other things have only their look to tell them apart.
    # An item that a move packs anew looks the same whether or not it ends in another bin.
    for roles in (
        {Role.REPACKED if role is Role.SHIFTED else role for role in marks.pieces.values()},
        {ghost.role for ghost in marks.ghosts},
        {cell.role for cell in lit},
    ):
        styles = {ROLE_STYLES[role] for role in roles}
        assert len(styles) == len(roles), f"two things of a kind look the same: {roles}"


def assert_marks_tell_what_changed(earlier, step):
    def places_in(layout):
        return {p.piece: (bin.number, p) for bin in layout.bins for p in bin.placements}

    before, after = places_in(earlier.layout), places_in(step.layout)
    for piece, role in step.story.marks().pieces.items():
        if role is Role.MOVED:
            assert piece in before and before[piece] != after[piece], "the item has not moved"
        if role is Role.PLACED:
            assert piece in after, "the item is not placed"


def contents(layout):
    """What a file keeps of a layout, which is neither its shelves nor the order of its items."""
    kept = [(bin.size, bin.count, sorted(bin.placements)) for bin in layout.used_bins]
    return kept, sorted(layout.unplaced)


def roles_in(step):
    """The roles that the step gives to bins, items and outlines."""
    marks = step.story.marks()
    ghost_roles = (ghost.role for ghost in marks.ghosts)
    return frozenset([*marks.bins.values(), *marks.pieces.values(), *ghost_roles])
