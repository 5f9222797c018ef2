"""The page of a lesson, and the buttons that turn it."""

import html
import re
from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QTextBrowser, QVBoxLayout, QWidget

from packviz.classroom.lesson import Page, Paragraph
from packviz.drawing.lettering import font
from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.common.layouts import button, column, fill, row, with_paper_background
from packviz.gui.common.text import MUTED, label
from packviz.gui.common.theme import Theme

SMALLEST = 13
TASK = "width=100% cellpadding=7 style='margin-top:12px'"
SHORT_NAMES = {"previous-page": "Back", "next-page": "Next", "same-page": "Show it again"}


class LessonPanel(QWidget):
    """Shows the lesson player's page."""

    def __init__(
        self, lesson_player: LessonPlayer, theme: Theme, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._lesson_player = lesson_player
        self._theme = theme
        self.place = label(ink=MUTED, wrap=True)
        self.text = QTextBrowser(openLinks=False)
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.text.setAccessibleName("Lesson")
        names = (*SHORT_NAMES, "proof", "close-lesson")
        self.buttons = buttons = {name: button(commands[name]) for name in names}
        for name, text in SHORT_NAMES.items():
            commands[name].setIconText(text)
        for each in buttons.values():
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for name in ("previous-page", "next-page", "proof"):
            buttons[name].setMinimumHeight(36)
            buttons[name].setFont(font(15))
        turning = row(buttons["previous-page"], buttons["next-page"])
        below = column(
            buttons["proof"], turning, row(buttons["same-page"], buttons["close-lesson"]), spacing=4
        )
        fill(
            QVBoxLayout(with_paper_background(self)),
            self.place,
            self.text,
            below,
            stretch=self.text,
            spacing=4,
            margins=(8, 6),
        )
        for changed in (lesson_player.changed, theme.changed):
            changed.connect(self._refresh)

    def _refresh(self) -> None:
        lesson_player = self._lesson_player
        if lesson_player.lesson is None or (page := lesson_player.page) is None:
            return
        pages = len(lesson_player.lesson.pages)
        self.place.setText(
            f"{lesson_player.lesson.title[:80]}: page {lesson_player.index + 1} of {pages}"
        )
        self.buttons["proof"].setVisible(bool(page.proof))
        self.text.setHtml(self._html(page))
        self._fit()

    def _fit(self) -> None:
        """Sets the largest type in which the page needs no scrolling."""
        if layout := self.layout():
            layout.activate()
        trial = self.text.document().clone()
        trial.setTextWidth(self.text.width() - 2)
        for pixels in range(max(SMALLEST, self.window().height() // 39), SMALLEST - 1, -1):
            trial.setDefaultFont(font(pixels))
            if trial.size().height() <= self.text.height() - 4:
                break
        self.text.setFont(font(pixels))

    def _html(self, page: Page) -> str:
        title = f"<p style='font-weight:bold'>{html.escape(page.title)}</p>"
        return title + "".join(map(self._paragraph, page.paragraphs))

    def _paragraph(self, paragraph: Paragraph) -> str:
        text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", html.escape(paragraph.text))
        text = text.replace(" × ", "&nbsp;×&nbsp;")
        if paragraph.is_a_task:
            tint = self._theme.palette.tint(self._theme.palette.blue, 0.14).name()
            return f"<table {TASK} bgcolor='{tint}'><tr><td>{text}</table>"
        if text.startswith("- "):
            return f"<ul style='-qt-list-indent:0; margin:4px 0 4px 16px'><li>{text[2:]}</ul>"
        return f"<p>{text}</p>"

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
