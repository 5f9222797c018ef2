"""The rules of an instance that only some algorithms can keep to. The others refuse it."""

from collections.abc import Collection
from enum import Enum

from packviz.packing.instance import Instance


class Restriction(Enum):
    """A rule, with the words for an algorithm that cannot keep to it."""

    STAGES = "it cannot keep to a limit on the stages of cuts"
    DEFECTS = "it cannot keep items off defects"


def restrictions_of(instance: Instance) -> list[Restriction]:
    applies = {
        Restriction.STAGES: instance.stages is not None,
        Restriction.DEFECTS: instance.has_defects,
    }
    return [restriction for restriction in Restriction if applies[restriction]]


def first_not_held(instance: Instance, held: Collection[Restriction]) -> str | None:
    """The words for the first of the instance's restrictions that is not among those `held`."""
    return next((each.value for each in restrictions_of(instance) if each not in held), None)
