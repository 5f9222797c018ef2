"""What can be predicted of a tabu search: which bin is the target, and whether a move is tabu."""

from dataclasses import replace

from packviz.methods.tabu import scan
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.sentences import aim, value, with_fillings
from packviz.methods.tabu.state import State, layout_of
from packviz.packing.marks import Marks, Role, Stage
from packviz.packing.words import capital, listed, ordinal
from packviz.solver.control import Control
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Step


def about_the_target(moves: Neighbourhood, state: State, stage: Stage) -> list[Question]:
    loads, target = sorted(state.movable, key=lambda load: load.number), state.target
    if not state.rank or len(loads) < 2:
        return []
    lowest = "lowest" if state.rank == 1 else f"{ordinal(state.rank)} lowest"
    text = (
        f"Which bin is the target? It has the {lowest} filling value φ, which is"
        f" {moves.data.alpha:g} times its fullness, minus its share of all items."
    )
    notes = {load.number: f"{load.bin.fill:.0%}" for load in loads}
    marks = Marks(dict.fromkeys(state.fixed, Role.FIXED), notes=notes, notes_mean="%: how full")
    scene = Step(state.layout(), "", Outcome.ASKED, FixedStory(text, marks), stage)
    shown = with_fillings(Marks({target.number: Role.TARGET}), state)
    solution = replace(scene, story=FixedStory(f"{capital(aim(state))}.", shown))
    answers = [Answer(f"Bin {b.number}", b.filling == target.filling, b.number) for b in loads]
    return [Question(scene, answers, solution, (state.rank, *sorted(b.key for b in loads)))]


def about_a_move(moves: Neighbourhood, state: State, found: Scan, stage: Stage) -> list[Question]:
    """The first move that was refused; else the one that was made, if it was looked up."""
    move, entries = found.refused or found.move, state.tabu[state.k - 1]
    if move is None or not entries or move.verdict == scan.SAVES_BINS:
        return []
    if state.k > 1 and move.verdict == scan.FITS:
        return []
    if any(
        e.move.value != move.value and value(e.move.value) == value(move.value) for e in entries
    ):
        return []  # It would turn on digits that are not shown.
    story, after = MoveStory(moves, state, move), moves.after(state, move, Control())
    by_item = state.k == 1 and moves.variant.by_item
    held = listed(
        f"item {MoveStory(moves, state, e.move).name}" if by_item else value(e.move.value)
        for e in reversed(entries)
    )
    gives = f"would give that bin φ = {value(move.value)}"
    if state.k > 1 or by_item:
        gives = "would fit" if by_item else f"has a {moves.variant.score} of {value(move.value)}"
    text = f"{capital(story.brief)} {gives}. The tabu list holds {held}. Is this move tabu?"
    marks = with_fillings(story.marks(after), state._replace(loads=after))
    scene = Step(layout_of(after), "", Outcome.ASKED, FixedStory(text, marks), stage)
    is_tabu = move.verdict in (scan.TABU, scan.ASPIRED)
    sought = f"item {story.name}" if by_item else value(move.value)
    reason = f"{story.brief} is not tabu, since {sought} is not on the list"
    if is_tabu:
        allowed = (
            ", but it empties the target, and so is allowed" if move.verdict == scan.ASPIRED else ""
        )
        reason = story.is_tabu() + allowed
        marks = replace(marks, bins={**marks.bins, **dict.fromkeys(move.bins, Role.TABU)})
    solution = replace(scene, story=FixedStory(f"{capital(reason)}.", marks))
    return [Question(scene, [Answer("Tabu", is_tabu), Answer("Not tabu", not is_tabu)], solution)]
