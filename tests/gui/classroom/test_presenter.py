"""The panels of a presentation."""

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from packviz.drawing.evidence.picture import Part
from packviz.gui.classroom.presenter import Presenter, PresentPanel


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
    button = user.window.present_menu
    assert not button.isVisible()
    QTest.mouseMove(user.window.windowHandle(), QPoint(100, 200))
    user.wait(button.isVisible)
    next(each for each in button.menu().actions() if each.text() == "The timeline").trigger()
    assert user.window.watch_page.timeline.isVisible()
    user.wait(lambda: not button.isVisible())
