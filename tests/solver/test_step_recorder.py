"""Numbering steps where there is no job."""

from packviz.solver.step import FixedStory, Milestone, Outcome
from packviz.solver.step_recorder import StepSequence, numbered

STORY = FixedStory("A step.")


def test_the_first_step_is_a_start_unless_it_is_the_last():
    sequence = StepSequence("stage")
    steps = [sequence.step(layout, "put", STORY, Outcome.PLACED) for layout in "ab"]
    assert [(step.number, step.outcome) for step in steps] == [
        (0, Outcome.STARTED),
        (1, Outcome.PLACED),
    ]
    only = StepSequence("stage").step("a", "done", STORY, Outcome.FINISHED)
    assert only.outcome is Outcome.FINISHED


def test_a_new_best_is_a_milestone_of_just_the_next_step():
    sequence = StepSequence("stage")
    sequence.set_best("a")
    steps = [sequence.step(layout, "put", STORY) for layout in "ab"]
    assert [(step.best, step.milestones) for step in steps] == [
        ("a", Milestone.NEW_BEST),
        ("a", Milestone.NONE),
    ]


def test_a_sequence_goes_on_after_the_last_step_of_another():
    first = StepSequence("stage")
    first.set_best("a")
    first.iteration = 7
    first.bound = 3
    step = StepSequence.after(first.step("a", "put", STORY)).step("b", "put", STORY)
    assert (step.number, step.iteration, step.best, step.bound) == (1, 7, "a", 3)
    assert (step.stage, step.outcome, step.milestones) == ("stage", Outcome.DECIDED, Milestone.NONE)


def test_steps_that_were_made_one_by_one_count_from_0():
    steps = numbered(StepSequence(None).step(layout, "put", STORY) for layout in "abc")
    assert [(step.number, step.layout) for step in steps] == [(0, "a"), (1, "b"), (2, "c")]
