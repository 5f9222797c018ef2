"""The text of a lesson's page."""

import html
import math
import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QTextBrowser

from packviz.classroom.lesson import Page, Paragraph
from packviz.drawing.lettering import font
from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.common.theme import Theme

SPACING = "margin-top:5px; margin-bottom:0"


class LessonText(QTextBrowser):
    """Shows the lesson player's page. Its owner chooses the size of the type."""

    def __init__(self, lesson_player: LessonPlayer, theme: Theme, has_title: bool = True) -> None:
        super().__init__(openLinks=False)
        self._lesson_player = lesson_player
        self._theme = theme
        self._has_title = has_title
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Lesson")
        for changed in (lesson_player.changed, theme.changed):
            changed.connect(self._refresh)

    def height_needed(self, width: int, pixels: int) -> int:
        """The height in which the page needs no scrolling, at this width and size of type."""
        trial = self.document().clone()
        trial.setDefaultFont(font(pixels))
        trial.setTextWidth(width - 2)
        return math.ceil(trial.size().height()) + 2

    def set_type(self, pixels: int, scrolls: bool) -> None:
        """Sets the size of the type. A needless scroll bar would narrow the text, and so stay."""
        self.setFont(font(pixels))
        policies = Qt.ScrollBarPolicy
        self.setVerticalScrollBarPolicy(
            policies.ScrollBarAsNeeded if scrolls else policies.ScrollBarAlwaysOff
        )

    def _refresh(self) -> None:
        if (page := self._lesson_player.page) is not None:
            self.setHtml(self._html(page))

    def _html(self, page: Page) -> str:
        lesson = self._lesson_player.lesson
        title = f"<b>{html.escape(page.title)}</b>"
        if lesson is not None and (place := lesson.place_in_the_course):
            title += f" · {place.replace(' ', '&nbsp;')}"
        body = "".join(map(self._paragraph, page.paragraphs))
        return f"<p style='margin:0'>{title}</p>{body}" if self._has_title else body

    def _paragraph(self, paragraph: Paragraph) -> str:
        text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", html.escape(paragraph.text))
        text = text.replace(" × ", "&nbsp;×&nbsp;")
        if paragraph.is_a_task:
            tint = self._theme.palette.tint(self._theme.palette.blue, 0.14).name()
            table = f"<table width=100% cellpadding=4 style='{SPACING}' bgcolor='{tint}'>"
            return f"{table}<tr><td>{text}</table>"
        if text.startswith("- "):
            return f"<ul style='-qt-list-indent:0; margin:3px 0 0 16px'><li>{text[2:]}</ul>"
        return f"<p style='{SPACING}'>{text}</p>"
