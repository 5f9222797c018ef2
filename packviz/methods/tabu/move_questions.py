"""What can be predicted of a tabu search's moves: which is tabu and why, and which wins."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from packviz.common.roles import Role
from packviz.common.words import capital, count, letters
from packviz.methods.tabu import cards, rules, scan
from packviz.methods.tabu.fillings import with_fillings
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, row_of
from packviz.methods.tabu.questions import scene_of
from packviz.methods.tabu.sentences import value_text
from packviz.methods.tabu.state import Move, State, TabuEntry, layout_of, packing_key
from packviz.methods.tabu.tabu_queue import tabu_queue
from packviz.packing.marks import Marks, Stage
from packviz.solver.control import Control
from packviz.solver.evidence import Card, Evidence
from packviz.solver.step import Answer, Question, Step

MOST_OPTIONS = 3
"""The most moves, or entries of the tabu list, that a question offers."""
MOVES_BEYOND_THE_SCAN = 50
"""A later move that fits is sought among so many, or the last on offer would always win."""


@dataclass(frozen=True)
class MoveQuestions:
    """The questions about the moves of one iteration, which starts from `state`."""

    neighbourhood: Neighbourhood
    state: State
    found: Scan
    stage: Stage

    @property
    def _entries(self) -> tuple[TabuEntry, ...]:
        return self.state.tabu[self.state.k - 1]

    def _about(self, move: Move) -> MoveStory:
        return MoveStory(self.neighbourhood, self.state, move)

    def _turns_on_hidden_digits(self, moves: Iterable[Move]) -> bool:
        """Whether two values of these moves and of the list differ, but read the same."""
        values = {move.value for move in (*moves, *(entry.move for entry in self._entries))}
        return len(set(map(value_text, values))) < len(values)

    def one_of(self, is_tabu: list[Question], wins: list[Question]) -> list[Question]:
        """One of the two questions, since the answer to either gives a part of the other's away.

        Where both can be asked, the step of the list's newest entry decides, so that both occur.
        """
        if not is_tabu or not wins:
            return is_tabu or wins
        return is_tabu if self._entries[-1].step % 2 == 0 else wins

    def why_tabu(self) -> list[Question]:
        """Asks which entry bars a move, if any: the first that was refused, or the one made.

        The scene does not say what the move's value is. That has to be found in the picture.
        """
        move = self.found.refused or self.found.move
        has_a_value = move is not None and (self.state.k == 1 or move.is_swap)
        if not move or not has_a_value or not self._entries or self._turns_on_hidden_digits([move]):
            return []
        story, neighbourhood, state = self._about(move), self.neighbourhood, self.state
        after = neighbourhood.after(state, move, Control())
        if packing_key(after) == packing_key(state.bins):  # The picture would show no change.
            return []
        marks = with_fillings(neighbourhood, story.marks(after), state._replace(bins=after), state)
        evidence = Evidence(
            rule=rules.what_is_tabu(neighbourhood.variant, state.k),
            queue=tabu_queue(neighbourhood, state, state),
        )
        text = f"{capital(story.brief)} would give this. Is it tabu, and if so, by which entry?"
        scene = scene_of(layout_of(after), self.stage, text, marks, evidence)

        reason = f"{story.brief} is not tabu, since {story.held} is not on the list"
        if move.is_tabu:
            reason = story.tabu_clause()
            marks = replace(marks, bins={**marks.bins, **dict.fromkeys(move.bins, Role.TABU)})
        card = Card(
            title=story.title,
            reason=f"{story.held_capitalised} is {'on' if move.is_tabu else 'not on'} the list",
            verdict="tabu" if move.is_tabu else "not tabu",
            role=Role.TABU if move.is_tabu else None,
            working=story.working(Control()),
        )
        queue = tabu_queue(neighbourhood, state, state, [move] if move.is_tabu else [])
        explained = evidence._replace(heading="This move", cards=(card,), queue=queue)
        solution = scene_of(scene.layout, self.stage, f"{capital(reason)}.", marks, explained)
        return [Question(scene, self._entries_as_answers(move), solution)]

    def _entries_as_answers(self, move: Move) -> list[Answer]:
        """The entry that bars the move, if one does, among the newest others; and "Not tabu"."""
        barring = [self._about(move).barred_by()] if move.is_tabu else []
        others = [entry for entry in reversed(self._entries) if entry.move.value != move.value]
        offered = sorted([*barring, *others][:MOST_OPTIONS], key=lambda entry: -entry.step)
        answers = [Answer(f"Tabu from step {entry.step}", entry in barring) for entry in offered]
        return [*answers, Answer("Not tabu", not barring)]

    def which_wins(self, outcome: Step) -> list[Question]:
        """Asks which of a few moves that fit is made. `outcome` shows what the iteration did.

        There is no question if the first move that fits simply wins.
        """
        moves = self._contenders()
        takes_thought = any(move.is_tabu for move in moves) or (
            len({move.value for move in moves if move.is_swap}) > 1
        )
        if not takes_thought or self._turns_on_hidden_digits(moves):
            return []
        neighbourhood, state = self.neighbourhood, self.state
        evidence = Evidence(
            rule=rules.how_a_move_is_chosen(neighbourhood.variant, state.k),
            heading="Moves that fit, in order",
            cards=_lettered([self._card_without_verdict(move) for move in moves]),
            queue=tabu_queue(neighbourhood, state, state),
        )
        marks = with_fillings(neighbourhood, Marks({state.target.number: Role.TARGET}), state)
        text = (
            f"The target is bin {state.target.number}, with"
            f" {count(len(state.target.members), 'item')}. Which move does the search make?"
        )
        scene = scene_of(state.layout(), self.stage, text, marks, evidence)

        judged = [cards.move_card(self._about(move), self.found, None, Control()) for move in moves]
        explained = evidence._replace(
            cards=_lettered(judged),
            queue=tabu_queue(neighbourhood, state, state, [m for m in moves if m.is_tabu]),
        )
        solution = scene_of(
            outcome.layout, self.stage, outcome.sentence, outcome.story.marks(), explained
        )
        made = self.found.move
        answers = [Answer(f"Move {_letter(n)}", move == made) for n, move in enumerate(moves)]
        return [Question(scene, [*answers, Answer("None", made is None)], solution)]

    def _contenders(self) -> list[Move]:
        """A few moves that fit, in the scan's order: the one made, a tabu one and others.

        None ties with the one made, so that the question has one answer.
        """
        neighbourhood, state, found = self.neighbourhood, self.state, self.found
        if state.k == 1 and not found.tabu and not (found.move and found.move.is_tabu):
            return []
        known = cards.known_moves(neighbourhood, state, found, Control())
        deciding = cards.deciding_moves(neighbourhood, known, found)
        others = [move for move in deciding if move.verdict <= scan.TABU and not self._ties(move)]
        # Of each kind of rival one comes first, so that both are among the few.
        one_of_each = {move.verdict: move for move in reversed(others)}.values()
        moves = [*filter(None, [found.move]), *one_of_each, *self._later_move(), *others]
        return sorted(list(dict.fromkeys(moves))[:MOST_OPTIONS], key=lambda m: row_of(state, m))

    def _later_move(self) -> list[Move]:
        """A move that fits, but that the scan did not reach, if one is near."""
        tried = self.found.tried
        if tried > cards.MOST_MOVES_REPLAYED:
            return []
        moves = self.neighbourhood.first_moves(self.state, tried + MOVES_BEYOND_THE_SCAN, Control())
        return [move for move in moves[tried:] if move.verdict <= scan.PENALISED][:1]

    def _ties(self, move: Move) -> bool:
        """Whether the move is made, or is a swap that is as good as the one that is."""
        made = self.found.move
        is_a_tie = made is not None and made.is_swap and move.is_swap and move.value == made.value
        return move == made or is_a_tie

    def _card_without_verdict(self, move: Move) -> Card:
        story = self._about(move)
        if move.is_swap:
            figure = f"A swap with {story.held}"
        elif self.state.k > 1:
            figure = f"All fit into {count(move.needs, 'bin')}"
        elif self.neighbourhood.variant.items_are_tabu:
            figure = "It fits"
        else:
            figure = f"Fits, and gives it {story.held}"
        return Card(story.title, figure, verdict="", working=story.working(Control()))


def _letter(index: int) -> str:
    return letters(index).upper()


def _lettered(plain: Sequence[Card]) -> tuple[Card, ...]:
    return tuple(card._replace(title=f"{_letter(n)}: {card.title}") for n, card in enumerate(plain))
