"""What can be predicted of a tabu search: which bin is the target, and whether a move is tabu."""

from dataclasses import replace

from packviz.common.roles import Role
from packviz.common.words import capital, listed, ordinal
from packviz.methods.tabu import scan
from packviz.methods.tabu.fillings import with_fillings
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.sentences import aim, value_text
from packviz.methods.tabu.state import State, layout_of
from packviz.packing.marks import Marks, Stage
from packviz.solver.control import Control
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Step


def about_the_target(neighbourhood: Neighbourhood, state: State, stage: Stage) -> list[Question]:
    """Asks which bin is the target, unless an earlier target was kept or there is no choice."""
    bins = sorted(state.movable, key=lambda bin: bin.number)
    target = state.target
    if not state.rank or len(bins) < 2:
        return []
    lowest = "lowest" if state.rank == 1 else f"{ordinal(state.rank)} lowest"
    text = (
        f"Which bin is the target? It has the {lowest} filling value φ, which is"
        f" {neighbourhood.data.alpha:g} times its fullness, minus its share of all items."
    )
    notes = {bin.number: f"{bin.packed.fill:.0%}" for bin in bins}
    marks = Marks(dict.fromkeys(state.fixed, Role.FIXED), notes=notes, notes_mean="%: how full")
    scene = Step(state.layout(), "", Outcome.ASKED, FixedStory(text, marks), stage)
    shown = with_fillings(neighbourhood, Marks({target.number: Role.TARGET}), state)
    solution = replace(scene, story=FixedStory(f"{capital(aim(state))}.", shown))
    answers = [Answer(f"Bin {b.number}", b.filling == target.filling, b.number) for b in bins]
    return [Question(scene, answers, solution, (state.rank, *sorted(b.key for b in bins)))]


def about_a_move(
    neighbourhood: Neighbourhood, state: State, found: Scan, stage: Stage
) -> list[Question]:
    """Asks whether a move is tabu: the first that was refused, or else the one that was made.

    There is no question if the tabu list played no part.
    """
    move = found.refused or found.move
    entries = state.tabu[state.k - 1]
    if move is None or found.is_users_move or not entries or move.verdict == scan.SAVES_BINS:
        return []
    if state.k > 1 and move.verdict == scan.FITS:
        return []
    if any(
        e.move.value != move.value and value_text(e.move.value) == value_text(move.value)
        for e in entries
    ):
        return []  # It would turn on digits that are not shown.
    story = MoveStory(neighbourhood, state, move)
    after = neighbourhood.after(state, move, Control())
    items_are_tabu = state.k == 1 and neighbourhood.variant.items_are_tabu
    held = listed(
        f"item {MoveStory(neighbourhood, state, e.move).name}"
        if items_are_tabu
        else value_text(e.move.value)
        for e in reversed(entries)
    )
    if items_are_tabu:
        gives = "would fit"
    elif state.k > 1:
        gives = f"has a {neighbourhood.variant.score} of {value_text(move.value)}"
    else:
        gives = f"would give that bin φ = {value_text(move.value)}"
    text = f"{capital(story.brief)} {gives}. The tabu list holds {held}. Is this move tabu?"
    marks = with_fillings(neighbourhood, story.marks(after), state._replace(bins=after))
    scene = Step(layout_of(after), "", Outcome.ASKED, FixedStory(text, marks), stage)
    is_tabu = move.verdict in (scan.TABU, scan.ASPIRED)
    sought = f"item {story.name}" if items_are_tabu else value_text(move.value)
    reason = f"{story.brief} is not tabu, since {sought} is not on the list"
    if is_tabu:
        allowed = (
            ", but it empties the target, and so is allowed" if move.verdict == scan.ASPIRED else ""
        )
        reason = story.tabu_clause() + allowed
        marks = replace(marks, bins={**marks.bins, **dict.fromkeys(move.bins, Role.TABU)})
    solution = replace(scene, story=FixedStory(f"{capital(reason)}.", marks))
    return [Question(scene, [Answer("Tabu", is_tabu), Answer("Not tabu", not is_tabu)], solution)]
