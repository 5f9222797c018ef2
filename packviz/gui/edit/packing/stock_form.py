"""For cutting stock in the editor: the stock list, and how the selected pattern is cut."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from packviz.common.errors import InputError
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.messages import Messages
from packviz.packing.fields import STOCK_LIST
from packviz.packing.instance import Instance
from packviz.packing.validity import MOST_COPIES

COLUMNS = "Stock size", "Cost", "Supply"
HELP = (
    "Type a size into the empty row to add it, or clear one to drop it.\n"
    "With no cost, stock costs its length or area. With no supply, there is plenty."
)
ROWS_IN_VIEW = 4


class StockForm(QWidget):
    """The editable stock list, and the count and stock of the selected pattern."""

    def __init__(self, editor: PackingEditor, messages: Messages) -> None:
        super().__init__()
        self._editor = editor
        self._shown: Instance | None = None
        self.table = QTableWidget(0, len(COLUMNS))
        self.times = QSpinBox()
        self.stock = QComboBox()
        self.table.setHorizontalHeaderLabels(COLUMNS)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.table.setToolTip(HELP)
        self.times.setRange(1, MOST_COPIES)
        self.times.setKeyboardTracking(False)
        self.times.setMinimumWidth(60)
        self.times.setToolTip("How often the pattern of the selected item is cut")
        self.stock.setToolTip("What that pattern is cut from")
        self._name = label()
        self._pattern = row(self._name, self.times, label("× from"), self.stock, stretch=self.times)
        fill(QVBoxLayout(self), self.table, self._pattern, spacing=5)
        self.table.itemChanged.connect(lambda: messages.attempt(self._apply_the_list))
        for changed in (self.times.valueChanged, self.stock.activated):
            changed.connect(lambda: messages.attempt(self._apply_the_pattern))
        editor.changed.connect(self._refresh)

    def _apply_the_list(self) -> None:
        """Makes the table's rows the instance's stock."""
        instance = self._editor.draft.instance
        table = self.table
        cells = ([table.item(r, c) for c in range(len(COLUMNS))] for r in range(table.rowCount()))
        rows = [[cell.text().strip() if cell else "" for cell in each] for each in cells]
        self._shown = None
        if any(rows[-1]) and not rows[-1][0]:
            raise InputError("Type the stock's size first.")
        stock = tuple(STOCK_LIST.row_of(texts, instance.unit) for texts in rows if texts[0])
        if not stock or {len(each.size) for each in stock} != {len(instance.bin)}:
            example = "6000" if len(instance.bin) == 1 else "2800x2070"
            raise InputError(
                f"The stock list needs at least one size, each written as in {example}."
            )
        self._editor.set_instance("change the stock", replace(instance, stock=stock))
        self._refresh()

    def _apply_the_pattern(self) -> None:
        sizes = self._editor.draft.instance.stock_sizes
        self._editor.set_pattern(self.times.value(), sizes[self.stock.currentIndex()])

    def _refresh(self) -> None:
        instance = self._editor.draft.instance
        pattern = self._editor.pattern
        has_stock = self._editor.problem.has_stock
        self.setVisible(has_stock)
        if not has_stock:
            return
        if instance is not self._shown:
            self._show_the_list(instance)
        self._pattern.setEnabled(pattern is not None)
        self._name.setText(f"Pattern {pattern.number}" if pattern else "Pattern")
        with QSignalBlocker(self.times):
            self.times.setValue(min(round(pattern.count), MOST_COPIES) if pattern else 1)
        self.stock.setCurrentIndex(instance.stock_sizes.index(pattern.size) if pattern else -1)

    def _show_the_list(self, instance: Instance) -> None:
        self._shown = instance
        table = self.table
        rows = [(instance.size_words(s.size), s.cost, s.supply) for s in instance.stocks]
        with QSignalBlocker(table):
            table.setRowCount(len(rows) + 1)
            for number, cells in enumerate([*rows, (None,) * len(COLUMNS)]):
                for column, cell in enumerate(cells):
                    if (item := table.item(number, column)) is None:
                        item = QTableWidgetItem()
                        table.setItem(number, column, item)
                    item.setText("" if cell is None else str(cell))
        lines = min(table.rowCount(), ROWS_IN_VIEW) * table.verticalHeader().defaultSectionSize()
        table.setFixedHeight(table.horizontalHeader().sizeHint().height() + lines + 3)
        self.stock.clear()
        self.stock.addItems([str(cells[0]) for cells in rows])
