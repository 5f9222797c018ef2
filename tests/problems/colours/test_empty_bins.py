"""What the tabu search for colours does with an empty bin is what the manual says."""

import random

import packviz
from packviz.problems.colours.tabu_story import ColourMoveStory
from tests.examples import coloured


def moves_into_empty_bins():
    """Each as its line, and whether it takes all of the bin that it leaves."""
    for seed in range(40):
        rng = random.Random(seed)
        sizes = {colour: [rng.randint(2, 7) for _ in range(3)] for colour in "ABCD"}
        instance = coloured(10, 8, **sizes)
        for step in packviz.steps(instance, "tabu", time_limit=None, iterations=30, rounds=1):
            if isinstance(step.story, ColourMoveStory):
                move, bins = step.story.move, step.story.before.layout.bins
                if not bins[move.to].placements:
                    yield step.line, len(move.going) == len(bins[move.home].placements)


def test_the_random_transfer_never_takes_a_whole_bin():
    moves = set(moves_into_empty_bins())
    assert ("empty", False) in moves and ("empty", True) not in moves
