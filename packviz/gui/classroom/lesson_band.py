"""A lesson's page across the top of a presentation."""

import math

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.drawing.lettering import font, width_of
from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.classroom.lesson_text import LessonText
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import fill, row, with_paper_background
from packviz.gui.common.text import INK, LEAST_PRESENTED_PIXELS, MUTED, label
from packviz.gui.common.theme import Theme

MARGIN = 10
SPACING = 16
TEXT_INSET = 4
"""The margin that Qt leaves around the text, which the title gets too."""
MOST_FOR_THE_TITLE = 0.4
"""The greatest share of the width that the page's title takes."""


class LessonBand(QWidget):
    """The page's text, under a line with its title, its place and the ways to go on."""

    def __init__(self, lesson_player: LessonPlayer, theme: Theme, next_page: QAction) -> None:
        super().__init__()
        self._lesson_player = lesson_player
        self.title = ElidedLabel(INK)
        self.title.setContentsMargins(TEXT_INSET, 0, 0, 0)
        self.place = ElidedLabel()
        self.hint = label(f"{key_names('PgUp PgDown')}: page · ← →: step", ink=MUTED)
        self.onward = RoundedButton(next_page)
        self.text = LessonText(lesson_player, theme, has_title=False)
        for small in (self.place, self.hint, self.onward):
            small.setFont(font(LEAST_PRESENTED_PIXELS))
        parts = self.title, self.place, self.hint, self.onward
        heading = row(*parts, stretch=self.place, spacing=SPACING)
        self.title.setSizePolicy(self.hint.sizePolicy())
        fill(QVBoxLayout(with_paper_background(self)), heading, self.text, margins=(MARGIN, 2))

    def show_the_page(self, width: int, most_height: int, pixels: int) -> None:
        """Shows the open page in type of `pixels`. Text beyond `most_height` scrolls."""
        lesson, index = self._lesson_player.lesson, self._lesson_player.index
        if lesson is None:
            return
        self.title.show_text(lesson.pages[index].title)
        self.title.setFont(font(pixels, bold=True))
        title_width = width_of(self.title.text(), pixels, bold=True) + 2 * TEXT_INSET
        self.title.setFixedWidth(math.ceil(min(title_width, MOST_FOR_THE_TITLE * width)))
        page = f"page {index + 1} of {len(lesson.pages)}"
        parts = page, lesson.place_in_the_course, lesson.title
        self.place.show_text(" · ".join(part for part in parts if part))
        needed = self.text.height_needed(width - 2 * MARGIN, pixels)
        self.text.set_type(pixels, scrolls=needed > most_height)
        self.text.setFixedHeight(min(needed, most_height))
