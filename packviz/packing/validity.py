"""What makes an instance bad input: rules that its problem lacks, and sizes beyond our limits."""

import math
from numbers import Integral

from packviz.common.errors import InputError, TooManyDigits
from packviz.common.lengths import UNITS, positive_size
from packviz.common.limits import MOST_ITEMS, refuse_too_many
from packviz.common.words import count, listed
from packviz.packing.defects import MOST_DEFECTS
from packviz.packing.instance_text import InstanceText
from packviz.packing.item import VectorItem
from packviz.packing.rules import PackingRules, rules_of

MOST_PIECES = MOST_ITEMS
MOST_COPIES, MOST_STOCKS = 10**9, 1000
"""Where quantities stay counts."""
# Kernels add up volumes in 64-bit integers. This leaves room for the bounds, which count an item
# as up to four times its volume: twice as wide and twice as high.
MOST_TOTAL_VOLUME = 2**60
MOST_TOTAL_PRICE = 2**52
MOST_STAGES = 99
MOST_MATERIALS = 100


def refuse_if_bad(instance: InstanceText) -> None:
    rules = rules_of(instance)
    _check_the_saw_rules(instance, rules)
    _check_the_rules(instance, rules)
    _check_the_bins(instance, rules)
    _check_the_defects(instance, rules)
    _check_the_materials(instance, rules)
    _check_the_sizes(instance, rules)
    if rules.in_counts:
        _check_the_counts(instance, rules)


def _check_the_saw_rules(instance: InstanceText, rules: PackingRules) -> None:
    stages, first_cut = instance.stages, instance.first_cut
    if instance.has_saw_rules and not (rules.can_be_sawn or rules.is_sawn):
        raise InputError(f"stages and a first cut are for sheets; {rules.things} have neither")
    is_whole = isinstance(stages, Integral) and not isinstance(stages, bool)
    if stages is not None and not (is_whole and 1 <= stages <= MOST_STAGES):
        raise InputError(f"the number of stages must be from 1 to {MOST_STAGES}, not {stages}")
    if first_cut not in ("", "horizontal", "vertical"):
        raise InputError(f"the first cut is horizontal or vertical, not '{first_cut}'")


def _check_the_rules(instance: InstanceText, rules: PackingRules) -> None:
    things = rules.things
    if instance.guillotine and not (rules.can_be_sawn or rules.is_sawn):
        raise InputError(f"guillotine cuts are for rectangles; {things} are packed without them")
    if not rules.can_turn and (instance.rotate or any(item.rotate for item in instance.items)):
        raise InputError(f"{things} cannot be rotated")
    if not rules.has_losses and (instance.kerf.value or instance.trim.value):
        raise InputError(f"{things} have no kerf and no trim")
    if instance.unlimited and not rules.chooses:
        raise InputError(f"{things} are all packed; unlimited copies are for knapsacks")
    for row, item in enumerate(instance.items, 1):
        if bool(item.colour) != rules.has_colours:
            has = f"a colour, but {things} have none" if item.colour else "no colour"
            raise InputError(f"item {row} has {has}")
        if item.value is not None and not rules.chooses:
            raise InputError(f"item {row} has a value, but {things} have none")


def _check_the_bins(instance: InstanceText, rules: PackingRules) -> None:
    bins, things = instance.bins, rules.things
    if (bins is not None) != rules.has_fixed_bins:
        raise InputError(
            f"{things} need a number of bins (--bins)"
            if bins is None
            else f"{things} take no number of bins; that is for coloured items"
        )
    if bins is not None and not (isinstance(bins, Integral) and 1 <= bins <= MOST_PIECES):
        raise InputError(f"the number of bins must be from 1 to {MOST_PIECES:,}, not {bins}")
    if instance.stock and not rules.has_stock:
        raise InputError(f"a stock list is for cutting stock, not for {things} (--problem)")
    if len(instance.stock) > MOST_STOCKS:
        raise InputError(f"a stock list has at most {MOST_STOCKS:,} rows")
    if instance.min_offcut and not rules.has_offcuts:
        raise InputError(f"{things} leave no offcuts")
    if len(instance.min_offcut) > len(instance.bin):
        sizes = count(len(instance.min_offcut), "size")
        raise InputError(f"the least offcut has {sizes}, but the bin has {len(instance.bin)}")


def _check_the_defects(instance: InstanceText, rules: PackingRules) -> None:
    if instance.stock and instance.defects:
        raise InputError("with a stock list, a defect belongs to one of its rows")
    for stock in instance.stocks:
        if stock.defects and not rules.may_have_defects:
            raise InputError(f"defects are for sheets of a fixed size, not for {rules.things}")
        if len(stock.defects) > MOST_DEFECTS:
            raise InputError(f"a sheet has at most {MOST_DEFECTS} defects")
        for defect in stock.defects:
            if not defect.reaches_into(stock.size):
                sheet = rules.size_words(stock.size)
                raise InputError(f"the defect of {defect} lies outside the sheet of {sheet}")
            if max(map(abs, instance.in_ticks(defect.size))) > MOST_TOTAL_VOLUME:
                raise InputError(f"the defect of {defect} is too large")


def _check_the_materials(instance: InstanceText, rules: PackingRules) -> None:
    materials = instance.materials
    if len(materials) == 1:
        return
    names = listed((material or "none" for material in materials), most=4)
    have = f"the items have {len(materials):,} materials ({names})"
    ignore = "ignore a table's materials (--ignore-materials)"
    if not rules.splits_by_material:
        reason = f"there is only one {rules.holder}" if rules.has_one_bin else "the bins are fixed"
        raise InputError(
            f"{have}, which never share a {rules.holder}, but {reason};"
            f" give one material at a time, or {ignore}"
        )
    if len(materials) > MOST_MATERIALS:
        raise InputError(f"{have}, and the limit is {MOST_MATERIALS}; split the job, or {ignore}")


def _check_the_sizes(instance: InstanceText, rules: PackingRules) -> None:
    bin, trim = instance.bin, instance.trim
    for row, item in enumerate(instance.items, 1):
        if len(item.size) != len(bin):
            raise InputError(f"item {row} has {len(item.size)} sizes, but the bin has {len(bin)}")
        if isinstance(item, VectorItem) and not rules.allows_zero_sizes:
            positive_size(item.size)
    if instance.unit and instance.unit not in UNITS:
        raise InputError(f"the unit must be one of {', '.join(UNITS)}, not '{instance.unit}'")
    if min(instance.kerf.value, trim.value) < 0:
        raise InputError("the kerf and the trim cannot be negative")
    if 2 * trim.value >= min(side.value for stock in instance.stocks for side in stock.size):
        raise InputError(f"a trim of {trim} along each edge leaves nothing of the bin")
    pieces = len(instance.items) if rules.in_counts else instance.item_count
    refuse_too_many(pieces)
    if _largest_sum(instance, rules, max(pieces, 1)) > MOST_TOTAL_VOLUME:
        raise TooManyDigits(
            f"the sizes have too many digits to be packed exactly{_finest_size(instance)};"
            " round them to fewer decimals or use a larger unit"
        )


def _largest_sum(instance: InstanceText, rules: PackingRules, pieces: int) -> int:
    """The largest number of ticks that a solver of this problem adds up, the bounds aside.

    For boxes that is a bin's volume, the volume of all boxes, or a side for each box. Elsewhere
    each piece may count as a whole bin, as it does in a strip that is as high as all its pieces.
    """
    kerf = instance.kerf_ticks
    bin_volume = math.prod(side + kerf for side in instance.bin_size)
    if rules.dimensions < 3:
        largest = max(map(math.prod, instance.sizes), default=0) if rules.in_counts else 0
        return max(bin_volume, largest) * pieces
    # A box that is larger than the bin is refused for that, and never reaches a solver.
    volumes = (
        item.quantity * min(bin_volume, math.prod(side + kerf for side in size))
        for item, size in zip(instance.items, instance.sizes, strict=True)
    )
    return max(bin_volume, sum(volumes), pieces * (max(instance.bin_size) + kerf))


def _finest_size(instance: InstanceText) -> str:
    """Words for the size that has the most decimals, if that is an item's."""
    sides = [(side, row) for row, item in enumerate(instance.items) for side in item.size]
    others = (*instance.bin, instance.kerf, instance.trim)
    finest = max(sides, key=lambda pair: pair[0].value.denominator, default=None)
    if finest is None or finest[0].value.denominator <= max(s.value.denominator for s in others):
        return ""
    return f", such as {finest[0]} of item {instance.item_title(finest[1])}"


def _check_the_counts(instance: InstanceText, rules: PackingRules) -> None:
    for row, item in enumerate(instance.items, 1):
        if item.quantity > MOST_COPIES:
            raise InputError(f"item {row} has over {MOST_COPIES:,} copies")
    fit = max(map(instance.most_in_a_bin, range(len(instance.items))), default=0)
    if (held := min(fit, sum(instance.copies))) > MOST_PIECES:
        raise InputError(
            f"one {rules.holder} could hold {held:,} items; the limit is {MOST_PIECES:,}"
        )
    values, costs = instance.values if rules.chooses else (), instance.costs
    if max(max(values, default=0) * max(held, 1), max(costs)) > MOST_TOTAL_PRICE:
        raise InputError("the values or costs have too many digits to be added exactly; round them")
