"""Drawing, moving and deleting defects in the editor."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

import packviz
from packviz import Defect, Instance, Item, Layout, Stock
from packviz.solver.document import Document

KNOT = Defect((50, 60), (20, 10))


def edit(user, instance, layout):
    user.document_model.open_document(Document(instance, None, layout))
    user.press("Ctrl+E")
    QApplication.processEvents()
    return user


@pytest.fixture
def editing(user):
    instance = Instance((100, 100), [(40, 30)])
    return edit(user, instance, Layout.from_placements(instance, [(0, 1, (0, 0))]))


def draw_the_knot(user):
    user.press("H")
    user.drag(user.point_in(1, 70, 70), user.point_in(1, 50, 60))


def test_a_defect_is_drawn_moved_and_deleted_and_each_is_undone(editing):
    model = editing.document_model
    draw_the_knot(editing)
    assert model.instance.defects == (KNOT,)
    editing.drag(editing.point_in(1, 60, 65), editing.point_in(1, 99, 85))
    moved = replace(KNOT, position=(80, 80))  # It stops at the rim.
    assert model.instance.defects == (moved,)
    editing.press("Del")
    assert model.instance.defects == () and len(model.instance.items) == 1
    for defects in ((moved,), (KNOT,), ()):
        editing.press("Ctrl+Z")
        assert model.instance.defects == defects


def test_an_item_that_is_dragged_onto_a_defect_shows_the_fault(editing):
    draw_the_knot(editing)
    editing.press("Esc")
    editing.drag(editing.centre_of(0), editing.point_in(1, 60, 60), release=False)
    assert "covers the defect at (50, 60)" in editing.window.editor_stack.page.verdict.text()


def test_defects_can_be_typed_once_their_tool_is_on(editing):
    form = editing.window.editor_stack.panel.defects
    assert not form.isVisible()
    editing.press("H")
    editing.type_into(form.entries["defects"], "20x10+50+60")
    editing.press("Return")
    assert editing.document_model.instance.defects == (KNOT,)


def test_a_defect_on_one_of_several_sheets_makes_that_a_stock_of_its_own(user):
    stock = Stock((100, 100), cost=7, supply=5)
    instance = Instance((), [Item((40, 30), 3)], stock=[stock], problem="cutting-stock")
    data = [{"size": (100, 100), "count": 3, "items": [{"item": 0, "position": (0, 0)}]}]
    draw_the_knot(edit(user, instance, Layout.from_dict(instance, data)))
    draft = user.document_model.draft
    assert draft.instance.stock == (
        replace(stock, supply=4),
        replace(stock, supply=1, defects=(KNOT,)),
    )
    assert [(bin.type_row, bin.count) for bin in draft.layout.bins] == [(1, 1), (0, 2)]
    assert not packviz.check(draft.instance, draft.layout)
    user.drag(user.point_in(1, 10, 80), user.point_in(1, 20, 90))
    assert [len(each.defects) for each in user.document_model.instance.stock] == [0, 2]
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.document_model.instance == instance


def test_the_tool_is_hidden_where_there_are_no_sheets(user):
    instance = Instance((100,), [(40,)])
    edit(user, instance, Layout()).press("H")
    assert not user.window.editor_stack.page.buttons["defects"].isVisible()
    assert not user.window.editors.current.marking_defects


def test_solving_after_a_defect_is_drawn_under_an_item_moves_the_item(editing):
    editing.press("H")
    editing.drag(editing.point_in(1, 10, 10), editing.point_in(1, 20, 20))
    model = editing.document_model
    assert [fault.kind for fault in model.draft.faults] == ["defect"]
    editing.press("F5")
    editing.wait(lambda: model.draft.is_solved)
    assert model.instance.defects
