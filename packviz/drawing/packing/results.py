"""How a finished packing differs from a step: it is named in the words of the workshop."""

from packviz.common.roles import Role
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.packing.materials import sheet_noun
from packviz.packing.rules import rules_of
from packviz.solver.step import Outcome, Step


def is_result(step: Step, marks: Marks) -> bool:
    """Whether a step shows a finished packing, so that no sentence names its items by number."""
    is_best = step.outcome is Outcome.PREVIEW and step.layout is step.best
    is_marked = any(role is not Role.PINNED for role in marks.pieces.values())
    return (is_best or step.outcome is Outcome.FINISHED) and not is_marked


def holder_in_result(instance: Instance) -> str:
    """What a bin is called in a result: a sheet or a rod, if parts are sawn out of it."""
    rules = rules_of(instance)
    return sheet_noun(instance) if rules.holder == "bin" else rules.holder
