"""The English for the tasks and the results of the packing problems."""

import math
import re
from collections.abc import Iterator, Sequence

from packviz.common.roles import Role
from packviz.common.words import count, listed
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, bin_name, bins_by_type, times_cut, type_of
from packviz.packing.marks import Marks
from packviz.packing.materials import (
    bins_by_material,
    has_materials,
    material_name,
    material_of,
    sheet_noun,
)
from packviz.packing.offcuts import all_offcuts, offcuts_of
from packviz.packing.rules import rules_of
from packviz.packing.saw_rules import rule_words
from packviz.packing.stock_words import stock_title
from packviz.solver.judge import worth
from packviz.solver.problem_words import ProblemWords
from packviz.solver.step import Step

_COUNTED_BINS = re.compile(r"(?<=\d )bin(?=s?\b)")
"""The word after a number, so that a name such as 'waste bin' is left alone."""


class PackingWords(ProblemWords[Instance, Layout]):
    """Words the instances and the layouts of every packing problem."""

    solution = "packing"
    size_label = "Items"

    def size(self, instance: Instance) -> str:
        materials = len(instance.materials)
        return instance.items_title + (f" in {materials} materials" if materials > 1 else "")

    def facts(self, instance: Instance) -> str:
        lengths = {"kerf": instance.kerf, "trim": instance.trim}
        losses = [f"{name} {length}" for name, length in lengths.items() if length.value]
        bins = instance.bins_title
        if has_materials(instance) and not rules_of(instance).has_one_bin and not instance.bins:
            bins = f"{sheet_noun(instance)}s of {instance.bin_title}"
        return ", ".join([self.size(instance), bins, *losses, *rule_words(instance)])

    def task(self, instance: Instance) -> str:
        rules = rules_of(instance)
        items = self.size(instance)
        bins = instance.bins_title
        if rules.chooses:
            return f"from {items}, fill {bins} with as much value as possible"
        if rules.is_open:
            return f"pack {items} into {bins}, as low as possible"
        if rules.has_stock and not instance.goal.is_count:
            return f"cut {items} from {bins}, at the least cost"
        if rules.has_stock:
            return f"cut {items} from as few {bins} as possible"
        if rules.has_colours:
            return f"pack {items} into {bins}, and spread each colour over as few as possible"
        if has_materials(instance) and (noun := sheet_noun(instance)) != rules.holder:
            return f"cut {items} from as few {noun}s of {instance.bin_title} as possible"
        return f"pack {items} into as few bins of {instance.bin_title} as possible"

    def result(self, instance: Instance, layout: Layout) -> str:
        rules = rules_of(instance)
        if rules.has_one_bin:
            return f"{worth(instance, layout)} in {instance.bins_title}"
        if has_materials(instance):
            return _sheets_by_material(instance, layout)
        noun = rules.counts if rules.has_stock else "bin"
        bins = _bins_used(instance, layout, noun)
        return bins if instance.goal.noun == noun else f"{worth(instance, layout)} in {bins}"

    def is_a_job(self, instance: Instance) -> bool:
        is_sawn = bool(instance.kerf_ticks) and rules_of(instance).is_cut_from_material
        return is_sawn or has_materials(instance)

    def as_a_result(self, instance: Instance, text: str) -> str:
        if rules_of(instance).holder != "bin":
            return text
        return _COUNTED_BINS.sub(sheet_noun(instance), text)

    def by_products(self, instance: Instance, layout: Layout) -> str:
        if not instance.min_offcut:
            return ""
        offcuts = all_offcuts(instance, layout)
        if not offcuts:
            least = f"{instance.size_words(instance.min_offcut)} {instance.unit}".strip()
            return f"No rest is as large as {least}."
        kinds = []
        for (material, size), times in offcuts.items():
            words = (
                f"{instance.show_size(size)} ({material})" if material else instance.show_size(size)
            )
            kinds.append(f"{times:,} of {words}" if times > 1 else words)
        return f"{count(sum(offcuts.values()), 'offcut')} to keep: {listed(kinds, most=6)}."

    def why_infeasible(self, instance: Instance) -> str:
        given = count(instance.bins, "bin") if instance.bins else "the stock has"
        return f"the items need more than {given}"

    def none_exists(self, instance: Instance) -> str:
        supplies = " with these supplies" if instance.stock else ""
        return f"no packing exists in {instance.bins_title}{supplies}"

    def none_found(self, instance: Instance) -> str:
        doubt = ", though there may be a packing" if instance.bins or instance.stock else ""
        return super().none_found(instance) + doubt

    def solution_lines(self, instance: Instance, layout: Layout) -> Iterator[str]:
        for bins in layout.patterns():
            yield from _pattern_lines(instance, bins)
        if layout.used_bins and (offcuts := self.by_products(instance, layout)):
            yield offcuts

    def variant(self, instance: Instance) -> str:
        """Oriented or rotated items, and free or guillotine cuts, as the literature writes them."""
        orientation = "R" if instance.rotates else "O"
        cuts = "G" if instance.guillotine else "F"
        return f"{orientation}/{cuts}"

    def remark(self, instance: Instance, layout: Layout) -> str:
        return f"{layout.fill:.0%} full"

    def value_now(self, instance: Instance, step: Step, value: float) -> str:
        if not value:
            return f"no {instance.goal.plural}"
        pool = " and the pool" if step.stage.pool and step.layout.unplaced else ""
        return instance.goal.amount(value) + pool

    def trace_figures(self, instance: Instance, step: Step) -> dict[str, object]:
        return {"bins": step.layout.open_bins, "waiting": len(step.layout.unplaced)}

    def claims_of_the_task(self, instance: Instance) -> dict[str, object]:
        volume = sum(math.prod(instance.sizes[piece.item]) for piece in instance.pieces)
        return {
            "items": instance.item_count,
            "bin": instance.show_size(instance.bin_size[: len(rules_of(instance).bin_sides)]),
            "area": instance.show(volume, len(instance.bin)),
        }

    def claims_of_a_step(self, instance: Instance, step: Step) -> dict[str, object]:
        layout: Layout = step.layout
        marks: Marks = step.story.marks()
        roles = _roles_that_count_as_moved(instance)
        moved = sorted(piece for piece, role in marks.pieces.items() if role in roles)
        targets = (number for number, role in marks.bins.items() if role is Role.TARGET)
        return {
            "bins": layout.open_bins,
            "full": f"{layout.fill:.0%}",
            "waiting": len(layout.unplaced),
            "shelves": sum(len(bin.shelves) for bin in layout.bins),
            "target": listed(map(bin_name, targets)),
            "moved": listed(map(instance.piece_name, moved)),
        }


def _roles_that_count_as_moved(instance: Instance) -> set[Role]:
    """The roles of the pieces that the claim `moved` lists.

    Saved lessons count on it to name a rectangle or a box that is put in, but not a length.
    """
    roles = {Role.MOVED, Role.REPACKED}
    return roles if rules_of(instance).is_stacked else {*roles, Role.PLACED}


def _pattern_lines(instance: Instance, bins: Sequence[Bin]) -> Iterator[str]:
    """A line for the first of some equal bins and their number, and one for each item in it."""
    bin = bins[0]
    heading = instance.holder_name(bin.number)
    if has_materials(instance) and rules_of(instance).holder == "bin":
        heading = f"{sheet_noun(instance)} {bin.number}"
    if material := material_of(instance, bin):
        heading += f" of {material}"
    if instance.stock:
        bin_type = type_of(instance, bin)
        stock = stock_title(instance, bin_type) if bin_type else instance.show_size(bin.size)
        heading += f" from {stock}"
    heading += f", {bin.fill:.0%} full"
    if (times := times_cut(bins)) > 1:
        heading += f", × {times:,}"
    yield heading
    for piece, position, size in bin.placements:
        item = instance.items[piece.item]
        name = f"{instance.piece_name(piece)} {item.label}".strip()
        if item.colour:
            name += f" (colour {item.colour})"
        yield f"  item {name}: {instance.show_size(size)} at {instance.show_position(position)}"
    for position, size in offcuts_of(instance, bin):
        yield f"  offcut: {instance.show_size(size)} at {instance.show_position(position)}"


def _sheets_by_material(instance: Instance, layout: Layout) -> str:
    """A result as a workshop orders it: '8 sheets: 5 of White MFC 18, 1 of HDF 6 and 2 of Oak'."""
    groups = {name: bins for name, bins in bins_by_material(instance, layout.bins).items() if bins}
    sheets = count(times_cut(layout.used_bins), sheet_noun(instance))
    if not instance.goal.is_count:
        sheets = f"{worth(instance, layout)} in {sheets}"
    if len(groups) == 1:
        return f"{sheets} of {listed(map(material_name, groups))}"
    each = listed(f"{times_cut(bins):,} of {material_name(name)}" for name, bins in groups.items())
    return f"{sheets}: {each}" if groups else sheets


def _bins_used(instance: Instance, layout: Layout, noun: str) -> str:
    """How many bins of each type a layout takes: '2 rods of 6000 and 1 rod of 4000 mm'."""
    if len(instance.stock) <= 1:
        return f"{count(times_cut(layout.used_bins), noun)} of {instance.bin_title}"
    groups = bins_by_type(instance, layout.used_bins)
    used = [(bin_type, times) for bin_type, bins in groups.items() if (times := times_cut(bins))]
    return listed(
        f"{count(times, noun)} of {stock_title(instance, bin_type, with_unit=place == len(used))}"
        for place, (bin_type, times) in enumerate(used, 1)
    )
