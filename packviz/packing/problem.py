"""What the problems with bins and items have in common."""

import itertools
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, cast

from packviz.common.lengths import Length
from packviz.common.roles import Role
from packviz.common.words import count
from packviz.packing.changes import changed
from packviz.packing.checker import check_packing, extra_faults
from packviz.packing.differences import differences
from packviz.packing.draft import PackingDraft
from packviz.packing.editing import PackingEditing
from packviz.packing.fields import (
    GRAIN,
    INSTANCE_FIELDS,
    MATERIAL,
    QUANTITY,
    instance_fields,
    item_columns,
)
from packviz.packing.guillotine_cuts import cutting
from packviz.packing.inspection import bin_figures, fault_with_labels, items_named, whereabouts
from packviz.packing.instance import Instance, Piece
from packviz.packing.kerf_adjusted import kerf_adjusted, to_adjusted, to_real
from packviz.packing.layout import Bin, Extra, Layout, with_ticks_of
from packviz.packing.marks import BARE, Marks, marks_of
from packviz.packing.material_bounds import SUM, sum_argument
from packviz.packing.materials import layouts_by_material
from packviz.packing.moves import change_between
from packviz.packing.problem_words import PackingWords
from packviz.packing.rules import PackingRules
from packviz.solver.control import Control
from packviz.solver.differences import ComparedSide, Differences
from packviz.solver.fault import Fault
from packviz.solver.fields import Field
from packviz.solver.inspection import Match, PartsTable
from packviz.solver.problem import Problem
from packviz.solver.problem_registry import all_problems, problem_of
from packviz.solver.proof import Argument
from packviz.solver.step import InnerRun, SolutionChange

MOST_PACKED_ROUGHLY = 2000
"""The most copies for a rough solution. Unlimited ones count as many as a bin can take."""
MOST_EMPTY_BINS = 300
"""The most bins that the picture of a task shows."""
ALWAYS_LISTED = ("size", "value")
LIST_ORDER = (*ALWAYS_LISTED, "colour", "quantity", "label", "material", "grain", "rotate")
"""The keys of the columns, as a read-only list of items has them."""
PARTS_OF_A_TASK = (
    "items",
    "bin",
    "rotate",
    "guillotine",
    "kerf",
    "trim",
    "bins",
    "unlimited",
    "stock",
    "stages",
    "first_cut",
    "defects",
)


class PackingProblem(PackingRules, Problem[Instance, Layout]):
    """The base of every packing problem. Its defaults are those of rectangles in equal bins.

    The folder's `bounds.py` and `repair.py` get instances in which the kerf and the trim are
    already allowed for.
    """

    default_algorithm = "tabu"
    words = PackingWords()
    draft_class = PackingDraft
    bare_stage = BARE
    quick_heuristic: str
    """The name of a heuristic that suits the problem's instances."""

    def __init__(self) -> None:
        self.dimensions = len(self.sides)
        self.fields = instance_fields(self)
        self.columns = item_columns(self)
        self.editing = PackingEditing(self.name, self)

    def has_dimensions(self, dimensions: int) -> bool:
        return dimensions in (self.dimensions, len(self.bin_sides))

    def dimensions_error(self, dimensions: int, namesakes: Sequence[PackingRules]) -> str:
        most = max(len(problem.bin_sides) for problem in namesakes)
        wanted = f"1 to {most} sizes" if len(namesakes) > 1 else count(most, "size")
        return f"in the problem '{self.name}' a bin has {wanted}, but this one has {dimensions}"

    @property
    def accepted_fields(self) -> tuple[Field, ...]:
        """Every packing problem takes them all, and `Instance` refuses a value that cannot be."""
        return INSTANCE_FIELDS

    def field_values(self, instance: Instance) -> dict[str, Any]:
        values = super().field_values(instance)
        values["bin"] = instance.bin[: len(self.bin_sides)]
        if self.has_stock:
            values["stock"] = instance.stocks
        return values

    def changed(self, instance: Instance, changes: Mapping[str, Any]) -> Instance:
        self.refuse_foreign_fields(changes)
        return changed(instance, changes)

    def columns_of(self, instance: Instance) -> tuple[Field, ...]:
        """A table of items is narrow, so only a job that is sawn has materials and grain in it."""
        hidden = [QUANTITY] if instance.unlimited else []
        has_either = any(item.material or item.grain for item in instance.items)
        if not (has_either or instance.kerf_ticks or self.has_stock):
            hidden += [MATERIAL, GRAIN]
        return tuple(column for column in self.columns if column not in hidden)

    def row_count(self, instance: Instance) -> int:
        return len(instance.items)

    def row_values(self, instance: Instance, row: int) -> dict[str, Any]:
        """An item without a rule or a value of its own has the instance's rule, or its size."""
        item = instance.items[row]
        values = {column.key: getattr(item, column.key) for column in self.columns}
        if self.can_turn:
            values["rotate"] = instance.rotation(row)
        if self.chooses and item.value is None:
            values["value"] = Length.of(Fraction(instance.values[row], instance.goal.scale))
        return values

    def listed_columns(self, instance: Instance) -> tuple[Field, ...]:
        """The size and the value are always listed, and any other if an item has its own."""

        def is_listed(column: Field) -> bool:
            values = (getattr(item, column.key) for item in instance.items)
            return column.key in ALWAYS_LISTED or any(value != column.default for value in values)

        columns = filter(is_listed, self.columns_of(instance))
        return tuple(sorted(columns, key=lambda column: LIST_ORDER.index(column.key)))

    def row_texts(self, instance: Instance, row: int) -> dict[str, str]:
        item = instance.items[row]
        size = self.size_words(item.size)
        if len(item.size) > 2:  # Three sides with spaces would not fit the column.
            size = size.replace(" × ", "×")
        return super().row_texts(instance, row) | {"size": size, "quantity": f"{item.quantity:,}"}

    def size(self, instance: Instance) -> int:
        return len(instance.pieces)

    def item_count(self, instance: Instance) -> int:
        return instance.item_count

    def unsuitable_items(self, instance: Instance) -> dict[int, str]:
        return instance.misfits()

    def refuse_unsuitable(self, instance: Instance) -> None:
        instance.refuse_misfits()

    def is_the_same_task(self, one: Instance, other: Instance) -> bool:
        return all(getattr(one, part) == getattr(other, part) for part in PARTS_OF_A_TASK)

    def bounds(self, instance: Instance) -> dict[str, int]:
        if len(instance.materials) > 1:
            each = self.bounds_by_material(instance).values()
            return {SUM: sum(instance.goal.tightest(bounds.values()) for bounds in each)}
        return super().bounds(kerf_adjusted(instance))

    def bounds_by_material(self, instance: Instance) -> dict[str, dict[str, int]]:
        """Each material's `bounds`. They are kept, since a run needs both them and their sum."""
        if "bounds" not in instance.derived:
            instance.derived["bounds"] = {
                material: self.bounds(kerf_adjusted(instance, material=material))
                for material in instance.materials
            }
        return cast(dict[str, dict[str, int]], instance.derived["bounds"])

    def arguments(self, instance: Instance) -> list[Argument]:
        if len(instance.materials) > 1:
            return [sum_argument(instance, self.bounds_by_material(instance))]
        return super().arguments(kerf_adjusted(instance))

    def usual_heuristic(self, instance: Instance) -> str:
        return self.quick_heuristic

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        """Places the unplaced pieces of a valid layout, and moves no other.

        Pieces are left over only where the bins are limited.
        """
        mended: Layout = self.module("repair").fill_gaps(instance, layout, control)
        return mended

    def completed(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        """`fill_gaps` for an instance as the user has it, with a kerf, a trim and materials.

        The bins keep their numbers, and new ones follow them.
        """
        if len(instance.materials) == 1:
            task = kerf_adjusted(instance)
            return to_real(task, self.fill_gaps(task, to_adjusted(task, layout), control))
        bins = {bin.number: bin for bin in layout.used_bins}
        unplaced: list[Piece] = []
        for material, part in layouts_by_material(instance, layout).items():
            numbers = [bin.number for bin in part.bins]
            others = [bins[number] for number in bins.keys() - set(numbers)]
            task = kerf_adjusted(instance, part, others, material)
            filled = self.fill_gaps(task, to_adjusted(task, part.renumbered()), control)
            new_numbers = itertools.count(max(bins, default=0) + 1)
            filled_bins = to_real(task, filled).bins
            for bin, number in zip(
                filled_bins, itertools.chain(numbers, new_numbers), strict=False
            ):
                bins[number] = replace(bin, number=number)
            unplaced += filled.unplaced
        return Layout(tuple(bins[number] for number in sorted(bins)), tuple(sorted(unplaced)))

    def settled(self, instance: Instance, layout: Layout, pins: frozenset[Piece]) -> Layout:
        """The layout with each unpinned piece dropped until it rests, where there is gravity."""
        return layout

    def quick_packing(self, instance: Instance) -> Layout | None:
        """A packing that needs no kernel, if the folder's `repair.py` has a `quick_packing`."""
        pack = getattr(self.module("repair"), "quick_packing", None)
        return pack(instance) if pack else None

    def check(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        faults = [
            *self.check_items(instance, layout, partial),
            *extra_faults(instance, layout),
            *(Fault("rules", words) for words in layout.eased_rules),
        ]
        return [fault for fault in faults if fault.kind not in layout.waived]

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        """The faults in how the instance's own items are packed."""
        return check_packing(instance, layout, partial)

    def figures_of_parts(self, instance: Instance, layout: Layout) -> PartsTable:
        return bin_figures(instance, layout)

    def fault_with_labels(self, instance: Instance, fault: Fault) -> str:
        return fault_with_labels(instance, fault)

    def items_named(self, instance: Instance, text: str) -> list[Match]:
        return items_named(instance, text)

    def whereabouts(self, instance: Instance, layout: Layout, match: Match) -> str:
        return whereabouts(instance, layout, match)

    def differences(self, left: ComparedSide, right: ComparedSide) -> Differences:
        return differences(left, right)

    def exact_value(self, instance: Instance, layout: Layout) -> float:
        """The objective value. It is a fraction only where an LP cuts part of a rod."""
        return layout.bin_count

    def value(self, instance: Instance, layout: Layout) -> int:
        return round(self.exact_value(instance, layout))

    def value_now(self, instance: Instance, layout: Layout) -> float:
        """In mid-run an open but empty bin counts, and so does part of a rod."""
        if instance.goal.noun == "bin":
            return layout.open_bins
        return self.exact_value(instance, layout)

    def is_whole(self, instance: Instance, layout: Layout) -> bool:
        return self.chooses or not layout.unplaced

    def empty_solution(self, instance: Instance) -> Layout:
        return Layout((), instance.pieces)

    def rough_solution(self, instance: Instance, control: Control) -> Layout | None:
        if sum(instance.copies) > MOST_PACKED_ROUGHLY:
            return None
        return self.completed(instance, self.empty_solution(instance), control)

    def decisions(self, layout: Layout) -> set[Hashable]:
        return {(bin.number, placement) for bin in layout.bins for placement in bin.placements}

    def is_empty(self, layout: Layout) -> bool:
        return not layout.extras and not any(bin.placements for bin in layout.bins)

    def tidied(self, layout: Layout) -> Layout:
        return layout.renumbered()

    def memory(self, layout: Layout, before: Layout | None) -> int:
        """Layouts share their unchanged bins, and a reference is about a tenth of a placement."""
        shared = set(map(id, before.bins)) if before else set()
        placed = sum(len(bin.placements) for bin in layout.bins if id(bin) not in shared)
        return placed + (len(layout.bins) + len(layout.unplaced)) // 10

    def has_cuts(self, instance: Instance) -> bool:
        return instance.guillotine

    def cuts(self, instance: Instance, layout: Layout) -> InnerRun:
        return cutting(instance, layout)

    def task_layout(self, instance: Instance) -> Layout:
        types = instance.bin_types * min(instance.bins or 1, MOST_EMPTY_BINS)
        bins = tuple(
            Bin(number, bin_type.size, type_row=bin_type.row if self.has_stock else None)
            for number, bin_type in enumerate(types, 1)
        )
        return Layout(bins, instance.pieces)

    def marks(self, roles: Mapping[Piece | Extra, Role]) -> Marks:
        return marks_of(roles)

    def change_between(
        self, before: Layout | None, after: Layout, names_hold: bool
    ) -> SolutionChange:
        return change_between(before, after, numbers_hold=names_hold)

    def with_roles(self, marks: Marks, roles: Mapping[Piece | Extra, Role]) -> Marks:
        """A layout with faults gets no close-up, which would mark them before the move too."""
        if Role.INVALID in roles.values():
            marks = replace(marks, before=(), bins={})
        added = marks_of(roles)
        pieces = {**marks.pieces, **added.pieces}
        return replace(marks, pieces=pieces, ghosts=(*marks.ghosts, *added.ghosts))

    def kept_marks(self, marks: Marks) -> Marks:
        return replace(
            marks,
            ghosts=tuple(marks.ghosts),
            cuts=tuple(marks.cuts),
            arcs=tuple(marks.arcs),
            workings=dict(marks.workings),
            before=tuple(marks.before),
        )


def packing_problem_of(instance: Instance) -> PackingProblem:
    return cast(PackingProblem, problem_of(instance))


def packing_problems() -> list[PackingProblem]:
    """Those of all problems that have bins and items."""
    return [problem for problem in all_problems() if isinstance(problem, PackingProblem)]


def unsupported(instance: Instance, layout: Layout) -> list[Fault]:
    """Gives a warning for each box that rests neither on the floor nor on another box.

    Such a layout is valid even so. Problems other than boxes give an empty list.

    Args:
        instance: The instance that the layout packs.
        layout: The layout.
    """
    return problem_of(instance).cautions(with_ticks_of(instance, layout), layout)
