"""What can be predicted of a tabu search: which bin is the target, and which entry expires."""

from packviz.common.roles import Role
from packviz.common.words import capital, count, ordinal
from packviz.methods.tabu import cards, rules
from packviz.methods.tabu.fillings import with_fillings
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.sentences import aim
from packviz.methods.tabu.state import SearchBin, State
from packviz.methods.tabu.tabu_queue import tabu_queue
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.evidence import MOST_CARDS, Card, Evidence
from packviz.solver.step import Answer, FixedStory, Outcome, Question, Step

MOST_DECIMALS = 3
"""The most decimals of a fill in per cent that a question shows."""


def about_the_target(neighbourhood: Neighbourhood, state: State, stage: Stage) -> list[Question]:
    """Asks which bin is the target, unless an earlier target was kept or there is no choice.

    The question's key is its answer, so it is not asked again while the target stays.
    """
    bins = sorted(state.movable, key=lambda bin: bin.number)
    target = state.target
    if not state.rank or len(bins) < 2:
        return []
    lowest = "lowest" if state.rank == 1 else f"{ordinal(state.rank)} lowest"
    text = (
        f"Which bin is the target? It has the {lowest} filling value φ, which is"
        f" {neighbourhood.data.alpha:g} times its fullness, minus its share of all items."
    )
    decimals = _decimals_that_tell_the_target(neighbourhood, state)
    notes = {bin.number: f"{bin.packed.fill:.{decimals}%}" for bin in bins}
    marks = Marks(dict.fromkeys(state.fixed, Role.FIXED), notes=notes, notes_mean="%: how full")
    rule = rules.TARGET if state.rank == 1 else rules.NEW_TARGET
    scene = scene_of(state.layout(), stage, text, marks, Evidence(rule))
    shown = with_fillings(neighbourhood, Marks({target.number: Role.TARGET}), state)
    explained = Evidence(rule, cards.BINS_HEADING, cards.target_cards(neighbourhood, state))
    solution = scene_of(scene.layout, stage, f"{capital(aim(state))}.", shown, explained)
    answers = [Answer(f"Bin {b.number}", b.filling == target.filling, b.number) for b in bins]
    return [Question(scene, answers, solution, key=("target", target.number))]


def _decimals_that_tell_the_target(neighbourhood: Neighbourhood, state: State) -> int:
    """The fewest decimals of the bins' fills in per cent from which the target can be found."""
    alpha, n, target = neighbourhood.data.alpha, len(neighbourhood.data.pieces), state.target

    def by_hand(bin: SearchBin, decimals: int) -> float:
        fill = round(100 * bin.packed.fill, decimals) / 100
        return round(alpha * fill - len(bin.members) / n, 9)  # So that equal values tie exactly.

    others = [bin for bin in state.movable if bin.filling != target.filling]
    for decimals in range(MOST_DECIMALS):
        own = by_hand(target, decimals)
        if all((by_hand(b, decimals) - own) * (b.filling - target.filling) > 0 for b in others):
            return decimals
    return MOST_DECIMALS


def about_the_expiry(
    neighbourhood: Neighbourhood, before: State, after: State, stage: Stage
) -> list[Question]:
    """Asks which entry a move pushes off its tabu list; once in a run for each k.

    The oldest entry of another list is on offer too, since each list counts only its own moves.
    """
    k = before.k
    own = before.tabu[k - 1]
    if not own or own[0] in after.tabu[k - 1]:
        return []
    elsewhere = [entries[0] for entries in before.tabu if entries and entries is not own]
    # By value, so that the order does not tell their age.
    offered = sorted([*own[: MOST_CARDS - 1], *elsewhere[:1]], key=lambda entry: entry.move.value)
    if len(offered) < 2:
        return []
    entry_cards = tuple(
        Card(
            title=MoveStory(neighbourhood, before, entry.move).held_capitalised,
            reason=f"Step {entry.step}, a move with {count(len(entry.move.bins), 'bin')}",
            verdict="",
        )
        for entry in offered
    )
    tenure = neighbourhood.variant.tenures[k - 1]
    evidence = Evidence(
        rule=f"Each size of move has its own tabu list. That for {count(k, 'bin')} has room for"
        f" {count(tenure, 'value')}.",
        heading="Tabu now",
        cards=entry_cards,
    )
    marks = with_fillings(neighbourhood, Marks({before.target.number: Role.TARGET}), before)
    text = f"The next move, with {count(k, 'bin')}, becomes tabu. Which entry expires?"
    scene = scene_of(before.layout(), stage, text, marks, evidence)
    reason = f"The entry from step {own[0].step} expires: it is the oldest of a full list."
    explained = Evidence(evidence.rule, queue=tabu_queue(neighbourhood, before, after))
    solution = scene_of(scene.layout, stage, reason, marks, explained)
    answers = [Answer(f"That of step {entry.step}", entry is own[0]) for entry in offered]
    return [Question(scene, answers, solution, key=("expiry", k, bool(elsewhere)))]


def scene_of(layout: Layout, stage: Stage, text: str, marks: Marks, evidence: Evidence) -> Step:
    """A step that asks a question, or explains its answer."""
    return Step(layout, "", Outcome.ASKED, FixedStory(text, marks, reasons=evidence), stage)
