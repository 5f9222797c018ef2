"""The limit on stages and the direction of the first cut, as the solvers see them.

A stage cuts every board into strips, across the cuts of the stage before. A sheet needs as many
stages as it takes until no board holds two items; trimming an item after that is free. A cut's
axis is the one along which it parts a board, so a horizontal cut has the axis 1.
"""

from typing import NamedTuple

from packviz.common.words import count
from packviz.packing.instance import Instance

VERTICAL, HORIZONTAL = range(2)
AXIS_OF = {"horizontal": HORIZONTAL, "vertical": VERTICAL}
"""The axis of each value of `Instance.first_cut` that gives a direction."""


class StagesLeft(NamedTuple):
    """The most stages that a board may take, if the first of them is vertical or horizontal.

    The axis of a cut is an index into it.
    """

    vertical: int
    horizontal: int

    def after_cut(self, axis: int) -> "StagesLeft":
        """What is left for the boards that a cut leaves. More cuts beside it are of its stage."""
        left = self[axis]
        return StagesLeft(left, left - 1) if axis == VERTICAL else StagesLeft(left - 1, left)

    @property
    def may_hold_items(self) -> bool:
        """False for a board that only a cut beyond the limit would free."""
        return max(self) > 0


def first_axes(instance: Instance) -> tuple[int, ...]:
    """The axes that the first stage may have."""
    return (AXIS_OF[instance.first_cut],) if instance.first_cut else (HORIZONTAL, VERTICAL)


def stages_of_a_sheet(instance: Instance) -> StagesLeft | None:
    """The stages that a whole sheet has, or None without a limit.

    A sheet that starts in the wrong direction has spent its first stage on nothing.
    """
    if instance.stages is None:
        return None
    whole = StagesLeft(instance.stages, instance.stages)
    return whole.after_cut(AXIS_OF[instance.first_cut]) if instance.first_cut else whole


def allows(instance: Instance, stages: int, axis: int) -> bool:
    """Whether every pattern of so many stages, of which the first has this axis, is allowed."""
    left = stages_of_a_sheet(instance)
    return left is None or stages <= left[axis]


def too_many_stages(instance: Instance, stages: int, axis: int | None = None) -> str | None:
    """The refusal of an algorithm whose patterns take so many stages, or None if they may.

    The `axis` is that of their first stage; with None, the algorithm can start either way.
    """
    if any(allows(instance, stages, each) for each in AXIS_OF.values() if axis in (each, None)):
        return None
    needs = f"its patterns take {count(stages, 'stage')} of cuts"
    if stages == instance.stages:
        return f"{needs}, and the first is not {instance.first_cut}"
    return f"{needs}, but the limit is {instance.stages}"


def rule_words(instance: Instance) -> list[str]:
    """The instance's saw rules in words, for a list of its facts."""
    limit = [] if instance.stages is None else [f"at most {count(instance.stages, 'stage')}"]
    return [*limit, f"first cut {instance.first_cut}"] if instance.first_cut else limit


class Shelving(NamedTuple):
    """How a packing on shelves keeps to the saw rules.

    Attributes:
        axis: The axis of the cuts between the shelves; shelves stand upright if it is `VERTICAL`.
        is_single: Whether a shelf may hold only one item, since there is no second stage.
    """

    axis: int
    is_single: bool


def shelving_for(instance: Instance) -> Shelving:
    """Level shelves, unless the limit on stages rules them out."""
    axis = HORIZONTAL if allows(instance, 2, HORIZONTAL) else first_axes(instance)[0]
    return Shelving(axis, is_single=instance.stages == 1)
