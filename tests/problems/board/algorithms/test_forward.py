"""The order in which the forward programme works."""

import packviz
from tests.problems.board.boards import SECTION_9_1_7, random_board


def test_auto_stands_for_it():
    assert packviz.solve(SECTION_9_1_7).to_dict()["algorithm"] == "forward"


def test_what_it_calls_settled_never_changes_again():
    for seed in range(40):
        steps = list(packviz.steps(random_board(seed), algorithm="forward"))
        final = steps[-1].story.marks().envelope
        for marks in (step.story.marks() for step in steps):
            for _, end in marks.settled:
                behind = [stroke for stroke in marks.envelope if stroke.start < end]
                assert behind == list(final[: len(behind)]), seed


def test_a_cheaper_piece_slides_at_its_least_length_as_in_section_9_1_7():
    step = next(s for s in packviz.steps(SECTION_9_1_7) if "keeps its least length" in s.sentence)
    assert step.story.marks().candidate == ((1, 80, 135, 25, 47),)
    assert step.layout.pieces == ((0, 5, 100), (1, 105, 135))
