"""The stories of the classic tabu search's steps. They keep states, and word them when asked."""

from dataclasses import dataclass, replace
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.methods import search_story
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.evidence import evidence_of, evidence_of_the_start
from packviz.methods.tabu.classic.iteration import Iteration
from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.questions import questions_about
from packviz.methods.tabu.classic.scores import points_text, with_fills
from packviz.methods.tabu.classic.state import Move, State
from packviz.methods.tabu.classic.step_tables import moves_table, score_table, tabu_table
from packviz.methods.tabu.steering import changes_in_words
from packviz.packing.marks import Marks
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import Opener, Question, Story, Table


@dataclass(frozen=True, slots=True)
class StartStory(Story):
    """The story of the first packing."""

    neighbourhood: Neighbourhood
    state: State
    bound: int
    is_given: bool
    """Whether the packing is the user's, and not the heuristic's."""

    def sentence(self) -> str:
        score = points_text(self.neighbourhood, self.state.score)
        if self.is_given:
            return f"The search starts with a score of {score}."
        title, bins = self.neighbourhood.packer.heuristic.title, len(self.state.bins)
        return f"{search_story.first_packing(title, bins, self.bound)} The score is {score}."

    def marks(self) -> Marks:
        return with_fills(self.neighbourhood, Marks(), self.state.bins)

    def tables(self, control: Control) -> list[Table]:
        return [score_table(self.neighbourhood, self.state)]

    def evidence(self, control: Control) -> Evidence:
        return evidence_of_the_start(self.neighbourhood, self.state)

    def inside(self) -> Opener | None:
        if self.is_given:
            return None
        packer = self.neighbourhood.packer
        return partial(packer.inside, "The heuristic packs all items", packer.everything)


@dataclass(frozen=True, slots=True)
class IterationStory(Story):
    """The story of one iteration: the move that was made and why, or why the search waits."""

    iteration: Iteration

    def sentence(self) -> str:
        iteration = self.iteration
        if iteration.users_move:
            text = self._users_choice(iteration.users_move)
        elif iteration.move is None:
            text = "Every move that fits is tabu, so the search waits while the list counts down."
        else:
            text = self._refusal() + self._choice(iteration.move)
        return f"{changes_in_words(iteration.changes)} {text}{self._return()}".lstrip()

    def _users_choice(self, move: Move) -> str:
        story, own = self.iteration.about(move), self.iteration.found.move
        text = f"Your choice: {story.done}, which {story.effect}"
        if move.verdict == scan.TABU:
            text += f", although it is tabu ({story.why_tabu})"
        if own is None:
            return f"{text}. The search would have waited."
        if own == move:
            return f"{text}. The search chooses the same."
        other = self.iteration.about(own)
        return f"{text}. The search's choice was {other.doing}, which {other.effect}."

    def _refusal(self) -> str:
        """The sentence on the best move of all, if that was refused as tabu."""
        if (refused := self.iteration.found.refused) is None:
            return ""
        story = self.iteration.about(refused)
        return f"{capital(story.doing)} would be best, but is tabu: {story.why_tabu}. "

    def _choice(self, move: Move) -> str:
        """The sentence on the move that the search has chosen."""
        iteration = self.iteration
        story = iteration.about(move)
        if move.verdict == scan.ASPIRED:
            return (
                f"{capital(story.doing)} is tabu, since {story.why_tabu}. But"
                f" {story.beats_the_best}, so it is taken even so: that is aspiration."
            )
        result = story.effect + (", a new best" if iteration.is_new_best else "")
        if iteration.found.refused and move.gain < 0:
            return f"So {story.done}: that {result}, but no allowed move does better."
        if iteration.found.refused:
            return f"So {story.done}, the best allowed move: it {result}."
        if move.gain < 0:
            return (
                f"No move gains anything: the search is at a local optimum. To get away,"
                f" {story.done}, which {result}, the least of all."
            )
        return f"{capital(story.done)}, the best move that fits: it {result}."

    def _return(self) -> str:
        """The sentence that points out a cycle, or a packing that has come back."""
        arrival = self.iteration.arrival
        if arrival.same_state is not None:
            return f" All is now as it was after step {arrival.same_state:,}: a cycle."
        if arrival.same_packing is not None and self.iteration.move:
            return f" The same items are now together as after step {arrival.same_packing:,}."
        return ""

    def marks(self) -> Marks:
        iteration = self.iteration
        bins = iteration.after.bins
        if iteration.move:
            marks = iteration.about(iteration.move).marks(bins)
        else:
            marks = with_fills(iteration.neighbourhood, Marks(), bins)
        refused = iteration.refused
        entries = iteration.before.entries_against(refused) if refused else []
        all_pieces = iteration.neighbourhood.instance.pieces
        barred = {all_pieces[entry.piece]: Role.TABU for entry in entries}
        return replace(marks, pieces={**barred, **marks.pieces})

    def tables(self, control: Control) -> list[Table]:
        iteration = self.iteration
        return [
            moves_table(iteration, control),
            tabu_table(iteration),
            score_table(iteration.neighbourhood, iteration.after),
        ]

    def evidence(self, control: Control) -> Evidence:
        return evidence_of(self.iteration, control)

    def questions(self) -> list[Question]:
        return questions_about(self.iteration)

    def inside(self) -> Opener | None:
        move = self.iteration.move
        return self.iteration.about(move).opener() if move else None
