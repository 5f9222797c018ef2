"""Two runs side by side, all runs ranked, a sweep, and a student's own heuristic among them."""

from dataclasses import replace

import pytest

import packviz
from packviz.common.roles import Role
from packviz.formats.reader import File
from packviz.gui.classroom.batch_run import BatchRun
from packviz.gui.classroom.ranking_dialog import RankingDialog
from packviz.gui.classroom.sweep_dialog import SweepDialog
from packviz.gui.state.solver import Phase
from packviz.solver.control import Control
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from tests.examples import CYCLING, ENDLESS, FIRST, GUILLOTINE_HEURISTICS, HARD, sample


def both_end(user):
    user.wait(lambda: user.state.controller.phase is Phase.IDLE and user.steps)


def test_two_runs_share_a_timeline_and_the_first_stays_afterwards(user):
    user.window.files.open(sample(2))
    user.solve()
    first, page = user.solver.run, user.window.watch_page
    user.press("Ctrl+K")
    both_end(user)
    assert user.solver.run is first and not user.warning
    box = page.panes[1].settings.box
    user.choose(box.algorithms, "Tabu search")
    user.type_into(box.form.fields["tenure"], "0")
    assert "other settings" in user.warning
    user.press("F5")
    both_end(user)
    user.press("Shift+D")
    limits = {"iterations": 70, "break_cycles": False}
    traces = [list(packviz.steps(CYCLING, "tabu", tenure=t, **limits)) for t in (3, 0)]
    assert user.position == 13 and page.transport.difference.text() == "The runs part at step 13."
    for pane, trace, tenure in zip(user.window.watch_page.panes, traces, (3, 0), strict=True):
        assert pane.settings.name.text().endswith(f"tenure {tenure}")
        assert pane.settings.box.form.fields["tenure"].chosen == tenure
        user.wait(pane.evidence.isVisible)
        user.wait(lambda view=pane.evidence: not view.busy)
        assert pane.evidence.evidence == trace[13].story.evidence(Control())
        assert pane.sentence.label.text() == trace[13].sentence
        assert pane.canvas.picture.step.layout == trace[13].layout
    user.press("Ctrl+3")
    user.wait(lambda: user.window.side_panel.chart.image)
    user.press("Ctrl+L")
    assert [step.sentence for step in user.steps] == [step.sentence for step in traces[0]]
    assert user.position == 13


def test_pause_and_stop_act_on_both_runs(user):
    user.start_endless()
    user.state.controller.compare(replace(user.document_model.settings, seed=1))
    solvers = user.solver, user.state.controller.comparison.solver
    user.wait(lambda: len(user.steps) > 20)
    user.press("F6")
    assert [solver.phase for solver in solvers] == [Phase.PAUSED] * 2
    user.press("Shift+F5")
    both_end(user)
    assert user.steps[-1].sentence.count("Stopped") == 2
    user.window.files.open(sample(8))
    assert not user.state.mode.comparing and solvers[1].run is None


@pytest.fixture
def time_for_a_first_packing(monkeypatch):
    """Holds each run's time limit back until it has a packing, however busy the machine is.

    A run that is halted sooner ends on a makeshift packing, which no other run repeats.
    """
    steps_of = Run.__iter__

    def steps(run):
        control = run.control
        limit, control.time_limit = control.time_limit, None
        for step in steps_of(run):
            if run.best is not None and control.time_limit != limit:
                control.time_limit = limit
                control.resume()  # This sets the alarm.
            yield step

    monkeypatch.setattr(Run, "__iter__", steps)


@pytest.mark.parametrize("seconds", [0.002, 0.15])
def test_run_all_ranks_what_fits_and_a_row_opens_its_run(user, time_for_a_first_packing, seconds):
    instance = replace(HARD, guillotine=True)
    user.document_model.open_instance(instance)
    user.press("Ctrl+Shift+A")
    dialog = user.window.findChild(RankingDialog)
    dialog.seconds.setDecimals(3)
    dialog.seconds.setMinimum(seconds)
    dialog.seconds.setValue(seconds)
    dialog.start()
    user.wait(lambda: not dialog.batch.running)
    results = dialog.model.results
    bins = {result.settings.algorithm: result.value for result in results}
    assert "touching-perimeter" not in bins and "tabu" in bins
    for name in GUILLOTINE_HEURISTICS:
        assert bins[name] == packviz.solve(instance, name).objective
    ranks = [(result.value, result.found_after) for result in results if result.value]
    assert ranks == sorted(ranks)
    row = list(bins).index("ruin-recreate")
    user.click_row(dialog.table, row)
    user.click(dialog.watch)
    both_end(user)
    assert user.solver.run.best.bin_count == results[row].value and user.position > 0
    assert user.document_model.settings.algorithm == "ruin-recreate" and not user.warning


def test_a_sweep_plots_each_value_over_the_seeds(user):
    user.window.files.open(sample(1))
    user.document_model.set_settings(
        replace(user.document_model.settings, parameters={"break_cycles": False}, iterations=40)
    )
    user.press("Ctrl+Shift+K")
    dialog = user.window.findChild(SweepDialog)
    dialog.seeds.setValue(2)
    dialog.seconds.setValue(60)
    dialog.values.setText("0, x")
    user.click(dialog.go)
    assert "must be a whole number" in dialog.status.text()
    dialog.values.setText("0, 3")
    user.click(dialog.go)
    user.wait(lambda: not dialog.batch.running and dialog.plot.image)
    runs = dialog.plot.points[2]
    assert {value: [bins for bins, _ in each] for value, each in runs.items()} == {
        "0": [4, 4],
        "3": [3, 3],
    }


def test_an_own_heuristic_is_written_loaded_mended_and_used_inside_tabu(
    user, tmp_path, monkeypatch
):
    path = tmp_path / "my_rule.py"
    monkeypatch.setattr(user.window.files, "ask_for_name", lambda *_: path)
    user.press("Ctrl+Shift+M")
    assert user.box.algorithms.currentText() == "My rule"
    user.solve()
    assert user.solver.run.best.bin_count == 3

    good = path.read_text()
    path.write_text(good.replace("bin.at(x, y,", "bin.at(0, 0,"))
    user.solve()
    assert "my_rule.py, line 20" in user.window.banner.text and "overlaps" in user.sentence
    assert Role.INVALID in user.playback.step.story.marks().pieces.values()
    assert user.window.side_panel.pseudocode.lit.text.startswith("return bin.at(0, 0")

    path.write_text(good)
    user.document_model.open_instance(ENDLESS)
    user.choose(user.box.algorithms, "Tabu search")
    user.choose(user.box.form.fields["inner"], "My rule")
    user.document_model.set_settings(replace(user.document_model.settings, iterations=9))
    user.solve()
    user.playback.go_to(3)
    assert user.rows("Moves") and user.steps[0].sentence.startswith("My rule packs")
    user.press("I")
    user.wait(lambda: user.playback.history.script.title == "My rule")


def test_stop_ends_an_endless_rule_and_opening_a_file_runs_none(user, tmp_path):
    path, witness = tmp_path / "loop.py", tmp_path / "ran"
    path.write_text(f"open({str(witness)!r}, 'w')\ndef place(item, bins):\n  while True: pass")
    user.window.classroom.own_heuristics.load(path)
    user.document_model.set_settings(replace(user.document_model.settings, time_limit=None))
    saved = tmp_path / "saved.json"
    assert user.window.files.save(saved)
    user.window.files.open(saved)
    assert (
        user.document_model.instance == FIRST
        and user.document_model.algorithm.name == "loop"
        and not witness.exists()
    )
    user.press("F5")
    user.wait(lambda: witness.exists() and user.solver.run.control.seconds > 1.5)
    user.press("Shift+F5")
    user.wait_for_the_end()
    assert "loop.py, line 3" in user.window.banner.text


def test_a_rules_files_are_read_anew_and_a_broken_one_holds_up_nothing(user, tmp_path):
    path, other = tmp_path / "mine.py", tmp_path / "sizes_of_mine.py"
    other.write_text("HEIGHT = 0")
    path.write_text(
        "from sizes_of_mine import HEIGHT\n"
        "def place(item, bins): return item.in_new_bin((item.width, item.height * HEIGHT))"
    )
    user.document_model.set_settings(replace(user.document_model.settings, time_limit=None))
    user.window.classroom.own_heuristics.load(path)
    assert user.box.form.fields["time_limit"].chosen == 5
    user.solve()
    assert "cannot be 4 × 0" in user.sentence
    user.window.classroom.bookmarks.keep("Flat")
    assert user.window.files.save(tmp_path / "kept.json")
    assert File(tmp_path / "kept.json").document(0).bookmarks[0].note == "Flat"
    other.write_text("HEIGHT = 1  # Mended.")
    user.press("F7")
    user.wait_for_the_end()
    assert user.solver.run.best.bin_count == len(FIRST.pieces)

    path.unlink()
    batch = BatchRun(user.document_model, user.window)
    batch.start(FIRST, [Settings("mine"), Settings("maxrects")])
    user.wait(lambda: not batch.running)
    assert [(r.value, "No such file" in r.error) for r in batch.results] == [
        (None, True),
        (3, False),
    ]
