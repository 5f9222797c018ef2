"""A digest of everything that a kernel's machine code depends on.

numba notices a change to a kernel's own file, but not one to a helper or a constant elsewhere.
This digest follows the names that the code uses, and does not depend on where it is installed.
"""

import hashlib
import sys
from collections.abc import Callable, Iterator
from functools import cache
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite.binding  # type: ignore[import-untyped]
import numba
import numpy as np

HELPER_OPTIONS: dict[Callable[..., Any], dict[str, Any]] = {}
"""Every function that kernels may call, with the options that numba compiles it with."""


def fingerprint(function: Callable[..., Any], signature: Any, options: dict[str, Any]) -> str:
    facts = [sys.version, numba.__version__, np.__version__, processor()]
    facts += [repr(options), str(signature), *_field_names(signature.args)]
    for used in functions_used_by(function):
        facts += [used.__module__, used.__qualname__, repr(used.__defaults__)]
        facts.append(repr([HELPER_OPTIONS.get(used), vars(used).get("targetoptions")]))
        for code in _code_objects(used.__code__):
            constants = [each for each in code.co_consts if _is_a_value(each, used)]
            facts += [code.co_code.hex(), repr(code.co_names), repr(constants)]
        facts += map(_describe, _globals_used_by(used))
    return hashlib.sha256("\n".join(facts).encode()).hexdigest()[:16]


def functions_used_by(function: Callable[..., Any]) -> list[Callable[..., Any]]:
    """The function itself and the helpers that it calls, directly or not."""
    found = [function]
    for caller in found:
        for value in _globals_used_by(caller):
            if isinstance(value, FunctionType) and value in HELPER_OPTIONS and value not in found:
                found.append(value)
    return found


@cache
def processor() -> str:
    """Machine code suits one processor, and a home folder may be shared by several machines."""
    name = numba.config.CPU_NAME or llvmlite.binding.get_host_cpu_name()
    return f"{name} {numba.core.codegen.get_host_cpu_features()}"


def _code_objects(code: CodeType) -> Iterator[CodeType]:
    """A function's own code, and that of the comprehensions and functions within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _code_objects(constant)


def _globals_used_by(function: Callable[..., Any]) -> Iterator[object]:
    """The values of its global names, and of names such as `cut_tree.NOT` in our modules."""
    names = [name for code in _code_objects(function.__code__) for name in code.co_names]
    for name in names:
        value = function.__globals__.get(name)
        yield value
        if isinstance(value, ModuleType) and value.__name__.startswith("packviz."):
            yield from (vars(value).get(attribute) for attribute in names)


def _describe(value: object) -> str:
    """numba freezes a global's value into the code. Functions and modules just go by name."""
    if isinstance(value, np.ndarray):
        return f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    if name := getattr(value, "__name__", None):
        return f"{getattr(value, '__module__', '')}.{name} {getattr(value, '_fields', '')}"
    return repr(value)


def _field_names(types: Any) -> Iterator[str]:
    """A signature's text leaves out the fields of named tuples."""
    for each in types:
        if isinstance(each, numba.types.BaseNamedTuple):
            yield _describe(each.instance_class)
            yield from _field_names(each.types)


def _is_a_value(constant: object, function: Callable[..., Any]) -> bool:
    """A function's constants also hold its docstring and its inner code, which are no values."""
    is_docstring = isinstance(constant, str) and constant == function.__doc__
    return not is_docstring and not isinstance(constant, CodeType)
