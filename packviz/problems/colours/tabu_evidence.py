"""The rules of the tabu search for colours in plain words, and its tabu list as a queue."""

from collections.abc import Sequence

from packviz.common.roles import Role
from packviz.problems.colours.base import ColourTask
from packviz.problems.colours.neighbourhood import TabuPlacement
from packviz.solver.evidence import Queue, QueueEntry

BEST_MOVE = (
    "Take the best move that is not tabu, even a worse one. Best is the fewest fragments (a colour"
    " in a bin), and then the highest δ."
)
ASPIRATION = "Aspiration: a tabu move is allowed after all if it gives a new best packing."
EMPTY_BIN = "An empty bin is wasted room, so a random group of one colour moves into it."
WHAT_IS_TABU = "A move is tabu if an item enters a bin that it, or one like it, has just left."
RESET = "When every move that is allowed makes things worse, clear the tabu list, once."
SWITCH = "After many moves with no new best, settle ties in another way, to get somewhere else."


def tabu_queue(
    task: ColourTask,
    before: Sequence[TabuPlacement],
    after: Sequence[TabuPlacement],
    iteration: int,
    barring: TabuPlacement | None = None,
) -> Queue:
    """The tabu list `after` so many iterations, with the entries of `before` that have expired."""
    instance = task.instance
    old, new = set(before), set(after)

    def entry(ban: TabuPlacement) -> QueueEntry:
        name = instance.piece_name(instance.pieces[ban.piece])
        role = None if ban in old else Role.CHOSEN
        return QueueEntry(
            value=f"{name} → bin {ban.bin + 1}",
            origin=f"from step {ban.step}",
            left=max(0, ban.until - iteration),
            role=Role.TABU if ban == barring else role,
            working=f"Item {name} left bin {ban.bin + 1} in step {ban.step}.",
            step=ban.step,
        )

    expired = [ban for ban in before if ban not in new]
    note = "No item may go back into a bin that it has left, nor may one like it."
    return Queue(
        title="Tabu list",
        entries=tuple(entry(ban) for ban in reversed([*expired, *after])),
        tenure=int(task.values["tenure"]),
        note=note if after else "It is empty, so nothing is tabu.",
    )
