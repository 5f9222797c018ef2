"""PackViz: step through bin packing algorithms. The names in `__all__` are its public interface."""

import importlib
from typing import TYPE_CHECKING, Any

from packviz.common.errors import InputError
from packviz.formats.solution_data import check
from packviz.packing.defects import Defect
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.layout import Layout
from packviz.packing.problem import unsupported
from packviz.packing.stock import Stock
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.board.instance import BoardInstance, BoardPattern, PieceKind
from packviz.solver.fault import Fault

if TYPE_CHECKING:
    from packviz.api import Result, generate, load_plugin, read, read_solution, solve, steps, write
    from packviz.viewing import view

__all__ = [
    "Assignment",
    "AssignmentInstance",
    "BoardInstance",
    "BoardPattern",
    "Defect",
    "Fault",
    "InputError",
    "Instance",
    "Item",
    "Layout",
    "PieceKind",
    "Result",
    "Stock",
    "check",
    "generate",
    "load_plugin",
    "read",
    "read_solution",
    "solve",
    "steps",
    "unsupported",
    "view",
    "write",
]


def __getattr__(name: str) -> Any:
    """The solver takes a moment to import, and the command line does not always need it."""
    if name == "view":
        return importlib.import_module("packviz.viewing").view
    if name in __all__:
        return getattr(importlib.import_module("packviz.api"), name)
    raise AttributeError(f"module 'packviz' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
