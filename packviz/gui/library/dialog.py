"""The Library's dialog: a search field, the sections at the side, and the cards."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from packviz.classroom.lesson import shipped_lessons
from packviz.drawing.palette import Palette
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.keys import key_names
from packviz.gui.common.large_dialog import LargeDialog
from packviz.gui.common.layouts import column, fill, row
from packviz.gui.common.text import MUTED, label
from packviz.gui.files import SAMPLE_KEYS, Files, samples
from packviz.gui.library import catalogue
from packviz.gui.library.cards import CardView
from packviz.gui.library.catalogue import COURSE, EVERYTHING, KIND_SECTIONS, Entry, Section
from packviz.gui.library.thumbnails import Thumbnails
from packviz.solver.problem_registry import all_problems

SIZE = QSize(1240, 690)


class LibraryDialog(LargeDialog):
    """Offers the samples, the lessons and the recent files, and the other ways to an instance."""

    def __init__(self, files: Files, palette: Palette, parent: QWidget) -> None:
        super().__init__("Library", SIZE, parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._files = files
        self._recent = [catalogue.recent_entry(path) for path in files.recent]
        self._shipped = [
            *catalogue.lesson_entries(shipped_lessons()),
            *catalogue.sample_entries(samples(), [key_names(key) for key in SAMPLE_KEYS]),
        ]
        self.search = QLineEdit(
            placeholderText="Search, as in: tabu boxes", clearButtonEnabled=True
        )
        self.search.setAccessibleName("Search")
        self.sections = SectionList(palette, self)
        self.thumbnails = Thumbnails(palette, self.devicePixelRatioF(), self)
        self.cards = CardView(palette, self.thumbnails)
        self.notice = label(ink=MUTED, wrap=True)
        self.buttons = {
            "open": self._button("&Open a file…", files.ask_and_open),
            "new": QPushButton("&New", autoDefault=False),
            "generate": self._button("&Generate…", files.ask_and_generate),
        }
        self.buttons["new"].setMenu(self._new_menu())
        self._lay_out()
        self._connect()
        self._show_the_matches()
        # The window owns this task, so that the dialog can close while a slow disk is being read.
        self.reading = parent.findChild(RecentFileReading) or RecentFileReading(parent)
        unread = self._recent
        self.reading.ask(lambda _: list(map(catalogue.with_its_content, unread)), self._show_recent)

    def _lay_out(self) -> None:
        top = row(self.search, *self.buttons.values(), stretch=self.search, spacing=8)
        middle = column(self.notice, self.cards, stretch=self.cards, spacing=8)
        below = row(self.sections, middle, stretch=middle, spacing=8)
        fill(QVBoxLayout(self), top, below, stretch=below, spacing=10, margins=(12, 12))
        self.cards.viewport().setBackgroundRole(self.backgroundRole())
        for pair in pairwise([self.search, self.sections, self.cards, *self.buttons.values()]):
            self.setTabOrder(*pair)
        self.search.setFocus()

    def _connect(self) -> None:
        self.search.textChanged.connect(self._show_the_matches)
        self.sections.currentRowChanged.connect(self._show_the_matches)
        self.cards.chosen.connect(self._open)
        self.cards.typed.connect(self._type_into_the_search)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)

    def _button(self, text: str, action: Callable[[], object]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: self._leave_for(action))
        return button

    def _new_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setFont(self.font())
        for problem in all_problems():
            if problem.editing is not None:
                start = partial(self._files.new, problem.editing)
                menu.addAction(problem.heading, partial(self._leave_for, start))
        return menu

    def _leave_for(self, action: Callable[[], object]) -> None:
        """Closes the dialog first, since the action may ask a question of its own."""
        self.accept()
        action()

    def _open(self, entry: Entry) -> None:
        self._leave_for(partial(self._files.open, entry.path))

    def _show_the_matches(self) -> None:
        self._list(current=None)

    def _show_recent(self, entries: list[Entry]) -> None:
        self._recent = entries
        if entries:
            self._list(self.cards.current)

    def _list(self, current: Entry | None) -> None:
        """Lists what matches in the section, or else what matches in the others."""
        query = self.search.text().strip()
        section = self.sections.section
        matches = [entry for entry in (*self._recent, *self._shipped) if entry.matches(query)]
        shown = list(filter(section.has, matches))
        notice = ""
        if query and not matches:
            notice = f"Nothing matches “{query[:80]}”."
        elif query and not shown:
            notice = f"Nothing in {section.title} matches, but these do."
            shown = matches
        elif not shown:
            notice = "Nothing is here yet."
        self.notice.setText(notice)
        self.notice.setVisible(bool(notice))
        self.cards.show_entries(shown, current)

    def _type_into_the_search(self, event: QKeyEvent) -> None:
        self.search.setFocus()
        self.search.keyPressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Takes the keys that the search field, the sections and the buttons have passed on."""
        focus = self.focusWidget()
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if is_enter and isinstance(focus, QPushButton):
            focus.click()
        elif is_enter and focus is self.search:
            self.cards.choose_the_current()
        elif is_enter or (event.key() == Qt.Key.Key_Down and focus is self.search):
            self.cards.setFocus()
        else:
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self.reading.cancel()
        self.thumbnails.close()
        super().done(result)


class RecentFileReading(BackgroundTask):
    """Reads the recent files for their cards. A window has one, for all its Library dialogs."""


class SectionList(QListWidget):
    """The list at the side: the kinds of entries, and then the problems."""

    def __init__(self, palette: Palette, parent: QWidget) -> None:
        super().__init__(parent)
        self._sections = [*KIND_SECTIONS, None, *catalogue.problem_sections()]
        """The section of each row. The heading above the problems has None."""
        bold = self.font()
        bold.setBold(True)
        row_height = self.fontMetrics().height() + 12
        for section in self._sections:
            item = QListWidgetItem(section.title if section else "By problem", self)
            item.setSizeHint(QSize(0, row_height))
            if section is None:
                item.setFlags(Qt.ItemFlag.NoItemFlags)
                item.setSizeHint(QSize(0, row_height + 14))
                item.setTextAlignment(Qt.AlignmentFlag.AlignBottom)
            if section is None or section is COURSE:
                item.setFont(bold)
                item.setForeground(palette.purple if section else palette.muted)
        titles = (section.title for section in self._sections if section)
        self.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, titles)) + 40)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setBackgroundRole(parent.backgroundRole())
        self.setAccessibleName("Sections")
        self.setCurrentRow(0)

    @property
    def section(self) -> Section:
        return self._sections[self.currentRow()] or EVERYTHING
