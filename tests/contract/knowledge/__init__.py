"""What the contracts must be told of a problem's instances and solutions, such as how to spoil one.

`bins.py` serves all packing problems. Any other problem has a module here that is named after its
folder, with the same functions.
"""

import importlib

from packviz.packing.problem import PackingProblem


def knowledge_of(problem):
    name = "bins" if isinstance(problem, PackingProblem) else problem.folder
    return importlib.import_module(f"{__name__}.{name}")
