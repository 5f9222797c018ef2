"""The instance that algorithms get: one material, with no kerf, no trim and no held pieces.

Each item grows by the kerf. So does the bin, since no cut is needed at its far rim, and it loses
the trim. `real_sizes.py` undoes this for what comes back.

Items and stock keep their rows, so that their numbers mean the same in every sentence. Items of
other materials have no pieces and no copies, and stock of other materials has no supply.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from fractions import Fraction
from itertools import compress
from typing import cast

from packviz.common.lengths import Length
from packviz.packing.counts import still_left, supplies_left
from packviz.packing.defects import Defect, KerfAdjustedDefect
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout, Placement, Shelf
from packviz.packing.rules import rules_of
from packviz.packing.stock import Stock


class KerfAdjustedInstance(Instance):
    """An instance with grown sizes, which words its sizes and places as they really are."""

    real: Instance
    taken: Sequence[Bin] = ()
    """The patterns that pins hold."""

    def _stand_for(
        self, real: Instance, only: Layout | None, held: Sequence[Bin], material: str | None
    ) -> None:
        """Takes over from the real instance what must not be derived from the grown sizes."""
        # An instance is frozen, so its fields and cached properties are set in its dictionary.
        own = vars(self)
        own.update(real=real, goal=real.goal)
        is_wanted = [material in (None, item.material) for item in real.items]
        if real.stock:
            supplies = _supplies_for(real, held, material)
            stock = (replace(each, supply=n) for each, n in zip(self.stock, supplies, strict=True))
            own["stock"] = tuple(stock)
        for outdated in ("stocks", "bin_types", "piece_sizes"):
            own.pop(outdated, None)
        if real.bins:
            own["bins"] = real.bins - len(held)
        if rules_of(real).in_counts:  # A kerf adds to no price.
            left = tuple(n if is_wanted[row] else 0 for row, n in enumerate(still_left(real, held)))
            own.update(
                values=real.values, costs=_costs_for(real, material), copies=left, taken=held
            )
        elif only is not None:
            pieces: list[Piece] = [p.piece for bin in only.bins for p in bin.placements]
            own["pieces"] = tuple(sorted([*pieces, *only.unplaced]))
        elif not all(is_wanted):
            own["pieces"] = tuple(piece for piece in real.pieces if is_wanted[piece.item])

    def strip_height(self, top: int) -> int:
        return top - self.real.kerf_ticks + 2 * self.real.trim_ticks

    def show(self, ticks: int, power: int = 1) -> str:
        return self.real.show(ticks, power)

    def show_side(self, ticks: int) -> str:
        return self.show(ticks - self.real.kerf_ticks)

    def show_along(self, ticks: int) -> str:
        return self.show(ticks + self.real.trim_ticks)

    def show_end(self, ticks: int) -> str:
        return self.show_along(ticks - self.real.kerf_ticks)


def kerf_adjusted(
    real: Instance,
    only: Layout | None = None,
    held: Sequence[Bin] = (),
    material: str | None = None,
) -> Instance:
    """The instance without kerf and trim that an algorithm solves in place of the real one.

    With `only`, it has just the pieces of that layout, and not the bins that are `held`. In a job
    of several materials, an algorithm needs the `material` too, and gets its items and its stock.
    """
    if material is None and len(real.materials) == 1:
        material = real.materials[0]
    is_whole = only is None and not held and not _leaves_some_out(real, material)
    if is_whole and not real.kerf_ticks and not real.trim_ticks:
        return real
    if material is None or len(real.materials) == 1:
        plain = _grown_instance(real, keeps_materials=material is None)
    else:
        plain = copy(_shared_by_the_materials(real))
    plain._stand_for(real, only, held, material)
    return plain


def _shared_by_the_materials(real: Instance) -> KerfAdjustedInstance:
    """The grown instance that is copied for each material. To make each anew would take long."""
    if "grown" not in real.derived:
        shared = _grown_instance(real, keeps_materials=False)
        shared.fitting_orientations(0)  # This works out those of all rows, for every copy.
        real.derived["grown"] = shared
    return cast(KerfAdjustedInstance, real.derived["grown"])


def _grown_instance(real: Instance, keeps_materials: bool) -> KerfAdjustedInstance:
    """All items and all stock in their grown sizes."""

    def longer(size: tuple[Length, ...], by: Fraction) -> tuple[Length, ...]:
        return tuple(Length(side.value + by, "") for side in size) if by else size

    items = [replace(item, size=longer(item.size, real.kerf.value)) for item in real.items]
    bin = longer(real.bin, real.kerf.value - 2 * real.trim.value)
    stock = [
        replace(
            each,
            size=longer(each.size, real.kerf.value - 2 * real.trim.value),
            material=each.material if keeps_materials else "",
            defects=_adjusted_defects(real, each),
        )
        for each in real.stock
    ]
    if not keeps_materials:
        items = [replace(item, material="") if item.material else item for item in items]
    return KerfAdjustedInstance(
        bin,
        items,
        name=real.name,
        rotate=real.rotate,
        guillotine=real.guillotine,
        ticks=real.scale,
        problem=real.problem,
        bins=real.bins,
        unlimited=real.unlimited,
        stock=stock,
        stages=real.stages,
        first_cut=real.first_cut,
        defects=() if stock else _adjusted_defects(real, real.stocks[0]),
    )


def _adjusted_defects(real: Instance, stock: Stock) -> tuple[Defect, ...]:
    """A sheet's defects for grown items, without those that go with the trim."""
    kerf, trim = real.kerf.value, real.trim.value
    inside = (defect for defect in stock.defects if defect.reaches_into(stock.size, trim))
    return tuple(KerfAdjustedDefect(defect, kerf, trim) for defect in inside)


def _supplies_for(real: Instance, held: Sequence[Bin], material: str | None) -> list[int | None]:
    """What the held bins leave of each stock; of that of other materials, nothing."""
    pairs = zip(real.stock, supplies_left(real, held), strict=True)
    return [left if material is None or each.serves(material) else 0 for each, left in pairs]


def _costs_for(real: Instance, material: str | None) -> tuple[int, ...]:
    """The costs of the stock. That of other materials gets the highest of this material's.

    It is never cut, but bounds go by the lowest cost and by the costs' common divisor.
    """
    is_own = [material is None or each.serves(material) for each in real.stocks]
    highest = max(compress(real.costs, is_own), default=1)
    return tuple(cost if own else highest for cost, own in zip(real.costs, is_own, strict=True))


def _leaves_some_out(real: Instance, material: str | None) -> bool:
    """Whether there are items or stock of another material than this one."""
    if material is None:
        return False
    return len(real.materials) > 1 or not all(each.serves(material) for each in real.stock)


def with_losses(task: Instance) -> str:
    """The words to follow a figure that differs from the one for real sizes; else nothing."""
    has_some = isinstance(task, KerfAdjustedInstance) and (
        task.real.kerf_ticks or task.real.trim_ticks
    )
    return ", counting the kerf and the trim" if has_some else ""


def kerf_allowed_for(task: Instance) -> int:
    """The ticks by which the task's sizes have grown. A length up to that is really none."""
    return task.real.kerf_ticks if isinstance(task, KerfAdjustedInstance) else 0


def grown(size: Size, by: int) -> Size:
    """A size or a position with this much added along each axis."""
    return tuple(side + by for side in size)


def resized(bin: Bin, kerf: int, trim: int) -> Bin:
    """A bin in real sizes from one in grown sizes; with both numbers negated, the other way."""
    placements = tuple(
        Placement(p.piece, grown(p.position, trim), grown(p.size, -kerf)) for p in bin.placements
    )
    shelves = tuple(Shelf(level + trim, height - kerf) for level, height in bin.shelves)
    return replace(
        bin, size=grown(bin.size, 2 * trim - kerf), placements=placements, shelves=shelves
    )


def to_adjusted(task: Instance, layout: Layout) -> Layout:
    """A layout of the real instance in the grown sizes of `task`."""
    return _converted(task, layout, -1)


def to_real(task: Instance, layout: Layout) -> Layout:
    """A layout of `task` in the real sizes."""
    return _converted(task, layout, 1)


def _converted(task: Instance, layout: Layout, sign: int) -> Layout:
    real = task.real if isinstance(task, KerfAdjustedInstance) else task
    kerf, trim = sign * real.kerf_ticks, sign * real.trim_ticks
    return Layout(tuple(resized(bin, kerf, trim) for bin in layout.bins), layout.unplaced)
