"""Asks for the class, the number of items and the seed of a random instance."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLabel, QSpinBox, QWidget

from packviz.common.errors import InputError
from packviz.common.words import capital
from packviz.gui.common.layouts import dialog_buttons
from packviz.gui.common.text import WARNING, label
from packviz.solver.generators import classes_of, generate
from packviz.solver.problem_registry import AnyProblem, all_problems, find_problem

LARGEST_SIZE = 100_000


class GeneratorDialog(QDialog):
    """The form for a random instance. `generated` carries the `Instance`."""

    generated = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate an instance")
        self.kind = QComboBox()
        self.kind.setToolTip(
            "Rectangles: 1 to 6 are by Berkey and Wang, 7 to 10 by Martello and Vigo.\n"
            "Boxes: by Martello, Pisinger and Vigo. Lengths: 1 and 2 are by Falkenauer.\n"
            "Vectors: 1 to 3 are by Spieksma, 4 to 6 by Caprara and Toth.\n"
            "Assignments: by Lodi. The others are our own."
        )
        self.kind.setMaxVisibleItems(30)
        for problem in all_problems():
            kinds = classes_of(problem)
            for number, kind in kinds.items():
                text = f"{problem.heading} {number}: {kind.title}"
                self.kind.addItem(text, (number, problem.dimensions, problem.name))
        self.items = QSpinBox(minimum=1, maximum=LARGEST_SIZE, value=20)
        self.items.setToolTip("The published instances of rectangles have 20 to 100")
        self.seed = QSpinBox(maximum=2**31 - 1)
        self.seed.setToolTip("The same seed gives the same instance")
        form = QFormLayout(self)
        form.addRow("&Class", self.kind)
        self._size_label = QLabel()
        self._size_label.setBuddy(self.items)
        form.addRow(self._size_label, self.items)
        form.addRow("Random &seed", self.seed)
        self.fault = label(ink=WARNING, wrap=True)
        form.addRow(self.fault)
        form.addRow(dialog_buttons(self, "Generate"))
        self.fault.hide()
        self.kind.currentIndexChanged.connect(self._label_the_size)
        self._label_the_size()

    def propose(self, problem: AnyProblem) -> None:
        """Chooses the problem's first class, unless one of its classes is chosen already."""
        wanted = [problem.dimensions, problem.name]
        indices = [i for i in range(self.kind.count()) if list(self.kind.itemData(i)[1:]) == wanted]
        if indices and self.kind.currentIndex() not in indices:
            self.kind.setCurrentIndex(indices[0])

    def _label_the_size(self) -> None:
        _, dimensions, name = self.kind.currentData()
        self._size_label.setText(f"&{find_problem(name, dimensions).words.size_label} (n)")

    def accept(self) -> None:
        number, *problem = self.kind.currentData()
        try:
            instance = generate(number, self.items.value(), self.seed.value(), *problem)
        except InputError as error:
            self.fault.setText(f"{capital(str(error))}.")
            self.fault.show()
            return
        self.fault.hide()
        super().accept()
        self.generated.emit(instance)
