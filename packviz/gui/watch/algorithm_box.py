"""The choice of an algorithm, and the form for its parameters."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.common.fields import ChoiceField
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import tooltip
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.watch.parameter_form import ParameterForm
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.parameters import Choice
from packviz.solver.registry import algorithms_for


class AlgorithmBox(QWidget):
    """Edits the settings of the document, or those of a comparison's second run."""

    entered = Signal()
    """The user has pressed Enter in a field."""

    def __init__(self, holder: DocumentModel | ComparisonRun) -> None:
        super().__init__()
        self._holder = holder
        self._offered: list[AnyAlgorithm] = []
        self.algorithms = ChoiceField()
        self.form = ParameterForm(holder, holder.algorithm)
        self._layout = QVBoxLayout(self)
        fill(self._layout, self.algorithms, self.form, spacing=4)
        self.form.entered.connect(self.entered)
        self.algorithms.edited.connect(lambda: holder.choose_algorithm(str(self.algorithms.chosen)))
        holder.changed.connect(self.refresh)

    def refresh(self) -> None:
        """Shows the holder's settings, in a new form if the algorithm has changed."""
        algorithm = self._holder.algorithm
        offered = algorithms_for(algorithm.problem)
        is_new = offered != self._offered
        if is_new:
            self._offered = offered
            self.algorithms.set_choices(
                [Choice(each.name, each.title, each.refusal) for each in offered]
            )
        self.algorithms.show_value(algorithm.name, self._holder.instance)
        self.algorithms.setToolTip(tooltip(algorithm.about))
        if is_new or self.form.algorithm is not algorithm:
            self.form.hide()
            self.form.deleteLater()
            self.form = ParameterForm(self._holder, algorithm)
            self.form.entered.connect(self.entered)
            self._layout.addWidget(self.form)
        self.form.refresh()
