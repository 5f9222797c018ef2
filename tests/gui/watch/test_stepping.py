import pytest
from PySide6.QtCore import QPoint

from packviz.gui.state.playback import SPEEDS
from packviz.gui.watch.chart.render import figure_of
from packviz.gui.watch.side_panel import Tab
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.registry import find_algorithm
from packviz.solver.step import Milestone
from tests.examples import HEURISTICS, sample


def test_the_first_start_is_ready_to_play(user):
    assert "Press Space" in user.sentence
    assert len(user.window.canvas.picture.scene.items) == 11
    user.press(*["+"] * len(SPEEDS), "Space")
    assert user.window.watch_page.transport.buttons["play"].text() == "Pause"
    user.wait(lambda: not user.playback.playing)
    assert user.position == len(user.steps) - 1 > 20
    assert user.window.watch_page.panes[0].header.best.text() == "best 3, optimal"


def test_keys_and_buttons_move_alike(user):
    user.solve()
    last = len(user.steps) - 1
    moves = [("Right", "forward", 1), ("End", "last", last), ("Left", "back", last - 1)]
    moves += [("Home", "first", 0), ("S", "skip", 9), ("B", "best", last - 1)]
    for key, _, position in moves:
        user.press(key)
        assert (user.position, user.sentence) == (position, user.steps[position].sentence)
    user.press("Home")
    for _, name, position in moves:
        user.click(user.window.watch_page.transport.buttons[name])
        assert user.position == position


def test_milestones_are_visited_in_order_past_the_opening(user):
    user.solve()
    expected = [s.number for s in user.steps[1:] if s.milestones and not s.opening]
    visited = []
    for _ in expected:
        user.press("Shift+Right")
        visited.append(user.position)
    assert visited == expected
    user.press("Shift+Left")
    assert user.position == expected[-2]


def test_an_iteration_shows_its_line_its_moves_its_lists_and_its_target(user):
    user.solve()
    user.go_to("into bin 11 is tabu")
    assert user.window.side_panel.pseudocode.lit.key == "fits"
    moves = user.rows("Moves tried")
    assert [row[-1] for row in moves].count("too many bins") == 4
    assert ["5", "11", "1 bin", "8.22", "tabu"] in moves
    assert [row[-1] for row in moves[-2:]] == ["taken", "not tried"]
    assert user.rows("Tabu lists")[0] == ["1", "7.22", "17: item 7 into bin 11", "3 moves"]
    assert ["1", "8.22", "6: item 2 into bin 5", "ends here"] in user.rows("Tabu lists")
    assert user.rows("Filling values")[1] == ["5", "62%", "3", "12.13", "target"]
    assert "2nd lowest" in user.table("Filling values").note.text()

    user.choose(user.table("Moves tried").filter, "1 tabu")
    assert [row[-1] for row in user.rows("Moves tried")] == ["tabu"]


def test_preview_step_into_and_step_out(user):
    user.solve()
    user.go_to("into bin 11 is tabu")
    place, sentence = user.position, user.sentence
    user.click_row(user.table("Moves tried").view, 0)
    assert user.sentence == "Item 5 with bin 1 would need 2 bins, not 1: too many."
    assert len(user.window.canvas.picture.close_up.thumbnails.bins) == 5
    assert user.window.side_panel.pseudocode.lit is None

    user.press("I")
    user.wait(lambda: len(user.playback.histories) == 2)
    assert user.window.explanation.title.text() == "Alternate Directions"
    user.press("End")
    assert user.sentence.startswith("Done: 5 items in 2 bins")
    user.press("O")
    assert (user.position, user.sentence) == (place, sentence)


def test_escape_ends_a_preview(user):
    user.solve()
    user.go_to("into bin 11 is tabu")
    user.click_row(view := user.table("Moves tried").view, 0)
    user.press("Down")
    assert "with bin 10" in user.sentence
    user.press("Esc")
    assert user.sentence == user.playback.history.step.sentence
    assert not view.selectionModel().hasSelection()


def test_the_timeline_and_the_chart_go_to_the_step_under_the_pointer(user):
    user.solve()
    window = user.window
    user.open_tab(Tab.CHARTS)
    user.wait(lambda: window.side_panel.chart.image is not None)
    for widget, position in ((window.watch_page.timeline, 14), (window.side_panel.chart, 7)):
        before = window.side_panel.chart.grab().toImage()
        user.click(widget, QPoint(round(widget.x_of(position)), 40))
        assert user.position == position
        assert window.side_panel.chart.grab().toImage() != before
    signs = {place: kind for kind, place in window.watch_page.timeline.signs()}
    assert signs[len(user.steps) - 2] is Milestone.NEW_BEST
    assert {Milestone.K_CHANGED, Milestone.DIVERSIFIED, Milestone.BIN_EMPTIED} < {*signs.values()}


def test_the_chart_plots_the_figures_of_the_steps(user, monkeypatch):
    requests = []
    monkeypatch.setattr(user.window.side_panel.chart.chart_process, "ask", requests.append)
    user.open_tab(Tab.CHARTS)
    user.solve()
    user.wait(lambda: requests and len(requests[-1].numbers) == len(user.steps))
    lines = [[*line.get_ydata()] for axes in figure_of(requests[-1]).axes for line in axes.lines]
    now, best, bound, filling, k = lines
    assert now == [step.layout.bin_count for step in user.steps]
    assert (best[0], best[-1], set(bound)) == (4, 3, {3})
    assert [*zip(filling, k, strict=True)][1:-1] == [
        (*s.figures.values(),) for s in user.steps[1:-1]
    ]


def test_a_stretched_timeline_follows_the_step(user):
    user.window.files.open(sample(2))
    user.solve()
    user.press("Ctrl+Right")
    assert user.window.axis.span == (0, round(user.playback.history.last / 3))
    user.press("End")
    assert user.window.axis.span == (user.position - 25, user.position)


@pytest.mark.parametrize("name", HEURISTICS)
def test_every_step_of_every_heuristic_is_shown(user, name):
    user.tick(user.variant.entries["rotate"])
    user.choose(user.box.algorithms, find_algorithm(name, RECTANGLES).title)
    user.solve()
    assert user.solver.run.algorithm.name == name
    for step in user.steps:
        user.wait(lambda: not user.window.explanation.busy)
        user.window.grab()
        assert user.sentence == step.sentence
        assert user.window.side_panel.pseudocode.lit.key == step.line
        assert len(user.window.canvas.picture.scene.items) == 11
        user.press("Right")
