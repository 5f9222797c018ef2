"""Above the editor during a challenge: how it stands."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from packviz.drawing.lettering import font
from packviz.gui.classroom.challenge import Challenge
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import label


class ChallengeBar(QWidget):
    """Shows the game's standing, and the two buttons that end it."""

    def __init__(self, challenge: Challenge) -> None:
        super().__init__()
        self._challenge = challenge
        self.words = label(wrap=True)
        self.words.setFont(font(16, bold=True))
        self.see = QPushButton("See its packing")
        self.end = QPushButton("End")
        self.see.setToolTip(f"End the game, and watch the heuristic pack ({key_names('Ctrl+L')})")
        self.end.setToolTip(f"End the game, and keep your packing ({key_names('Ctrl+F9')})")
        for each, action in ((self.see, challenge.show_its_packing), (self.end, challenge.end)):
            each.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            each.clicked.connect(action)
        parts = self.words, self.see, self.end
        fill(QHBoxLayout(self), *parts, stretch=self.words, spacing=8, margins=(14, 0))
        self.setFixedHeight(48)
        self.setBackgroundRole(QPalette.ColorRole.AlternateBase)
        self.setAutoFillBackground(True)
        challenge.changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        self.setVisible(self._challenge.run is not None)
        self.words.setText(self._challenge.standing)
