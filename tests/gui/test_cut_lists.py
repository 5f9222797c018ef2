"""A cabinet maker's way from a list of parts to a plan."""

from PySide6.QtWidgets import QCheckBox

import packviz
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.gui.watch.result_card import ResultCard
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.materials import material_of
from packviz.packing.spots import Spot
from packviz.solver.judge import check
from tests.examples import sample

PARTS = (
    "Name,Length,Width,Thickness,Material,Qty,Grain\n"
    "Side,2000,1500,18,White MFC,2,no\nBack,716,596,6,HDF,3,no\nDoor,715,597,18,Oak,3,yes\n"
)


def test_import_and_solve_end_on_what_to_buy(user, tmp_path):
    (tmp_path / "parts.csv").write_text(PARTS)
    user.window.files.open(tmp_path / "parts.csv")
    dialog = user.window.findChild(ImportDialog)
    for field, text in {"width": "2800", "height": "2070", "kerf": "3.2"}.items():
        user.type_into(dialog.form.entries[field], text)
    dialog.accept()
    user.come_back()
    assert "Press Solve" in user.sentence
    assert user.document_model.algorithm.name == "ruin-recreate"
    user.click(user.window.tool_bar.solve)
    user.wait_for_the_end()
    card = user.window.findChild(ResultCard)
    user.wait(card.isVisible)
    assert card.total.text() == "4 sheets: 2 of White MFC 18, 1 of HDF 6 and 1 of Oak 18"
    assert "Best: 4 sheets, optimal" in user.status
    assert "bin" not in user.sentence


def test_two_algorithms_are_compared_material_by_material(user):
    user.window.files.open(sample(53))
    controller = user.window.state.controller
    controller.compare()
    user.wait_for_the_end()
    runs = [solver.run for solver in controller.router.solvers]
    user.wait(lambda: all(run.best is not None for run in runs))
    assert [check(run.instance, run.best) for run in runs] == [[], []]


def test_a_part_that_is_dropped_on_another_material_is_solved_back(user):
    user.window.files.open(sample(53))
    instance = user.document_model.instance
    draft = PackingDraft.of(instance, packviz.solve(instance, iterations=0).layout)
    door = Piece(8)
    mixed = draft.moved({door: Spot(1, draft.spots[door].position, ())})
    assert "material" in {fault.kind for fault in mixed.faults}
    user.document_model.edit("move", mixed)
    user.press("Ctrl+E")
    user.tick(next(b for b in user.window.findChildren(QCheckBox) if "as I edit" in b.text()))
    user.wait(lambda: user.document_model.draft.is_solved)
    result = user.document_model.draft
    assert material_of(instance, result.layout.find(door)[0]) == "Oak veneer 19"
