"""Applies a user's changes to a packing instance, and tells which problem they ask for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from packviz.common.errors import InputError
from packviz.common.lengths import LengthLike, converted
from packviz.common.words import count, listed
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Instance
from packviz.packing.rules import (
    BIN_PACKING,
    COLOUR_FRAGMENTATION,
    CUTTING_STOCK,
    PackingRules,
    rules_of,
    rules_with,
)
from packviz.packing.stock_changes import values_for_stock
from packviz.solver.problem_registry import find_problem, problems_named


def asked_size(changes: Mapping[str, Any]) -> Sequence[LengthLike] | None:
    """The size of the bin, or of the first stock if there is a stock list."""
    size: Sequence[LengthLike] | None = changes.get("bin")
    return changes["stock"][0].size if changes.get("stock") else size


def asked_rules(changes: Mapping[str, Any]) -> PackingRules | None:
    """The problem as which a table is to be read, or None if its columns must tell."""
    usual = BIN_PACKING if changes.get("bins") is None else COLOUR_FRAGMENTATION
    name = _asked_name(changes) or usual
    if (size := asked_size(changes)) is not None:
        return rules_with(len(size), name)
    first, *others = problems_named(name)
    return None if others else rules_with(first.dimensions, name)


def changed(instance: Instance, changes: Mapping[str, Any]) -> Instance:
    """The instance with these changes. Raises `InputError` if they do not suit it."""
    name = _asked_name(changes) or instance.problem
    if not isinstance(find_problem(name), PackingRules):
        raise InputError(f"the problem '{instance.problem}' cannot become '{name}'")
    problem = rules_with(len(instance.bin), name)
    _check_the_sizes(instance, problem, changes)
    unit = changes.get("unit")
    if unit and instance.unit and unit != instance.unit:
        length = partial(converted, unit=instance.unit, to_unit=unit)
        instance = PackingDraft.of(instance).scaled(length, unit).instance
    values: dict[str, Any] = {"stock": ()} if "bin" in changes else {}
    if changes.get("stock"):  # The bin is replaced, and its defects go with it.
        values["defects"] = ()
    if problem is not rules_of(instance):
        values |= _values_for_another_problem(instance, problem)
    if changes.get("guillotine") is False or not (problem.can_be_sawn or problem.is_sawn):
        values |= {"stages": None, "first_cut": ""}
    values |= changes
    if "stock" in values:
        values |= values_for_stock(instance, values["stock"], values.get("unit", instance.unit))
    return replace(instance, **values) if values else instance


def _asked_name(changes: Mapping[str, Any]) -> str | None:
    """The name of the problem that is asked for. A stock list means cutting stock."""
    return changes.get("problem") or (CUTTING_STOCK if changes.get("stock") else None)


def _check_the_sizes(instance: Instance, problem: PackingRules, changes: Mapping[str, Any]) -> None:
    old = rules_of(instance)
    size = asked_size(changes)
    if problem.dimensions != old.dimensions:
        raise InputError(f"these are {old.things}, and cannot become {problem.things}")
    if size is not None and len(size) not in (len(problem.bin_sides), len(old.sides)):
        has = count(len(size), "size")
        raise InputError(f"the bin has {has}, but the items have {listed(old.sides)}")
    if "bin" in changes and changes.get("stock"):
        raise InputError("give either a bin (--bin) or a stock list (--stock)")
    if changes.get("guillotine") is False and problem.is_sawn:
        raise InputError(f"{problem.things} are always cut from edge to edge")
    if old.is_open and not problem.is_open and size is None:
        raise InputError("a strip has no height, so this problem needs a bin (--bin)")


def _values_for_another_problem(instance: Instance, problem: PackingRules) -> dict[str, Any]:
    """The values that make an instance one of `problem`, without what that has no use for."""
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
        "min_offcut": instance.min_offcut if problem.has_offcuts else (),
    }
