"""Lessons, predicting, the challenge, presenting, bookmarks and handouts."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog

import packviz
from packviz import Instance
from packviz.classroom.claims import PageSteps
from packviz.classroom.lesson import shipped_lessons
from packviz.classroom.slides import Slide
from packviz.cli.main import main
from packviz.drawing.handouts import Handout
from packviz.gui.classroom.bookmark_dialog import BookmarkDialog
from packviz.gui.dialogs.bounds_dialog import BoundsDialog
from packviz.gui.state.solver import Phase
from packviz.packing.draft import PackingDraft
from packviz.solver.step import Outcome
from tests.examples import sample


@pytest.fixture
def room(user):
    return user.window.classroom


def in_the_dialog(user, key, action):
    def act():
        action(dialog := QApplication.activeModalWidget())
        dialog.accept()

    QTimer.singleShot(0, act)
    user.press(key)
    user.come_back()


def bookmark(user, position, note):
    user.playback.go_to(position)
    in_the_dialog(user, "Ctrl+B", lambda dialog: dialog.setTextValue(note))


def test_every_page_of_every_lesson_shows_its_step_and_fits(user, room):
    user.window.files.open(shipped_lessons()[0])
    for path in shipped_lessons():
        assert room.lesson_player.lesson.path == path
        for page in room.lesson_player.lesson.pages:
            user.wait(lambda: user.state.controller.phase is Phase.IDLE)
            assert (
                room.lesson_player.page is page and not user.window.banner.text and not user.warning
            )
            assert user.window.side_panel.lesson.text.verticalScrollBar().maximum() == 0, page.title
            assert (room.quiz.question is not None) == page.predict
            if page.step is not None:
                assert user.playback.history.step.sentence == PageSteps(page).step(page).sentence
            user.press("PgDown")
    assert not user.document_model.unsaved and not user.window.commands["next-page"].isEnabled()


def test_a_page_can_be_left_and_shown_again_and_asks_before_it_drops_an_edit(user, room):
    user.window.files.open(shipped_lessons()[2])
    user.wait_for_the_end()
    user.press("Shift+F4")
    dialog = user.window.findChild(BoundsDialog)
    assert "L0" in dialog.tabs.tabText(dialog.tabs.currentIndex())
    user.come_back()
    user.press("Home", "Alt+End")
    assert user.position == user.playback.history.last and not dialog.isVisible()
    user.document_model.edit(
        "", user.document_model.draft.without([user.document_model.instance.pieces[0]])
    )
    user.answer(QMessageBox.StandardButton.Cancel, lambda: user.press("PgDown"))
    assert room.lesson_player.index == 0 and user.document_model.unsaved
    user.answer(QMessageBox.StandardButton.Discard, lambda: user.window.files.open(sample(2)))
    assert room.lesson_player.lesson is None and not user.window.side_panel.lesson.isVisible()


def test_a_lecturers_lesson_is_plain_text_and_a_slip_in_it_leaves_all_open(user, room, tmp_path):
    path, text = tmp_path / "own.lesson", "# T\n## <i>P\nbin: 9x9\nitems: 2x2\nstep: 99\n\n<b>x</b>"
    path.write_text(text.replace("step", "stop"))
    user.window.files.open(path)
    assert "line 5: unknown key" in user.window.banner.text and room.lesson_player.lesson is None
    path.write_text(text)
    user.window.files.open(path)
    user.wait(lambda: "step '99'" in user.window.banner.text)
    assert user.window.side_panel.lesson.text.toPlainText() == "<i>P\n<b>x</b>"


def test_predict_stops_before_each_decision_and_keeps_the_score(user, room):
    user.window.files.open(sample(5))
    user.press("F9")
    user.wait_for_the_end()
    bar, canvas = user.window.watch_page.quiz_bar, user.window.canvas
    user.playback.go_to(1)
    user.press("Space")
    assert user.sentence == "Where does item 1 (4 × 6) go?" and not user.playback.playing
    assert not user.window.side_panel.chart.isVisible() and user.position == 1
    user.click(canvas, canvas.picture.ghosts[1][0].center().toPoint())  # It ties with the first.
    assert "tie" in bar.words.text() and user.position == 2 and "goes to (0, 0)" in user.sentence
    user.press("Right")
    wrong = next(i for i, answer in enumerate(room.quiz.question.answers) if not answer.right)
    user.press(str(wrong + 1))
    user.wait(lambda: room.quiz.given)
    assert bar.words.text().startswith("✗") and bar.score.text() == "Score: 1 of 2"
    user.press("Left", "Right")  # A step that has been seen is not asked again.
    assert room.quiz.question is None and user.position == 3
    user.press("Q")
    user.click(canvas, canvas.picture.scene.bins[0].rect.center().toPoint())
    assert bar.score.text() == "Score: 2 of 3"
    user.press("Q", "F9")
    assert user.playback.step.outcome is not Outcome.ASKED and not bar.isVisible()


def test_the_challenge_is_won_only_by_a_valid_packing_with_fewer_bins(user, room):
    instance = Instance((10, 10), [(6, 10), (4, 6), (4, 4)])
    user.document_model.open_instance(instance)
    user.document_model.choose_algorithm("finite-next-fit")
    user.press("Ctrl+F9")
    words = user.window.challenge_bar.words
    user.wait(lambda: "needs 2 bins. Can you beat it?" in words.text())
    assert user.state.mode.editing and user.document_model.layout is None
    assert not any(
        user.window.commands[name].isEnabled() for name in ("resolve", "use-best", "solve")
    )
    best = PackingDraft.of(instance, packviz.solve(instance, "maxrects").layout)
    piece, spot = next(iter(best.spots.items()))
    for draft, verdict in (
        (best.moved({piece: spot._replace(position=(1, 0))}), "Can you beat it?"),
        (best.moved({piece: spot._replace(bin=2)}), "A tie"),
        (best, "You win: your 1 bin against 2"),
    ):
        user.document_model.edit("", draft)
        assert verdict in words.text()
    user.press("Ctrl+A", "Del")
    assert "during the game" in user.window.banner.text and user.document_model.draft == best
    user.click(user.window.challenge_bar.end)
    assert room.challenge.run is None and user.window.commands["resolve"].isEnabled()


def test_presenting_shows_only_the_step_and_a_remote_control_drives_it(user):
    page = user.window.watch_page
    usual = page.panes[0].sentence.label.font().pixelSize()
    user.press("F11", "PgDown")
    user.wait_for_the_end()
    user.press("PgDown", "PgDown", "PgDown", "PgUp", "F5")
    assert user.position == 2 and user.window.isFullScreen()
    assert user.window.presented.code.lit.key == "fits"
    hidden = user.window.menuBar(), user.window.tool_bar, user.window.side_panel, page.transport
    assert not any(part.isVisible() for part in hidden)
    assert page.panes[0].sentence.label.font().pixelSize() > usual
    user.press("Esc")
    assert all(part.isVisible() for part in hidden) and not user.window.isFullScreen()


def test_bookmarks_are_saved_and_outlast_the_run_and_the_items(user, room, tmp_path):
    user.solve()
    steps = list(user.steps)
    for position, note in ((12, "<b>Swap"), (5, "Merge"), (12, "The swap")):
        bookmark(user, position, note)
    title = user.window.watch_page.panes[0].title
    assert (
        title.text() == "The swap"
        and room.bookmarks.positions() == [12, 5]
        and user.document_model.unsaved
    )
    user.press("Ctrl+Shift+B")
    dialog = user.window.findChild(BookmarkDialog)
    for name in ("down", "remove"):
        user.click(dialog.buttons[name])
    user.document_model.history.undo()
    user.click(dialog.buttons["go"])
    assert [kept.note for kept in room.bookmarks.all] == [
        "Merge",
        "The swap",
    ] and user.position == 5
    user.come_back()

    user.document_model.edit(
        "", user.document_model.draft.without(user.document_model.instance.pieces[2:])
    )
    path = tmp_path / "class.json"
    assert user.window.files.save(path)
    user.window.files.open(sample(8))
    user.window.files.open(path)
    user.press("Ctrl+J", "F11", "PgDown")
    assert (user.sentence, title.text()) == (steps[12].sentence, "The swap")
    assert user.window.canvas.picture.step.layout == steps[12].layout
    assert user.window.presented.code.lit.key == "penalty" and not user.document_model.unsaved


def test_steps_are_handed_out_and_a_long_export_can_be_cancelled(user, tmp_path, monkeypatch):
    user.solve()
    path = tmp_path / "slides.pdf"
    monkeypatch.setattr(user.window.files, "ask_for_name", lambda *_: path)
    in_the_dialog(user, "Ctrl+H", lambda dialog: dialog.steps.first.setValue(23))
    assert len(PdfReader(path).pages) == 3

    def cancel():
        for dialog in user.window.findChildren(QProgressDialog):
            if dialog.isVisible() and dialog.value() > 0:
                dialog.cancel()

    (timer := QTimer(interval=10, timeout=cancel)).start()
    slides = [Slide(*user.playback.slide)] * 2000
    user.window.exports.hand_out(Handout(".pdf", slides), path)
    timer.stop()
    assert "Cancelled" in user.window.banner.text and len(PdfReader(path).pages) == 3


def test_a_bookmark_goes_into_the_editor_and_its_note_into_a_handout(user, room, tmp_path):
    user.document_model.choose_algorithm("maxrects")
    user.solve()
    bookmark(user, user.playback.history.last, "All in")
    user.playback.go_to(3)
    user.press("Ctrl+J", "E")
    assert user.state.mode.editing and user.document_model.draft.is_solved
    saved, table = tmp_path / "saved.json", tmp_path / "steps.csv"
    assert user.window.files.save(saved)
    assert main(["render", str(saved), "--steps", "all", "--output", str(table)]) == 0
    assert table.read_text("utf-8").strip().endswith("All in")
    user.window.files.open(sample(8))  # It has no algorithm of that name.
    assert not user.window.banner.text
