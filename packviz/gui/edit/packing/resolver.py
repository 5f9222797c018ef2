"""Re-solving a packing: it is mended at once, and the run goes on from there."""

from collections.abc import Collection
from typing import cast

from packviz.common.words import capital, named
from packviz.gui.edit.resolver import Resolver
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.restart import mended, without_faults
from packviz.solver.control import Control
from packviz.solver.draft import Draft
from packviz.solver.fault import in_brief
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
        self._explain_moves(cast(PackingDraft, draft), packing, touched)
        return run

    def _explain_moves(
        self, edited: PackingDraft, faultless: PackingDraft, touched: Collection[Piece]
    ) -> None:
        """Says why pieces that the user has just placed do not stay there, if any do not."""
        taken_out = set(faultless.layout.unplaced).intersection(touched)
        faults = [fault for fault in edited.faults if not taken_out.isdisjoint(fault.pieces)]
        if faults:
            moved = {piece for fault in faults for piece in fault.pieces} & taken_out
            names = named("item", map(edited.instance.piece_name, sorted(moved)))
            self._messages.show(f"{capital(in_brief(faults))}. So {names} cannot stay there.")
