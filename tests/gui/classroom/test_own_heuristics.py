import pytest

import packviz
from packviz import Instance
from packviz.gui.classroom.batch_run import BatchRun
from packviz.solver.settings import Settings

LENGTHS = Instance((10,), [(6,), (5,), (4,), (5,)])
BOXES = Instance((6, 6, 6), [(6, 3, 6), (3, 3, 3), (4, 4, 4), (3, 2, 3)])


@pytest.mark.parametrize("instance", [LENGTHS, BOXES], ids=["lengths", "boxes"])
def test_the_example_for_the_open_problem_is_saved_chosen_and_run(
    user, instance, tmp_path, monkeypatch
):
    packviz.write(tmp_path / "open.json", instance)
    user.window.files.open(tmp_path / "open.json")
    monkeypatch.setattr(user.window.files, "ask_for_name", lambda *asked: tmp_path / "my_rule.py")
    user.press("Ctrl+Shift+M")
    assert user.document_model.algorithm.title == "My rule"
    user.solve()
    assert user.solver.run.best.bin_count == 2
    user.go_to("with room")
    batch = BatchRun(user.document_model, user.window)
    batch.start(instance, [Settings("my-rule")])
    user.wait(lambda: not batch.running)
    assert [result.value for result in batch.results] == [2]


def test_an_example_for_another_problem_says_what_it_packs(user, tmp_path, monkeypatch):
    monkeypatch.setattr(user.window.files, "ask_for_name", lambda *asked: tmp_path / "my_rule.py")
    user.window.classroom.own_heuristics.ask_and_start("boxes")
    assert user.document_model.algorithm.name != "my-rule"
    assert "It packs boxes" in user.window.banner.text
