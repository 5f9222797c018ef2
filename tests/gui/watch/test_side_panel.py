"""The tabs beside the stage, and the switch for the close-up."""

from packviz.gui.state.step_history import StepHistory
from packviz.gui.watch.side_panel import Tab
from packviz.gui.watch.timeline import TRACK_Y


def click_on_line(user, key):
    code = user.window.side_panel.pseudocode
    user.reveal(code)
    keys = [line.key for line in user.playback.history.script.pseudocode]
    user.click(code, code.rect_of(keys.index(key)).center())


def test_why_has_the_evidence_and_the_full_tables_one_click_further(user):
    why = user.window.explanation
    user.solve()
    user.go_to("into bin 11 is tabu")
    user.wait(lambda: not why.busy)
    assert why.evidence.isVisible() and not why.tables.isVisible() and why.steer.isVisible()
    user.click(why.full_tables)
    user.wait(why.tables.isVisible)
    assert not why.evidence.isVisible()


def test_a_step_without_evidence_has_its_line_and_its_tables(user):
    why = user.window.explanation
    user.choose(user.box.algorithms, "Touching")
    user.solve()
    user.playback.go_to(3)
    user.wait(why.tables.isVisible)
    assert why.line.isVisible() and why.line.text() == user.window.side_panel.pseudocode.lit.text
    assert not why.full_tables.isVisible() and not why.steer.isVisible()


def test_tabs_that_are_out_of_view_do_no_work(user, monkeypatch):
    panel = user.window.side_panel
    user.solve()
    user.open_tab(Tab.PSEUDOCODE)
    asked = []
    story = type(user.steps[17].story)
    monkeypatch.setattr(story, "tables", lambda *_: asked.append("tables") or [])
    monkeypatch.setattr(story, "evidence", lambda *_: asked.append("evidence"))
    user.playback.go_to(17)
    user.qtbot.wait(50)
    assert (
        asked == [] and panel.chart.image is None and panel.inspector.items.model().rowCount() == 0
    )
    user.open_tab(Tab.WHY)
    user.wait(lambda: "evidence" in asked)


def test_a_click_on_a_line_goes_to_its_next_step_and_then_round_to_the_first(user):
    user.solve()
    expected = [step.number for step in user.steps if step.line == "penalty"]
    visited = []
    for _ in range(len(expected) + 1):
        click_on_line(user, "penalty")
        visited.append(user.position)
    assert len(expected) > 1 and visited == [*expected, expected[0]]


def test_a_line_that_no_step_comes_to_says_so(user):
    click_on_line(user, "penalty")
    assert "no steps yet" in user.window.banner.text
    user.solve()
    lines = user.playback.history.script.pseudocode
    used = {step.line for step in user.steps}
    deepest = max(line.depth for line in lines)
    unused = next(x for x in lines if x.key and x.key not in used and x.depth == deepest)
    click_on_line(user, unused.key)
    assert user.position == 0 and user.window.banner.text.startswith("No step of this run")
    assert StepHistory(None).next_at_lines({"penalty"}) is None


def test_predict_hides_the_tabs_and_the_steps_that_give_answers_away(user):
    panel, page = user.window.side_panel, user.window.watch_page
    user.solve()
    user.open_tab(Tab.CHARTS)
    user.playback.go_to(2)
    with_signs = page.timeline.grab().toImage()
    user.press("F9")
    assert panel.offered == [Tab.WHY, Tab.INSPECT] and panel.current is Tab.WHY
    assert page.transport.count.text() == "Step 2" and page.timeline.grab().toImage() != with_signs
    assert not page.transport.buttons["best"].isVisible()
    corner = page.timeline.rect().topRight()
    corner.setY(TRACK_Y)
    user.click(page.timeline, corner)
    assert user.position == 2
    user.press("F9")
    assert panel.current is Tab.CHARTS and page.transport.count.text() == "Step 2 of 25"


def test_the_switch_shows_all_bins_or_the_close_up(user):
    controls, canvas = user.window.watch_page.view_controls, user.window.canvas
    assert not controls.all_bins.isVisible()
    user.solve()
    user.go_to("into bin 11 is tabu")
    user.wait(controls.all_bins.isVisible)
    close_up = canvas.grab().toImage()
    user.click(controls.all_bins)
    assert not canvas.picture.view.viewpoint.close_up and canvas.grab().toImage() != close_up
    user.press("Z")
    user.wait(controls.close_up.isChecked)
    assert canvas.picture.view.viewpoint.close_up
