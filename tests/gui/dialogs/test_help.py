"""Help: the manual with its links and search, and the legend."""

import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtGui import QDesktopServices, QFontInfo, QTextCursor
from PySide6.QtWidgets import QLabel, QWidget

from packviz.common.roles import Role
from packviz.drawing.palette import LIGHT, STYLES
from packviz.drawing.role_words import item_words
from packviz.drawing.signs import SIGNS
from packviz.gui.dialogs import help_manual
from packviz.gui.dialogs.help_browser import PageBrowser
from packviz.gui.dialogs.help_dialog import HelpDialog
from packviz.paths import MANUAL, PACKAGE, README


@pytest.fixture
def manual(user):
    user.press("F3")
    return user.window.findChild(HelpDialog).manual


def blocks_of(browser):
    document = browser.document()
    return map(document.findBlockByNumber, range(document.blockCount()))


def top_heading(browser):
    """The first heading that is in view."""
    top = browser.cursorForPosition(QPoint(30, 0)).block().position()
    later = (block for block in blocks_of(browser) if block.position() >= top)
    return next(block.text() for block in later if block.blockFormat().headingLevel())


@pytest.mark.parametrize("page", help_manual.pages(), ids=lambda page: page.name)
def test_a_page_has_its_headings_and_its_links_lead_somewhere(qtbot, page):
    qtbot.addWidget(browser := PageBrowser(LIGHT))
    browser.show_file(page)
    for section in help_manual.sections_of(page):
        assert browser.heading(section.anchor) is not None, section.title
    for link in map(QUrl, re.findall(r"\]\(([^) ]+)\)", page.read_text("utf-8"))):
        if link.isRelative():
            target = help_manual.file_linked(page, link.path()) if link.path() else page
            assert target is not None, link
            if link.fragment():
                assert link.fragment() in [s.anchor for s in help_manual.sections_of(target)], link


def test_the_contents_have_every_page_and_all_text_is_large(user, manual):
    assert manual.contents.topLevelItemCount() == len(list(MANUAL.glob("*.md"))) + 1
    manual.follow(QUrl("docs/lessons.md"))
    parts = [part for block in blocks_of(manual.browser) for part in block.textFormats()]
    fonts = [each.format.font() for each in parts if not each.format.isImageFormat()]
    fonts += [each.font() for each in manual.window().findChildren(QWidget)]
    assert min(QFontInfo(font).pixelSize() for font in fonts) >= 14


def test_a_wide_picture_is_shown_and_fits(manual):
    manual.follow(QUrl("docs/window.md"))
    browser = manual.browser
    block = next(b for b in blocks_of(browser) if QTextCursor(b).charFormat().isImageFormat())
    room = browser.document().documentLayout().blockBoundingRect(block)
    assert room.height() > 0.4 * browser.viewport().width()
    assert browser.horizontalScrollBar().maximum() == 0


def test_a_link_goes_to_its_heading_and_back_returns(manual):
    manual.browser.verticalScrollBar().setValue(200)
    manual.browser.anchorClicked.emit(QUrl("docs/editing.md#export"))
    assert manual.browser.verticalScrollBar().value() > 0
    assert manual.browser.textCursor().block().text() == "Export"
    assert manual.contents.currentItem().text(0) == "Editing"
    manual.back.click()
    assert manual.browser.path == README and manual.browser.verticalScrollBar().value() == 200
    assert not manual.back.isEnabled()


def test_a_search_shows_the_section_and_marks_the_words(manual):
    manual.search.setText("library THUMBNAIL")
    assert manual.contents.currentItem().text(0) == top_heading(manual.browser) == "The Library"
    marked = {each.cursor.selectedText().lower() for each in manual.browser.extraSelections()}
    assert marked == {"library", "thumbnail"}
    manual.search.setText("zzzz")
    assert manual.contents.topLevelItemCount() == 0 and "No section" in manual.notice.text()


def test_links_to_source_files_and_the_web_leave_the_manual_working(manual, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda link: opened.append(link) or True)
    manual.follow(QUrl("https://example.org/"))
    assert opened == [QUrl("https://example.org/")] and manual.browser.path == README
    manual.follow(QUrl("tests/none.py"))
    assert "not in this copy" in manual.notice.text() and manual.browser.path == README
    manual.follow(QUrl("packviz/paths.py"))
    assert manual.browser.toPlainText().strip() == (PACKAGE / "paths.py").read_text().strip()
    manual.back.click()
    assert manual.browser.path == README


def test_an_installed_copy_has_the_manual_and_finds_its_source_files(tmp_path):
    """The files are laid out as `force-include` has them in a wheel."""
    project = tomllib.loads((README.parent / "pyproject.toml").read_text("utf-8"))
    shutil.copytree(PACKAGE, tmp_path / "packviz", ignore=shutil.ignore_patterns("__pycache__"))
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    for source, target in wheel["force-include"].items():
        path = README.parent / source
        (shutil.copytree if path.is_dir() else shutil.copy)(path, tmp_path / target)
    script = (
        "from packviz.gui.dialogs.help_manual import file_linked, pages\n"
        "print(len(pages()), file_linked(pages()[1], '../packviz/paths.py'))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    assert output.strip() == f"{len(help_manual.pages())} {tmp_path / 'packviz' / 'paths.py'}"


def test_the_legend_has_every_style_role_and_sign(user):
    user.press("Shift+F1")
    page = user.window.findChild(HelpDialog).tabs.currentWidget()
    text = "\n".join(label.text() for label in page.findChildren(QLabel)).lower()
    wanted = [style.meaning for style in STYLES] + [sign.words for sign in SIGNS.values()]
    assert all(words.lower() in text for words in (*wanted, *map(item_words, Role)))
