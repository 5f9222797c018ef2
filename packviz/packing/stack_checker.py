"""The checker for lengths, coloured items and vectors. It shares no code with the solvers."""

from collections.abc import Iterator

from packviz.common.words import count
from packviz.packing.checker import fault_of, material_faults, piece_faults, strangers
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout
from packviz.packing.rules import rules_of
from packviz.solver.fault import Fault


def check_stacks(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    if faults := strangers(instance, layout):
        return faults
    faults = list(piece_faults(instance, layout, partial))
    for bin in layout.bins:
        if bin.size != instance.bin_size:
            sizes = f"{instance.show_size(bin.size)}, not {instance.show_size(instance.bin_size)}"
            faults.append(Fault("bin", f"bin {bin.number} is {sizes}"))
        faults.extend(faults_in_a_stack(instance, bin))
    if instance.bins is not None:
        for bin in layout.used_bins[instance.bins :]:
            text = f"in bin {bin.number}, but the limit is {count(instance.bins, 'bin')}"
            faults.append(fault_of(instance, "limit", [p.piece for p in bin.placements], text))
    return faults


def faults_in_a_stack(instance: Instance, bin: Bin) -> Iterator[Fault]:
    yield from material_faults(instance, bin)
    for piece, _, size in bin.placements:
        if size != (own := instance.sizes[piece.item]):
            text = f"placed as {instance.show_size(size)}, but its size is"
            yield fault_of(instance, "size", [piece], f"{text} {instance.show_size(own)}")
    for axis in range(len(bin.size)):
        if not _is_in_a_row(instance, bin, axis):
            yield from _faults_along(instance, bin, axis)


def _is_in_a_row(instance: Instance, bin: Bin, axis: int) -> bool:
    """Whether the items are listed in order and fit: a quick test that most bins pass."""
    kerf, free_from = instance.kerf_ticks, instance.trim_ticks
    for _, position, size in bin.placements:
        if position[axis] < free_from:
            return False
        free_from = position[axis] + size[axis] + kerf
    return not bin.placements or free_from - kerf <= bin.size[axis] - instance.trim_ticks


def _faults_along(instance: Instance, bin: Bin, axis: int) -> Iterator[Fault]:
    """The faults along one axis. An overfull bin gets just that one, as no move would mend it."""
    kerf, trim, capacity = instance.kerf_ticks, instance.trim_ticks, bin.size[axis]
    name = instance.holder_name(bin.number)
    spans = sorted([(p.position[axis], p.size[axis], p.piece) for p in bin.placements])
    load = sum([length for _, length, _ in spans]) + kerf * (len(spans) - 1) + 2 * trim
    if load > capacity:
        which = f" in {rules_of(instance).sides[axis]}" if instance.is_diagonal else ""
        losses = " with the kerf and the trim" if kerf or trim else ""
        total = f"{instance.show(load)}{which}{losses}"
        text = f"together {total}, but {name} holds {instance.show(capacity)}"
        yield fault_of(instance, "overfull", sorted(piece for _, _, piece in spans), text)
        return
    reach, last = trim, None
    for start, length, piece in spans:
        if start < trim or start + length > capacity - trim:
            inside = 0 <= start <= capacity - length
            where = f"lies in the trim of {instance.trim} of" if inside else "sticks out of"
            yield fault_of(instance, "outside", [piece], f"{where} {name}")
        elif last and start < reach:
            yield fault_of(instance, "overlap", [last, piece], f"they overlap in {name}")
        elif last and start < reach + kerf:
            text = f"closer than the kerf of {instance.kerf} in {name}"
            yield fault_of(instance, "kerf", [last, piece], text)
        if start + length > reach:
            reach, last = start + length, piece


def fragments(instance: Instance, layout: Layout) -> int:
    """The objective for coloured items: each colour counts once for every bin that it is in."""
    items = instance.items
    return sum(len({items[p.piece.item].colour for p in bin.placements}) for bin in layout.bins)
