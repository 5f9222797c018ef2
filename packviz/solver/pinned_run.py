"""A run that starts from nothing but the user's pins."""

from packviz.packing.draft import Draft
from packviz.packing.settings import Settings
from packviz.solver.restart import Restart
from packviz.solver.run import Run


class PinnedRun(Run):
    """A run that keeps only a draft's pins, so that the result is the algorithm's own."""

    def __init__(self, draft: Draft, settings: Settings, explain: bool = True) -> None:
        super().__init__(draft.instance, settings, explain=explain, draft=draft)
        self.restart = Restart(draft, self.algorithm, afresh=True)


def fresh_run(draft: Draft, settings: Settings, explain: bool = True) -> Run:
    """A run of the draft's instance that ignores its packing, but holds its pins."""
    if draft.pins:
        return PinnedRun(draft, settings, explain=explain)
    return Run(draft.instance, settings, explain=explain)
