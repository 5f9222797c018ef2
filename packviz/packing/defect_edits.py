"""Edits of a draft's defects. A sheet is given as its `Bin`, which may be an empty, spare one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from packviz.common.errors import InputError
from packviz.packing.defects import Defect
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, type_of, with_type
from packviz.packing.rules import rules_of
from packviz.packing.stock import Stock


def row_of(instance: Instance, bin: Bin) -> int:
    """The row of `Instance.stocks` that has a sheet's defects."""
    bin_type = type_of(instance, bin)
    if bin_type is None:
        raise InputError("Put an item on this sheet first, and choose its stock.")
    return bin_type.row


def with_defects(draft: PackingDraft, row: int, defects: Sequence[Defect]) -> PackingDraft:
    """The draft in which a row of the stock list, or else the bin, has these defects."""
    instance = draft.instance
    if not instance.stock:
        return draft.with_instance(replace(instance, defects=tuple(defects), ticks=1))
    stock = list(instance.stock)
    stock[row] = replace(stock[row], defects=tuple(defects))
    return _with_stock(draft, stock)


def with_new_defect(draft: PackingDraft, bin: Bin, defect: Defect) -> PackingDraft:
    """The draft with a defect on one sheet.

    Bins that are all alike all get it. But if a row of the stock list has more sheets, this one
    becomes a row of its own, which comes last.
    """
    instance = draft.instance
    row = row_of(instance, bin)
    old = instance.stocks[row]
    defects = (*old.defects, defect)
    if not rules_of(instance).has_stock or old.supply == 1:
        return with_defects(draft, row, defects)
    if not bin.placements:
        raise InputError("Put an item on this sheet first, or type the defect into the stock list.")
    stock = [*instance.stocks, replace(old, supply=1, defects=defects)]
    stock[row] = replace(old, supply=old.supply and old.supply - 1)
    return _with_one_sheet_from_the_last_row(_with_stock(draft, stock), bin.number)


def _with_stock(draft: PackingDraft, stock: Sequence[Stock]) -> PackingDraft:
    """The draft with an edited stock list, in which each pattern keeps its row."""
    instance = replace(draft.instance, stock=tuple(stock), defects=(), ticks=1)
    edited = draft.with_instance(instance)
    types = edited.instance.bin_types
    pairs = zip(edited.layout.bins, draft.layout.used_bins, strict=True)
    bins = tuple(with_type(new, types[row_of(draft.instance, old)]) for new, old in pairs)
    return replace(edited, layout=replace(edited.layout, bins=bins))


def _with_one_sheet_from_the_last_row(draft: PackingDraft, number: int) -> PackingDraft:
    """The draft with a pattern cut once from the last stock. Its other sheets become a new one."""
    bins = list(draft.layout.bins)
    pattern = bins[number - 1]
    bins[number - 1] = replace(with_type(pattern, draft.instance.bin_types[-1]), count=1)
    if pattern.count > 1:
        last_copy = Counter({piece.item: piece.copy for piece in sorted(draft.spots)})
        placements = []
        for placement in pattern.placements:
            row = placement.piece.item
            last_copy[row] += 1
            placements.append(placement._replace(piece=Piece(row, last_copy[row])))
        others = replace(pattern, placements=tuple(placements), count=pattern.count - 1)
        bins.append(replace(others, number=len(bins) + 1))
    return PackingDraft.of(draft.instance, Layout(tuple(bins)), draft.pins)
