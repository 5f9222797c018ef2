"""The evidence of the classic tabu search's steps: the rule, the cards and the tabu list."""

from collections.abc import Collection

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.iteration import Iteration
from packviz.methods.tabu.classic.move_story import entry_name, entry_origin
from packviz.methods.tabu.classic.neighbourhood import MoveList, Neighbourhood
from packviz.methods.tabu.classic.scores import points_text, written_squares
from packviz.methods.tabu.classic.state import Move, State, TabuEntry
from packviz.solver.control import Control
from packviz.solver.evidence import MOST_CARDS, Card, Evidence, Queue, QueueEntry

MOST_TERMS = 6
"""The most bins whose squares are written out in a score."""


def evidence_of_the_start(neighbourhood: Neighbourhood, state: State) -> Evidence:
    """Explains the score, with the first packing as the example."""
    fills, _, equals = written_squares(neighbourhood, [bin.load for bin in state.bins])
    terms = [f"{fill}²" for fill in fills[:MOST_TERMS]]
    if len(state.bins) > MOST_TERMS:
        terms.append("…")
    score = points_text(neighbourhood, state.score)
    rule = (
        "Fewer bins are better. With equally many, the higher score is: it rises when"
        " a full bin gets fuller and a nearly empty one emptier."
    )
    card = Card("Square each bin's fill, and add", f"{' + '.join(terms) or 0} {equals} {score}", "")
    return Evidence(rule, "The score", (card,), queue_of(neighbourhood, state))


def evidence_of(iteration: Iteration, control: Control) -> Evidence:
    moves = iteration.moves(scan.PACK_TABU, control)
    refused = _better_tabu_moves(iteration, moves)
    cards = [_refused_card(iteration, move, moves) for move in refused]
    if iteration.users_move and iteration.found.move not in (None, iteration.users_move):
        cards = [_passed_over_card(iteration, moves)]
    if iteration.move:
        cards.append(_taken_card(iteration, iteration.move, moves))
    return Evidence(
        rule=_rule(iteration),
        heading="Moves; score = sum of (%\N{NO-BREAK SPACE}full)²",
        cards=tuple(cards),
        queue=queue_after(iteration),
        trail=iteration.arrival.trail,
    )


def _rule(iteration: Iteration) -> str:
    move = iteration.move
    if iteration.users_move:
        return "You may take any move that fits, even a tabu one."
    if move is None:
        return "If every move is tabu, wait until an entry expires."
    if move.verdict == scan.ASPIRED:
        return "Aspiration: a tabu move is allowed if it gives the best packing so far."
    if iteration.found.refused:
        return _rule_of_the_list(iteration)
    if move.saves_a_bin:
        return "A move that empties a bin beats all others, whatever their scores."
    if move.gain < 0:
        return "Take the best allowed move even if it is worse: a better packing may lie beyond."
    return (
        "Take the best allowed move. The score gains when a fuller bin takes from an emptier one,"
        " which is how a bin gets empty."
    )


def _rule_of_the_list(iteration: Iteration) -> str:
    rule = "An item may not go back to a bin that it just left, or the search would circle."
    if iteration.before.rules.aspiration:
        return f"{rule} Only a new best is let through (aspiration)."
    return rule


def _better_tabu_moves(iteration: Iteration, moves: MoveList) -> list[Move]:
    """The best few of the tabu moves that fit, and that would have beaten the search's move."""
    found = iteration.found
    if iteration.refused is None:
        return []
    least = found.move.value if found.move else scan.NO_VALUE
    listed = (moves[row] for row in moves.rows_with(scan.TABU)[: MOST_CARDS - 1])
    others = [move for move in listed if move.value > least and move != iteration.refused]
    return [iteration.refused, *others][: MOST_CARDS - 1]


def _card(
    iteration: Iteration, move: Move, moves: MoveList, reason: str, verdict: str, role: Role | None
) -> Card:
    story = iteration.about(move)
    row = moves.row_of(move.transfers)
    return Card(story.title, capital(reason), verdict, role, story.working(), row)


def _refused_card(iteration: Iteration, move: Move, moves: MoveList) -> Card:
    story = iteration.about(move)
    # The step's number must not end up alone on a line.
    reason = f"{story.effect}, but {story.why_tabu}".replace("step ", "step\N{NO-BREAK SPACE}")
    return _card(iteration, move, moves, reason, "tabu", Role.TABU)


def _passed_over_card(iteration: Iteration, moves: MoveList) -> Card:
    """The card for the search's own move, where the user has chosen another."""
    move = iteration.found.move
    assert move is not None
    reason = f"{iteration.about(move).effect}: the search's choice"
    return _card(iteration, move, moves, reason, "not taken", None)


def _taken_card(iteration: Iteration, move: Move, moves: MoveList) -> Card:
    story = iteration.about(move)
    reason = story.effect
    if move.verdict == scan.ASPIRED:
        reason = f"tabu, but {story.beats_the_best}"
        if not move.saves_a_bin:
            reason = f"{story.effect}: {reason}"
    elif move.verdict == scan.TABU:
        reason += f", although {story.why_tabu}"
    elif iteration.is_new_best:
        reason += ": a new best"
    elif move.gain < 0 and not iteration.users_move:
        reason += ": worse, but no allowed move does better"
    verdict = "yours" if iteration.users_move else "taken"
    return _card(iteration, move, moves, reason, verdict, Role.CHOSEN)


def queue_after(iteration: Iteration) -> Queue:
    """The tabu list after an iteration, with the entries that it used up.

    The entries against the move that the sentence calls tabu are marked, be it refused or made.
    """
    before, after = iteration.before, iteration.after
    moves = filter(None, [iteration.refused, iteration.move])
    barring = {entry for move in moves for entry in before.entries_against(move)}
    expired = [entry for entry in before.tabu if not after.iterations_left(entry)]
    listed = after._replace(tabu=(*expired, *after.tabu))
    added = [entry for entry in after.tabu if entry.iteration == after.iteration]
    overruled = before.entries_against(iteration.move) if iteration.move else []
    return queue_of(iteration.neighbourhood, listed, barring, added, overruled)


def queue_of(
    neighbourhood: Neighbourhood,
    state: State,
    barring: Collection[TabuEntry] = (),
    added: Collection[TabuEntry] = (),
    overruled: Collection[TabuEntry] = (),
) -> Queue:
    """A state's tabu list, newest entry first. A move was made in spite of those `overruled`."""
    tenure = state.rules.tenure
    if tenure == 0 and not state.tabu:  # Plain local search is taught before the word "tabu".
        return Queue(
            "Memory", (), tenure, "This search remembers nothing, so it may undo any move."
        )
    roles = dict.fromkeys(added, Role.CHOSEN) | dict.fromkeys(barring, Role.TABU)
    entries = tuple(
        QueueEntry(
            value=entry_name(neighbourhood, entry),
            origin="overruled" if entry in overruled else f"since step {entry.iteration:,}",
            left=state.iterations_left(entry),
            role=roles.get(entry),
            working=_entry_working(neighbourhood, state, entry),
            step=entry.iteration,
        )
        for entry in reversed(state.tabu)
    )
    note = f"An item may not return to the bin that it left for {count(tenure, 'step')}."
    if tenure == 0:
        note = "With a tenure of 0, nothing is ever tabu."
    return Queue("Tabu list", entries, tenure, note)


def _entry_working(neighbourhood: Neighbourhood, state: State, entry: TabuEntry) -> str:
    origin, tenure = capital(entry_origin(neighbourhood, entry)), state.rules.tenure
    if all(bin.number != entry.bin for bin in state.bins):
        return f"{origin}. That bin has been emptied, so nothing can go back to it."
    free_in = entry.iteration + tenure + 1
    return f"{origin}. With a tenure of {tenure}, it may go back in step {free_in:,}."
