"""The Library in the window."""

import threading

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from packviz.gui.dialogs.generator_dialog import GeneratorDialog
from packviz.gui.files import samples
from packviz.gui.library import catalogue, thumbnails
from packviz.gui.library.catalogue import Kind
from tests.gui.dialog_user import library_of


def type_in(text):
    for letter in text:
        QTest.keyClicks(QApplication.focusWidget(), letter)


def test_typing_and_enter_open_the_first_match(user):
    library = library_of(user)
    assert library.search.hasFocus()
    type_in("moving day sample")
    user.press("Return")
    assert user.document_model.instance.name == "Moving day" and not library.isVisible()


def test_the_keys_alone_reach_the_course_and_its_second_part(user):
    library = library_of(user)
    user.press("Tab", "Down", "Tab")
    assert {entry.kind for entry in library.cards.entries} == {Kind.COURSE}
    second = library.cards.entries[1]
    user.press("Left", "Right", "Return")
    assert user.window.classroom.lesson_player.lesson.path == second.path


def test_down_passes_the_headings_and_a_letter_goes_back_to_the_search(user):
    library = library_of(user)
    user.press("Down")
    kinds = set()
    for _ in library.cards.entries:
        kinds.add(library.cards.current.kind)
        user.press("Down")
    assert kinds == {Kind.COURSE, Kind.LESSON, Kind.SAMPLE}
    type_in("zzz")
    assert library.search.text() == "zzz" and "Nothing matches" in library.notice.text()
    user.press("Return")
    assert library.isVisible()
    user.press("Esc")
    assert not library.isVisible()


def test_a_section_has_one_problem_but_a_search_looks_beyond_it(user):
    library = library_of(user)
    titles = [library.sections.item(row).text() for row in range(library.sections.count())]
    user.click_row(library.sections, titles.index("Boxes"))
    assert {entry.problem.things for entry in library.cards.entries} == {"boxes"}
    library.search.setText("bookcases")
    assert "Nothing in Boxes" in library.notice.text()
    user.click_row(library.cards, library.cards.currentRow())
    assert user.document_model.instance.name == "Two bookcases"


def test_only_the_cards_in_view_get_thumbnails(user, monkeypatch):
    made = []
    step_for = thumbnails.step_for
    monkeypatch.setattr(thumbnails, "step_for", lambda each: made.append(each) or step_for(each))
    library = library_of(user)
    user.wait(lambda: library.thumbnails.get(library.cards.entries[1]) is not None)
    user.qtbot.wait(300)
    assert 2 <= len(made) <= 16
    assert all(each.fontInfo().pixelSize() >= 14 for each in library.findChildren(QWidget))


def test_a_slow_disk_holds_up_neither_opening_nor_closing(user, monkeypatch, tmp_path):
    answered = threading.Event()
    monkeypatch.setattr(catalogue, "with_its_content", lambda entry: answered.wait(20) and entry)
    user.window.files.remember(tmp_path / "far away.json")
    library = library_of(user)
    reading = library.reading
    assert library.cards.current.title == "far away.json" and reading.busy
    user.press("Esc")
    user.come_back()
    assert not reading.busy and not answered.is_set()
    answered.set()


def test_a_missing_recent_file_is_marked_and_opening_it_says_so(user, tmp_path):
    user.window.files.remember(tmp_path / "gone.json")
    library = library_of(user)
    user.wait(lambda: library.cards.current.is_faulty)
    user.press("Return")
    assert "gone.json" in user.window.banner.text


def test_the_buttons_generate_and_start_anew(user):
    user.click(library_of(user).buttons["generate"])
    generator = user.window.findChild(GeneratorDialog)
    assert generator.isVisible()
    generator.reject()
    user.come_back()
    library_of(user).buttons["new"].menu().actions()[1].trigger()
    assert user.state.mode.editing and user.document_model.problem.things == "boxes"


def test_the_digits_open_the_first_ten_samples(user):
    user.press("Alt+0")
    assert user.document_model.file.path == samples()[9]
