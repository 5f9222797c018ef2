"""For cutting stock in the editor: the stock list, and how the selected pattern is cut."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QSpinBox, QVBoxLayout, QWidget

from packviz.common.errors import InputError
from packviz.gui.common.field_entries import RowsEntry
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.messages import Messages
from packviz.packing.field_types import StockList
from packviz.packing.fields import STOCK, STOCK_FIELDS
from packviz.packing.layout import type_of
from packviz.packing.validity import MOST_COPIES

HELP = (
    "Type a size into the empty row to add it, or clear one to drop it.\n"
    "With no cost, stock costs its length or area. With no supply, there is plenty."
)


class StockForm(QWidget):
    """The editable stock list, and the count and stock of the selected pattern."""

    def __init__(self, editor: PackingEditor, messages: Messages) -> None:
        super().__init__()
        self._editor = editor
        self._sizes: list[str] = []
        self.table = RowsEntry(StockList(STOCK_FIELDS))
        self.times = QSpinBox()
        self.stock = QComboBox()
        self.table.setToolTip(HELP)
        self.times.setRange(1, MOST_COPIES)
        self.times.setKeyboardTracking(False)
        self.times.setMinimumWidth(60)
        self.times.setToolTip("How often the pattern of the selected item is cut")
        self.stock.setToolTip("What that pattern is cut from")
        self._name = label()
        self._pattern = row(self._name, self.times, label("× from"), self.stock, stretch=self.times)
        fill(QVBoxLayout(self), self.table, self._pattern, spacing=5)
        self.table.edited.connect(lambda: messages.attempt(self._apply_the_list))
        for changed in (self.times.valueChanged, self.stock.activated):
            changed.connect(lambda: messages.attempt(self._apply_the_pattern))
        editor.changed.connect(self._refresh)

    def _apply_the_list(self) -> None:
        """Makes the table's rows the instance's stock."""
        if not self._editor.is_in_use:  # The cell has lost the focus to another document.
            return
        instance = self._editor.draft.instance
        stock = self.table.read(instance.unit)
        if not stock or {len(each.size) for each in stock} != {len(instance.bin)}:
            example = "6000" if len(instance.bin) == 1 else "2800x2070"
            raise InputError(
                f"The stock list needs at least one size, each written as in {example}."
            )
        self._editor.set_field(STOCK, stock)
        self._refresh()

    def _apply_the_pattern(self) -> None:
        if not self._editor.is_in_use:  # The field has lost the focus to another document.
            return
        types = self._editor.draft.instance.bin_types
        self._editor.set_pattern(self.times.value(), types[self.stock.currentIndex()])

    def _refresh(self) -> None:
        instance = self._editor.draft.instance
        pattern = self._editor.pattern
        has_stock = STOCK in self._editor.problem.fields
        self.setVisible(has_stock)
        if not has_stock:
            return
        self.table.display(instance.stocks)
        sizes = [instance.size_words(stock.size) for stock in instance.stocks]
        if sizes != self._sizes:
            self._sizes = sizes
            self.stock.clear()
            self.stock.addItems(sizes)
        self._pattern.setEnabled(pattern is not None)
        self._name.setText(f"Pattern {pattern.number}" if pattern else "Pattern")
        with QSignalBlocker(self.times):
            self.times.setValue(min(round(pattern.count), MOST_COPIES) if pattern else 1)
        bin_type = type_of(instance, pattern) if pattern else None
        self.stock.setCurrentIndex(-1 if bin_type is None else bin_type.row)
