"""Lets uncompiled kernels read records as numba does: `bin.load` in place of `bin["load"]`."""

from functools import cache
from operator import itemgetter
from typing import Any

import numpy as np


def with_named_fields(argument: Any) -> Any:
    """A view of the same memory. Named tuples of tables are viewed table by table."""
    if isinstance(argument, np.ndarray) and argument.dtype.names:
        return argument.view(_record_type(argument.dtype))
    if isinstance(argument, tuple) and hasattr(argument, "_fields"):
        return type(argument)(*map(with_named_fields, argument))
    return argument


@cache
def _record_type(fields: np.dtype[np.void]) -> np.dtype[np.void]:
    """This does what `np.record` does, but properties are several times quicker than its search."""
    properties = {name: _field_property(name) for name in fields.names or ()}
    record_class: Any = type("Record", (np.void,), properties)
    record_type: np.dtype[np.void] = np.dtype((record_class, fields))
    return record_type


def _field_property(name: str) -> property:
    def write(record: np.void, value: Any) -> None:
        record[name] = value

    return property(itemgetter(name), write)
