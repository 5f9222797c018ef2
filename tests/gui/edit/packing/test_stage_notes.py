"""The saw rules while packing by hand."""

from PySide6.QtWidgets import QApplication

import packviz
from packviz import Instance, Item
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document
from tests.gui.edit.packing.test_editing import type_in_form, verdict

SIZES = [(40, 30), (40, 30), (30, 20), (20, 60)]
TWO_STAGES = {Piece(0): Spot(1, (0, 0)), Piece(1): Spot(1, (40, 0)), Piece(2): Spot(1, (20, 30))}


def edit(user, **rules):
    draft = PackingDraft.of(Instance((100, 100), SIZES, **rules)).moved(TWO_STAGES)
    user.document_model.open_document(Document(draft.instance, None, draft.layout))
    user.press("Ctrl+E")
    QApplication.processEvents()


def notes(user):
    return user.window.editor_stack.page.viewer.picture.scene.marks.notes


def test_the_rules_and_the_notes_are_there_only_with_guillotine_cuts(user):
    edit(user)
    entries = user.window.editor_stack.panel.form.entries
    assert not entries["stages"].isVisible() and not notes(user)
    user.document_model.set_variant(guillotine=True)
    assert entries["stages"].isVisible() and entries["first_cut"].isVisible()
    assert notes(user) == {1: "2 stages"}
    type_in_form(user, "stages", "1")
    assert "more than 1 stage" in verdict(user)
    type_in_form(user, "stages", " ")
    assert user.document_model.instance.stages is None and not user.document_model.draft.faults


def test_the_note_follows_the_first_cut_and_each_move(user):
    edit(user, first_cut="vertical")
    assert notes(user) == {1: "3 stages"}
    user.drag(user.centre_of(2), user.point_in(1, 15, 40))
    assert notes(user) == {1: "2 stages"}


def test_a_drag_says_that_it_would_cost_other_items_a_stage(user):
    edit(user, stages=2, first_cut="horizontal")
    user.drag(user.centre_of(3), user.point_in(1, 90, 30), release=False)
    assert "1, 2 and 3: separating them in the bin takes more than 2 stages" in verdict(user)


def test_a_pattern_keeps_its_count_beside_its_stages(user):
    instance = Instance((100, 100), [Item((50, 50), 12)], problem="cutting-stock")
    layout = packviz.solve(instance, "first-fit-decreasing").layout
    user.document_model.open_document(Document(instance, None, layout))
    user.press("Ctrl+E")
    assert notes(user) == {1: "× 3, 2 stages"}
    assert user.window.editor_stack.panel.form.entries["stages"].isVisible()
