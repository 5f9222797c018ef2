"""What is shown is what is saved, printed, exported and solved from."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication, QMessageBox, QTextEdit

import packviz
from packviz import Instance
from packviz.formats.reader import File
from packviz.gui import exports
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document
from packviz.solver.settings import Settings
from tests.examples import FIRST
from tests.gui.dialog_user import export

Answer = QMessageBox.StandardButton


@pytest.fixture
def printed(monkeypatch, name):
    """The layouts that reports and exports have been made of."""
    layouts = []

    def record(kind, instance, step, **options):
        layouts.append(step.layout)
        return b""

    monkeypatch.setattr(exports, "exported", record)
    name("plan.pdf")
    return layouts


@pytest.fixture
def outdone(user):
    """The file has a packing of 3 bins, and the picture shows a run's result with more."""
    layout = packviz.solve(FIRST).layout
    user.document_model.open_document(Document(FIRST, Settings("finite-next-fit"), layout))
    user.press("End")
    user.wait_for_the_end()
    assert user.playback.step.layout.bin_count > 3
    return user


def places(layout):
    return [sorted(bin.placements) for bin in layout.used_bins]


def on_screen(user):
    return places(user.window.viewer.content()[1].layout)


def test_the_result_on_the_screen_is_printed_exported_and_saved(outdone, printed, name):
    shown = on_screen(outdone)
    export(outdone, "Ctrl+P")
    export(outdone, "Ctrl+Shift+E", "Vector picture (PDF)")
    path = name("job.json")
    outdone.press("Ctrl+S")
    assert [places(layout) for layout in (*printed, File(path).document(0).layout)] == [shown] * 3
    assert on_screen(outdone) == shown
    outdone.press("Ctrl+Z")
    assert outdone.document_model.draft.value == 3


def test_in_the_editor_the_users_own_packing_is_printed(outdone, printed):
    outdone.press("Ctrl+E")
    export(outdone, "Ctrl+P")
    assert places(printed[0]) == on_screen(outdone) and printed[0].bin_count == 3


@pytest.mark.parametrize("key", ["Ctrl+P", "Ctrl+S"])
def test_from_a_step_on_the_way_the_picture_goes_to_the_result_and_back(user, printed, key):
    user.solve()
    user.playback.go_to(4)
    if key == "Ctrl+P":
        export(user, key)
    else:
        user.press(key)
    assert (
        on_screen(user) == places(user.state.shown_packing.to_keep.layout)
        and len(on_screen(user)) == 3
    )
    assert all(places(layout) == on_screen(user) for layout in printed)
    user.click(user.window.banner.remedies[0])
    assert user.position == 4


def test_a_plan_from_before_an_edit_is_not_printed(outdone, printed):
    outdone.press("Ctrl+E", "Insert", "Ctrl+L")
    assert "not a whole" in export(outdone, "Ctrl+P")
    assert outdone.state.mode.editing and places(printed[0]) == on_screen(outdone)
    assert "before your changes" in outdone.window.banner.text
    assert "not valid yet" in outdone.window.banner.text


def test_the_packing_whose_cuts_are_shown_is_printed(user, printed):
    instance = Instance((10, 10), [(5, 5), (5, 5)], guillotine=True)
    own = PackingDraft.of(instance).moved({Piece(0): Spot(1, (0, 0)), Piece(1): Spot(2, (0, 0))})
    user.document_model.open_document(Document(instance, None, own.layout))
    user.solve()
    user.press("Ctrl+E", "C")
    export(user, "Ctrl+P")
    assert printed == [own.layout] and user.sentence.startswith("Cut 1")


def test_re_solve_in_watch_goes_on_from_the_step_that_is_shown(outdone):
    shown = on_screen(outdone)
    outdone.press("F7")
    outdone.wait_for_the_end()
    assert places(outdone.steps[0].layout) == shown


def test_on_leaving_a_worse_run_does_not_displace_the_work_by_hand(outdone, name):
    outdone.document_model.mark_unsaved()
    path = name("job.json")
    outdone.answer(Answer.Save, lambda: outdone.press("Alt+3"))
    assert File(path).document(0).layout.bin_count == 3


def test_the_game_does_not_give_the_algorithms_packing_away(user, name):
    user.press("Ctrl+F9")
    user.wait_for_the_end()
    path = name("job.json")
    user.press("Ctrl+S")
    assert File(path).document(0).layout is None and user.document_model.layout is None


def test_the_status_follows_undo_and_redo(user):
    user.document_model.open_document(packviz.solve(Instance((10, 10), [(10, 10)])).document)
    user.press("Ctrl+E", "Insert", "F7")
    user.wait_for_the_end()
    assert "Best: 2 bins, optimal" in user.status
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.status == "Not solved since your changes."
    user.press("Ctrl+Y")
    assert "Best: 2 bins, optimal" in user.status


def test_the_status_names_a_better_packing_of_the_users(outdone):
    assert "Yours has 3 bins" in outdone.status


def test_a_value_that_is_being_typed_counts_for_a_comparison(user):
    user.type_into(user.box.form.fields["seed"], "7")
    user.click(user.window.tool_bar.modes["compare"])
    assert user.solver.run.settings.seed == 7


def draw_an_item(user):
    user.press("Ctrl+N")
    QApplication.processEvents()
    user.drag(user.point_in(1, 10, 10), user.point_in(1, 50, 50))


def test_after_a_run_a_drag_in_the_editor_moves_the_item(user):
    draw_an_item(user)
    user.solve()
    user.press("Ctrl+E", "Shift+B")
    assert not user.window.editors.current.drawing
    user.drag(user.centre_of(0), user.point_in(1, 60, 60))
    assert user.document_model.draft.spots == {Piece(0): Spot(1, (40, 40))}


def test_while_drawing_a_drag_on_an_item_moves_it_and_one_from_its_edge_draws(user):
    draw_an_item(user)
    user.drag(user.centre_of(0), user.point_in(1, 20, 20))
    assert user.document_model.draft.spots == {Piece(0): Spot(1, (0, 0))}
    user.drag(user.point_in(1, 40, 20) - QPoint(2, 0), user.point_in(1, 70, 60))
    assert user.document_model.draft.spots[Piece(1)] == Spot(1, (40, 20))


def test_a_new_instance_is_called_after_its_file(user, name):
    draw_an_item(user)
    user.solve()
    path = name("my2d.json")
    user.press("End", "Ctrl+S")
    assert File(path).document(0).instance.name == "my2d"
    assert user.window.windowTitle().startswith("my2d")
    assert not user.document_model.unsaved and not user.state.controller.outdated
    assert user.window.exports.shown()[0].name == "my2d"
    user.press("Ctrl+Z")
    assert user.document_model.instance.name == "my2d"
    name("copy.json")
    user.press("Ctrl+Shift+S")
    assert user.document_model.instance.name == "copy"


def test_an_instance_keeps_a_name_of_its_own_and_its_bookmarks(user, tmp_path):
    user.window.files.save(tmp_path / "first.json")
    assert user.document_model.instance.name == FIRST.name
    user.document_model.open_instance(replace(FIRST, name="untitled"))
    user.solve()
    user.window.classroom.bookmarks.keep("the start")
    user.window.files.save(tmp_path / "second.json")
    user.window.files.open(tmp_path / "second.json")
    user.solve()
    assert user.window.classroom.bookmarks.current.note == "the start"


def test_a_file_with_no_name_in_it_opens_under_the_files(user, tmp_path):
    packviz.write(tmp_path / "shelves.json", Instance((9, 9), [(1, 2)]))
    user.window.files.open(tmp_path / "shelves.json")
    assert user.document_model.instance.name == "shelves" and not user.document_model.unsaved


@pytest.fixture
def shared(user, tmp_path):
    """A file to which the user has added an item, while another window saved it with two."""
    path = tmp_path / "shared.json"
    packviz.write(path, FIRST)
    user.window.files.open(path)
    user.press("Ctrl+E", "Insert")
    packviz.write(path, replace(FIRST, items=(*FIRST.items, (1, 1), (1, 1))))
    return path


def items_in(path):
    return len(File(path).document(0).instance.items)


def test_save_asks_before_it_replaces_what_another_window_saved(user, shared):
    user.answer(Answer.Cancel, lambda: user.press("Ctrl+S"))
    assert items_in(shared) == 13 and user.document_model.unsaved
    user.answer(Answer.Yes, lambda: user.press("Ctrl+S"))
    assert items_in(shared) == 12
    user.press("Insert", "Insert", "Ctrl+S")
    assert items_in(shared) == 14


def test_both_windows_work_can_be_kept(user, shared, name):
    mine = name("mine.json")
    user.answer(Answer.Save, lambda: user.press("Ctrl+S"))
    assert (items_in(shared), items_in(mine)) == (13, 12)


def test_a_file_that_is_saved_on_the_way_to_opening_it_is_read_anew(user, tmp_path):
    user.window.files.save(path := tmp_path / "job.json")
    user.press("Ctrl+E", "Insert")
    user.answer(Answer.Save, lambda: user.window.files.open(path))
    assert len(user.document_model.instance.items) == 12


WARNINGS = [
    f"column {number} (<b>Material</b>) is not used, although its rows differ: parts of oak, of"
    " birch and of white melamine may end up on the same sheet"
    for number in range(1, 5)
]
DOUBTFUL = replace(
    FIRST, description="\n".join(["A cut list.", *(f"Warning: {text}" for text in WARNINGS)])
)


def test_warnings_stand_in_full_beside_the_result_in_watch_and_in_edit(user):
    bar = user.window.warning_bar
    assert not bar.isVisible()
    user.document_model.open_instance(DOUBTFUL)
    assert "A cut list." in user.sentence and "Warning" not in user.sentence
    user.solve()
    for key in ("End", "Ctrl+W", "Ctrl+E"):
        user.press(key)
        QApplication.processEvents()
        assert all(warning in bar.text for warning in WARNINGS)
        user.wait(lambda: bar.findChild(QTextEdit).verticalScrollBar().maximum() == 0)
        assert user.window.size().toTuple() == (1366, 740) and user.window.viewer.height() > 250


def test_dismissed_warnings_stay_away_and_the_run_stays(user, tmp_path):
    bar = user.window.warning_bar
    user.document_model.open_instance(DOUBTFUL)
    user.solve()
    user.click(bar.dismiss)
    assert (
        not bar.isVisible() and user.document_model.unsaved and not user.state.controller.outdated
    )
    assert user.window.exports.shown()[0].warnings == ()
    user.press("Ctrl+Z")
    assert bar.isVisible()
    user.press("Ctrl+Y")
    user.window.files.save(tmp_path / "job.json")
    user.window.files.open(tmp_path / "job.json")
    assert not bar.isVisible() and user.document_model.instance.description == "A cut list."
