"""What the user wants different from a file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from packviz.model.draft import Draft
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.lengths import LengthLike, converted
from packviz.model.problem import (
    BIN_PACKING,
    COLOURS,
    Problem,
    problem_of,
    problem_with,
    problems_named,
)
from packviz.model.rotation import Rotation
from packviz.model.words import count, listed


@dataclass(frozen=True)
class Changes:
    """None leaves a thing as the file has it."""

    bin: Sequence[LengthLike] | None = None
    rotate: Rotation | None = None
    guillotine: bool | None = None
    kerf: LengthLike | None = None
    trim: LengthLike | None = None
    unit: str | None = None
    problem: str | None = None
    bins: int | None = None

    @property
    def asked_problem(self) -> Problem | None:
        """For a table, which cannot say; None if its columns are to tell."""
        name = self.problem or (BIN_PACKING if self.bins is None else COLOURS.name)
        if self.bin is not None:
            return problem_with(len(self.bin), name)
        first, *others = problems_named(name)
        return None if others else first

    def applied_to(self, instance: Instance) -> Instance:
        if self.bin is not None and len(self.bin) != len(instance.bin):
            sides = listed(problem_of(instance).sides)
            raise InputError(
                f"the bin has {count(len(self.bin), 'size')}, but the items have {sides}"
            )
        changes = {key: value for key, value in vars(self).items() if value is not None}
        if self.unit and instance.unit and self.unit != instance.unit:
            length = partial(converted, unit=instance.unit, to_unit=self.unit)
            instance = Draft.of(instance).scaled(length, self.unit).instance
        if instance.colours and self.problem not in (None, instance.problem):
            plain = tuple(replace(item, colour="") for item in instance.items)
            changes |= {"items": plain, "bins": self.bins}
        return replace(instance, **changes) if changes else instance
