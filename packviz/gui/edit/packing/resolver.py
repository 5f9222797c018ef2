"""Re-solving a packing: it is mended at once, and the run goes on from there."""

from collections.abc import Collection
from typing import cast

from packviz.gui.edit.resolver import Resolver
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.restart import mended, without_faults
from packviz.solver.control import Control
from packviz.solver.draft import Draft
from packviz.solver.run import Run
from packviz.solver.settings import Settings

# Mending more would hold up the window, so then the first packing comes from the solver's thread.
MOST_MENDED_AT_ONCE = 1000


class PackingResolver(Resolver):
    """Starts runs from the user's packing, and keeps its pins."""

    def _prepare(self, draft: Draft, settings: Settings, touched: Collection[Piece]) -> Run:
        """Takes the faults out of the packing, and fills its gaps if it is small enough."""
        packing = without_faults(cast(PackingDraft, draft), touched)
        run = Run(packing.instance, settings, draft=packing)
        if len(packing.instance.pieces) <= MOST_MENDED_AT_ONCE:
            layout = mended(packing, Control())
            self._use(PackingDraft.of(packing.instance, layout, packing.pins))
        return run
