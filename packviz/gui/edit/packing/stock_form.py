"""For cutting stock in the editor: the stock list, and how the selected pattern is cut."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QSpinBox, QVBoxLayout, QWidget

from packviz.common.errors import InputError
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.rows_entry import RowsEntry
from packviz.gui.common.text import label
from packviz.gui.edit.packing.editor import PackingEditor
from packviz.gui.state.messages import Messages
from packviz.packing.fields import STOCK, STOCK_LIST
from packviz.packing.layout import type_of
from packviz.packing.stock_words import stock_title
from packviz.packing.validity import MOST_COPIES

HELP = (
    "Type a size into the empty row to add it, or clear one to drop it.\n"
    "With no cost, stock costs its length, area or volume. With no supply, there is plenty."
)


class StockForm(QWidget):
    """The editable stock list, and the count and stock of the selected pattern."""

    def __init__(self, editor: PackingEditor, messages: Messages) -> None:
        super().__init__()
        self._editor = editor
        self._sizes: list[str] = []
        self.rows = RowsEntry(STOCK.label, STOCK_LIST)
        self.table = self.rows.table
        self.times = QSpinBox()
        self.stock = QComboBox()
        self.table.setToolTip(HELP)
        self.times.setRange(1, MOST_COPIES)
        self.times.setKeyboardTracking(False)
        self.times.setMinimumWidth(60)
        self.times.setToolTip("How often the pattern of the selected item is cut")
        self.stock.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.stock.setMinimumContentsLength(9)
        self.stock.setToolTip("What that pattern is cut from")
        self._name = label()
        self._pattern = row(self._name, self.times, label("× from"), self.stock, stretch=self.stock)
        fill(QVBoxLayout(self), self.rows, self._pattern, spacing=5)
        self.rows.edited.connect(lambda: messages.attempt(self._apply_the_list))
        self.rows.failed.connect(messages.show_error)
        self.rows.doubted.connect(messages.show_error)
        for changed in (self.times.valueChanged, self.stock.activated):
            changed.connect(lambda: messages.attempt(self._apply_the_pattern))
        editor.changed.connect(self._refresh)

    def _apply_the_list(self) -> None:
        """Makes the table's rows the instance's stock."""
        if not self._editor.is_in_use:  # The cell has lost the focus to another document.
            return
        instance = self._editor.draft.instance
        stock = self.rows.read(instance.unit)
        if not stock or {len(each.size) for each in stock} != {len(instance.bin)}:
            example = ("6000", "2800x2070", "600x400x400")[instance.dimensions - 1]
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
        self.rows.suit(instance.unit, instance.dimensions)
        self.rows.display(instance.stocks)
        sizes = [
            f"{stock_title(instance, each)} {each.material}".strip() for each in instance.bin_types
        ]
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
