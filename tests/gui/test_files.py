import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

import packviz
from packviz.formats import json_writer
from packviz.gui.dialogs.format_dialog import FormatDialog
from packviz.gui.dialogs.generator_dialog import GeneratorDialog
from packviz.gui.files import samples
from packviz.gui.library.catalogue import Kind
from packviz.solver.document import Document
from packviz.solver.settings import Settings
from tests.examples import DATA, FIRST, needs_data, sample
from tests.gui.dialog_user import library_of


@pytest.fixture
def two(tmp_path):
    documents = [Document(packviz.generate(1, n)) for n in (5, 7)]
    json_writer.write(tmp_path / "two.json", documents)
    return tmp_path / "two.json"


def test_open_choose_an_instance_and_reopen_from_recent_files(user, two, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(two), ""))
    user.press("Ctrl+O")
    user.choose(user.window.tool_bar.instance.instances, "class1-n7")
    assert "7 items" in user.sentence
    user.press("Ctrl+PgUp")
    assert (
        "5 items" in user.sentence and user.window.tool_bar.instance.instances.currentIndex() == 0
    )

    user.press("Alt+2")
    QTest.keyClick(library_of(user).search, Qt.Key.Key_Return)
    assert user.document_model.file.path == two


@pytest.mark.filterwarnings("ignore:Function.*QDragEnterEvent")
def test_drag_and_drop(user, two):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(two))])
    how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(600, 300), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(600, 300), *how))
    assert user.document_model.file.path == two


@pytest.mark.parametrize(
    ("row", "cause"), [("0 4", "above zero"), ("40 4", "larger than the bin"), ("4 x", "expected")]
)
def test_a_bad_file_gets_a_message_and_the_open_work_stays(user, tmp_path, row, cause):
    user.solve()
    user.press("Right")
    (path := tmp_path / "bad.txt").write_text(f"3\n10 10\n1 1\n{row}\n2 2\n")
    user.window.files.open(path)
    assert f"{path}, line 4" in user.window.banner.text and cause in user.window.banner.text
    assert (user.document_model.instance, user.position) == (FIRST, 1)
    user.click(user.window.banner.dismiss)
    assert user.window.banner.text == ""


def test_it_asks_which_of_two_formats(user, tmp_path):
    (path := tmp_path / "numbers.txt").write_text("2\n10 8\n1 3 4\n2 5 6\n")
    user.window.files.open(path)
    dialog = user.window.findChild(FormatDialog)
    user.tick(dialog.options["gcut"])
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert user.document_model.instance.sizes == ((1, 3), (2, 5))


def test_the_generator_keeps_the_users_variant(user):
    user.tick(user.variant.entries["rotate"])
    user.press("Ctrl+G")
    dialog = user.window.findChild(GeneratorDialog)
    for _ in range(6):
        QTest.keyClick(dialog.kind, Qt.Key.Key_Down)
    user.type_into(dialog.items, "9")
    user.type_into(dialog.seed, "4")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert user.document_model.instance.sizes == packviz.generate(7, 9, 4).sizes
    assert user.document_model.instance.rotate


def test_rotation_cannot_be_turned_off_for_an_item_that_needs_it(user):
    user.document_model.open_document(Document(packviz.Instance((10, 4), [(3, 9)], rotate=True)))
    user.tick(user.variant.entries["rotate"])
    assert "larger than the bin" in user.window.banner.text
    assert user.variant.entries["rotate"].isChecked() and user.window.commands["rotate"].isChecked()


def test_what_is_saved_opens_with_its_settings_and_its_packing(user, tmp_path):
    user.type_into(user.box.form.fields["seed"], "5")
    user.solve()
    user.window.files.save(tmp_path / "saved.json")
    user.window.files.open(sample(4))
    user.window.files.open(tmp_path / "saved.json")
    assert user.sentence.startswith("This packing has 3 bins")
    assert user.box.form.fields["seed"].text() == "5"

    user.choose(user.box.algorithms, "Finite First Fit")
    user.solve()
    assert user.state.shown_packing.to_keep.layout.bin_count == 3 < user.solver.run.best.bin_count


def test_a_saved_packing_with_a_fault_is_shown_as_such(user):
    layout = packviz.solve(FIRST).layout
    user.document_model.open_document(Document(FIRST, None, packviz.Layout(layout.bins[1:])))
    assert "not valid" in user.sentence and user.window.watch_page.panes[0].header.best.isHidden()


def test_a_packing_is_saved_under_another_variant_only_if_it_is_valid_there(user, tmp_path):
    user.solve()
    for box, words in (
        (user.variant.entries["rotate"], "of 3 bins"),
        (user.variant.entries["guillotine"], "no packing"),
    ):
        user.tick(box)
        user.window.files.save(tmp_path / "saved.json")
        assert words in user.window.banner.text
        assert ("layout" in (tmp_path / "saved.json").read_text()) == (words != "no packing")


def test_an_item_that_fits_only_when_turned_brings_an_offer(user, tmp_path):
    packviz.write(tmp_path / "tall.json", packviz.Instance((10, 5), [(3, 8)]))
    user.window.files.open(tmp_path / "tall.json")
    user.click(user.window.banner.remedies[0])
    assert user.document_model.instance.rotate and user.document_model.instance.sizes == ((3, 8),)


def test_the_cycling_sample_keeps_its_promise_and_only_the_users_edits_carry_over(user, two):
    user.press("Alt+3")
    user.solve()
    assert "Best: 5 bins" in user.status
    user.tick(user.box.form.fields["break_cycles"])
    user.solve()
    assert "Best: 4 bins" in user.status
    user.type_into(user.box.form.fields["tenure"], "7")
    user.window.files.open(two)
    assert (
        user.document_model.settings.iterations,
        user.document_model.settings.parameters["tenure"],
    ) == (None, 7)


def test_unknown_settings_do_not_bar_the_instance(user):
    user.document_model.open_document(Document(packviz.generate(1, 5), Settings("magic")))
    assert "no algorithm 'magic'" in user.window.banner.text and "5 items" in user.sentence


def test_settings_beyond_a_fields_reach_are_shown_as_they_are(user):
    user.document_model.open_document(
        Document(FIRST, Settings("tabu", {"alpha": 0.00001}, 0.001, 0, 2**40))
    )
    texts = [user.box.form.fields[k].text() for k in ("alpha", "time_limit", "iterations", "seed")]
    assert [float(text) for text in texts] == [0.00001, 0.001, 0, 2**40]


def test_every_sample_is_in_the_library_and_runs(user):
    library = library_of(user)
    entries = [entry for entry in library.cards.entries if entry.kind is Kind.SAMPLE]
    library.reject()
    user.come_back()
    assert len(entries) == len(samples()) > 5
    for entry in entries:
        user.window.files.open(entry.path)
        user.press("Right")
        user.wait(lambda: user.steps)
        assert user.window.windowTitle().startswith(entry.title)
        assert user.window.banner.text == ""


@needs_data
def test_from_a_benchmark_file_into_a_move(user):
    user.window.files.open(DATA / "2d_class" / "Class_07.2bp")
    user.tick(user.variant.entries["rotate"])
    user.choose(user.window.tool_bar.instance.instances, "Class_07 #12,")
    user.choose(user.box.form.fields["inner"], "Knapsack")
    user.type_into(user.box.form.fields["iterations"], "60")
    user.solve()
    user.press("S")
    assert user.position > 20 and "merges are over" in user.sentence
    user.press("Right")
    user.click_row(user.table("Moves tried").view, 0)
    user.press("I")
    user.wait(lambda: len(user.playback.histories) == 2)
    assert "laid flat" in user.steps[0].sentence and len(user.document_model.instance.pieces) == 40
