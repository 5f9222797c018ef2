"""The middle of the window while a table is edited."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from packviz.common.words import capital
from packviz.gui.common.layouts import button
from packviz.gui.common.theme import Theme
from packviz.gui.edit.page import EditPage
from packviz.gui.edit.table.editor import TableEditor
from packviz.gui.edit.table.grid import Grid
from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.solver.editing import Axis
from packviz.solver.fault import in_brief
from packviz.solver.judge import is_the_same_task
from packviz.solver.run import Run

TOOLS = ("add-row", "add-column", "remove-rows", "remove-columns", "copy-cells", "paste-cells")
ON_CELLS = ("cut-cells", "copy-cells", "paste-cells", "clear-cells")
ON_LINES = {
    Axis.ROWS: ("insert-row", "remove-rows", "rename-row"),
    Axis.COLUMNS: ("insert-column", "remove-columns", "rename-column"),
}


def _give_a_menu(
    widget: QWidget, groups: Sequence[Sequence[str]], commands: Mapping[str, QAction]
) -> None:
    """Has a right click on the widget offer these groups of commands."""
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    for names in groups:
        separator = QAction(widget)
        separator.setSeparator(True)
        widget.addActions([separator, *(commands[name] for name in names)])


class TablePage(EditPage):
    """The grid of cells with its tools. The figures are those of the highlighted solution."""

    def __init__(
        self, editor: TableEditor, state: WindowState, theme: Theme, commands: Mapping[str, QAction]
    ) -> None:
        super().__init__(editor, state, commands)
        self._editor = editor
        self._controller = state.controller
        self.grid = Grid(editor, state.messages, theme)
        self.buttons |= {name: button(commands[name], flat=True) for name in TOOLS}
        self._lay_out(tools=[self.buttons[name] for name in TOOLS], middle=[self.grid])
        _give_a_menu(self.grid, [ON_CELLS, *ON_LINES.values()], commands)
        for axis in Axis:
            _give_a_menu(self.grid.headers[axis], [ON_LINES[axis], ON_CELLS], commands)
        state.controller.changed.connect(self._refresh)

    @property
    def _current_run(self) -> Run | None:
        """The window's run, if it is one of the table as it is now."""
        run = self._controller.solver.run
        return run if run and is_the_same_task(run.instance, self._editor.instance) else None

    def _known_bound(self) -> int | None:
        """A run that has found a solution may have proved more than the bounds do."""
        run = self._current_run
        return run.bound if run and run.best is not None else super()._known_bound()

    def _show_the_draft(self) -> None:
        instance = self._editor.instance
        words = self._document_model.problem.words
        solution = self._editor.solution
        for name in ("add-column", "remove-columns"):
            self.buttons[name].setVisible(not self._editor.editing.has_fixed_columns)
        if solution is None:
            self.value.setText(capital(words.size(instance)))
            self.remark.show_text("")
        else:
            self.value.setText(capital(instance.goal.amount(solution.value)))
            self.remark.show_text(words.remark(instance, solution.layout))

    def _verdict(self) -> tuple[str, bool]:
        words = self._document_model.problem.words
        solution = self._editor.solution
        run = self._current_run
        if solution is not None and solution.faults:
            return f"{in_brief(solution.faults)}.", True
        if solution is not None and solution.is_solved:
            return self._comparison(solution.value), False
        if run is not None and run.infeasible:
            return f"There is no {words.solution}: {words.why_infeasible(run.instance)}.", True
        if run is not None and self._controller.phase is Phase.SOLVING:
            return "Solving…", False
        if self._controller.refusal is not None:
            return f"{self._controller.refusal}.", True
        return f"Type into the cells. Solve highlights {words.a_solution}.", False
