"""The search tree as it stands at the step that is shown. A click on a node previews it."""

from PySide6.QtCore import QEvent, QPointF, QSizeF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QVBoxLayout, QWidget

from packviz.common.words import count
from packviz.drawing.lettering import LEAST_TEXT, font
from packviz.drawing.tree import TreePicture
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import MUTED, heading, label, tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.solver.step import Branch, Step
from packviz.solver.tree import MOST_NODES, NOT_KEPT, Node

NOTCH = 120
"""The angle that Qt reports for one notch of the mouse wheel."""


class TreeView(QWidget):
    """Paints a search tree around one node. The wheel scrolls through its levels."""

    def __init__(self, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._playback = playback
        self._theme = theme
        self._shown: tuple[Branch, Node] | None = None
        self._picture: TreePicture | None = None
        self._wheel_angle = 0
        self._least_text = LEAST_TEXT
        self.setAccessibleName("Search tree")
        self.setMinimumHeight(130)
        self.setMouseTracking(True)
        theme.changed.connect(self.update)

    def show_branch(self, branch: Branch, focus: Node) -> None:
        self._shown = (branch, focus)
        self._wheel_angle = 0
        self._picture = None
        self.update()

    def set_least_text(self, pixels: int) -> None:
        self._least_text = pixels
        self._picture = None
        self.update()

    @property
    def picture(self) -> TreePicture:
        if self._picture is None:
            assert self._shown
            scroll = self._wheel_angle // NOTCH
            self._picture = TreePicture(*self._shown, QSizeF(self.size()), scroll, self._least_text)
        return self._picture

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.picture.paint(painter, self._theme.palette)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._picture = None

    def wheelEvent(self, event: QWheelEvent) -> None:
        most = self.picture.most_scroll
        turned = self._wheel_angle + event.angleDelta().y()
        least = most - self.picture.focus.depth
        self._wheel_angle = min(max(turned, NOTCH * least), NOTCH * most)
        self._picture = None
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_over = self.picture.at(event.position())
        if is_over:
            self.setCursor(Qt.CursorShape.PointingHandCursor)
        else:
            self.unsetCursor()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._shown and (spot := self.picture.at(event.position())):
            self._playback.show_preview(self._shown[0].preview(spot.node))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._shown:
            text = ""
            if spot := self.picture.at(QPointF(event.pos())):
                under = f"\n{count(spot.below, 'node')} under it" if spot.below > 0 else ""
                text = self._shown[0].preview(spot.node).sentence + under
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)


class TreePanel(QWidget):
    """A `TreeView` with its title and note. It is hidden unless the step is part of a tree."""

    def __init__(self, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._playback = playback
        self.title = heading()
        self.title.setWordWrap(True)
        self.note = label(ink=MUTED, wrap=True)
        self.view = TreeView(playback, theme)
        fill(QVBoxLayout(self), self.title, self.view, self.note, stretch=self.view, spacing=2)
        self._step: Step | None = None
        self.hide()

    def set_pixels(self, pixels: int) -> None:
        """Sets the size of all its type."""
        self.title.setFont(font(pixels, bold=True))
        self.note.setFont(font(pixels))
        self.view.set_least_text(pixels)

    def refresh(self) -> None:
        """Shows the tree of the step in the picture."""
        if self._playback.step is self._step:
            return
        self._step = self._playback.step
        step = self._playback.history.step
        branch = step.story.branch() if step else None
        if branch is not None:
            node = (self._playback.step.story.branch() or branch).node
            self.view.show_branch(branch, node)
            title = branch.tree.title + (":" if not branch.tree.title.endswith("?") else "")
            gone = "\nThis step is beyond those that are kept" if node.index == NOT_KEPT else ""
            self.title.setText(f"{title} {count(branch.visited - 1, 'node')}{gone}")
            kept = f" The first {MOST_NODES:,} are kept." if branch.visited > MOST_NODES else ""
            self.note.setText(
                f"{branch.tree.labels_mean} A triangle hides more nodes. Click or scroll.{kept}"
            )
        self.setVisible(branch is not None)
