import packviz
from packviz.gui.state.solver import Phase


def test_a_sample_is_stepped_through_before_anything_is_compiled(user, no_compiler):
    user.solve()
    assert user.steps[-1].layout.bin_count == 3


def test_a_large_instance_shows_a_quick_packing_and_the_progress(user, no_compiler, tmp_path):
    packviz.write(path := tmp_path / "large.json", packviz.generate(5, 400, 1))
    user.window.files.open(path)
    user.press("Space")
    user.qtbot.waitUntil(lambda: "A quick first packing has" in user.sentence)
    assert user.solver.phase is Phase.PREPARING and "first start only: 0%" in user.sentence
    assert not user.playback.step.layout.unplaced
    user.press("Shift+F5")
    user.wait_for_the_end()
    assert user.sentence.startswith("Stopped before the solver was compiled")
