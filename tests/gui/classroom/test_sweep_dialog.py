import math

from packviz.classroom.lesson import shipped_lessons
from packviz.gui.classroom.sweep_dialog import SweepDialog


def test_the_sweep_of_the_lesson_on_the_tenure_has_a_valley(user):
    (path,) = (path for path in shipped_lessons() if path.stem.endswith("tenure"))
    user.window.files.open(path)
    player = user.window.classroom.lesson_player
    while player.page.sweep is None:
        player.turn(1)
    user.wait_for_the_end()
    user.click(user.window.side_panel.lesson.buttons["sweep"])
    dialog = user.window.findChild(SweepDialog)
    user.wait(lambda: not dialog.batch.running and dialog.plot.image)
    assert dialog.plot.iteration_limit == 60
    curve = {int(tenure): runs[0][1] for tenure, runs in dialog.plot.points[2].items()}
    assert [curve[tenure] for tenure in (0, 1, 2, 32)] == [math.inf] * 4
    from_the_best_on = [iterations for tenure, iterations in curve.items() if tenure >= 3]
    assert from_the_best_on == sorted(from_the_best_on)
    assert (curve[3], curve[24]) == (9, 58)
