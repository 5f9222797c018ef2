"""Decides whether a layout is a packing of an instance. It shares no code with the solvers."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from packviz.common.words import count, listed, named
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, Layout, Placement, defects_of, type_of
from packviz.packing.rotation import rotation_words
from packviz.solver.fault import Fault

BATCH_SIZE = 64
"""From so many items in a bin on, numpy is the quicker way to learn that none overlap."""


def check_packing(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of rectangles or boxes. A `partial` layout may have unplaced items and a strip."""
    if faults := strangers(instance, layout):
        return faults
    faults = list(piece_faults(instance, layout, partial))
    for bin in layout.bins:
        faults.extend(_bin_faults(instance, bin, partial))
    return faults


def _all_pieces(layout: Layout) -> list[Piece]:
    return [*(p.piece for bin in layout.bins for p in bin.placements), *layout.unplaced]


def strangers(instance: Instance, layout: Layout) -> list[Fault]:
    """A fault for each item of the layout that the instance does not have."""
    rows = {piece.item for piece in _all_pieces(layout)}.difference(range(len(instance.items)))
    return [Fault("count", f"the instance has no item {row + 1}") for row in sorted(rows)]


def extra_faults(instance: Instance, layout: Layout) -> Iterator[Fault]:
    """A fault for each thing in the bins that is no item of the instance."""
    for extra in layout.extras:
        what = f"'{extra.name}'" if extra.name else "a piece"
        where = f"of {instance.show_size(extra.size)} in {instance.holder_name(extra.bin)}"
        yield Fault("extra", f"{what} {where} is no item of the instance", (extra,))


def piece_faults(instance: Instance, layout: Layout, partial: bool) -> Iterator[Fault]:
    """The faults in counts: each piece must be there once, and packed."""
    pieces = _all_pieces(layout)
    if len(pieces) != len(instance.pieces) or not set(pieces).issuperset(instance.pieces):
        yield from _count_faults(instance, pieces)
    if layout.unplaced and not partial:
        yield fault_of(instance, "unplaced", layout.unplaced, "not packed")


def fault_of(instance: Instance, kind: str, pieces: Sequence[Piece], text: str) -> Fault:
    names = named("item", map(instance.piece_name, pieces))
    return Fault(kind, f"{names}: {text}", tuple(pieces))


def _count_faults(instance: Instance, pieces: list[Piece]) -> Iterator[Fault]:
    copies, rows = Counter(pieces), Counter(piece.item for piece in pieces)
    for row, item in enumerate(instance.items):
        if rows[row] != item.quantity:
            found = f"appears {count(rows[row], 'time')}, but its quantity is {item.quantity}"
            surplus = tuple(Piece(row, copy) for copy in range(item.quantity, rows[row]))
            yield Fault("count", f"item {row + 1} {found}", surplus)
        elif any(copies[Piece(row, copy)] != 1 for copy in range(item.quantity)):
            yield Fault("count", f"item {row + 1} has one copy in the place of another")


def _bin_faults(instance: Instance, bin: Bin, partial: bool) -> Iterator[Fault]:
    sides = zip(bin.size, instance.bin_size, strict=True)
    same = (a == b for axis, (a, b) in enumerate(sides) if axis != bin.axis)
    is_strip = partial and bin.number == STRIP and all(same)
    if bin.size != instance.bin_size and not is_strip:
        sizes = f"{instance.show_size(bin.size)}, not {instance.show_size(instance.bin_size)}"
        yield Fault("bin", f"bin {bin.number} is {sizes}")
    yield from faults_inside(instance, bin)


def material_faults(instance: Instance, bin: Bin) -> Iterator[Fault]:
    """A fault for a bin's items of another material than most, or than its stock is of."""
    if instance.materials == ("",) and not instance.stock:
        return
    materials = {piece: instance.items[piece.item].material for piece, _, _ in bin.placements}
    name = instance.holder_name(bin.number)
    bin_type = type_of(instance, bin)
    if bin_type is not None and bin_type.material:
        stock = instance.stocks[bin_type.row]
        wrong = [piece for piece, material in materials.items() if not stock.serves(material)]
        if wrong:
            text = f"not of {stock.material}, which {name} is cut from"
            yield fault_of(instance, "material", wrong, text)
            return
    if len(counts := Counter(materials.values())) > 1:
        usual = counts.most_common(1)[0][0]
        wrong = [piece for piece, material in materials.items() if material != usual]
        kinds = listed(dict.fromkeys(materials[piece] or "no material" for piece in wrong))
        text = f"of {kinds}, but the rest of {name} is of {usual or 'no material'}"
        yield fault_of(instance, "material", wrong, text)


def faults_inside(instance: Instance, bin: Bin) -> Iterator[Fault]:
    """The faults among one bin's items: sizes, turns, overlaps, the kerf and the cuts."""
    yield from material_faults(instance, bin)
    for placement in bin.placements:
        yield from _placement_faults(instance, bin, placement)
    yield from _defect_faults(instance, bin)
    overlaps = list(_overlaps(bin.placements))
    for pair in overlaps:
        yield fault_of(
            instance, "overlap", pair, f"they overlap in {instance.holder_name(bin.number)}"
        )
    with_cuts = bin.placements
    if kerf := instance.kerf_ticks:
        with_cuts = tuple(p._replace(size=tuple(side + kerf for side in p.size)) for p in with_cuts)
        overlapping = {piece for pair in overlaps for piece in pair}
        for pair in _overlaps(with_cuts):
            if not overlapping.issuperset(pair):
                overlaps.append(pair)
                text = (
                    f"closer than the kerf of {instance.kerf} in {instance.holder_name(bin.number)}"
                )
                yield fault_of(instance, "kerf", pair, text)
    if instance.guillotine and not overlaps:
        yield from _cut_faults(instance, with_cuts, instance.holder_name(bin.number))


def _cut_faults(instance: Instance, placements: Sequence[Placement], bin: str) -> Iterator[Fault]:
    """The groups of items that no cuts part, or else those that need more stages than allowed."""
    kind, text = "guillotine", f"no edge-to-edge cut separates them in {bin}"
    groups = list(_uncuttable_groups(placements))
    if not groups and instance.stages is not None:
        axes = {"horizontal": [1], "vertical": [0], "": [1, 0]}[instance.first_cut]
        each_way = (_groups_after(placements, instance.stages, axis) for axis in axes)
        groups = min(each_way, key=lambda groups: sum(map(len, groups)))
        start = f" with a {instance.first_cut} first cut" if instance.first_cut else ""
        limit = count(instance.stages, "stage")
        kind, text = "stages", f"separating them in {bin} takes more than {limit}{start}"
    for group in groups:
        yield fault_of(instance, kind, sorted(p.piece for p in group), text)


def _placement_faults(instance: Instance, bin: Bin, placement: Placement) -> Iterator[Fault]:
    piece, position, size = placement
    own = instance.sizes[piece.item]
    if sorted(size) != sorted(own):
        text = f"placed as {instance.show_size(size)}, but its size is {instance.show_size(own)}"
        yield fault_of(instance, "size", [piece], text)
    elif size not in instance.orientations(piece.item):
        rule = rotation_words(instance.rotation(piece.item), len(size))
        text = f"turned against its rule ({rule})"
        if instance.items[piece.item].grain:
            text = "turned across the grain"
        elif not instance.may_rotate(piece.item):
            text = "turned, but it may not rotate"
        yield fault_of(instance, "rotation", [piece], text)
    margin = min(*position, *(side - _end(placement, axis) for axis, side in enumerate(bin.size)))
    if margin < instance.trim_ticks:
        where = "sticks out of" if margin < 0 else f"lies in the trim of {instance.trim} of"
        yield fault_of(instance, "outside", [piece], f"{where} {instance.holder_name(bin.number)}")


def _defect_faults(instance: Instance, bin: Bin) -> Iterator[Fault]:
    """A fault for each item that covers some of a defect. Touching one is allowed."""
    for (x, y), (width, height) in defects_of(instance, bin):
        for placement in bin.placements:
            left, bottom = placement.position
            across = left < x + width and x < _end(placement, 0)
            if across and bottom < y + height and y < _end(placement, 1):
                where = f"{instance.show_position((x, y))} in {instance.holder_name(bin.number)}"
                text = f"covers the defect at {where}"
                yield fault_of(instance, "defect", [placement.piece], text)


def _end(placement: Placement, axis: int) -> int:
    return placement.position[axis] + placement.size[axis]


def _overlaps(placements: Sequence[Placement]) -> Iterator[tuple[Piece, Piece]]:
    """Pairs of pieces that overlap, by a sweep from the left.

    A piece gives one pair at most, so that a heap of pieces does not give thousands.
    """
    if len(placements) >= BATCH_SIZE and not _any_overlap(placements):
        return
    crossing: list[Placement] = []
    for new in sorted(placements, key=lambda placement: placement.position):
        left, bottom, top = new.position[0], new.position[1], _end(new, 1)
        crossing = [old for old in crossing if old.position[0] + old.size[0] > left]
        for old in crossing:
            level = old.position[1] < top and bottom < old.position[1] + old.size[1]
            if level and _meet_in_depth(old, new):
                yield min(old.piece, new.piece), max(old.piece, new.piece)
                break
        crossing.append(new)


def _any_overlap(placements: Sequence[Placement]) -> bool:
    """Whether any two overlap. Batches from the left are tested against all that reach them."""
    low, size = np.array(sorted(p[1:] for p in placements)).transpose(1, 2, 0)
    high = low + size
    for first in range(0, len(placements), BATCH_SIZE):
        batch = np.arange(first, min(first + BATCH_SIZE, len(placements)))[:, None]
        others = np.flatnonzero(high[0, : first + BATCH_SIZE] > low[0, first])
        meet = others < batch
        for starts, ends in zip(low, high, strict=True):
            meet &= (starts[batch] < ends[others]) & (starts[others] < ends[batch])
        if meet.any():
            return True
    return False


def _meet_in_depth(a: Placement, b: Placement) -> bool:
    return len(a.size) == 2 or (a.position[2] < _end(b, 2) and b.position[2] < _end(a, 2))


def _uncuttable_groups(placements: Sequence[Placement]) -> Iterator[Sequence[Placement]]:
    """The groups of items that no edge-to-edge cut parts.

    A cut never spoils a later one, so it is enough to make whatever cuts there are.
    """
    waiting = [placements]
    while waiting:
        group = waiting.pop()
        if len(group) < 2:
            continue
        parts = _cut(group, axis=0)
        if len(parts) == 1:
            parts = _cut(group, axis=1)
        if len(parts) == 1:
            yield group
        else:
            waiting.extend(parts)


def _groups_after(
    placements: Sequence[Placement], stages: int, first_axis: int
) -> list[Sequence[Placement]]:
    """The groups of items that are still together after so many stages of all possible cuts."""
    groups = [placements] if len(placements) > 1 else []
    for stage in range(stages):
        axis = (first_axis + stage) % 2
        groups = [part for group in groups for part in _cut(group, axis) if len(part) > 1]
    return groups


def _cut(group: Sequence[Placement], axis: int) -> list[list[Placement]]:
    """The parts that all edge-to-edge cuts across one axis leave."""
    parts: list[list[Placement]] = []
    reach = min(placement.position[axis] for placement in group)
    for placement in sorted(group, key=lambda placement: placement.position[axis]):
        if placement.position[axis] >= reach:
            parts.append([])
        parts[-1].append(placement)
        reach = max(reach, _end(placement, axis))
    return parts
