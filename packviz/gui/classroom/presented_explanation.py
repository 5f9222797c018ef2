"""What stands beside the stage in a presentation."""

from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.classroom.presenter import Presenter, PresentPanel
from packviz.gui.classroom.quiz import Quiz
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import presented_pixels
from packviz.gui.common.theme import Theme
from packviz.gui.state.messages import Messages
from packviz.gui.state.playback import Playback
from packviz.gui.watch.evidence_view import EvidenceView
from packviz.gui.watch.pseudocode import Pseudocode
from packviz.gui.watch.tree_panel import TreePanel


class PresentedExplanation(QWidget):
    """The step's evidence or its tree in large type, or the pseudocode if it has none, or both."""

    def __init__(
        self, playback: Playback, messages: Messages, presenter: Presenter, quiz: Quiz, theme: Theme
    ) -> None:
        super().__init__()
        self._presenter = presenter
        self._quiz = quiz
        self.code = Pseudocode(playback, messages, theme)
        self.evidence = EvidenceView(playback, theme)
        self.evidence.set_active(False)
        self.tree = TreePanel(playback, theme)
        layout = QVBoxLayout(self)
        fill(layout, spacing=4, margins=(4, 4))
        layout.addWidget(self.code, 1)
        layout.addWidget(self.evidence, 2)
        layout.addWidget(self.tree, 2)
        for changed in (playback.changed, self.evidence.changed, presenter.chosen, quiz.changed):
            changed.connect(self._arrange)
        presenter.chosen.connect(self._show_the_parts)

    def _show_the_parts(self) -> None:
        self.evidence.set_parts(self._presenter.parts)

    def _arrange(self) -> None:
        if not self.isVisible():
            return
        has_evidence = self.evidence.has_evidence and bool(self._presenter.parts)
        self.evidence.setVisible(has_evidence)
        self.tree.refresh()
        is_explained = has_evidence or not self.tree.isHidden()
        self.code.setVisible(not is_explained or self._presenter.shows(PresentPanel.PSEUDOCODE))
        self.code.setEnabled(not self._quiz.on)  # A click would go to the answer.

    def showEvent(self, event: QShowEvent) -> None:
        self.evidence.set_active(True)
        self._show_the_parts()
        self._arrange()

    def hideEvent(self, event: QHideEvent) -> None:
        self.evidence.set_active(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        pixels = presented_pixels(self)
        self.evidence.set_pixels(pixels)
        self.tree.set_pixels(pixels)
        self.code.set_least_pixels(pixels)
