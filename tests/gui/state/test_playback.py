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


def test_keeping_up_skips_pictures_but_ends_on_the_last_step(solved, monkeypatch):
    monkeypatch.setattr("packviz.gui.state.playback.LIVE_SECONDS", 3600)
    playback = solved.playback
    script, steps = playback.history.script, playback.history.steps
    playback.reset(playback.instance, script, steps[0])
    playback.set_growing(True)
    playback.go_to_last()
    playback.extend(steps[:2])
    playback.extend(steps[2:])
    assert playback.live and playback.history.position == 1
    playback.set_growing(False)
    assert not playback.live and playback.step is steps[-1]
