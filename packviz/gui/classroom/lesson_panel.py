"""The page of a lesson, and the buttons that turn it."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.classroom.lesson_text import LessonText
from packviz.gui.common.buttons import HEIGHT, RoundedButton
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import fill, row, with_paper_background
from packviz.gui.common.text import LEAST_PIXELS, tooltip
from packviz.gui.common.theme import Theme

SHORT_NAMES = {
    "previous-page": "Back",
    "next-page": "Next",
    "same-page": "Again",
    "close-lesson": "Close",
}
OFFERS = ("proof", "sweep")
"""The commands that have a button only on a page that names what they are to show."""
MARGIN = 6
SPACING = 4


class LessonPanel(QWidget):
    """Shows the lesson player's page, in as much room as its owner gives it."""

    def __init__(
        self, lesson_player: LessonPlayer, theme: Theme, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__()
        self._lesson_player = lesson_player
        self.text = LessonText(lesson_player, theme)
        self._next_page = commands["next-page"]
        self.place = ElidedLabel()
        self.place.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for name, text in SHORT_NAMES.items():
            commands[name].setIconText(text)
        self.buttons = {name: RoundedButton(commands[name]) for name in (*SHORT_NAMES, *OFFERS)}
        back, onward, again, close, proof, sweep = self.buttons.values()
        turning = row(back, self.place, onward, again, close, stretch=self.place, spacing=SPACING)
        fill(
            QVBoxLayout(with_paper_background(self)),
            self.text,
            proof,
            sweep,
            turning,
            stretch=self.text,
            spacing=SPACING,
            margins=(MARGIN, MARGIN),
        )
        lesson_player.changed.connect(self._refresh)

    def _refresh(self) -> None:
        lesson_player = self._lesson_player
        if lesson_player.lesson is None or (page := lesson_player.page) is None:
            return
        place = f"{lesson_player.index + 1} of {len(lesson_player.lesson.pages)}"
        self.place.show_text(place)
        self.place.setToolTip(tooltip(f"{lesson_player.lesson.title[:80]}: page {place}"))
        leads_on = lesson_player.next_lesson is not None
        self._next_page.setIconText("Next lesson" if leads_on else SHORT_NAMES["next-page"])
        self.place.setVisible(not leads_on)  # The longer button needs its room.
        self.buttons["proof"].setVisible(bool(page.proof))
        self.buttons["sweep"].setVisible(page.sweep is not None)

    def _height_needed(self, width: int, pixels: int) -> int:
        rows = 1 + sum(not self.buttons[name].isHidden() for name in OFFERS)
        text = self.text.height_needed(width - 2 * MARGIN, pixels)
        return text + rows * (HEIGHT + SPACING) + 2 * MARGIN

    def fill_room(self, width: int, height: int) -> None:
        """Takes this room, with the largest type in which the page needs no scrolling."""
        sizes = range(self.window().height() // 39, LEAST_PIXELS, -1)
        fitting = (pixels for pixels in sizes if self._height_needed(width, pixels) <= height)
        pixels = next(fitting, LEAST_PIXELS)
        self.text.set_type(pixels, scrolls=self._height_needed(width, pixels) > height)
        self.setMinimumHeight(0)
        self.setMaximumHeight(max(height, 0))

    def take_least_room(self, width: int, most_height: int) -> None:
        """Takes the height that the page needs in small type, up to `most_height`."""
        pixels = max(LEAST_PIXELS, self.window().height() // 56)
        needed = self._height_needed(width, pixels)
        self.text.set_type(pixels, scrolls=needed > most_height)
        self.setFixedHeight(max(0, min(needed, most_height)))
        if layout := self.layout():  # Else the text would scroll until the next event.
            layout.activate()
