"""The middle of the window while editing: the figures, the tools, the picture and a verdict."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from packviz.common.words import capital, named
from packviz.drawing.lettering import font
from packviz.drawing.picture_registry import is_3d
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.fields import SwitchField
from packviz.gui.common.layouts import button, fill
from packviz.gui.common.text import INK, WARNING, label
from packviz.gui.common.view_bar import ViewBar
from packviz.gui.edit.canvas import EditCanvas
from packviz.gui.edit.editor import Editor
from packviz.gui.edit.editor_bound import EditorBound
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.figure_bar import Link, size_figures
from packviz.packing.restart import pin_limit
from packviz.solver.fault import in_brief

TOOLS = ("draw", "turn", "duplicate", "delete", "unpack", "pin", "pin-bin", "snap")


class EditPage(QWidget):
    """The editor's picture, with the figures and tools above it and the verdict below."""

    def __init__(
        self,
        state: WindowState,
        editor: Editor,
        canvas: EditCanvas,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._editor = editor
        self._document_model = state.document_model
        self._mode = state.mode
        self._result = state.controller.result
        self._bound = EditorBound(self._document_model, self)
        self._drag = ("", False)
        self.bins = label()
        self.best = label()
        self.bound = Link(commands["bounds"])
        self.rest = ElidedLabel()
        self.verdict = label(wrap=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.live = SwitchField.of(commands["live"], "Re-solve as I edit")
        self.buttons = {name: button(commands[name], flat=True) for name in TOOLS}
        self.buttons |= {name: button(commands[name]) for name in ("resolve", "settle", "use-best")}
        self.view_bar = ViewBar(state.viewpoint_model, canvas, commands)
        for name, text in {"pin-bin": "Pin bin", "snap": "Snap", "settle": "Settle"}.items():
            commands[name].setIconText(text)

        self._header = QWidget()
        self._tools = QWidget()
        self._solving = QWidget()
        figures = self.bins, self.best, self.bound, self.rest
        fill(QHBoxLayout(self._header), *figures, stretch=self.rest, spacing=20, margins=(14, 0))
        fill(QHBoxLayout(self._tools), *map(self.buttons.get, TOOLS), None, margins=(8, 0))
        solving = (
            self.buttons["resolve"],
            self.live,
            None,
            self.buttons["settle"],
            self.buttons["use-best"],
        )
        fill(QHBoxLayout(self._solving), *solving, spacing=12, margins=(12, 8))
        for part in (self._header, self._tools):
            part.setMinimumWidth(300)
        fill(
            QVBoxLayout(self),
            self._header,
            self._tools,
            self.view_bar,
            canvas,
            self.verdict,
            self._solving,
            stretch=canvas,
        )
        canvas.dragged.connect(self._dragged)
        self._bound.found.connect(self._refresh)
        for changed in (
            editor.changed,
            self._mode.changed,
            state.controller.solver.arrived,
        ):
            changed.connect(self._refresh)

    def offer_solving(self, offered: bool) -> None:
        """Shows or hides the solver's buttons, which a game against it must not have."""
        if offered == self._solving.isHidden():
            self._solving.setVisible(offered)
            self._refresh()

    def _dragged(self, words: str, faulty: bool) -> None:
        self._drag = words, faulty
        self._refresh()

    def _refresh(self) -> None:
        if not self._mode.editing:
            return
        draft = self._editor.draft
        best = self._result.best
        bound = self._bound.value()
        self.buttons["settle"].setVisible(is_3d(draft.instance))
        problem = self._editor.problem
        goal = draft.instance.goal
        waiting = 0 if problem.chooses else len(draft.layout.unplaced)
        self.buttons["turn"].setVisible(problem.can_turn)
        self.bins.setText(f"Yours: {goal.amount(draft.value)}")
        self.best.setText(f"best found {goal.show(best.value)}" if best else "")
        self.best.setVisible(best is not None)
        self.bound.setText("" if bound is None else goal.bound_words(bound))
        self.rest.show_text(
            f"{waiting:,} in the tray" if waiting else f"{draft.layout.fill:.0%} full"
        )
        words, faulty = self._drag if self._drag[0] else self._verdict()
        self.verdict.setText(capital(words))
        self.verdict.setForegroundRole(WARNING if faulty else INK)

    def _verdict(self) -> tuple[str, bool]:
        """The sentence under the picture, and whether it tells of a fault."""
        draft = self._editor.draft
        if faults := draft.faults:
            return f"{in_brief(faults)}.", True
        if self._editor.drawing:
            return (
                "Drag in a bin to draw an item there, or outside to draw one for the tray.",
                False,
            )
        if not draft.is_solved or not draft.layout.bins:
            problem = self._editor.problem
            into = f"{'the' if problem.has_one_bin else 'a'} {problem.holder}"
            words = f"Drag items from the tray into {into}"
            words += "." if self._solving.isHidden() else ", or let Re-solve fit them in."
        else:
            words = self._comparison(draft.value)
        if draft.unsupported:
            hanging = named(
                "item", (draft.instance.piece_name(f.pieces[0]) for f in draft.unsupported)
            )
            return f"{words} In mid-air: {hanging}.", False
        limit = pin_limit(draft.instance, self._document_model.algorithm) if draft.pins else ""
        return f"{words} {limit}".strip(), False

    def _comparison(self, value: int) -> str:
        """A sentence that sets a valid packing against the bound or the run's best."""
        best = self._result.best
        goal = self._editor.draft.instance.goal
        bound = self._bound.value()
        if bound is None:
            return "A valid packing."
        if value == bound:
            return f"A valid packing, and optimal: it meets the {goal.bound_name}."
        if best is None:
            side = "above" if value > bound else "below"
            return f"A valid packing, {goal.gap(value, bound)} {side} the {goal.bound_name}."
        if value == best.value:
            return "A valid packing, as good as the best found."
        smaller = "fewer" if goal.is_count else "less"
        way = "more" if value > best.value else smaller
        return f"A valid packing, {goal.gap(value, best.value)} {way} than the best found."

    def resizeEvent(self, event: QResizeEvent) -> None:
        size_figures(self._header, (self.bins, self.best, self.bound, self.rest))
        pixels = min(24, max(13, self.width() // 46))
        self.verdict.setFont(font(pixels))
        self.verdict.setFixedHeight(round(3.8 * pixels))
        words = sum(
            self.fontMetrics().horizontalAdvance(self.buttons[n].text()) + 42 for n in TOOLS
        )
        styles = Qt.ToolButtonStyle
        for name in TOOLS:
            roomy = words < self.width()
            self.buttons[name].setToolButtonStyle(
                styles.ToolButtonTextBesideIcon if roomy else styles.ToolButtonIconOnly
            )
