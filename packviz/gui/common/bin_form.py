"""Fields for the bin, kerf, trim and unit: in the editor, and when a table is opened."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QLineEdit, QWidget

from packviz.common.errors import InputError
from packviz.common.lengths import UNITS, Length
from packviz.common.words import capital
from packviz.formats.tables.numbers import typed_length
from packviz.gui.common.text import label
from packviz.packing.formats.parts.header_reader import ALL_SIDES
from packviz.packing.problem import PackingProblem
from packviz.solver.field_types import whole_number

FIELDS = {
    "width": ("Bin width", "Along x", (0, 0)),
    "height": ("Height", "Along y", (0, 2)),
    "depth": ("Depth", "Along z, from the back to the front", (1, 0)),
    "size": ("Bin size", "What a bin holds", (0, 0)),
    "bins": ("Bins", "How many there are", (0, 2)),
    "need 1": ("Bin holds", "Of need 1, which runs across", (0, 0)),
    "need 2": ("and", "Of need 2, which runs up", (0, 2)),
    "kerf": (
        "Kerf",
        "The width of a cut, or a gap: lost between items, but not at the rim",
        (2, 0),
    ),
    "trim": ("Trim", "Lost along each edge of a bin", (2, 2)),
}
"""The label, the tooltip and the row and column of each field, by its name."""
LOSSES = ("kerf", "trim")


class BinForm(QWidget):
    """A grid of fields for every problem's bin, of which `ask_for` shows the right ones."""

    entered = Signal(str)
    """Carries the name of a field that has been typed in and left."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self.fields: dict[str, QLineEdit] = {}
        self._names: dict[str, QLabel] = {}
        for name, (text, help, place) in FIELDS.items():
            self.add(name, text, help, place)
        self.unit = QComboBox()
        self.unit.setToolTip("What the numbers mean")
        self.unit.addItem("none", "")
        for unit in UNITS:
            self.unit.addItem(unit, unit)
        self._grid.addWidget(label("Unit"), 3, 0)
        self._grid.addWidget(self.unit, 3, 1)

    def add(self, name: str, text: str, help: str, place: tuple[int, int]) -> None:
        self.fields[name] = field = QLineEdit()
        field.setToolTip(help)
        field.setAccessibleName(f"A bin's {name}" if name.startswith("need") else text)
        field.setMinimumWidth(40)
        field.editingFinished.connect(
            lambda: self.entered.emit(name) if field.isModified() else None
        )
        self._names[name] = label(text)
        self._grid.addWidget(self._names[name], *place)
        self._grid.addWidget(field, place[0], place[1] + 1)

    def ask_for(self, problem: PackingProblem, sides: bool = True) -> None:
        """Shows just the fields that `problem` has; those for the bin's sides only with `sides`."""
        holder = capital(problem.counts if problem.has_stock else problem.holder)
        for side in ("width", "size"):
            self._names[side].setText(f"{holder} {side}")
            self.fields[side].setAccessibleName(f"{holder} {side}")
        wanted = list(problem.bin_sides) if sides else []
        if problem.has_colours:
            wanted.append("bins")
        if problem.has_losses:
            wanted.extend(LOSSES)
        for name in FIELDS:
            for part in (self._names[name], self.fields[name]):
                part.setVisible(name in wanted)

    def bins(self) -> int:
        return whole_number(self.fields["bins"].text().strip(), "the number of bins", least=1)

    def length(self, name: str, unit: str) -> Length:
        """The length typed into a field. It raises an `InputError` that names the field."""
        text = self.fields[name].text().strip()
        try:
            if not text and name in ALL_SIDES:
                raise InputError("type it in")
            return typed_length(text or "0", unit)
        except InputError as error:
            raise InputError(f"{self.fields[name].accessibleName()}: {error}") from None

    def show_values(self, unit: str, **values: object) -> None:
        self.unit.setCurrentIndex(self.unit.findData(unit))
        for name, value in values.items():
            if not self.fields[name].isModified():  # Else it is being typed in.
                self.fields[name].setText(str(value))
