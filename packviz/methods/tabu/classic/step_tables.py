"""The lists beside a step of the classic search: the moves, the tabu list and the score."""

from functools import partial

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.evidence import queue_after
from packviz.methods.tabu.classic.iteration import Iteration
from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.scores import points_text, signed_text, written_squares
from packviz.methods.tabu.classic.state import Move, State
from packviz.solver.control import Control
from packviz.solver.step import Row, Table

VERDICTS = {
    scan.ALLOWED: ("allowed", Role.CANDIDATE),
    scan.ASPIRED: ("tabu, but allowed", Role.CANDIDATE),
    scan.TABU: ("tabu", Role.TABU),
    scan.NO_FIT: ("does not fit", None),
}
"""The words and the role in the table for each verdict of a move that was not made."""


def moves_table(iteration: Iteration, control: Control) -> Table:
    """The moves of an iteration, best first. The user may choose any that fits."""
    moves = iteration.moves(scan.PACK_ALL, control)

    def row(index: int) -> Row:
        move = moves[index]
        story = iteration.about(move)
        verdict, role = _verdict(iteration, move)
        gain = "a bin" if move.saves_a_bin else signed_text(iteration.neighbourhood, move.gain)
        return Row(
            cells=(story.title, gain, verdict),
            role=role,
            preview=partial(story.preview, iteration.stage, move == iteration.move),
            inside=story.opener(),
            move=None if move.verdict == scan.NO_FIT else move.transfers,
        )

    groups = {
        "allowed": moves.rows_with(scan.ALLOWED, scan.ASPIRED),
        "tabu": moves.rows_with(scan.TABU),
        "does not fit": moves.rows_with(scan.NO_FIT),
    }
    note = "Best first. Left out are moves that would overfill a bin or change nothing."
    if len(moves) < iteration.found.tried:
        note = f"The first {len(moves):,} of {iteration.found.tried:,}, best first."
    shown = iteration.move or iteration.found.refused
    return Table(
        "Moves",
        columns=("Item → bin", "Gain", "Verdict"),
        length=len(moves),
        row=row,
        note=note,
        groups={name: rows for name, rows in groups.items() if rows},
        focus=moves.row_of(shown.transfers) if shown else None,
    )


def _verdict(iteration: Iteration, move: Move) -> tuple[str, Role | None]:
    if move != iteration.move:
        return VERDICTS[move.verdict]
    return ("taken" if move.verdict == scan.ALLOWED else "tabu, taken"), Role.CHOSEN


def tabu_table(iteration: Iteration) -> Table:
    """The tabu list after an iteration, newest entry first, with those that expire in it."""
    queue = queue_after(iteration)
    rows = []
    for entry in queue.entries:
        left = count(entry.left, "step") if entry.left else "ends here"
        rows.append(Row((entry.value, str(entry.step), left), entry.role))
    return Table.of("Tabu list", ("Forbidden", "From step", "Time left"), rows, queue.note)


def score_table(neighbourhood: Neighbourhood, state: State) -> Table:
    """What each bin adds to the score."""

    def row(index: int) -> Row:
        bin = state.bins[index]
        (fill,) = written_squares(neighbourhood, [bin.load]).added
        return Row((str(bin.number), f"{fill}%", points_text(neighbourhood, bin.load**2)))

    note = (
        f"The score is {points_text(neighbourhood, state.score)}, and the best so far is"
        f" {points_text(neighbourhood, state.best_score)}."
    )
    return Table("Score", ("Bin", "Full", "Squared"), len(state.bins), row, note)
