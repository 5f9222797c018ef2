from packviz.solver.step import InnerRun


def test_a_move_stays_within_the_steps(solved):
    playback = solved.playback
    playback.go_by(-1)
    assert playback.history.position == 0 and not playback.history.has_previous
    playback.go_to(10**6)
    assert playback.step is playback.history.steps[-1] and not playback.history.has_next


def test_stepping_out_of_an_inner_run_returns_to_the_outer_step(solved):
    playback = solved.playback
    playback.go_to(2)
    outer = playback.history
    playback.enter(InnerRun("Inside", outer.script, outer.steps[:2]), play=False)
    assert playback.is_inside and playback.run_history is outer
    assert playback.history.position == 0
    playback.step_out()
    assert not playback.is_inside and playback.history.position == 2


def test_a_step_that_is_held_back_is_not_shown(solved):
    playback = solved.playback
    playback.holds_back = lambda step: True
    playback.go_by(1)
    assert playback.history.position == 0
