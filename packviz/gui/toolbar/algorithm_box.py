"""The choice of an algorithm, its main parameters, and the button for its other ones."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from packviz.gui.common.buttons import HEIGHT, RoundedButton
from packviz.gui.common.drop_down import DropDown
from packviz.gui.common.fields import FLAGS_ROLE, ChoiceField
from packviz.gui.common.layouts import fill
from packviz.gui.common.text import tooltip
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.toolbar.parameter_form import ParameterForm
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.instance import ProblemInstance
from packviz.solver.parameters import Choice
from packviz.solver.registry import AUTO, algorithms_by_family
from packviz.solver.settings import Value

AUTOMATIC = Choice(AUTO, "Best for this instance (auto)")
HEADING = ""
"""The value of the entries that head a family, and cannot be chosen."""
MORE_WIDTH = 360


class AlgorithmChooser(ChoiceField):
    """A list with `auto` first, and then the algorithms under the headings of their families."""

    def __init__(self) -> None:
        super().__init__()
        self.families: dict[str, list[AnyAlgorithm]] = {}
        self.setAccessibleName("Algorithm")
        self.setMinimumContentsLength(17)
        self.setMinimumWidth(130)
        self.setMaxVisibleItems(32)
        self.setFixedHeight(HEIGHT)

    def offer(self, families: dict[str, list[AnyAlgorithm]]) -> None:
        self.families = families
        choices = [AUTOMATIC]
        for heading, algorithms in families.items():
            choices.append(Choice(HEADING, heading.upper()))
            choices += [Choice(each.name, each.title, each.refusal) for each in algorithms]
        self.set_choices(choices)

    def show_value(self, value: Value, instance: ProblemInstance) -> None:
        super().show_value(value, instance)
        bold = QFont(self.font())
        bold.setBold(True)
        for index, choice in enumerate(self._choices):
            if choice.value == HEADING:
                self.setItemData(index, 0, FLAGS_ROLE)
                self.setItemData(index, bold, Qt.ItemDataRole.FontRole)

    def showPopup(self) -> None:
        """Opens the whole list below the box. Fusion would lay the chosen entry over it."""
        super().showPopup()
        popup = self.view().window()
        top = self.mapToGlobal(QPoint(0, self.height())).y()
        room = self.screen().availableGeometry().bottom() - top
        rows = sum(self.view().sizeHintForRow(index) for index in range(self.count()))
        popup.setGeometry(popup.x(), top, popup.width(), min(rows + 4, room))
        self.view().scrollToTop()


class AlgorithmBox(QWidget):
    """Edits the settings of the document, or those of a comparison's second run."""

    entered = Signal()
    """The user has pressed Enter in a field, or closed the other parameters."""

    def __init__(self, holder: DocumentModel | ComparisonRun) -> None:
        super().__init__()
        self._holder = holder
        self.algorithms = AlgorithmChooser()
        self.more_button = RoundedButton()
        self.more_button.setText("More…")
        self.more_button.setToolTip("The other parameters, and the limits")
        self.more_button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        more = QWidget()
        self._more_layout = QVBoxLayout(more)
        fill(self._more_layout)
        self.more = DropDown(self.more_button, more, least_width=MORE_WIDTH)
        self._layout = QHBoxLayout(self)
        fill(self._layout, self.algorithms, self.more_button, spacing=8)
        self._make_the_form()
        self.more.closed.connect(self.entered)
        self.entered.connect(self.more.hide)
        self.algorithms.edited.connect(lambda: holder.choose_algorithm(str(self.algorithms.chosen)))
        self.algorithms.edited.connect(self.refresh)  # `auto` may stand for what was chosen before.
        holder.changed.connect(self.refresh)

    def refresh(self) -> None:
        """Shows the holder's settings, in a new form if the algorithm has changed."""
        algorithm = self._holder.algorithm
        families = algorithms_by_family(algorithm.problem)
        is_new = families != self.algorithms.families
        if is_new:
            self.algorithms.offer(families)
        self.algorithms.show_value(algorithm.name, self._holder.instance)
        self.algorithms.setToolTip(tooltip(algorithm.about))
        if is_new or self.form.algorithm is not algorithm:
            self.more.hide()
            self.form.discard()
            self._make_the_form()
        self.form.refresh()

    def _make_the_form(self) -> None:
        self.form = form = ParameterForm(self._holder, self._holder.algorithm)
        form.entered.connect(self.entered)
        self._layout.insertWidget(1, form.main)
        self._more_layout.addWidget(form.more)
        form.main.setVisible(any(map(form.main.isAncestorOf, form.fields.values())))
        self.more_button.setVisible(any(map(form.more.isAncestorOf, form.fields.values())))
