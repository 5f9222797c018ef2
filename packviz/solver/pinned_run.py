"""A run that starts from nothing but the user's pins."""

from packviz.solver.draft import Draft
from packviz.solver.run import Run
from packviz.solver.settings import Settings


def fresh_run(draft: Draft, settings: Settings, explain: bool = True) -> Run:
    """A run of the draft's instance that ignores its packing, but holds its pins."""
    if draft.pins:
        return Run(draft.instance, settings, explain=explain, draft=draft, afresh=True)
    return Run(draft.instance, settings, explain=explain)
