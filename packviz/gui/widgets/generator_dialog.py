"""Asks for the class, the number of items and the seed of a random instance."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QSpinBox, QWidget

from packviz.formats.generators import CLASSES, generate
from packviz.gui.widgets.boxes import dialog_buttons
from packviz.model.instance import MOST_PIECES


class GeneratorDialog(QDialog):
    generated = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate an instance")
        self.kind = QComboBox()
        self.kind.setToolTip(
            "Rectangles: 1 to 6 are by Berkey and Wang, 7 to 10 by Martello and Vigo.\n"
            "Boxes: by Martello, Pisinger and Vigo."
        )
        self.kind.setMaxVisibleItems(20)
        for problem, kinds in CLASSES.items():
            for number, kind in kinds.items():
                text = f"{problem.things.capitalize()} {number}: {kind.title}"
                self.kind.addItem(text, (number, problem.dimensions))
        self.items = QSpinBox(minimum=1, maximum=MOST_PIECES, value=20)
        self.items.setToolTip("The published instances have 20 to 100")
        self.seed = QSpinBox(maximum=2**31 - 1)
        self.seed.setToolTip("The same seed gives the same instance")
        form = QFormLayout(self)
        form.addRow("&Class", self.kind)
        form.addRow("&Items (n)", self.items)
        form.addRow("Random &seed", self.seed)
        form.addRow(dialog_buttons(self, "Generate"))
        self.accepted.connect(self._generate)

    def _generate(self) -> None:
        number, dimensions = self.kind.currentData()
        self.generated.emit(generate(number, self.items.value(), self.seed.value(), dimensions))
