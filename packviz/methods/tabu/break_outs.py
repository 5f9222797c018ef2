"""Notices when the tabu search's usual way out of a cycle has stopped leading anywhere."""

from packviz.methods.tabu.state import State, packing_key

MOST_IN_VAIN = 100
"""The most break-outs in a row from packings that the search has broken out of before."""
MOST_PACKINGS = 40_000
"""The most packings that are remembered, so that memory stays bounded."""


class BreakOutHistory:
    """The packings that the search has broken out of, whatever the order of their bins."""

    def __init__(self) -> None:
        self._packings: set[int] = set()
        self._in_vain = 0
        self._idle_at: int | None = None
        """The present packing, if a break-out has already restarted from it with no effect."""

    def is_futile(self, before: State, after: State) -> bool:
        """Records a break-out, and says whether a stronger one must take its place."""
        packing = packing_key(before.bins)
        self._in_vain = self._in_vain + 1 if packing in self._packings else 0
        if len(self._packings) >= MOST_PACKINGS:
            self._packings.clear()
        self._packings.add(packing)

        # A restart has no effect if each bin of the weaker half has only one item.
        is_idle = after.is_fresh and packing_key(after.bins) == packing
        if self._in_vain >= MOST_IN_VAIN or (is_idle and self._idle_at == packing):
            self._in_vain, self._idle_at = 0, None
            return True
        if is_idle:
            self._idle_at = packing
        elif self._idle_at != packing:
            self._idle_at = None
        return False
