"""What the middle of the window has in every editor: figures, tools and a verdict."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QToolButton, QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.drawing.lettering import font
from packviz.gui.common.buttons import RoundedButton, shown_while_enabled
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.fields import SwitchField
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import INK, LEAST_PIXELS, WARNING, label
from packviz.gui.common.viewer import Viewer
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.editor_bound import EditorBound
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.figure_bar import Link, size_figures

FOOT_MARGIN = 6
ICON_AND_PADDING = 42
"""The pixels that a tool's button needs beside its text."""


class EditPage(QWidget):
    """The frame around an editor's own widget. A subclass calls `_lay_out`, and words the rest."""

    viewer: Viewer | None = None
    """The picture that the View menu zooms, if the editor has one."""

    def __init__(self, editor: Editor, state: WindowState, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._any_editor = editor
        self._document_model = state.document_model
        self._result = state.controller.result
        self._bound = EditorBound(state.document_model, self)
        self.value = label()
        self.best = label()
        self.bound = Link(commands["bounds"])
        self.remark = ElidedLabel()
        self.verdict = label(wrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.live = SwitchField.of(commands["live"], "Solve as I edit")
        self.live.setChecked(editor.resolver.live)
        self.improve = shown_while_enabled(RoundedButton(commands["improve"]), commands["improve"])
        self.warnings = shown_while_enabled(
            RoundedButton(commands["warnings"], is_primary=True), commands["warnings"]
        )
        self.buttons: dict[str, QToolButton] = {}
        self._tools: Sequence[QToolButton] = ()
        self._header = QWidget()
        self._solving = QWidget()
        for changed in (
            editor.changed,
            self._bound.found,
            state.mode.changed,
            state.controller.solver.arrived,
        ):
            changed.connect(self._refresh)

    def _lay_out(
        self,
        tools: Sequence[QToolButton],
        middle: Sequence[QWidget],
        foot_left: Sequence[QWidget] = (),
        foot_right: Sequence[QWidget] = (),
    ) -> None:
        """The last of `middle` gets the room and the focus. The foot has buttons at both ends."""
        self._tools = tools
        tool_bar = QWidget()
        solving = self.live, *foot_left, None, self.warnings, None, *foot_right, self.improve
        header = QHBoxLayout(self._header)
        fill(header, *self._figures, stretch=self.remark, spacing=20, margins=(14, 0))
        fill(QHBoxLayout(tool_bar), *tools, None, margins=(8, 0))
        fill(QHBoxLayout(self._solving), *solving, spacing=12, margins=(12, FOOT_MARGIN))
        # A button that comes or goes at the foot must not resize what is above it.
        self._solving.setFixedHeight(RoundedButton().sizeHint().height() + 2 * FOOT_MARGIN)
        for part in (self._header, tool_bar, self._solving):
            part.setMinimumWidth(300)
        parts = self._header, tool_bar, *middle, self.verdict, self._solving
        fill(QVBoxLayout(self), *parts, stretch=middle[-1])
        self.setFocusProxy(middle[-1])

    @property
    def _figures(self) -> tuple[QLabel, ...]:
        return self.value, self.best, self.bound, self.remark

    def _refresh(self) -> None:
        if not self._any_editor.is_in_view:
            return
        goal = self._document_model.instance.goal
        best = self._result.best
        bound = self._known_bound()
        self.live.setVisible(self._any_editor.offers_solving)
        self.best.setText(f"best found {goal.show(best.value)}" if best else "")
        self.best.setVisible(best is not None)
        self.bound.setText("" if bound is None else goal.bound_words(bound))
        self._show_the_draft()
        words, faulty = self._verdict()
        self.verdict.setText(capital(words))
        self.verdict.setForegroundRole(WARNING if faulty else INK)

    def _known_bound(self) -> int | None:
        """The bound to show, or None while it is being worked out."""
        return self._bound.value()

    def _show_the_draft(self) -> None:
        """Fills in `value` and `remark`, and shows the tools that apply."""
        raise NotImplementedError

    def _verdict(self) -> tuple[str, bool]:
        """The sentence at the foot of the page, and whether it tells of a fault."""
        raise NotImplementedError

    def _comparison(self, value: int) -> str:
        """A sentence that sets a valid solution against the bound or the run's best."""
        best = self._result.best
        goal = self._document_model.instance.goal
        bound = self._known_bound()
        valid = f"A valid {self._document_model.problem.words.solution}"
        if bound is None:
            return f"{valid}."
        if value == bound:
            return f"{valid}, and optimal: it meets the {goal.bound_name}."
        if best is None:
            side = "above" if value > bound else "below"
            return f"{valid}, {goal.gap(value, bound)} {side} the {goal.bound_name}."
        if value == best.value:
            return f"{valid}, as good as the best found."
        smaller = "fewer" if goal.is_count else "less"
        way = "more" if value > best.value else smaller
        return f"{valid}, {goal.gap(value, best.value)} {way} than the best found."

    def resizeEvent(self, event: QResizeEvent) -> None:
        size_figures(self._header, self._figures)
        pixels = min(20, max(LEAST_PIXELS, self.width() // 46))
        self.verdict.setFont(font(pixels))
        self.verdict.setFixedHeight(round(3.8 * pixels))
        measure = self.fontMetrics().horizontalAdvance
        needed = sum(measure(tool.text()) + ICON_AND_PADDING for tool in self._tools)
        styles = Qt.ToolButtonStyle
        roomy = needed < self.width()
        for tool in self._tools:
            tool.setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if roomy else styles.ToolButtonIconOnly
            )
