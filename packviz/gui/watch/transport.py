"""The strip under the stage: the buttons that move through the steps, and the timeline."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QToolButton, QWidget

from packviz.classroom.slides import BookmarkStory
from packviz.drawing.lettering import first_that_fits, font
from packviz.gui.common.buttons import RoundedButton, shown_while_enabled
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import button, column, fill, row
from packviz.gui.common.text import INK, LEAST_PIXELS, LEAST_PRESENTED_PIXELS, MUTED, label
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.playback import SPEEDS, Playback
from packviz.gui.watch.timeline import Timeline

HEIGHT = 62
CONTROLS_WIDTH = 336
DIFFERENCE_WIDTH = 200
STEPPING = ("first", "back", "play", "forward", "last")
JUMPING = ("previous-milestone", "next-milestone", "best", "skip")


class Transport(QWidget):
    """Two short rows of controls, with the timeline beside them."""

    def __init__(
        self,
        playback: Playback,
        mode: ModeModel,
        timeline: Timeline,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._playback = playback
        self._mode = mode
        self._timeline = timeline
        self._is_presenting = False
        self.buttons = self._make_the_buttons(commands)
        self.count = ElidedLabel(INK)
        self.speed = self._make_the_speed()
        self._jumps = row(*(self.buttons[name] for name in JUMPING), spacing=0)
        self._upper = row(*(self.buttons[name] for name in STEPPING), None, self._jumps, spacing=1)
        self._beside_the_count = row(self.buttons["into"], self.speed, spacing=2)
        lower = row(self.count, self._beside_the_count, stretch=self.count)
        controls = column(self._upper, lower, spacing=2)
        controls.setFixedWidth(CONTROLS_WIDTH)
        self.difference = label(ink=MUTED)
        self.difference.setMinimumWidth(DIFFERENCE_WIDTH)
        self._parting = column(self.difference, self.buttons["difference"], spacing=2)
        parts = controls, timeline, self._parting
        fill(QHBoxLayout(self), *parts, stretch=timeline, spacing=6, margins=(10, 2))
        self.setFixedHeight(HEIGHT)
        self.setBackgroundRole(QPalette.ColorRole.Window)
        self.setAutoFillBackground(True)
        for changed in (playback.changed, mode.changed):
            changed.connect(self._refresh)

    def _make_the_buttons(self, commands: Mapping[str, QAction]) -> dict[str, QToolButton]:
        names = (*STEPPING, *JUMPING, "into")
        buttons = {name: button(commands[name], words=name == "play", flat=True) for name in names}
        buttons["play"].setAutoRaise(False)
        buttons["play"].setFixedSize(self.fontMetrics().horizontalAdvance("Pause") + 44, 30)
        buttons["difference"] = RoundedButton(commands["difference"])
        for name in ("skip", "into"):
            policy = buttons[name].sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            buttons[name].setSizePolicy(policy)
            shown_while_enabled(buttons[name], commands[name])
        return buttons

    def _make_the_speed(self) -> QComboBox:
        box = QComboBox()
        box.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        box.setToolTip("How fast the steps are played (+ and −)")
        box.addItems([f"{speed:g} step{'' if speed == 1 else 's'}/s" for speed in SPEEDS])
        box.activated.connect(self._playback.set_speed)
        return box

    def set_presenting(self, presenting: bool) -> None:
        """Leaves just the step count, in large type, and the timeline."""
        self._is_presenting = presenting
        for part in (self._upper, self._beside_the_count):
            part.setVisible(not presenting)
        self.count.setFont(font(LEAST_PRESENTED_PIXELS if presenting else LEAST_PIXELS))
        self._refresh()

    def hide_the_future(self, hidden: bool) -> None:
        """Hides, or shows again, all that tells of the steps after the current one."""
        if hidden != self._timeline.hides_the_future:
            self._timeline.hides_the_future = hidden
            self._timeline.update()
            self._jumps.setVisible(not hidden)
            self._refresh()

    def _refresh(self) -> None:
        self.speed.setCurrentIndex(self._playback.speed)
        self.count.show_text(self._count_words())
        self._parting.setVisible(self._mode.comparing and not self._is_presenting)
        if self._mode.comparing:
            self.difference.setText(self._difference_words())

    def _count_words(self) -> str:
        history = self._playback.history
        if history.step is None:
            return "No steps yet"
        if isinstance(history.step.story, BookmarkStory):
            return f"Bookmark {history.position + 1:,} of {len(history.steps):,}"
        now, end = f"{history.step.number:,}", f"{history.steps[-1].number:,}"
        shortest = f"Step {now}"
        if self._timeline.hides_the_future:
            return shortest
        texts = (f"Step {now} of {end}", f"{now} of {end}")
        return first_that_fits(texts, self.count.width(), self.count.font().pixelSize()) or shortest

    def _difference_words(self) -> str:
        history = self._playback.run_history
        if (place := history.difference()) is not None:
            return f"The runs part at step {history.steps[place].number:,}."
        so_far = " so far" if self._playback.growing else ""
        return f"The runs are alike{so_far}." if history.steps else ""
