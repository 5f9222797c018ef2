"""Carries a packing over from its own instance to another, such as the lecturer's."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from packviz.common.errors import InputError
from packviz.common.lengths import UNITS
from packviz.common.words import count
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_packing import PlainPacking, plain_packing_of
from packviz.packing.formats.solutions.precision import with_each_length
from packviz.packing.instance import Instance
from packviz.packing.rules import rules_of
from packviz.solver.document import Document


def carried_over(document: Document, against: Instance) -> Document:
    """The document's layout as one of `against`, with the rules that its own instance has eased."""
    own: Instance = document.instance
    if own.dimensions != against.dimensions:
        raise InputError(
            f"these are {rules_of(own).things}, but the instance has {rules_of(against).things}"
        )
    packing = in_unit(plain_packing_of(own, document.layout), own.unit, against.unit)
    matched = document_of(against, packing, names_bind=False)
    layout = replace(matched.layout, eased_rules=tuple(_eased_rules(own, against)))
    return replace(matched, layout=layout, settings=document.settings)


def under_other_rules(document: Document, changed: Instance) -> Document:
    """The document's layout for its own instance with changes. Another bin replaces its bins."""
    own: Instance = document.instance
    packing = in_unit(plain_packing_of(own, document.layout), own.unit, changed.unit)
    if own.stocks != changed.stocks and not changed.stock:
        packing = PlainPacking([bin._replace(size=None) for bin in packing.bins])
    return replace(document_of(changed, packing), settings=document.settings)


def in_unit(packing: PlainPacking, unit: str, to_unit: str) -> PlainPacking:
    """The packing in another unit. If either unit is unknown, the numbers stay."""
    factor = _factor(unit, to_unit)
    return packing if factor == 1 else with_each_length(packing, factor.__mul__)


def _factor(unit: str, to_unit: str) -> Fraction:
    return UNITS[unit] / UNITS[to_unit] if unit and to_unit else Fraction(1)


def _eased_rules(own: Instance, against: Instance) -> Iterator[str]:
    """Words for each rule that `own` has made easier. A stricter rule does no harm."""
    if own.problem != against.problem:
        yield f"the file's problem is '{own.problem}', not '{against.problem}'"
    if _ways(own) - _ways(against):
        yield "the file lets items turn in ways that the instance does not allow"
    if against.guillotine and not own.guillotine:
        yield "the file does not ask for edge-to-edge cuts, but the instance does"
    if against.stages is not None and (own.stages or math.inf) > against.stages:
        yield f"the file does not limit the cuts to {count(against.stages, 'stage')}"
    factor = _factor(own.unit, against.unit)
    for name in ("kerf", "trim"):
        given, wanted = getattr(own, name), getattr(against, name)
        if given.value * factor < wanted.value:
            yield f"the file has a {name} of {given}, not {wanted}"
    if own.bins and against.bins and own.bins > against.bins:
        yield f"the file allows {count(own.bins, 'bin')}, not {against.bins:,}"
    if own.unlimited and not against.unlimited:
        yield "the file allows any number of copies, but the instance does not"


def _ways(instance: Instance) -> set[tuple[int, ...]]:
    """The turned ways in which any item may lie."""
    rows = {instance.rotation(row): row for row in range(len(instance.items))}
    ways = {way for row in rows.values() for way in instance.ways(row)}
    return ways - {tuple(range(instance.dimensions))}
