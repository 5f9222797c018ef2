"""The manual's tab in Help: a search field, the contents, and the page."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from packviz.drawing.palette import Palette
from packviz.gui.common.layouts import column, fill, row
from packviz.gui.common.text import MUTED, label
from packviz.gui.dialogs import help_manual
from packviz.gui.dialogs.help_browser import PageBrowser
from packviz.gui.dialogs.help_manual import Section

SIDE_WIDTH = 310
SECTION_ROLE = Qt.ItemDataRole.UserRole
"""Where a line of the contents keeps the index of its section."""


class ManualTab(QWidget):
    """The pages of `docs/`. They are read when the tab is first shown."""

    def __init__(self, palette: Palette) -> None:
        super().__init__()
        self._sections: list[Section] = []
        self._left_behind: list[tuple[Path, int]] = []
        """The page and the scroll position from which each link was followed."""
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.back = QPushButton("&Back", autoDefault=False)
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.back.setEnabled(False)
        self.contents = QTreeWidget()
        self.contents.setHeaderHidden(True)
        self.contents.setAccessibleName("Contents")
        self.browser = PageBrowser(palette)
        self.notice = label(ink=MUTED, wrap=True)
        self.notice.hide()
        top = row(self.search, self.back, stretch=self.search)
        side = column(top, self.contents, stretch=self.contents, spacing=6)
        side.setFixedWidth(SIDE_WIDTH)
        page = column(self.notice, self.browser, stretch=self.browser, spacing=6)
        fill(QHBoxLayout(self), side, page, stretch=page, spacing=8, margins=(8, 8))
        self.search.textChanged.connect(self._list_the_contents)
        self.contents.currentItemChanged.connect(self._show_the_section)
        self.contents.itemClicked.connect(self._show_the_section)
        self.browser.anchorClicked.connect(self.follow)
        self.back.clicked.connect(self._go_back)

    def showEvent(self, event: QShowEvent) -> None:
        if not self._sections:
            pages = help_manual.pages()
            self._sections = [each for page in pages for each in help_manual.sections_of(page)]
            self._list_the_contents()
            self.search.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter and Down lead from the search field to what it has found."""
        leads_on = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down)
        if leads_on and self.search.hasFocus():
            self.contents.setFocus()
        else:
            super().keyPressEvent(event)

    def _list_the_contents(self) -> None:
        """Lists each page with its sections; during a search, only those that match."""
        query = self.search.text().strip()
        found = help_manual.matching(self._sections, query)
        self.contents.clear()
        pages: dict[Path, QTreeWidgetItem] = {}
        lines = []
        for section in found:
            title = next(each for each in self._sections if each.page == section.page)
            if section.page not in pages:
                pages[section.page] = self._add_line(self.contents, title)
            parent = pages[section.page]
            lines.append(parent if section is title else self._add_line(parent, section))
        if query:
            self.contents.expandAll()
        if lines:
            same_page = None if query or not self.browser.path else pages.get(self.browser.path)
            self.contents.setCurrentItem(same_page or lines[0])
        else:
            self._say(f"No section of the manual has “{query[:80]}”.")

    def _add_line(self, parent: QTreeWidget | QTreeWidgetItem, section: Section) -> QTreeWidgetItem:
        line = QTreeWidgetItem(parent, [section.title])
        line.setToolTip(0, section.title)
        line.setData(0, SECTION_ROLE, self._sections.index(section))
        return line

    def _show_the_section(self, line: QTreeWidgetItem | None) -> None:
        if line is not None:
            section = self._sections[line.data(0, SECTION_ROLE)]
            self._show(section.page)
            self.browser.go_to(section.anchor, self.search.text().split())

    def _show(self, path: Path) -> None:
        self._say("")
        if path != self.browser.path:
            self.browser.show_file(path)

    def _say(self, text: str) -> None:
        self.notice.setText(text)
        self.notice.setVisible(bool(text))

    def follow(self, link: QUrl) -> None:
        """Shows the page or the source file of a link. One to the web goes to the web browser."""
        here = self.browser.path
        if link.scheme() in ("http", "https"):
            is_open = QDesktopServices.openUrl(link)
            outcome = "Opened in your web browser" if is_open else "No web browser could open"
            self._say(f"{outcome}: {link.toString()}")
        elif here is not None:
            path = help_manual.file_linked(here, link.path()) if link.path() else here
            if path is None:
                name = link.path().removeprefix("../")
                self._say(f"{name} is in PackViz's source code, and not in this copy.")
                return
            self._left_behind.append((here, self.browser.verticalScrollBar().value()))
            self._go_by_link(path)
            self.browser.go_to(link.fragment())

    def _go_back(self) -> None:
        path, position = self._left_behind.pop()
        self._go_by_link(path)
        self.browser.go_to("")
        self.browser.verticalScrollBar().setValue(position)

    def _go_by_link(self, path: Path) -> None:
        """Shows a file, and marks it in the contents if it is listed there."""
        self.back.setEnabled(bool(self._left_behind))
        lines = map(self.contents.topLevelItem, range(self.contents.topLevelItemCount()))
        for line in lines:
            if line and self._sections[line.data(0, SECTION_ROLE)].page == path:
                self.contents.setCurrentItem(line)
        self._show(path)
