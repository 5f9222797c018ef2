"""The Inspect tab: faults, bins, the search for an item, and the colourings."""

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import packviz
from packviz import Instance, Item
from packviz.drawing.packing.colourings import FILL_COLOURS
from packviz.gui.watch.side_panel import Tab
from packviz.packing.instance import Piece
from packviz.solver.document import Document
from tests.packing.test_inspection import DOOR_B, FAULTY, INSTANCE, VALID


def opened(user, instance, layout):
    user.document_model.open_document(Document(instance, layout=layout))
    QApplication.processEvents()
    return user.window.side_panel.inspector


def colour_at(user, piece):
    canvas = user.window.canvas
    rect = canvas.picture.scene.items[piece].rect
    return canvas.grab().toImage().pixelColor(rect.topLeft().toPoint() + QPoint(5, 5))


def test_a_faulty_solution_opens_on_its_faults_and_a_key_goes_through_them(user):
    inspector = opened(user, INSTANCE, FAULTY)
    assert user.window.side_panel.current is Tab.INSPECT and inspector.faults.isVisible()
    assert inspector.buttons[inspector.faults].text() == "Faults (4)"
    assert [ghost.text for _, ghost in user.window.canvas.picture.ghosts] == ["extra Z"]
    located = []
    user.window.state.highlight.located.connect(located.append)
    user.press("W", "W", "W")
    assert inspector.faults.currentItem().text().startswith("Item 1b: placed as 1 × 1")
    assert located[-1] == {DOOR_B}


def test_a_valid_solution_says_so(user):
    inspector = opened(user, INSTANCE, VALID)
    assert user.window.side_panel.current is Tab.WHY
    user.press("W")
    assert inspector.faults.item(0).text() == "The checker finds no fault in this packing."


def test_finding_an_item_among_many_bins_zooms_to_it(user):
    instance = packviz.generate(7, 400, 1)
    layout = packviz.solve(instance, "finite-next-fit").layout
    inspector = opened(user, instance, layout)
    user.press("/")
    QTest.keyClicks(inspector.finder.field, "321")
    bin, _ = layout.find(Piece(320))
    canvas = user.window.canvas
    assert inspector.finder.answer.text().endswith(f"in bin {bin.number}.")
    assert canvas.zoomed
    assert QRectF(canvas.rect()).contains(canvas.picture.scene.items[Piece(320)].rect)
    inspector.finder.field.clear()
    assert not canvas.zoomed


def test_a_bins_row_points_out_its_items(user):
    inspector = opened(user, INSTANCE, VALID)
    user.click(inspector.buttons[inspector.bins])
    located = []
    user.window.state.highlight.located.connect(located.append)
    user.click_row(inspector.bins, 1)
    assert located == [{DOOR_B, Piece(2)}]


def test_colours_stand_for_the_item_its_kind_or_its_bins_fill(user):
    instance = Instance((10, 10), [Item((2, 3)), Item((3, 2)), Item((4, 4))])
    inspector = opened(user, instance, packviz.solve(instance, "finite-next-fit").layout)

    def colours():
        return [colour_at(user, Piece(row)).name() for row in range(3)]

    assert len(set(colours())) == 3
    user.choose(inspector.colouring, "Kind")
    first, second, third = colours()
    assert first == second != third
    user.choose(inspector.colouring, "Fill")
    assert set(colours()) == {FILL_COLOURS[0].name()}


def test_a_fault_has_the_labels_of_its_items(user):
    inspector = opened(user, INSTANCE, FAULTY)
    user.press("W", "W", "W")
    assert inspector.faults.currentItem().text().endswith("its size is 4 × 5 (1 is Door).")
    assert user.status == "Your own or saved packing is not valid."


def test_a_click_on_a_heading_sorts_the_bins_by_number_and_not_by_text(user):
    instance = Instance((10, 10), [(10, 10), (3, 3), (10, 8)])
    layout = packviz.Layout.from_placements(instance, [(row, row, (0, 0)) for row in range(3)])
    inspector = opened(user, instance, layout)
    user.press("W")
    user.click(inspector.buttons[inspector.bins])
    header = inspector.bins.horizontalHeader()

    def fills_after_a_click():
        heading = QPoint(header.sectionViewportPosition(2) + 15, 5)
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=heading)
        return [inspector.bins.source.cells(row)[2] for row in range(3)]

    assert fills_after_a_click() == ["9.0%", "80.0%", "100.0%"]
    located = []
    user.window.state.highlight.located.connect(located.append)
    user.click_row(inspector.bins, 0)
    assert located == [{Piece(1)}]
    assert fills_after_a_click() == ["100.0%", "80.0%", "9.0%"]


def zoomed_to_an_item(user):
    instance = packviz.generate(7, 60, 1)
    opened(user, instance, packviz.solve(instance, "finite-next-fit").layout)
    user.window.state.highlight.locate(frozenset([Piece(20)]))
    assert user.window.canvas.zoomed
    return user.window.watch_page.panes[0]


def test_a_button_leads_back_from_the_zoom(user):
    stage = zoomed_to_an_item(user)
    user.click(stage.show_all)
    assert not stage.canvas.zoomed and not stage.show_all.isVisible()


def test_improving_shows_the_whole_packing_again(user):
    stage = zoomed_to_an_item(user)
    user.click(stage.sentence.improve)
    assert not stage.canvas.zoomed
    user.window.commands["stop"].trigger()


def test_escape_leaves_the_search_before_it_steps_out(user):
    user.solve()
    user.press("/")
    leave = user.window.commands["leave"]
    triggered = []
    leave.triggered.connect(lambda: triggered.append(True))
    leave.setEnabled(True)
    user.press("Escape")
    assert user.window.canvas.hasFocus() and not triggered
