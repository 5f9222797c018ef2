"""The first rows of a table, with a menu over each column that says what is in it."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from packviz.formats.tables.sheets import TableSheet
from packviz.packing.formats.parts.columns import with_choices
from packviz.packing.formats.parts.header_reader import ALL_SIDES, IGNORED, ROLES
from packviz.packing.problem import PackingProblem

ROWS_SHOWN = 100
COLUMNS_SHOWN = 40
HELP = (
    "fixed: yes means that the item never turns, as with a grain\n"
    "upright: yes means this side up\n"
    "enabled, disabled: whether the row is packed"
)


class ColumnPreview(QTableWidget):
    """Shows a sheet, and lets the user correct the guessed role of each column."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.horizontalHeader().hide()
        self.setTabKeyNavigation(False)
        self.menus: list[QComboBox] = []
        self._shown: list[str] = []
        self.choices: dict[int, str] = {}
        """The roles that the user has chosen, by column. The others follow the guess."""

    @property
    def roles(self) -> list[str]:
        return [menu.currentData() for menu in self.menus]

    def show_sheet(self, sheet: TableSheet) -> None:
        lines = sheet.lines[:ROWS_SHOWN]
        self.clear()
        self.setRowCount(len(lines) + 1)
        self.setColumnCount(min(max((len(line.cells) for line in lines), default=0), COLUMNS_SHOWN))
        self.setVerticalHeaderLabels(["", *(str(line.number) for line in lines)])
        self.menus = [self._menu_for(column) for column in range(self.columnCount())]
        for column, menu in enumerate(self.menus):
            self.setCellWidget(0, column, menu)
            for number, line in enumerate(lines, 1):
                self.setItem(number, column, QTableWidgetItem(line.cell(column)[:60]))
        self.resizeColumnsToContents()

    def show_roles(self, guessed: Sequence[str], problem: PackingProblem | None) -> None:
        """Sets the menus to the guessed roles, except where the user has chosen."""
        padded = list(guessed[: len(self.menus)])
        padded += [IGNORED] * (len(self.menus) - len(padded))
        self._shown = with_choices(padded, self.choices, problem)
        for menu, role in zip(self.menus, self._shown, strict=True):
            menu.setCurrentIndex(menu.findData(role))

    def _menu_for(self, column: int) -> QComboBox:
        menu = QComboBox()
        menu.setToolTip(HELP)
        menu.addItem("not used", IGNORED)
        for role in ROLES:
            if role != IGNORED:
                menu.addItem(role, role)
        menu.activated.connect(lambda: self._choose(column))
        return menu

    def _choose(self, column: int) -> None:
        """Notes the user's choice. The sizes belong together, so choosing one fixes them all."""
        roles = self.roles
        self.choices[column] = roles[column]
        self.choices |= {at: role for at, role in enumerate(roles) if at in self.choices}
        if roles[column] in ALL_SIDES or self._shown[column] in ALL_SIDES:
            self.choices |= {at: role for at, role in enumerate(roles) if role in ALL_SIDES}
        self.chosen.emit()
