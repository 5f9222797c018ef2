"""The evidence for the three steps of an iteration of ruin and recreate."""

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.ruin_recreate.iteration_log import IterationLog, percent
from packviz.methods.ruin_recreate.kernels import KEPT
from packviz.methods.ruin_recreate.recreate import UNTRIED
from packviz.methods.ruin_recreate.tables import NONE
from packviz.packing.instance import Piece
from packviz.solver.evidence import MOST_CARDS, Card, Evidence

RUIN = (
    "Ruin: tear items out of a few random bins. They join the pool, which holds the items that"
    " have no place. An empty pool saves a bin."
)
RECREATE = (
    "Recreate: put the pool's items back, roughly heaviest first, each where it fits best. An"
    " item's weight is its size, and grows while it waits."
)
ACCEPTANCE = (
    "Keep the new packing if its cost, mainly the pool's weight, has not risen. Keep a worse one"
    " too if the rise is within a random allowance, so as not to get stuck."
)


def of_the_ruin(attempt: IterationLog) -> Evidence:
    """The rule of the ruin, and the heaviest items of the pool."""
    heaviest = attempt.loose[np.argsort(-attempt.loose["weight"], kind="stable")][:MOST_CARDS]
    cards = []
    for row, piece in enumerate(attempt.pieces(heaviest)):
        home = attempt.before.bin[heaviest[row]["piece"]]
        origin = "was waiting" if home == NONE else f"from {attempt.holder} {home}"
        weight = percent(heaviest[row]["weight"])
        card = Card(
            title=f"Item {attempt.instance.piece_name(piece)}",
            reason=f"Weighs {weight}; {origin}",
            verdict="waits" if home == NONE else "torn out",
            working=_weight_in_words(attempt, piece, weight),
            row=row,
        )
        cards.append(card)
    return Evidence(RUIN, f"{count(len(attempt.loose), 'item')} in the pool", tuple(cards))


def _weight_in_words(attempt: IterationLog, piece: Piece, weight: str) -> str:
    instance = attempt.instance
    size = percent(instance.share(instance.sizes[piece.item]))
    bin = attempt.whole_bin
    return f"Its size is {size}% of {bin}. With what waiting has added, it weighs {weight}."


def of_the_recreation(attempt: IterationLog) -> Evidence:
    """The rule of the recreation, with the items that found no place and the first that did."""
    bins = attempt.loose["bin"]
    placed, left = np.flatnonzero(bins > NONE).tolist(), np.flatnonzero(bins == NONE).tolist()
    turns = sorted([*left[: MOST_CARDS // 2], *placed][:MOST_CARDS])
    tried = int((bins != UNTRIED).sum())
    cards = tuple(_card_of_a_turn(attempt, turn) for turn in turns)
    return Evidence(RECREATE, f"{count(tried, 'item')} tried, in order", cards)


def _card_of_a_turn(attempt: IterationLog, turn: int) -> Card:
    loose = attempt.loose[turn]
    piece = attempt.instance.pieces[loose["piece"]]
    if loose["bin"] == NONE:
        reason = "Skips each space, by chance" if loose["passed"] else "Fits into no free space"
    elif loose["slid"]:
        reason = "Other items slide aside for it"
    elif loose["passed"]:
        reason = "Skips a better space, by chance"
    elif loose["fitting"] > 1:
        reason = f"The best fit of {loose['fitting']:,} places"
    else:
        reason = "The only place for it"
    return Card(
        title=f"Item {attempt.instance.piece_name(piece)}",
        reason=reason,
        verdict="no place" if loose["bin"] == NONE else f"{attempt.holder} {loose['bin']}",
        working=_weight_in_words(attempt, piece, percent(loose["weight"])),
        row=turn,
    )


def of_the_verdict(attempt: IterationLog) -> Evidence:
    """The rule of acceptance, with the change in cost and the allowance that it is held against."""
    cost, is_kept = attempt.cost, attempt.verdict == KEPT
    change, allowance = percent(abs(cost.rise)), percent(cost.allowance)
    at_least = "at least " if attempt.untried else ""
    if change == "0":
        reason = "The cost stays the same"
    else:
        reason = f"Cost rises by {at_least}{change}" if cost.rise > 0 else f"Cost falls by {change}"
    # The terms are rounded, so their sum may differ in its last digit.
    terms = f"{percent(cost.weight)} − {percent(cost.weight_before)} − ({percent(cost.reward)})"
    packing = Card(
        title="The new packing",
        reason=reason,
        verdict="kept" if is_kept else "dropped",
        role=Role.CHOSEN if is_kept else None,
        working=(
            "Change in cost = the pool's new weight − its old weight − the gain in the reward for"
            f" full bins\n= {terms} ≈ {percent(cost.rise)}\n{attempt.unit_of_weight}"
        ),
    )
    luck = Card(
        title="The random allowance",
        reason=f"Allows a rise of up to {allowance}",
        verdict=_use_of_the_allowance(cost.rise, is_kept),
        working=(
            f"Allowance = −T × ln(a random number from 0 to 1) ≈ {allowance}\nT is the temperature."
            " So a small rise is often kept, and a large one seldom."
        ),
    )
    return Evidence(ACCEPTANCE, "Keep it or drop it?", (packing, luck))


def _use_of_the_allowance(rise: float, is_kept: bool) -> str:
    if not is_kept:
        return "too small"
    return "enough" if rise > 0 and percent(rise) != "0" else "not needed"
