"""The first rows of a table, with a menu over each column that says what is in it."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from packviz.formats.tables.column_roles import IGNORED, ColumnRoles
from packviz.formats.tables.sheets import TableSheet
from packviz.solver.problem_registry import AnyProblem

ROWS_SHOWN = 100
COLUMNS_SHOWN = 40


class ColumnPreview(QTableWidget):
    """Shows a sheet, and lets the user correct the guessed role of each column, if any."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.horizontalHeader().hide()
        self.setTabKeyNavigation(False)
        self.menus: list[QComboBox] = []
        self._known: ColumnRoles | None = None
        self._shown: list[str] = []
        self.choices: dict[int, str] = {}
        """The roles that the user has chosen, by column. The others follow the guess."""

    @property
    def roles(self) -> list[str]:
        return [menu.currentData() for menu in self.menus]

    def show_sheet(self, sheet: TableSheet, known: ColumnRoles | None) -> None:
        """Shows the start of a sheet. The first row has the menus, if columns have roles."""
        lines = sheet.lines[:ROWS_SHOWN]
        self._known = known
        self.clear()
        self.setRowCount(len(lines) + 1)
        self.setRowHidden(0, known is None)
        self.setColumnCount(min(max((len(line.cells) for line in lines), default=0), COLUMNS_SHOWN))
        self.setVerticalHeaderLabels(["", *(str(line.number) for line in lines)])
        columns = range(self.columnCount())
        self.menus = [self._menu_for(column, known) for column in columns] if known else []
        for column, menu in enumerate(self.menus):
            self.setCellWidget(0, column, menu)
        for number, line in enumerate(lines, 1):
            for column in columns:
                self.setItem(number, column, QTableWidgetItem(line.cell(column)[:60]))
        self.resizeColumnsToContents()

    def show_roles(self, guessed: Sequence[str], problem: AnyProblem | None) -> None:
        """Sets the menus to the guessed roles, except where the user has chosen."""
        if self._known is None:
            return
        padded = list(guessed[: len(self.menus)])
        padded += [IGNORED] * (len(self.menus) - len(padded))
        self._shown = self._known.with_choices(padded, self.choices, problem)
        for menu, role in zip(self.menus, self._shown, strict=True):
            menu.setCurrentIndex(menu.findData(role))

    def _menu_for(self, column: int, known: ColumnRoles) -> QComboBox:
        menu = QComboBox()
        menu.setToolTip(known.help)
        menu.addItem("not used", IGNORED)
        for role in known.names:
            if role != IGNORED:
                menu.addItem(role, role)
        menu.activated.connect(lambda: self._choose(column, known.sizes))
        return menu

    def _choose(self, column: int, sizes: Sequence[str]) -> None:
        """Notes the user's choice. The sizes belong together, so choosing one fixes them all."""
        roles = self.roles
        self.choices[column] = roles[column]
        self.choices |= {at: role for at, role in enumerate(roles) if at in self.choices}
        if roles[column] in sizes or self._shown[column] in sizes:
            self.choices |= {at: role for at, role in enumerate(roles) if role in sizes}
        self.chosen.emit()
