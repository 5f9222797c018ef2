"""One side of a comparison of two solutions: the choice of its solution, and its picture."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import Viewer
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.solver.comparison import NamedSolution
from packviz.solver.differences import SIDE_NAMES
from packviz.solver.instance import ProblemInstance
from packviz.solver.static_steps import static_step
from packviz.solver.step import Step

MOST_LETTERS = 70


class SideViewer(Viewer):
    """Draws the step that it is given, and can take over the zoom of the other side."""

    def __init__(
        self,
        document_model: DocumentModel,
        viewpoint_model: ViewpointModel,
        highlight: ItemHighlight,
        theme: Theme,
    ) -> None:
        super().__init__(document_model, viewpoint_model, highlight, theme)
        self._content = document_model.instance, static_step(document_model.instance)

    def content(self) -> tuple[ProblemInstance, Step]:
        return self._content

    def show_step(self, instance: ProblemInstance, step: Step) -> None:
        self._content = instance, step
        self.highlight_pieces(frozenset())
        self.show_all()
        self.redraw()

    def zoom_like(self, other: "SideViewer") -> None:
        view = other._view
        self._set_view(view.zoom, QPointF(view.left, view.top))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.was_a_click(event):
            self.bring_into_focus(self.picture.at(event.position()))
        super().mouseReleaseEvent(event)


class Side(QWidget):
    """A list of solutions to choose from and two buttons, above the chosen one's picture."""

    chosen = Signal()

    def __init__(
        self, side: int, document_model: DocumentModel, highlight: ItemHighlight, theme: Theme
    ) -> None:
        super().__init__()
        self._solutions: Sequence[NamedSolution] = ()
        noun = document_model.problem.words.solution
        self.viewpoint_model = ViewpointModel(self)
        self.viewer = SideViewer(document_model, self.viewpoint_model, highlight, theme)
        self.chooser = QComboBox(
            placeholderText=f"Choose {document_model.problem.words.a_solution}"
        )
        self.chooser.setAccessibleName(f"The {SIDE_NAMES[side]} {noun}")
        self.chooser.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.chooser.activated.connect(self.chosen)
        self.from_file = QPushButton("From a file…", autoDefault=False)
        self.improve = QPushButton("Improve this", autoDefault=False)
        self.caption = ElidedLabel()
        self.caption.setContentsMargins(12, 0, 12, 0)
        self.hint = label(f"Choose a file with another {noun} of this instance.", wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        header = QWidget()
        controls = self.chooser, self.from_file, self.improve
        fill(QHBoxLayout(header), *controls, stretch=self.chooser, spacing=6, margins=(10, 6))
        layout = QVBoxLayout(self)
        fill(layout, header, self.caption, self.viewer, self.hint, stretch=self.viewer)
        layout.setStretchFactor(self.hint, 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    @property
    def index(self) -> int | None:
        index = self.chooser.currentIndex()
        return None if index < 0 else index

    @property
    def solution(self) -> NamedSolution | None:
        return None if self.index is None else self._solutions[self.index]

    def offer(self, solutions: Sequence[NamedSolution], index: int | None) -> None:
        """Fills the list, and chooses the solution with this index."""
        self._solutions = solutions
        self.chooser.clear()
        for name, draft, _ in solutions:
            short = " ".join(name.split())[:MOST_LETTERS]
            self.chooser.addItem(f"{short} – {draft.instance.goal.amount(draft.value)}")
        self.chooser.setCurrentIndex(-1 if index is None else index)

    def show_step(self, step: Step | None, caption: str = "") -> None:
        """Shows the chosen solution as this step; with None, a hint on how to get one."""
        if step is not None and self.solution is not None:
            self.viewer.show_step(self.solution.draft.instance, step)
        self.caption.show_text(capital(caption))
        self.viewer.setVisible(step is not None)
        self.hint.setVisible(step is None)
        self.improve.setEnabled(step is not None)
