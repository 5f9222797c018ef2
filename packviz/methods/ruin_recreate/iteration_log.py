"""One iteration, as its log has it."""

from typing import NamedTuple

import numpy as np

from packviz.methods.ruin_recreate.recreate import UNTRIED
from packviz.methods.ruin_recreate.tables import CLOSED, NONE, Records
from packviz.methods.ruin_recreate.workspace import Packing, SearchWorkspace
from packviz.packing.instance import Instance, Piece
from packviz.packing.rules import rules_of


def percent(bins: float, signed: bool = False) -> str:
    """A number of bins in percent, with a digit more where it would else read as nothing."""
    value = round(100 * bins, 2 if abs(bins) >= 0.0005 else 3) + 0.0
    sign = "+" if signed and value else ""
    return f"{value:{sign}g}".replace("-", "−")


class Cost(NamedTuple):
    """The terms of an iteration's cost, in bins. `reward` is the change in that for full bins.

    For an iteration that was given up, the figures are the best that it could have come to.
    """

    weight_before: float
    weight: float
    reward: float
    allowance: float

    @property
    def rise(self) -> float:
        return self.weight - self.weight_before - self.reward


class IterationLog(NamedTuple):
    """A copy of all that the kernel noted of one iteration, from which its stories are told."""

    instance: Instance
    number: int
    unseen: int
    """The number of iterations since the last one that was shown."""
    before: Packing
    ruined: list[int]
    """The numbers of the bins that pieces were torn out of."""
    loose: Records
    """The pieces that were to be placed, in the order of placing."""
    log: Records
    ruin_log: int
    """The number of rows of the log that the ruin wrote."""
    verdict: int
    cost: Cost
    looked_at: int | None
    """The number of bins that the iteration saw, if those were not all."""
    exchanges: Records
    """The changes to the types of bins, in order. Those of the ruin have NONE as their turn."""

    @staticmethod
    def of(
        workspace: SearchWorkspace, before: Packing, verdict: int, last_shown: int
    ) -> "IterationLog":
        state, work = workspace.state, workspace.work
        loose = work.loose[: state["loose"]].copy()
        seen = int(state["end_bin"] - state["first_bin"])
        rest = work.pieces["share"][loose["piece"][loose["bin"] == UNTRIED]].sum()
        reward = workspace.rules.fullness * (state["gain"] + 2 * rest)
        exchanges = work.exchanges[: state["exchanges"]].copy()
        if len(exchanges):  # A bin that is yet to be opened is shown as empty.
            opened = exchanges[exchanges["old"] == CLOSED][["bin", "new"]].tolist()
            before = before._replace(types={**dict(opened), **before.types})
        cost = Cost(
            weight_before=float(state["weight_before"]),
            weight=float(state["weight"]),
            reward=float(reward),
            allowance=float(state["allowance"]),
        )
        return IterationLog(
            instance=workspace.instance,
            number=workspace.iteration,
            unseen=workspace.iteration - last_shown - 1,
            before=before,
            ruined=np.setdiff1d(before.bin[loose["piece"]], NONE).tolist(),
            loose=loose,
            log=work.log[: state["log"]].copy(),
            ruin_log=int(state["ruin_log"]),
            verdict=verdict,
            cost=cost,
            looked_at=seen if seen < state["bins"] else None,
            exchanges=exchanges,
        )

    @property
    def holder(self) -> str:
        """What the picture calls a bin."""
        rules = rules_of(self.instance)
        return rules.holder if rules.has_stock else "bin"

    @property
    def whole_bin(self) -> str:
        """The words for the bin of which sizes and weights are shares."""
        instance = self.instance
        if len(instance.bin_types) == 1:
            return "a bin"
        return f"a bin of {instance.show_size(instance.bin_size)}"

    @property
    def unit_of_weight(self) -> str:
        return f"A full {self.whole_bin.removeprefix('a ')} weighs 100."

    @property
    def untried(self) -> int:
        return int((self.loose["bin"] == UNTRIED).sum())

    @property
    def waiting_before(self) -> list[int]:
        return list(np.flatnonzero(self.before.bin == NONE).tolist())

    def pieces(self, rows: Records) -> list[Piece]:
        return [self.instance.pieces[index] for index in rows["piece"].tolist()]

    def after(self, turns: int) -> Packing:
        """The packing after the ruin and the turns of so many loose pieces."""
        packing = self.before.copy()
        had_a_turn = self.loose[:turns]
        end = had_a_turn["log"][had_a_turn["bin"] >= NONE].max(initial=self.ruin_log)
        newest_first = self.log[:end][::-1]
        rows = newest_first[np.unique(newest_first["piece"], return_index=True)[1]]
        packing.bin[self.loose["piece"]] = NONE
        packing.enter(rows["piece"], rows["bin"], rows)
        return packing._replace(types=self._types_after(turns))

    def _types_after(self, turns: int) -> dict[int, int]:
        """The types of the bins. One that is closed keeps its last, and is shown as empty."""
        types = dict(self.before.types)
        for number, _, new, turn in self.exchanges.tolist():
            if new != CLOSED and turn < turns:
                types[number] = new
        return types
