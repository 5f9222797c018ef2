"""The cards of a tabu step's evidence: the few moves, or bins, that decided it."""

from collections.abc import Sequence

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.methods.tabu import fillings, scan
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, row_of
from packviz.methods.tabu.sentences import value_text
from packviz.methods.tabu.state import Move, SearchBin, State, weakest_first
from packviz.solver.control import Control
from packviz.solver.evidence import MOST_CARDS, Card

MOST_MOVES_REPLAYED = 300
"""The cards are picked from so many moves, besides those that the step has kept."""
BINS_ON_CARDS = 3
BINS_HEADING = "Bins by φ, lowest first"


def known_moves(
    neighbourhood: Neighbourhood, state: State, found: Scan, control: Control
) -> list[Move]:
    """The first moves of a scan, the first tabu one and the one that was made, in their order."""
    moves = {move for move in (found.move, found.refused, found.own_move) if move}
    if found.tried > 1:
        moves.update(
            neighbourhood.first_moves(state, min(found.tried, MOST_MOVES_REPLAYED), control)
        )
    return sorted(moves, key=lambda move: row_of(state, move))


def deciding_moves(neighbourhood: Neighbourhood, moves: Sequence[Move], found: Scan) -> list[Move]:
    """The move that was made, the best tabu ones, the next best swap, and one with no room."""
    sign, made = neighbourhood.variant.sign, found.move

    def best_first(verdict: int) -> list[Move]:
        same = [move for move in moves if move.verdict == verdict and move != made]
        return sorted(same, key=lambda move: sign * move.value if move.is_swap else 0)

    tabu = best_first(scan.TABU)
    no_room = [move for move in moves if move.verdict > scan.TABU]
    if found.is_overruled:
        picked = [*filter(None, (made, found.own_move)), *tabu[:1]]
    elif made is None:
        picked = [*tabu[: MOST_CARDS - 1], *no_room[: max(1, 2 - len(tabu))]]
    else:
        # The other swaps matter only if the search had to settle for one.
        rivals = best_first(scan.PENALISED) if made.is_swap else []
        picked = [made, *tabu[:2], *rivals[:1], *no_room[:1]][:MOST_CARDS]
    return [move for move in moves if move in picked]


def heading(found: Scan) -> str:
    if not found.tried:
        return "No move to try"
    tabu = f", {found.tabu:,} tabu" if found.tabu else ""
    return f"{count(found.tried, 'move')} tried{tabu}"


def move_card(story: MoveStory, found: Scan, row: int | None, control: Control) -> Card:
    """The card of one of an iteration's moves."""
    move = story.move
    if move == found.move:
        verdict, role = "your choice" if found.is_users_move else "taken", Role.CHOSEN
    elif move == found.own_move:
        verdict, role = "overruled", None
    elif move.verdict == scan.TABU:
        verdict, role = "tabu", Role.TABU
    elif move.verdict > scan.TABU:
        verdict, role = "no room", None
    elif row_of(story.state, move) >= found.tried:
        verdict, role = "not tried", None
    else:
        verdict, role = "not taken", None
    return Card(
        title=story.title,
        reason=_reason(story, found.own_move if found.is_users_move else found.move),
        verdict=verdict,
        role=role,
        working=story.working(control),
        row=row,
        barred_by=story.barred_by().step if move.is_tabu else None,
    )


def _reason(story: MoveStory, made: Move | None) -> str:
    """Why the search takes or refuses the move, where `made` is the one that it takes."""
    move, variant = story.move, story.neighbourhood.variant
    if move.verdict > scan.TABU:
        return f"Would need {move.needs} bins, not {story.state.k}"
    if move.verdict == scan.ASPIRED:
        return f"{story.held_capitalised} is on the list, but the move empties the target"
    if move.verdict == scan.TABU:
        works = "" if move.is_swap else "fits, but "
        return capital(f"{works}{story.held} is on the list")
    if move.verdict == scan.PENALISED:
        return _reason_for_a_swap(story, made)
    if story.state.k > 1:
        return f"All fit into {count(move.needs, 'bin')}"
    return f"Fits; {'' if variant.items_are_tabu else 'new '}{story.held} is not tabu"


def _reason_for_a_swap(story: MoveStory, made: Move | None) -> str:
    move, sign = story.move, story.neighbourhood.variant.sign
    score = story.held_capitalised
    if made is None or not made.is_swap or sign * move.value < sign * made.value:
        return f"{score} is not tabu"
    if move == made:
        return f"{score}: {'lowest' if sign > 0 else 'highest'} not tabu"
    if move.value == made.value:
        return f"{score} ties, but is later"
    return f"{score} is {'higher' if sign > 0 else 'lower'}"


def target_cards(neighbourhood: Neighbourhood, state: State) -> tuple[Card, ...]:
    """The cards of the target and of the bins next to it by φ, weakest first."""
    bins = weakest_first(state.movable)
    first = max(0, bins.index(state.target) - 1)
    return tuple(_bin_card(neighbourhood, state, bin) for bin in bins[first:][:BINS_ON_CARDS])


def _bin_card(neighbourhood: Neighbourhood, state: State, bin: SearchBin) -> Card:
    is_target = bin is state.target
    contents = f"{bin.packed.fill:.0%} full, {count(len(bin.members), 'item')}"
    return Card(
        title=f"Bin {bin.number}",
        reason=f"φ {value_text(bin.filling)}: {contents}",
        verdict="target" if is_target else "",
        role=Role.CHOSEN if is_target else None,
        working=fillings.working(neighbourhood, bin),
    )
