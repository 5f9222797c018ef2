"""What can be predicted of the classic search: what is tabu, which move wins, and what expires.

A question's scene is the packing before the move. Its evidence has facts, and no verdicts.
"""

from collections.abc import Sequence

from packviz.common.words import capital, count, letters, listed
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.evidence import queue_of
from packviz.methods.tabu.classic.iteration import Iteration
from packviz.methods.tabu.classic.move_story import entry_name, entry_origin, item_name
from packviz.methods.tabu.classic.scores import points_text, with_fills
from packviz.methods.tabu.classic.state import Move
from packviz.packing.marks import Marks
from packviz.solver.control import Control
from packviz.solver.evidence import MOST_CARDS, Card, Evidence
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Step

MOST_PIECES = 100
"""With more, judging every move would keep the window waiting, so no move is asked about."""
MOST_MOVES_CONSIDERED = 50
STEPS_BETWEEN_REPEATS = 4
"""The questions on the tabu list alone are asked once in so many steps."""


def questions_about(iteration: Iteration) -> list[Question]:
    """The questions before an iteration, of which the last is answered by the step itself."""
    if iteration.users_move:
        return []
    questions = [_what_expires(iteration)]
    if len(iteration.neighbourhood.instance.pieces) <= MOST_PIECES:
        moves = iteration.moves(scan.PACK_ALL, Control())
        allowed = [moves[row] for row in moves.rows_with(scan.ALLOWED)[:MOST_MOVES_CONSIDERED]]
        tabu = [moves[row] for row in moves.rows_with(scan.TABU)[:MOST_MOVES_CONSIDERED]]
        questions.append(_which_is_tabu(iteration, allowed, tabu))
        questions.append(_which_wins(iteration, allowed, tabu))
    return [question for question in questions if question]


def _scene(iteration: Iteration, text: str, evidence: Evidence) -> Step:
    before = iteration.before
    marks = with_fills(iteration.neighbourhood, Marks(), before.bins)
    story = FixedStory(text, marks, reasons=evidence)
    return Step(before.layout(), "", Outcome.ASKED, story, iteration.stage)


def _letter(index: int) -> str:
    return letters(index).upper()


def _with_moves(iteration: Iteration, rule: str, moves: Sequence[Move]) -> Evidence:
    """Evidence with a lettered card for each move, and the tabu list as it is before them."""
    stories = map(iteration.about, moves)
    cards = tuple(
        Card(story.title, capital(story.effect), _letter(index), working=story.working())
        for index, story in enumerate(stories)
    )
    queue = queue_of(iteration.neighbourhood, iteration.before)
    return Evidence(rule, "Moves that fit", cards, queue)


def _which_wins(iteration: Iteration, allowed: list[Move], tabu: list[Move]) -> Question | None:
    """Asks which of a few moves is made, unless that is just the one with the highest gain."""
    winner, before = iteration.move, iteration.before
    if winner is None:
        return None
    if not (iteration.found.refused or winner.verdict == scan.ASPIRED or winner.gain < 0):
        return None
    rivals = [move for move in tabu if move.value > winner.value][:2]
    rivals += [move for move in allowed if move.value < winner.value]
    # In the order of the items, which says nothing about the winner.
    moves = sorted([winner, *rivals][: MOST_CARDS - 1], key=lambda move: move.transfers)
    if len(moves) < 2:
        return None
    gap = points_text(iteration.neighbourhood, before.best_score - before.score)
    rule = f"The score is {gap} below the best so far."
    if before.score == before.best_score:
        rule = "The score is the best so far."
    rule += f" Aspiration is {'on' if before.rules.aspiration else 'off'}."
    text = "The best allowed move is among these, unless the search stays put. What does it do?"
    answers = [Answer(f"Move {_letter(i)}", move == winner) for i, move in enumerate(moves)]
    answers.append(Answer("It stays put", False))
    return Question(_scene(iteration, text, _with_moves(iteration, rule, moves)), answers)


def _which_is_tabu(iteration: Iteration, allowed: list[Move], tabu: list[Move]) -> Question | None:
    """Asks which of a few moves is tabu, and for which of its items.

    The others move an item of the tabu list if they can, though to a bin that it may enter.
    """
    before, neighbourhood = iteration.before, iteration.neighbourhood
    if not tabu or not allowed:
        return None
    on_the_list = {entry.piece for entry in before.tabu}
    others = sorted(allowed, key=lambda m: on_the_list.isdisjoint(t.piece for t in m.transfers))
    barred = min(tabu, key=lambda move: len(before.entries_against(move)))
    moves = sorted([barred, *others[:2]], key=lambda move: move.transfers)
    entries = before.entries_against(barred)
    forbidden = {(entry.piece, entry.bin) for entry in entries}
    answers = [
        Answer(
            f"{_letter(index)}, for item {item_name(neighbourhood, transfer.piece)}",
            (transfer.piece, transfer.destination) in forbidden,
        )
        for index, move in enumerate(moves)
        for transfer in move.transfers
    ]
    evidence = _with_moves(iteration, "", moves)
    scene = _scene(iteration, "Which of these moves is tabu, and for which item?", evidence)
    reasons = listed(entry_origin(neighbourhood, entry) for entry in entries)
    text = (
        f"Move {_letter(moves.index(barred))} is tabu, since {reasons}. An item on the list may"
        " still move, only not back."
    )
    key = "tabu", before.iteration // STEPS_BETWEEN_REPEATS
    return Question(scene, answers, _scene(iteration, text, evidence), key)


def _what_expires(iteration: Iteration) -> Question | None:
    """Asks which entry of the tabu list expires next, and when. The scene shows no countdown."""
    before, neighbourhood = iteration.before, iteration.neighbourhood
    tenure = before.rules.tenure
    barring = [entry for entry in before.tabu if before.bars_a_return(entry)]
    if not barring or barring[0].iteration == barring[-1].iteration:
        return None
    oldest = barring[0]
    entries = sorted([oldest, barring[-1]])
    free_in = oldest.iteration + tenure + 1
    # The wrong step is as often too late as too early, or the later one would always be right.
    wrong_step = free_in + 1 if before.iteration // STEPS_BETWEEN_REPEATS % 2 else free_in - 1
    cards = tuple(
        Card(entry_name(neighbourhood, entry), capital(entry_origin(neighbourhood, entry)), "")
        for entry in entries
    )
    evidence = Evidence(f"The tenure is {tenure}.", "Two entries of the tabu list", cards)
    text = f"Step {before.iteration + 1:,} is next. Which move is allowed again first, and when?"
    answers = [
        Answer(
            f"{entry_name(neighbourhood, entry)}, step {step:,}",
            entry == oldest and step == free_in,
        )
        for entry in entries
        for step in sorted([free_in, wrong_step])
    ]
    solution = (
        f"The older entry expires first: {entry_origin(neighbourhood, oldest)}, is barred for"
        f" the next {count(tenure, 'step')}, and may go back in step {free_in:,}."
    )
    shown = evidence._replace(queue=queue_of(neighbourhood, before))
    key = "expiry", before.iteration // STEPS_BETWEEN_REPEATS
    return Question(
        _scene(iteration, text, evidence), answers, _scene(iteration, solution, shown), key
    )
