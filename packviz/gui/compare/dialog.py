"""The dialog that sets any two solutions side by side, and lists their differences."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from packviz.common.errors import InputError
from packviz.common.words import capital
from packviz.drawing.lettering import font
from packviz.drawing.side_by_side import exported_comparison
from packviz.drawing.viewpoint import Mode
from packviz.formats.text import write_bytes
from packviz.gui.common.banner import Banner
from packviz.gui.common.large_dialog import LargeDialog
from packviz.gui.common.layouts import Divider, column, fill, with_paper_background
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.gui.common.view_bar import ViewBar
from packviz.gui.compare.linked_views import LinkedViews
from packviz.gui.compare.side import Side
from packviz.gui.files import Files
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.messages import Messages
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.parts_lists import PartsTableView
from packviz.solver.comparison import Comparison, NamedSolution, compare
from packviz.solver.differences import LEFT, RIGHT
from packviz.solver.static_steps import static_step

SIZE = QSize(1700, 1000)
SENTENCE_PIXELS = 16
PICTURES_TO_LIST = (5000, 1000)
"""The proportion of the heights of the pictures and the list, until the user drags them."""
PICTURE_FILES = {".png": "Image", ".svg": "Vector picture", ".pdf": "PDF"}
SOLUTION_FILES = "All files (*);;Solutions (*.json *.csv *.tsv *.xlsx)"


class CompareDialog(LargeDialog):
    """Compares two of the known solutions. It opens on `pair`, or else on what is shown."""

    def __init__(
        self,
        state: WindowState,
        files: Files,
        theme: Theme,
        parent: QWidget,
        pair: tuple[NamedSolution, NamedSolution] | None = None,
    ) -> None:
        super().__init__("Compare solutions", SIZE, parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._state = state
        self._files = files
        self._messages = Messages(self)
        self.comparison: Comparison | None = None
        highlight = ItemHighlight(self)
        self.sides = (
            Side(LEFT, state.document_model, highlight, theme),
            Side(RIGHT, state.document_model, highlight, theme),
        )
        self._views = LinkedViews(*self.sides, self)
        highlight.located.connect(self._views.go_to)
        self.banner = Banner()
        self.sentence = label(wrap=True)
        self.differences = PartsTableView(highlight)
        self.show_all = QPushButton("Show &all", autoDefault=False)
        self.export = QPushButton("&Export the picture…", autoDefault=False)
        self._lay_out()
        self._connect()
        self._offer_the_known(pair)

    def _lay_out(self) -> None:
        left, right = self.sides
        both = QWidget()
        layout = QHBoxLayout(both)
        fill(layout, left, Divider(), right, stretch=left)
        layout.setStretchFactor(right, 1)
        self.sentence.setFont(font(SENTENCE_PIXELS))
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.sentence.setContentsMargins(14, 6, 14, 6)
        pictures = column(both, self._view_bar(), self.sentence, stretch=both)
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(with_paper_background(pictures))
        halves.addWidget(self.differences)
        halves.setSizes(PICTURES_TO_LIST)
        close = QPushButton("Close", autoDefault=False)
        close.clicked.connect(self.reject)
        foot = QWidget()
        fill(QHBoxLayout(foot), self.show_all, None, self.export, close, spacing=6, margins=(10, 6))
        fill(QVBoxLayout(self), self.banner, halves, foot, stretch=halves)

    def _view_bar(self) -> ViewBar:
        """The controls for boxes. They act on the left side, which the right one follows."""
        left = self.sides[LEFT]
        model = left.viewpoint_model
        model.set(mode=Mode.SOLID, colouring=self._state.viewpoint_model.viewpoint.colouring)
        modes = QActionGroup(self)
        actions = {"cut": QAction("Cut all", self, checkable=True)}
        actions["cut"].triggered.connect(lambda on: model.set(cut=on))
        for mode in Mode:
            action = actions[mode.value] = QAction(capital(mode.value), modes, checkable=True)
            action.setChecked(mode is model.viewpoint.mode)
            action.triggered.connect(lambda _=False, mode=mode: model.set(mode=mode))
        return ViewBar(model, left.viewer, actions)

    def _connect(self) -> None:
        self._messages.shown.connect(self.banner.show_confirmation)
        self._messages.error_shown.connect(self.banner.show_error)
        self._messages.input_accepted.connect(self.banner.hide_an_error)
        for side in self.sides:
            side.chosen.connect(self._compare)
            side.from_file.clicked.connect(partial(self._ask_for_a_file, side))
            side.improve.clicked.connect(partial(self._improve, side))
        viewer = self.sides[LEFT].viewer
        viewer.view_changed.connect(lambda: self.show_all.setEnabled(viewer.zoomed))
        self.show_all.clicked.connect(viewer.show_all)
        self.export.clicked.connect(lambda: self._messages.attempt(self._ask_and_export))

    def _offer_the_known(self, pair: tuple[NamedSolution, NamedSolution] | None) -> None:
        known = self._state.known_solutions
        self._solutions = known.all()
        indices = known.first_pair(self._solutions)
        names = [solution.name for solution in self._solutions]
        if pair and all(solution.name in names for solution in pair):
            indices = names.index(pair[LEFT].name), names.index(pair[RIGHT].name)
        for side, index in zip(self.sides, indices, strict=True):
            side.offer(self._solutions, index)
        self._compare()

    def _compare(self) -> None:
        """Shows the two chosen solutions compared, or whichever one there is by itself."""
        left, right = (side.solution for side in self.sides)
        self.comparison = comparison = compare(left, right) if left and right else None
        for side in self.sides:
            side.viewpoint_model.set(focus=None)
        if comparison is None:
            self._show_without_comparing()
        else:
            for side, step in zip(self.sides, comparison.steps, strict=True):
                side.show_step(step, caption=step.sentence)
            self.differences.show_table(comparison.table)
        self.sentence.setText(comparison.sentence if comparison else "")
        self.differences.setVisible(bool(comparison and comparison.table.rows))
        self.export.setEnabled(comparison is not None)

    def _show_without_comparing(self) -> None:
        for side in self.sides:
            if side.solution is None:
                side.show_step(None)
            else:
                step = static_step(side.solution.draft.instance, side.solution.draft.layout)
                side.show_step(step, caption=step.sentence)

    def _ask_for_a_file(self, side: Side) -> None:
        path = self._files.ask_for_file("Compare with a file", SOLUTION_FILES)
        first_new = len(self._solutions)
        add = self._state.known_solutions.add_file
        if path and self._messages.attempt(lambda: self._solutions.extend(add(path))):
            for each in self.sides:
                each.offer(self._solutions, first_new if each is side else each.index)
            self._compare()

    def _improve(self, side: Side) -> None:
        solution = side.solution
        if solution and self._messages.attempt(lambda: self._state.improver.improve(solution)):
            self.accept()

    def _ask_and_export(self) -> None:
        name = self._files.unused_name("compared", ".png")
        path = self._files.ask_for_name("Export the picture", PICTURE_FILES, name)
        if path is None or self.comparison is None:
            return
        if path.suffix.lower() not in PICTURE_FILES:
            raise InputError(f"{path}: the name must end in {' or '.join(PICTURE_FILES)}")
        left, right = (side.viewpoint_model.viewpoint for side in self.sides)
        write_bytes(path, exported_comparison(path.suffix.lower(), self.comparison, (left, right)))
        self._messages.show(f"The picture is in {path.name}.")
