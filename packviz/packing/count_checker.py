"""The checkers for knapsacks, cutting stock and strips. They share no code with the solvers."""

from collections import Counter
from collections.abc import Iterator

from packviz.common.words import count
from packviz.packing.checker import fault_of, faults_inside, piece_faults, strangers
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, bins_by_type, times_cut, type_of
from packviz.packing.rules import rules_of
from packviz.packing.stack_checker import faults_in_a_stack
from packviz.packing.stock_words import stock_title
from packviz.solver.fault import Fault


def check_choice(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of a knapsack. Items may stay out, so a half-built layout is like any other."""
    if faults := strangers(instance, layout):
        return faults
    faults = [*_bin_faults(instance, layout), *_one_bin_only(instance, layout)]
    for row, made in _made(layout).items():
        if not instance.unlimited and made > (quantity := instance.items[row].quantity):
            pieces = tuple(p for bin in layout.bins for p in _pieces(bin) if p.item == row)
            text = f"item {row + 1} is taken {count(made, 'time')}, but its quantity is {quantity}"
            faults.append(Fault("count", text, pieces))
    return faults


def check_patterns(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of a cut list. More copies than are wanted are no fault."""
    if faults := strangers(instance, layout):
        return faults
    faults, made = list(_bin_faults(instance, layout)), _made(layout)
    for bin in layout.bins:
        if not partial and (bin.count < 1 or bin.count % 1):
            faults.append(Fault("count", f"pattern {bin.number} is cut {bin.count:g} times"))
    for bin_type, bins in bins_by_type(instance, layout.used_bins).items():
        used = times_cut(bins)
        if bin_type.supply is not None and used > bin_type.supply:
            size = stock_title(instance, bin_type)
            which = f"{count(used, rules_of(instance).counts)} of {size}"
            text = f"{which} are cut, but the supply is {bin_type.supply:,}"
            faults.append(Fault("limit", text, tuple(_pieces(bins[-1]))))
    for row, item in enumerate(instance.items):
        if not partial and made[row] < item.quantity:
            text = f"{made[row]:,} cut, but {item.quantity:,} wanted"
            faults.append(fault_of(instance, "unplaced", [Piece(row)], text))
    return faults


def check_strip(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    if faults := strangers(instance, layout):
        return faults
    faults = [*piece_faults(instance, layout, partial), *_one_bin_only(instance, layout)]
    for bin in layout.bins:
        if bin.size[0] != instance.bin_size[0]:
            widths = f"{instance.show(bin.size[0])} wide, not {instance.bin[0]}"
            faults.append(Fault("bin", f"the strip is {widths}"))
        faults.extend(faults_inside(instance, bin))
    return faults


def _pieces(bin: Bin) -> list[Piece]:
    return [placement.piece for placement in bin.placements]


def _made(layout: Layout) -> Counter[int]:
    made = Counter[int]()
    for bin in layout.bins:
        for piece in _pieces(bin):
            made[piece.item] += int(bin.count)
    return made


def _bin_faults(instance: Instance, layout: Layout) -> Iterator[Fault]:
    rules = rules_of(instance)
    for bin in layout.bins:
        if type_of(instance, bin) is None:
            sizes = f"{instance.show_size(bin.size)}, not {instance.bin_title}"
            yield Fault("bin", f"{instance.holder_name(bin.number)} is {sizes}")
        yield from (faults_in_a_stack if rules.is_stacked else faults_inside)(instance, bin)


def _one_bin_only(instance: Instance, layout: Layout) -> Iterator[Fault]:
    for bin in layout.used_bins[1:]:
        yield fault_of(instance, "limit", _pieces(bin), f"not in {instance.holder_name(1)}")
