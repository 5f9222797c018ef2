"""The panels of a presentation."""

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtTest import QTest

from packviz.classroom.lesson import shipped_lessons
from packviz.common.roles import Role
from packviz.drawing.evidence.picture import Part
from packviz.gui.classroom.presenter import Presenter, PresentPanel
from packviz.gui.classroom.steer_dialog import SteerDialog
from packviz.gui.classroom.sweep_dialog import SweepDialog
from packviz.gui.state.solver import Phase
from packviz.solver.control import Control


def present_a_tabu_move(user):
    user.solve()
    user.go_to("into bin 11 is tabu")
    user.press("F11")
    presented = user.window.presented
    user.wait(lambda: presented.evidence.isVisible() and not presented.evidence.busy)
    return presented


def test_the_evidence_stands_beside_the_figures_and_else_the_pseudocode(user):
    presented = present_a_tabu_move(user)
    header = user.window.watch_page.panes[0].header
    figures = [
        each.text() for each in (header.value, header.best, header.bound) if each.isVisible()
    ]
    assert figures == ["4 bins", "best 4", "lower bound 3"] and not presented.code.isVisible()
    user.press("Esc")
    user.choose(user.box.algorithms, "Finite First Fit")
    user.solve()
    user.press("F11", "PgDown")
    user.wait(presented.code.isVisible)
    assert not presented.evidence.isVisible()


def test_keys_choose_the_panels_and_the_choice_is_remembered(user, preferences):
    presented = present_a_tabu_move(user)
    assert Part.CARDS in presented.evidence.picture.placed
    assert not user.window.watch_page.timeline.isVisible()
    user.press("Shift+M", "Shift+N", "Shift+C")
    assert Part.CARDS not in presented.evidence.picture.placed
    assert presented.code.isVisible() and user.window.watch_page.timeline.isVisible()
    later = Presenter(user.state.mode, preferences, user.window)
    assert later.shows(PresentPanel.TIMELINE) and not later.shows(Part.CARDS)
    user.press("Esc")
    user.wait(lambda: user.window.explanation.evidence.picture)
    assert Part.CARDS in user.window.explanation.evidence.picture.placed


def test_the_menu_of_panels_shows_while_the_pointer_moves(user):
    present_a_tabu_move(user)
    user.window.resize(1366, 768)
    user.wait(lambda: user.window.watch_page.width() > 800)
    button = user.window.present_menu
    assert not button.isVisible()
    QTest.mouseMove(user.window.windowHandle(), QPoint(100, 200))
    user.wait(button.isVisible)
    line = user.window.watch_page.panes[0].header
    free = QRect(line.place.x(), 0, line.width() - line.place.x(), line.height())
    assert free.translated(line.mapTo(user.window, QPoint())).contains(button.geometry())
    next(each for each in button.menu().actions() if each.text() == "The timeline").trigger()
    assert user.window.watch_page.timeline.isVisible()
    user.wait(lambda: not button.isVisible())


def present_the_lesson(user, name):
    user.window.files.open(next(path for path in shipped_lessons() if name in path.name))
    user.wait_for_the_end()
    user.press("F11")
    return user.window.workspace.lesson_band


def test_in_a_lesson_the_page_keys_turn_pages_and_the_arrows_step(user):
    band = present_the_lesson(user, "local-optimum")
    number = user.window.watch_page.panes[0].header.remark
    user.press("PgDown", "PgDown")
    assert band.place.text() == "page 3 of 5 · lesson 1 of 10 · Why local search gets stuck"
    assert band.title.text() == "The best move" and band.hint.isVisible()
    assert number.text() == "step 1" and number.isVisible()
    user.press("Right")
    assert number.text() == "step 2" and band.place.text().startswith("page 3")
    user.press("PgUp")
    assert number.text() == "step 0" and band.place.text().startswith("page 2")


def test_the_last_page_leads_to_the_next_lesson(user):
    band = present_the_lesson(user, "local-optimum")
    user.press(*["PgDown"] * 4)
    assert band.onward.text() == "Next lesson"
    user.click(band.onward)
    assert band.place.text() == "page 1 of 4 · lesson 2 of 10 · There and back again"
    assert band.onward.text() == "Next" and user.window.isFullScreen()


def test_the_entry_that_bars_a_move_is_marked_and_says_when_it_is_overruled(user):
    def marked_entries():
        user.wait(lambda: user.state.controller.phase is Phase.IDLE)
        entries = user.playback.step.story.evidence(Control()).queue.entries
        return [(each.origin, each.left) for each in entries if each.role is Role.TABU]

    present_the_lesson(user, "aspiration")
    assert marked_entries() == [("since step 2", 0)]
    user.press("PgDown")
    assert marked_entries() == [("overruled", 0)]


def test_predict_says_why_it_does_not_start_in_a_comparison(user):
    user.press("Ctrl+K", "F9")
    assert "does not work in a comparison" in user.window.banner.text
    assert not user.window.classroom.quiz.on and not user.window.commands["predict"].isChecked()


def test_the_course_begins_without_the_words_that_it_has_yet_to_explain(user):
    present_the_lesson(user, "local-optimum")
    queue = user.playback.step.story.evidence(Control()).queue
    words = f"{user.sentence} {queue.title} {queue.note}".lower()
    assert "tabu" not in words and "tenure" not in words


def test_the_first_page_leads_back_to_the_lesson_before(user):
    first, second = shipped_lessons()[:2]
    player = user.window.classroom.lesson_player
    user.window.files.open(second)
    user.press("PgUp")
    assert player.lesson.path == first and not player.has_page(1)


@pytest.mark.parametrize(
    ("lesson", "key", "dialog"),
    [("going-in-circles", "Y", SteerDialog), ("tenure", "Ctrl+Shift+K", SweepDialog)],
)
def test_a_task_names_the_key_of_a_control_that_is_hidden(user, lesson, key, dialog):
    band = present_the_lesson(user, lesson)
    user.press(*["PgDown"] * 3)
    user.wait_for_the_end()
    assert f"Press {key} " in band.text.toPlainText()
    user.press(key)
    assert user.window.findChild(dialog).isVisible() and user.window.classroom.presenter.on
