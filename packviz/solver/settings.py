"""The recipe of a run, and the document that keeps it together with its instance and layout."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from packviz.common.errors import InputError

Value = bool | int | float | str

DEFAULT_TIME_LIMIT = 5.0


@dataclass(frozen=True)
class Settings:
    """How to run: the algorithm, its parameters and the limits.

    Parameters that are left out take their defaults. A limit of None is no limit.
    """

    algorithm: str = "auto"
    parameters: Mapping[str, Value] = field(default_factory=dict)
    time_limit: float | None = DEFAULT_TIME_LIMIT
    iterations: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError(f"the time limit must be above 0 seconds, not {self.time_limit}")
        if self.iterations is not None and self.iterations < 0:
            raise InputError(f"the iteration limit must be 0 or more, not {self.iterations}")
        if self.seed < 0:
            raise InputError(f"the seed must be 0 or more, not {self.seed}")
