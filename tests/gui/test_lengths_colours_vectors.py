from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from packviz import Instance, Item
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.packing.stacks import pieces_of
from packviz.solver.document import Document
from tests.examples import sample

A, B, C = map(Piece, range(3))
LENGTHS = Instance([10], [[5], [3], [4]])
COLOURED = Instance(
    [10],
    [Item([5], colour="a"), Item([3], colour="b"), Item([4], colour="a")],
    problem="colour-fragmentation",
    bins=2,
)
VECTORS = Instance([10, 10], [[5, 2], [3, 3], [4, 1]], problem="vector")


def edit(user, instance):
    """With two items in the first bin, and one in the tray."""
    start = (0,) * len(instance.bin)
    draft = PackingDraft.of(instance).moved({A: Spot(1, start), B: Spot(1, instance.sizes[0])})
    user.document_model.open_document(Document(instance, layout=draft.layout))
    user.press("Ctrl+E")


def contents(user):
    return [pieces_of(bin) for bin in user.document_model.draft.layout.bins]


@pytest.mark.parametrize(
    ("number", "figure"), [(25, "bins"), (29, "fragments"), (30, "bins"), (31, "bins")]
)
def test_a_sample_is_solved_and_each_step_is_painted(user, number, figure):
    user.window.files.open(sample(number))
    user.solve()
    seen = set()
    for place in range(min(len(user.steps), 12)):
        user.playback.go_to(place)
        user.window.canvas.grab()
        seen.add(user.sentence)
    user.press("End")
    assert len(seen) > 3 and "rotate" not in user.variant.entries
    assert user.window.watch_page.panes[0].header.value.text().endswith(figure)


@pytest.mark.parametrize("instance", [LENGTHS, COLOURED, VECTORS])
def test_an_overfull_bin_is_named_and_a_re_solve_mends_it(user, instance):
    edit(user, instance)
    user.drag(user.centre_of(2), user.centre_of(1) + QPoint(30, 0))
    assert [fault.kind for fault in user.document_model.draft.faults] == ["overfull"]
    user.press("F7")
    user.wait_for_the_end()
    user.wait(lambda: user.document_model.draft.is_solved)
    assert user.document_model.draft.value == 2


def test_an_arrow_key_takes_an_item_past_its_neighbour(user):
    edit(user, LENGTHS)
    user.click(user.window.editor_stack.page.viewer, user.centre_of(0))
    user.press("Right")
    assert contents(user) == [[B, A]]
    user.press("Ctrl+Z")
    assert contents(user) == [[A, B]]


def test_the_table_changes_a_colour_and_refuses_none(user):
    edit(user, COLOURED)
    model = user.window.editor_stack.panel.table.model()
    assert user.document_model.draft.value == 2 and model.setData(model.index(1, 3), "a")
    assert user.document_model.draft.value == 1 and not model.setData(model.index(1, 3), "")


def test_too_few_bins_are_said_to_have_no_packing(user):
    user.document_model.open_instance(replace(COLOURED, bins=1))
    user.solve()
    user.press("End")
    assert user.sentence.startswith("No packing exists")


def test_a_table_with_one_size_asks_for_a_bin_with_one(user, tmp_path):
    (tmp_path / "a.csv").write_text("name,length,qty\nrail,6,2\n")
    user.window.files.open(tmp_path / "a.csv")
    dialog = user.window.findChild(ImportDialog)
    assert "height" not in dialog.form.entries
    user.type_into(dialog.form.entries["size"], "9")
    user.wait(lambda: "2 items" in dialog.verdict.toPlainText())
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert (user.document_model.instance.bin_size, user.document_model.instance.sizes) == (
        (9,),
        ((6,),),
    )
