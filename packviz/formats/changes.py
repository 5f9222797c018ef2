"""Changes that the user asks for in an instance that is read, such as another bin."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from packviz.common.errors import InputError
from packviz.common.lengths import LengthLike, converted
from packviz.common.words import count, listed
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.rotation import Rotation
from packviz.packing.rules import BIN_PACKING, PackingRules, rules_of, rules_with
from packviz.packing.stock import Stock
from packviz.problems.colours.problem import COLOURS
from packviz.problems.stock.problem import RODS
from packviz.solver.problem_registry import problems_named


@dataclass(frozen=True)
class Changes:
    """Values to use in place of a file's. A field that is None leaves the file's value."""

    bin: Sequence[LengthLike] | None = None
    rotate: Rotation | None = None
    guillotine: bool | None = None
    kerf: LengthLike | None = None
    trim: LengthLike | None = None
    unit: str | None = None
    problem: str | None = None
    bins: int | None = None
    unlimited: bool | None = None
    stock: Sequence[Stock] | None = None

    @property
    def size(self) -> Sequence[LengthLike] | None:
        """The size of the bin, or of the first stock if there is a stock list."""
        return self.stock[0].size if self.stock else self.bin

    @property
    def problem_name(self) -> str | None:
        """The name of the problem that is asked for. A stock list means cutting stock."""
        return self.problem or (RODS.name if self.stock else None)

    @property
    def asked_problem(self) -> PackingRules | None:
        """The problem as which a table is to be read, or None if its columns must tell."""
        name = self.problem_name or (BIN_PACKING if self.bins is None else COLOURS.name)
        if self.size is not None:
            return rules_with(len(self.size), name)
        first, *others = problems_named(name)
        return None if others else rules_with(first.dimensions, name)

    def applied_to(self, instance: Instance) -> Instance:
        """The instance with these changes. Raises `InputError` if they do not suit it."""
        problem = rules_with(len(instance.bin), self.problem_name or instance.problem)
        self._check_the_sizes(instance, problem)
        if self.unit and instance.unit and self.unit != instance.unit:
            length = partial(converted, unit=instance.unit, to_unit=self.unit)
            instance = PackingDraft.of(instance).scaled(length, self.unit).instance
        changes: dict[str, Any] = {"stock": ()} if self.bin is not None else {}
        if problem is not rules_of(instance):
            changes |= _fields_for_another_problem(instance, problem)
        changes |= {key: value for key, value in vars(self).items() if value is not None}
        return replace(instance, **changes) if changes else instance

    def _check_the_sizes(self, instance: Instance, problem: PackingRules) -> None:
        old = rules_of(instance)
        if problem.dimensions != old.dimensions:
            raise InputError(f"these are {old.things}, and cannot become {problem.things}")
        if self.size is not None and len(self.size) not in (len(problem.bin_sides), len(old.sides)):
            has = count(len(self.size), "size")
            raise InputError(f"the bin has {has}, but the items have {listed(old.sides)}")
        if self.bin is not None and self.stock:
            raise InputError("give either a bin (--bin) or a stock list (--stock)")
        if self.guillotine is False and problem.is_sawn:
            raise InputError(f"{problem.things} are always cut from edge to edge")
        if old.is_open and not problem.is_open and self.size is None:
            raise InputError("a strip has no height, so this problem needs a bin (--bin)")


def _fields_for_another_problem(instance: Instance, problem: PackingRules) -> dict[str, Any]:
    """The fields that make an instance one of `problem`, without what that has no use for."""
    items = (
        replace(item, colour="", value=item.value if problem.chooses else None)
        for item in instance.items
    )
    return {
        "problem": problem.name,
        "items": tuple(items),
        "guillotine": instance.guillotine and problem.can_be_sawn,
        "bins": None,
        "unlimited": False,
        "stock": (),
    }
