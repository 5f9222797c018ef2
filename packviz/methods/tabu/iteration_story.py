"""The stories of a tabu search's steps. They keep states, and word them only when asked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.methods.tabu import cards, rules, scan
from packviz.methods.tabu.fillings import with_fillings
from packviz.methods.tabu.move_questions import MoveQuestions
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.moves_table import MovesTable
from packviz.methods.tabu.neighbourhood import (
    MOST_MOVES_LISTED,
    Neighbourhood,
    Scan,
    other_bins,
    row_of,
)
from packviz.methods.tabu.questions import about_the_expiry, about_the_target
from packviz.methods.tabu.sentences import been_here, value_text
from packviz.methods.tabu.state import Move, State
from packviz.methods.tabu.step_tables import filling_table, tabu_table
from packviz.methods.tabu.tabu_queue import tabu_queue, values_shown
from packviz.packing.marks import Marks, Stage
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence, Visit
from packviz.solver.step import Opener, Outcome, Question, Step, Story, Table

MOST_TABU_BINS_SHOWN = 3
"""Where every move is tabu, the close-up has all bins if there are no more others than this."""


@dataclass(frozen=True, slots=True)
class StateStory(Story):
    """The story of a step that sets the search up anew, and makes no move."""

    neighbourhood: Neighbourhood
    state: State
    words: Callable[[], str]
    line: str
    trail: tuple[Visit, ...]
    earlier: State | None
    """The state that the search leaves; None if it has left none."""

    def sentence(self) -> str:
        return self.words()

    def marks(self) -> Marks:
        state, earlier = self.state, self.earlier
        # A start or a restart changes most bins, so it gets no close-up of one.
        has_same_bins = earlier is not None and set(earlier.bins) == set(state.bins)
        before = state.touched() if has_same_bins else ()
        marks = Marks({state.target.number: Role.TARGET}, before=before)
        return with_fillings(self.neighbourhood, marks, state)

    def tables(self, control: Control) -> list[Table]:
        lists = tabu_table(self.neighbourhood, self.state, self.state, None)
        return [lists, filling_table(self.state, "Filling values")]

    def evidence(self, control: Control) -> Evidence:
        return Evidence(
            rule=rules.for_a_state(self.line, self.earlier, self.state),
            heading=cards.BINS_HEADING,
            cards=cards.target_cards(self.neighbourhood, self.state),
            queue=tabu_queue(self.neighbourhood, self.state, self.state),
            trail=self.trail,
        )

    def questions(self) -> list[Question]:
        return about_the_target(self.neighbourhood, self.state, Stage())


@dataclass(frozen=True, slots=True)
class IterationStory(Story):
    """The story of one iteration: the move that was made, or why there was none."""

    neighbourhood: Neighbourhood
    stage: Stage
    before: State
    found: Scan
    after: State
    repeats: int | None
    """The earlier step that ended in the same state, if there is one."""
    is_new_best: bool
    trail: tuple[Visit, ...]

    def _about(self, move: Move) -> MoveStory:
        return MoveStory(self.neighbourhood, self.before, move)

    def sentence(self) -> str:
        found = self.found
        text = self._move(found.move) + self._gain() if found.move else self._no_move()
        if found.is_users_move and not found.is_overruled:
            text = f"you chose as the search does: {text}"
        return f"{found.changes} {capital(text)}{been_here(self.repeats)}.".lstrip()

    def _move(self, move: Move) -> str:
        story, refused = self._about(move), self.found.refused
        made = story.made(self.after.bins)
        if self.found.is_overruled:
            although = ""
            if move.verdict == scan.TABU:
                why = self.neighbourhood.variant.why_tabu(story.barred_by())
                although = f", although it is tabu ({why})"
            return f"you chose this move{although}: {made}"
        if move.verdict == scan.ASPIRED:
            return f"{story.tabu_clause()}, but a move that empties the target is always allowed"
        if move.verdict == scan.PENALISED:
            return (
                f"no move fits into {self.before.k} bins ({self.found.tried:,} tried), so the"
                f" {self.neighbourhood.variant.best_score} ({value_text(move.value)})"
                f"{self._not_tabu()} wins: {made}"
            )
        if refused and self.before.k == 1:
            return f"{self._about(refused).tabu_clause()}, so {made}"
        return made

    def _not_tabu(self) -> str:
        return " that is not tabu" if self.found.tabu else ""

    def _gain(self) -> str:
        """The clauses that say what a move has saved, and what becomes of k."""
        bins, target = len(self.after.bins), self.before.target.number
        then = self.neighbourhood.variant.after_move(self.before, self.after)
        if bins == len(self.before.bins):
            return then
        emptied = all(bin.number != target for bin in self.after.bins)
        left = f"{count(bins, 'bin')} {'is' if bins == 1 else 'are'} left"
        gain = f", so bin {target} is empty and {left}" if emptied else f", so {left}"
        if self.is_new_best:
            gain += ", a new best"
        return gain + then

    def _no_move(self) -> str:
        found = self.found
        target = f"target bin {self.before.target.number}"
        others = found.tried - found.tabu
        too_many = f"{others:,} {'needs' if others == 1 else 'need'} too many bins"
        if not found.tried:
            why = "there are too few other bins"
        elif found.refused and found.tabu == 1:
            why = self._about(found.refused).tabu_clause() + (f" and {too_many}" if others else "")
        elif found.tabu:
            tabu = f"{found.tabu:,} are tabu"
            why = f"{tabu} and {too_many}" if others else f"all {tabu}"
        else:
            why = f"all {too_many}" if others > 1 else "the only one needs too many bins"
        why = why.replace("all 2 ", "both ")
        then = self.neighbourhood.variant.after_no_move(self.before, self.after)
        return f"no move out of {target} works: {why}{then}"

    def marks(self) -> Marks:
        move = self.found.move
        marks = (
            self._about(move).marks(self.after.bins)
            if move
            else Marks({self.before.target.number: Role.TARGET})
        )
        numbers, indices = self._in_tabu_moves()
        all_pieces = self.neighbourhood.instance.pieces
        bins = {**dict.fromkeys(numbers, Role.TABU), **marks.bins}
        pieces = {**{all_pieces[index]: Role.TABU for index in indices}, **marks.pieces}
        close_up = set(move.bins if move else ())
        if self._named_refusal() or len(numbers) <= MOST_TABU_BINS_SHOWN:
            close_up.update(numbers)
        marks = replace(marks, bins=bins, pieces=pieces, before=self.before.touched(close_up))
        return with_fillings(self.neighbourhood, marks, self.after, self.before)

    def _named_refusal(self) -> Move | None:
        """The tabu move that the sentence names, if it names one."""
        found = self.found
        if found.is_overruled:
            return None
        is_named = self.before.k == 1 if found.move else found.tabu == 1
        return found.refused if is_named else None

    def _in_tabu_moves(self) -> tuple[Sequence[int], Sequence[int]]:
        """The bins and the pieces of the tabu moves that the sentence points to.

        Of some tabu moves among others only the first is known, and to mark it would mislead.
        """
        found = self.found
        if found.refused is None or found.is_overruled:
            return (), ()
        if self._named_refusal():
            return found.refused.bins, [found.refused.j]
        if found.tabu == found.tried:
            numbers = [bin.number for bin in other_bins(self.before)]
            return numbers, self.before.target.members.tolist()
        return (), ()

    def tables(self, control: Control) -> list[Table]:
        before, found = self.before, self.found
        title = "Filling values before the move" if found.move else "Filling values"
        made_although_tabu = found.move if found.move and found.move.is_tabu else None
        return [
            self._moves_table(control).table(),
            tabu_table(self.neighbourhood, before, self.after, made_although_tabu or found.refused),
            filling_table(before, title),
        ]

    def evidence(self, control: Control) -> Evidence:
        neighbourhood, before, found = self.neighbourhood, self.before, self.found
        moves = cards.known_moves(neighbourhood, before, found, control)
        deciding = cards.deciding_moves(neighbourhood, moves, found)
        among = values_shown(before, self.after, deciding)
        stories = [MoveStory(neighbourhood, before, move, among) for move in deciding]
        barred = [move for move in deciding if move.is_tabu]
        return Evidence(
            rule=self._rule(),
            heading=cards.heading(self.found),
            cards=tuple(
                cards.move_card(story, found, self._row(story.move, control), control)
                for story in stories
            ),
            queue=tabu_queue(neighbourhood, before, self.after, barred, on_cards=deciding),
            trail=self.trail,
        )

    def _moves_table(self, control: Control) -> MovesTable:
        return MovesTable(self.neighbourhood, self.before, self.found, self.stage, control)

    def _rule(self) -> str:
        if self.found.is_overruled:
            return rules.USERS_MOVE
        if self.found.move is None:
            return rules.for_no_move(self.before, self.after)
        return rules.for_a_move(self.neighbourhood.variant, self.before, self.found.move)

    def _row(self, move: Move, control: Control) -> int | None:
        """The move's row in the table of moves; None if the table ends before it."""
        row = row_of(self.before, move)
        if row >= self.found.tried:  # The user has chosen a move that the scan never reached.
            return self._moves_table(control).index_of(move)
        return row if row < MOST_MOVES_LISTED else None

    def questions(self) -> list[Question]:
        neighbourhood, before, found = self.neighbourhood, self.before, self.found
        target = about_the_target(neighbourhood, before, self.stage)
        if found.is_users_move:
            return target
        about_moves = MoveQuestions(neighbourhood, before, found, self.stage)
        wins = about_moves.which_wins(Step(self.after.layout(), "", Outcome.ASKED, self))
        # With no move refused, which move wins takes more thought than whether that one is tabu.
        is_tabu = about_moves.why_tabu() if found.refused or not wins else []
        expiry = [] if wins else about_the_expiry(neighbourhood, before, self.after, self.stage)
        # The other scenes show the countdown, so the question about it comes before them.
        return [*target, *expiry, *about_moves.one_of(is_tabu, wins)]

    def inside(self) -> Opener | None:
        return self._about(self.found.move).opener() if self.found.move else None
