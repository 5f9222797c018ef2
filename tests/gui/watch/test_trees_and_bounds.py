from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import packviz
from packviz import Instance
from packviz.gui.classroom.presented_explanation import PresentedExplanation
from packviz.gui.dialogs.bounds_dialog import BoundsDialog
from packviz.solver.settings import Settings
from packviz.solver.tree import NodeStatus
from tests.examples import HARD, sample


def tree_of(user):
    QApplication.processEvents()
    return user.window.explanation.tree


def click_node(user, spot):
    user.click(tree_of(user).view, spot.centre.toPoint())


def test_the_tree_grows_with_the_steps_and_a_click_shows_a_node(user):
    user.window.files.open(sample(19))
    user.solve()
    assert not tree_of(user).isVisible()
    user.go_to("to assign")
    sizes = []
    for _ in range(5):
        sizes.append(len(tree_of(user).view.picture.spots))
        user.press("Right")
    assert sizes == [1, 2, 3, 4, 5]
    refused = next(
        s for s in tree_of(user).view.picture.spots if s.node.status is NodeStatus.NO_ROOM
    )
    click_node(user, refused)
    assert "cannot join bin 2" in user.sentence and tree_of(user).view.picture.focus is refused.node
    user.press("Esc", "End")
    assert (
        "is optimal" in user.sentence
        and user.window.watch_page.panes[0].header.best.text() == "best 5, optimal"
    )
    assert "5 bins, optimal" in user.status and "nodes" in user.status


def test_stepping_into_a_node_shows_the_inner_tree(user):
    user.window.files.open(sample(18))
    user.solve()
    user.go_to("the inner tree")
    user.press("I")
    user.wait(lambda: tree_of(user).title.text().startswith("Inner tree"))
    user.press("O")
    assert tree_of(user).title.text().startswith("Search tree")


def test_of_100_000_nodes_few_are_drawn_and_all_are_counted(user):
    user.document_model.open_instance(packviz.generate(1, 60, 2))
    user.document_model.set_settings(
        Settings("branch-and-bound", time_limit=None, iterations=100_000)
    )
    user.solve()
    user.press("End")
    view = tree_of(user).view
    assert tree_of(user).title.text() == "Search tree: 100,000 nodes" and len(user.steps) < 4000
    keys, phase = Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(
        QPointF(),
        QPointF(),
        QPoint(),
        QPoint(0, 12_000),
        Qt.MouseButton.NoButton,
        keys,
        phase,
        False,
    )
    QApplication.sendEvent(view, wheel)
    spots = view.picture.spots
    assert spots[0].node.depth == 0 and len(spots) < 200
    assert len(spots) + sum(spot.below for spot in spots if spot.folded) == 100_001
    assert all(view.rect().contains(spot.centre.toPoint()) for spot in spots)


def test_a_click_on_the_bound_explains_it_and_the_sliders_work_it_out_again(user):
    user.window.files.open(sample(17))
    user.click(user.window.watch_page.panes[0].header.bound)
    dialog = user.window.findChild(BoundsDialog)
    page = dialog.tabs.currentWidget()
    assert dialog.summary.text().startswith("No packing has fewer than 2 bins, by L3")
    assert page.result.text() == "L3 = 1 + max(0, 1) = 2" and not page.to_best.isEnabled()
    before = page.view.grab().toImage()
    QTest.keyClick(page.fields[0].control, Qt.Key.Key_Left)
    assert (
        page.result.text().endswith("= 1   (at its best, 2)")
        and page.view.grab().toImage() != before
    )
    user.click(page.to_best)
    assert page.result.text().endswith("= 2")
    user.window.files.open(sample(1))
    assert not dialog.isVisible()


@pytest.mark.parametrize(
    "instance",
    [
        Instance((5, 1), []),
        replace(packviz.generate(7, 300, 1), rotate=True, kerf="1/8", bin=(101, 101)),
        packviz.generate(1, 12, 1, dimensions=3),
    ],
    ids=["empty", "sawn", "boxes"],
)
def test_every_page_opens_with_the_value_on_its_tab(user, instance):
    user.document_model.open_instance(instance)
    user.press("Ctrl+E", "F4")
    tabs = user.window.findChild(BoundsDialog).tabs
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        tabs.grab()
        assert tabs.tabText(index).endswith(f": {tabs.currentWidget().view.proof.value}")


def test_a_model_shows_its_rules_and_can_be_stopped(user):
    user.document_model.open_instance(HARD)
    user.document_model.set_settings(Settings("cp-sat", time_limit=None))
    user.press("F5")
    user.wait(lambda: len(user.steps) > 1)
    user.press("Shift+F5")
    user.wait_for_the_end()
    user.press("End")
    assert user.sentence.startswith("Stopped") and "gap" in user.sentence
    assert [
        "a bin holds no more than its area",
        str(user.steps[0].best.bin_count - 1),
    ] in user.rows("The model")


def test_a_presentation_has_the_tree_in_large_type_in_the_place_of_the_pseudocode(user):
    user.window.files.open(sample(19))
    user.solve()
    user.press("F11")
    presented = user.window.findChild(PresentedExplanation)
    assert presented.code.isVisible() and not presented.tree.isVisible()
    user.go_to("to assign")
    assert presented.tree.isVisible() and not presented.code.isVisible()
    assert presented.tree.view.picture.pixels >= 20
