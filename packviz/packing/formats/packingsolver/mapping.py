"""What PackViz makes of PackingSolver's objectives, columns and parameters.

Whatever `InstanceMaker` does not use is named in a warning by `limits.py`. So when PackViz learns
a new rule, it is read here, and its headings are added to those that are used.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import count
from packviz.packing.formats.packingsolver.defects import MAY_BE_CROSSED, defects_by_bin
from packviz.packing.formats.packingsolver.tables import BOX_AXES, BOX_SIDES, FLAT_SIDES, Row, Table
from packviz.packing.formats.solutions import waivers
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rotation import Rotation, Way, rule_of_ways
from packviz.packing.rules import BIN_PACKING, CUTTING_STOCK, GUILLOTINE_KNAPSACK, rules_with
from packviz.packing.saw_rules import AXIS_OF
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_STAGES
from packviz.solver.instance import with_warnings

STRIP = "strip"
OBJECTIVES = {
    BIN_PACKING: "bin-packing",
    CUTTING_STOCK: "variable-sized-bin-packing",
    GUILLOTINE_KNAPSACK: "knapsack",
    STRIP: "open-dimension-y",
}
"""PackingSolver's objective for each problem that it shares with PackViz."""
TURNED_STRIP = "open-dimension-x"
ROTATIONS = ("XYZ", "YXZ", "ZYX", "YZX", "XZY", "ZXY")
"""A box's sides that lie along x, y and z. Older files have a bit for each in ROTATIONS."""
TRIMS = ("LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM")
KERF = "cut_thickness"
STAGES = "number_of_stages"
FIRST_CUT = "first_stage_orientation"
ENDLESS = -1
"""A number of copies that stands for no limit."""

USED_OF_ITEMS = {
    "ID",
    *FLAT_SIDES,
    *BOX_SIDES,
    "COPIES",
    "PROFIT",
    "ORIENTED",
    "ROTATIONS",
    *(f"ROTATION_{name}" for name in ROTATIONS),
}
USED_OF_BINS = {"ID", *FLAT_SIDES, *BOX_SIDES, "COPIES", "COST", *TRIMS}
USED_PARAMETERS = {"objective", MAY_BE_CROSSED, KERF, STAGES, FIRST_CUT}
_OF_GUILLOTINE_CUTS = re.compile("cut|stage|waste|trim|stack_id", re.IGNORECASE)
"""What only the parameters and the headings of guillotine instances have in their names."""


class InstanceTables(NamedTuple):
    """The files of an instance. `parameters` has each value by its name."""

    items: Table
    bins: Table
    parameters: Mapping[str, str]
    defects: Table | None

    @property
    def sides(self) -> tuple[str, ...]:
        return FLAT_SIDES if self.items.has(*FLAT_SIDES) else BOX_SIDES

    @property
    def names_guillotine_cuts(self) -> bool:
        names = (*self.parameters, *self.items.headings, *self.bins.headings)
        return any(map(_OF_GUILLOTINE_CUTS.search, names))


def way_of(rotation: str) -> Way:
    """One of `ROTATIONS` as PackViz has it, with y up."""
    return tuple(BOX_AXES["XYZ".index(rotation[axis])] for axis in BOX_AXES)


class InstanceMaker:
    """Makes the instance that comes nearest to PackingSolver's.

    Args:
        tables: The instance's files.
        guillotine: Whether it is one of guillotine cuts.
        problem: The name of a problem that the user asks for in place of the objective.

    Attributes:
        axes: The file's axes that are the instance's x, y and z.
        warnings: Where the instance is not the file's.
        notes: What had to be guessed.
    """

    def __init__(self, tables: InstanceTables, guillotine: bool, problem: str | None) -> None:
        self._tables = tables
        self._are_boxes = tables.sides == BOX_SIDES
        self._guillotine = guillotine and not self._are_boxes
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self._objective = OBJECTIVES.get(problem or "") or self._read_the_objective()
        self.axes: Sequence[int] = BOX_AXES if self._are_boxes else (0, 1)
        if self._objective == TURNED_STRIP and not self._are_boxes:
            self.axes = (1, 0)
            self.notes.append("the strip is open along x, so it is shown with x and y swapped")
        self._stock = self._merged(self._with_defects(tables.bins.each(self._read_stock)))
        if not self._stock:
            raise InputError(f"{tables.bins.path}: there is no bin")
        self._rules = rules_with(len(self.axes), self._choose_the_problem())

    def instance(self, name: str, other_warnings: Sequence[str]) -> Instance:
        """The instance, whose description has all warnings."""
        values = self._items() | self._bins() | self._cuts()
        description = with_warnings("", [*self.warnings, *other_warnings])
        try:
            return Instance(name=name, problem=self._rules.name, description=description, **values)
        except InputError as error:
            raise InputError(f"{self._tables.items.path}: {error}") from None

    # The objective

    def _read_the_objective(self) -> str:
        """The objective in the spelling of `OBJECTIVES`, without what only breaks ties."""
        given = self._tables.parameters.get("objective")
        if given is None:
            return self._guess_the_objective()
        spelt = re.sub("(?<=[a-z])(?=[A-Z])|[_ ]", "-", given).lower()
        plain = spelt.removesuffix("-with-leftovers").removesuffix("-cutting-cost")
        if plain != spelt:
            self.warnings.append(f"the objective is {spelt}, but PackViz's is just {plain}")
        return plain

    def _guess_the_objective(self) -> str:
        if self._tables.items.has("PROFIT"):
            problem, reason = GUILLOTINE_KNAPSACK, "the items have profits"
        elif len(self._tables.bins.rows) > 1:
            problem, reason = CUTTING_STOCK, "there are several bins"
        else:
            problem, reason = BIN_PACKING, "there is one bin and no profit"
        objective = OBJECTIVES[problem]
        self.notes.append(f"no objective is given; {reason}, so it is {objective} (--problem)")
        return objective

    def _choose_the_problem(self) -> str:
        objective = self._objective
        problems = {each: name for name, each in OBJECTIVES.items()} | {TURNED_STRIP: STRIP}
        problem = problems.get(objective)
        if self._are_boxes and problem == GUILLOTINE_KNAPSACK:
            self.warnings.append(waivers.CHOICE_OF_BOXES)
        elif problem is None or (self._are_boxes and problem == STRIP):
            self.warnings.append(f"the objective is {objective}, but PackViz's is the fewest bins")
        if self._are_boxes:
            has_stock = problem in (BIN_PACKING, CUTTING_STOCK) and len(self._stock) > 1
            return CUTTING_STOCK if has_stock else BIN_PACKING
        if problem in (GUILLOTINE_KNAPSACK, STRIP):
            return problem
        needs_stock = len(self._stock) > 1 or (problem == CUTTING_STOCK and self._guillotine)
        return CUTTING_STOCK if needs_stock else BIN_PACKING

    # The items

    def _size(self, row: Row) -> list[Fraction]:
        sides = row.numbers(self._tables.sides)
        return [sides[axis] for axis in self.axes]

    def _items(self) -> dict[str, Any]:
        """The values for the items. The instance has the rule for turning that most items have."""
        table = self._tables.items
        rotations = table.each(self._read_rotation)
        usual = max(dict.fromkeys(rotations), key=rotations.count, default=False)
        if not self._are_boxes and not table.has("ORIENTED"):
            self.notes.append("with no column ORIENTED, every item may turn (--no-rotate)")
        copies = table.each(lambda row: row.whole("COPIES", 1))
        unlimited = self._rules.chooses and set(copies) == {ENDLESS}

        def item(row: Row) -> Item:
            rotation = self._read_rotation(row)
            return Item(
                size=self._size(row),
                quantity=1 if unlimited else self._quantity(row),
                rotate=None if rotation == usual else rotation,
                value=self._price(row, "PROFIT") if self._rules.chooses else None,
            )

        return {"items": table.each(item), "rotate": usual, "unlimited": unlimited}

    def _quantity(self, row: Row) -> int:
        """An item's copies. Endless ones of a knapsack are as many as its room could take."""
        copies = row.whole("COPIES", 1)
        if copies != ENDLESS or self._objective != OBJECTIVES[GUILLOTINE_KNAPSACK]:
            return copies
        room = max(map(_volume, self._stock))
        return max(1, room // _volume(Item(self._size(row))))

    def _read_rotation(self, row: Row) -> Rotation:
        if not self._are_boxes:
            return not row.whole("ORIENTED", 0)
        bits = row.whole("ROTATIONS", 0)
        allowed = [
            name
            for place, name in enumerate(ROTATIONS)
            if row.whole(f"ROTATION_{name}", 0) or bits >> place & 1
        ]
        return rule_of_ways(map(way_of, allowed or ROTATIONS[:1]))

    @staticmethod
    def _price(row: Row, heading: str) -> Fraction | None:
        """A profit or a cost; None stands for the area, as -1 does in the file."""
        price = row.number(heading) if heading in row.cells else None
        return None if price == -1 else price

    # The bins

    def _read_stock(self, row: Row) -> Stock:
        copies = row.whole("COPIES", ENDLESS)
        supply = None if copies == ENDLESS else copies
        return Stock(self._size(row), self._price(row, "COST"), supply)

    def _with_defects(self, stock: list[Stock]) -> list[Stock]:
        table = self._tables.defects
        if table is None or not table.rows or not stock:
            return stock
        if self._are_boxes or self._objective in (OBJECTIVES[STRIP], TURNED_STRIP):
            self.warnings.append(f"not kept or checked: {count(len(table.rows), 'defect')}")
            return stock
        if self._guillotine and self._tables.parameters.get(MAY_BE_CROSSED, "0") == "0":
            self.warnings.append("in the file no cut may cross a defect, but in PackViz one may")
        pairs = zip(stock, defects_by_bin(table, len(stock)), strict=True)
        return [replace(each, defects=tuple(defects)) for each, defects in pairs]

    def _merged(self, stock: Sequence[Stock]) -> list[Stock]:
        """The stock with rows that are alike as one, which has all their supply."""
        alike: dict[object, list[Stock]] = {}
        for each in stock:
            alike.setdefault((each.size, each.defects, _cost(each)), []).append(each)
        merged = []
        for rows in alike.values():
            supplies = [each.supply for each in rows if each.supply is not None]
            supply = sum(supplies) if len(supplies) == len(rows) else None
            merged.append(replace(rows[0], supply=supply))
        return merged

    def _bins(self) -> dict[str, Any]:
        largest = max(self._stock, key=_volume)
        if self._rules.has_stock:
            return {"bin": largest.size, "stock": self._stock_list()}
        if len(self._stock) > 1:
            self.warnings.append(waivers.SEVERAL_SIZES)
        supply = largest.supply
        if self._rules.chooses and (len(self._tables.bins.rows) > 1 or (supply or 1) > 1):
            self.warnings.append(waivers.SEVERAL_SHEETS)
        pieces = sum(self._tables.items.each(lambda row: row.whole("COPIES", 1)))
        if not self._rules.has_one_bin and supply is not None and supply < pieces:
            self.warnings.append(f"the limit of {count(supply, 'bin')} is not kept or checked")
        return {"bin": largest.size[: len(self._rules.bin_sides)], "defects": largest.defects}

    def _stock_list(self) -> list[Stock]:
        if not self._tables.bins.has("COPIES"):
            self.notes.append(
                "with no column COPIES, there are enough bins of each size;"
                " PackingSolver takes one of each unless it is told otherwise"
            )
        if self._objective == OBJECTIVES[CUTTING_STOCK]:
            return self._stock
        self.warnings.append("the file's bins are used in their order, but PackViz's in any")
        return [replace(each, cost=Length.of(1)) for each in self._stock]

    # The cuts

    def _cuts(self) -> dict[str, Any]:
        """The values for the cuts: whether they go from edge to edge, the kerf and the trim."""
        rules = self._rules
        if rules.is_sawn and not self._guillotine:
            self.warnings.append(waivers.FREE_CUTS)
        if self._guillotine and not (rules.is_sawn or rules.can_be_sawn):
            self.warnings.append("edge-to-edge cuts are not kept or checked in a strip")
        rows = self._tables.bins.each(
            lambda row: [row.number(name) if name in row.cells else 0 for name in TRIMS]
        )
        trims = {trim for row in rows for trim in row}
        if len(trims) > 1:
            least = Length.of(Fraction(min(trims)))
            self.warnings.append(f"the trims differ, but PackViz takes {least} off every edge")
        return {
            "guillotine": self._guillotine and rules.can_be_sawn,
            "kerf": self._tables.parameters.get(KERF, 0),
            "trim": Fraction(min(trims)),
            **self._saw_rules(),
        }

    def _saw_rules(self) -> dict[str, Any]:
        """The limit on stages and the direction of the first cut, as far as the file has them."""
        parameters = self._tables.parameters
        stages = self._limit_on_stages()
        if not (self._guillotine and (self._rules.is_sawn or self._rules.can_be_sawn)):
            if stages:
                self.warnings.append(f"not kept or checked: the limit of {stages} stages of cuts")
            return {}
        # With a limit, PackingSolver starts vertically unless it is told otherwise.
        first_cut = parameters.get(FIRST_CUT, "vertical" if stages else "any").lower()
        if first_cut not in (*AXIS_OF, "any"):
            self.warnings.append(f"not kept or checked: {FIRST_CUT} = {first_cut[:20]}")
        if stages and parameters.get("cut_type", "").lower() == "roadef2018":
            self.warnings.append(waivers.PARTING_TRIM)
        return {"stages": stages, "first_cut": first_cut if first_cut in AXIS_OF else ""}

    def _limit_on_stages(self) -> int | None:
        given = self._tables.parameters.get(STAGES, "unlimited").lower()
        if given in ("unlimited", "-1", "0"):
            return None
        if given in map(str, range(1, MOST_STAGES + 1)):
            return int(given)
        self.warnings.append(f"not kept or checked: {STAGES} = {given[:20]}")
        return None


def _volume(stock: Stock | Item) -> Fraction:
    return math.prod((side.value for side in stock.size), start=Fraction(1))


def _cost(stock: Stock) -> Fraction:
    return _volume(stock) if stock.cost is None else stock.cost.value
