import pytest

from packviz.gui.state.solver import Phase
from packviz.methods.tabu.recorder import TabuRecorder
from packviz.solver import step_filter
from packviz.solver.step import Outcome
from tests.examples import sample


def test_pause_resume_and_stop(user):
    user.start_endless()
    buttons = {"hold": user.window.menu_bar.buttons["hold"], "stop": user.window.tool_bar.solve}
    assert buttons["stop"].text() == "Stop" and user.window.status.isVisible()
    user.click(buttons["hold"])
    assert (user.solver.phase, buttons["hold"].text()) == (Phase.PAUSED, "Resume the solver")
    assert user.status.startswith("Paused")
    user.qtbot.wait(200)
    iterations = user.solver.run.iterations
    user.qtbot.wait(100)
    assert user.solver.run.iterations <= iterations + 1

    user.click(buttons["hold"])
    user.wait(lambda: user.solver.run.iterations > iterations + 10)
    user.press("F6")
    user.click(buttons["stop"])
    user.wait_for_the_end()
    assert user.steps[-1].outcome is Outcome.FINISHED
    assert user.status.startswith("Stopped") and buttons["stop"].text() == "Solve"
    assert not buttons["hold"].isVisible() and not user.window.commands["stop"].isEnabled()


def test_opening_a_file_in_a_run_leaves_no_thread_and_no_step(user):
    user.start_endless()
    thread = user.solver._thread
    user.press("Space", "Alt+5")
    assert thread.isFinished()
    user.qtbot.wait(100)
    assert user.steps == [] and not user.playback.playing
    assert "12 items" in user.sentence and user.status == "Not solved yet."
    assert not any(panel.isVisible() for panel in user.window.explanation.tables.panels)


@pytest.mark.parametrize("keys", [(), ("F6",), ("End",)])
def test_closing_in_a_run_ends_its_thread(user, keys):
    user.start_endless()
    thread = user.solver._thread
    user.press(*keys, "Ctrl+Q")
    assert thread.isFinished() and not user.window.isVisible()


def test_the_picture_keeps_up_after_last_and_a_long_run_is_thinned(user, monkeypatch):
    monkeypatch.setattr(step_filter, "MOST_STEPS", 50)
    user.start_endless()
    user.press("End")
    user.wait(lambda: user.playback.step.number > 2000)
    user.press("Shift+F5")
    user.wait_for_the_end()
    assert user.sentence.startswith("Stopped")
    assert 50 <= user.playback.history.thinned_from < len(user.steps) < user.playback.step.number


def test_a_changed_parameter_keeps_the_steps_until_play_uses_it(user):
    user.solve()
    steps = user.steps
    user.type_into(user.box.form.fields["tenure"], "0")
    assert user.steps is steps and "other settings" in user.warning and "3 bins" in user.status
    user.press("Space")
    user.wait(lambda: user.steps)
    assert user.solver.run.settings.parameters["tenure"] == 0 and user.playback.playing


def test_a_limit_takes_a_decimal_comma_and_is_lifted_by_emptying_its_field(user):
    user.type_into(user.box.form.fields["time_limit"], "1,5")
    assert user.document_model.settings.time_limit == 1.5
    user.press("Ctrl+A", "Backspace", "Return")
    assert user.document_model.settings.time_limit is None
    assert user.window.canvas.hasFocus()


def test_each_algorithm_keeps_its_parameters(user):
    user.type_into(user.box.form.fields["alpha"], "1.5")
    user.choose(user.box.algorithms, "Finite First Fit")
    assert user.box.form.fields == {}
    user.choose(user.box.algorithms, "Tabu")
    assert user.box.form.fields["alpha"].text() == "1.5"


def test_an_algorithm_that_cannot_serve_the_variant_is_disabled_with_the_reason(user):
    chooser = user.box.algorithms
    user.choose(chooser, "Touching")
    user.tick(user.variant.entries["guillotine"])
    items = [chooser.model().item(index) for index in range(chooser.count())]
    refused = [item.text() for item in items if not item.isEnabled() and not item.font().bold()]
    assert [text.split()[0] for text in refused] == [
        *("Finite", "Alternate", "Touching", "MaxRects", "Skyline", "Branch", "Exact")
    ]
    assert "guillotine" in refused[0] and "guillotine" in user.warning
    assert "Space" not in user.sentence and not user.window.banner.text
    assert user.window.notice.remedy.text() == "Use Tabu search"
    user.click(user.window.notice.remedy)
    assert chooser.currentText() == "Tabu search" and not user.warning


def test_search_anyway(user):
    user.window.files.open(sample(5))
    user.choose(user.box.algorithms, "Tabu")
    user.solve()
    user.press("End")
    assert "nothing to search" in user.sentence
    user.click(user.window.watch_page.panes[0].sentence.offer)
    user.wait_for_the_end()
    assert len(user.steps) > 10 and user.window.watch_page.panes[0].sentence.offer.isHidden()


def test_a_fault_in_the_solver_is_a_message_and_keeps_the_steps(user, monkeypatch):
    monkeypatch.setattr(TabuRecorder, "diversified", lambda *_: 1 / 0)
    user.solve()
    assert "ZeroDivisionError" in user.window.banner.text
    assert len(user.steps) > 10
