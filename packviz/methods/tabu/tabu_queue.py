"""The tabu list for one k, as the queue that a step's evidence shows."""

from collections.abc import Collection

from packviz.common.roles import Role
from packviz.methods.tabu import fillings, scan
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.state import Move, State, TabuEntry
from packviz.methods.tabu.variant import TabuVariant
from packviz.solver.evidence import Queue, QueueEntry


def tabu_queue(
    neighbourhood: Neighbourhood,
    before: State,
    after: State,
    barred: Collection[Move] = (),
    on_cards: Collection[Move] = (),
) -> Queue:
    """The list for the k of `before`, as it is `after`, and the entry that has just expired.

    The entries that bar the moves `barred` are marked. Their decimals tell the entries from each
    other, and from the moves `on_cards`.
    """
    k = before.k
    old, new = before.tabu[k - 1], after.tabu[k - 1]
    tenure = neighbourhood.variant.tenures[k - 1]
    roles = {entry.step: Role.CHOSEN for entry in new if entry not in old}
    for move in barred:
        roles[MoveStory(neighbourhood, before, move).barred_by().step] = Role.TABU
    expired = [entry for entry in old if entry not in new]
    among = values_shown(before, after, on_cards)
    entries = (
        QueueEntry(
            value=MoveStory(neighbourhood, before, entry.move, among).held,
            origin=f"from step {entry.step}",
            left=tenure - age,
            role=roles.get(entry.step),
            working=_working(neighbourhood, before, entry, among),
            step=entry.step,
        )
        for age, entry in enumerate([*reversed(new), *expired])
    )
    return Queue(
        title=f"Tabu list, {k}-bin moves",
        entries=tuple(entries),
        tenure=tenure,
        note=_note(neighbourhood.variant, k, is_empty=not new),
    )


def values_shown(before: State, after: State, on_cards: Collection[Move]) -> frozenset[float]:
    """The values that a step's evidence shows: those of its queue, and of the moves that fit."""
    entries = (*before.tabu[before.k - 1], *after.tabu[before.k - 1])
    moves = (*on_cards, *(entry.move for entry in entries))
    return frozenset(move.value for move in moves if move.verdict <= scan.TABU)


def _working(
    neighbourhood: Neighbourhood, state: State, entry: TabuEntry, among: Collection[float]
) -> str:
    move = f"Step {entry.step} moved {MoveStory(neighbourhood, state, entry.move).brief}."
    value = fillings.value_working(neighbourhood, entry.move, entry.target, entry.bins, among)
    return f"{move}\n{value}" if value else move


def _note(variant: TabuVariant, k: int, is_empty: bool) -> str:
    if not variant.tenures[k - 1]:
        return "With a tenure of 0, nothing is ever tabu."
    if is_empty:
        forbids = "It is empty, so nothing is tabu."
    elif k > 1:
        forbids = f"The same {variant.score} again hints at a cycle, so it is tabu."
    elif variant.items_are_tabu:
        forbids = "To avoid cycles, an item that has just moved must stay."
    else:
        forbids = "The same φ again hints at a cycle, so it is tabu."
    return f"{forbids} Each size of move has its own list."
