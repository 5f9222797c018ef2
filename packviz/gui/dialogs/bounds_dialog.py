"""Explains the bounds: a page for each, with its picture, its thresholds and its sum."""

from PySide6.QtCore import QRectF, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPalette, QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QPushButton,
    QSlider,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from packviz.common.words import listed
from packviz.drawing.lettering import font
from packviz.drawing.picture_registry import picture_class_of
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label
from packviz.gui.common.theme import Theme
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.proof import Argument, Proof, Setting, Threshold

TEXT_PIXELS = 16


class ThresholdField(QWidget):
    """A slider or a combo box for one threshold of a bound."""

    moved = Signal()

    def __init__(self, threshold: Threshold) -> None:
        super().__init__()
        self.threshold = threshold
        self.name = label()
        self.words = label()
        self.control = QComboBox() if threshold.is_choice else QSlider(Qt.Orientation.Horizontal)
        if isinstance(self.control, QComboBox):
            self.control.addItems([threshold.words(value) for value in threshold.values])
            self.control.currentIndexChanged.connect(self.moved)
        else:
            self.control.setPageStep(1)
            colours = self.control.palette()  # Fusion's handle is lost on a dark panel.
            colours.setColor(QPalette.ColorRole.Button, colours.placeholderText().color())
            self.control.setPalette(colours)
            self.control.valueChanged.connect(self.moved)
        self.words.setFont(font(TEXT_PIXELS, bold=True))
        parts = self.name, self.control, self.words
        fill(QHBoxLayout(self), *parts, stretch=self.control, spacing=8)

    @property
    def value(self) -> int:
        control = self.control
        index = control.currentIndex() if isinstance(control, QComboBox) else control.value()
        return self.threshold.values[index]

    def show_value(self, threshold: Threshold, value: int) -> None:
        """Shows `value`, or the nearest one that the threshold can take."""
        self.threshold = threshold
        places = range(len(threshold.values))
        index = min(places, key=lambda place: abs(threshold.values[place] - value))
        self.name.setText(threshold.label)
        self.control.setAccessibleName(threshold.label)
        with QSignalBlocker(self.control):
            if isinstance(self.control, QComboBox):
                self.control.setCurrentIndex(index)
                return
            self.control.setMaximum(places[-1])
            self.control.setValue(index)
        self.control.setEnabled(len(places) > 1)
        self.words.setText(threshold.words(threshold.values[index]))
        # A label that changed its width would move the slider under the pointer.
        widths = (
            self.words.fontMetrics().horizontalAdvance(threshold.words(v)) for v in threshold.values
        )
        self.words.setFixedWidth(max(widths) + 4)


class ProofView(QWidget):
    """Paints the picture of a bound's proof."""

    def __init__(self, instance: ProblemInstance, theme: Theme) -> None:
        super().__init__()
        self._instance = instance
        self._theme = theme
        self.proof = Proof(0, [])
        theme.changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.proof.groups:
            with QPainter(self) as painter:
                picture_class_of(self._instance).paint_proof(
                    painter, self._theme.palette, QRectF(self.rect()), self._instance, self.proof
                )


class BoundPage(QWidget):
    """The page of one bound, which is worked out when it is first shown."""

    def __init__(self, argument: Argument, instance: ProblemInstance, theme: Theme) -> None:
        super().__init__()
        self.argument = argument
        self.view = ProofView(instance, theme)
        self.working = label(wrap=True)
        self.result = label()
        self.to_best = QPushButton("&Best", autoDefault=False)
        self.to_best.setToolTip("Go to where this bound is highest")
        self.fields: list[ThresholdField] = []
        self._best: Setting | None = None
        self._highest = 0

    def showEvent(self, event: QShowEvent) -> None:
        if self._best is not None:
            return
        self._best = best = self.argument.best()
        self.fields = [ThresholdField(threshold) for threshold in self.argument.dials(best)]
        for field in self.fields:
            field.moved.connect(lambda: self._set(tuple(each.value for each in self.fields)))
        self.to_best.clicked.connect(lambda: self._set(best))
        idea = label(self.argument.idea, wrap=True)
        note = label(self.argument.note, wrap=True)
        for text in (idea, note, self.working):
            text.setFont(font(TEXT_PIXELS))
        self.result.setFont(font(TEXT_PIXELS + 4, bold=True))
        controls = row(*self.fields, self.to_best, spacing=24) if self.fields else None
        self._set(best)
        parts = [idea, note if note.text() else None, controls, self.view]
        texts = self.working, self.result
        ordered = (
            [*filter(None, parts), *texts] if self.view.proof.groups else [idea, *texts, self.view]
        )
        fill(QVBoxLayout(self), *ordered, stretch=self.view, spacing=6, margins=(12, 10))
        for part in ordered:
            part.show()

    def _set(self, setting: Setting) -> None:
        """Shows the proof for these values of the thresholds."""
        for field, threshold, value in zip(
            self.fields, self.argument.dials(setting), setting, strict=True
        ):
            field.show_value(threshold, value)
        setting = tuple(field.value for field in self.fields)
        self.view.proof = proof = self.argument.proof(setting)
        self.working.setText("\n".join(proof.working[:-1]))
        self._highest = max(self._highest, proof.value)
        less = f"   (at its best, {self._highest:,})" if proof.value < self._highest else ""
        self.result.setText(proof.working[-1] + less)
        self.to_best.setEnabled(setting != self._best)
        self.view.update()


class BoundsDialog(QDialog):
    """A tab for each bound, under a sentence that names the tightest."""

    def __init__(
        self,
        instance: ProblemInstance,
        proven: int | None,
        theme: Theme,
        parent: QWidget,
    ) -> None:
        """`proven` is the bound that the window shows, which an exact search may have raised."""
        super().__init__(parent)
        problem = problem_of(instance)
        arguments = problem.arguments(instance)
        bounds = problem.bounds(instance)
        goal = instance.goal
        self._names = [argument.name for argument in arguments]
        self.setWindowTitle(f"Why can't it be {goal.better}?")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.tabs = QTabWidget()
        values = [bounds[argument.name] for argument in arguments]
        for argument, value in zip(arguments, values, strict=True):
            name = f" ({argument.name})" if argument.name not in argument.title.lower() else ""
            title = f"{argument.title}{name}: {goal.show(value)}"
            self.tabs.addTab(BoundPage(argument, instance, theme), title)
        tightest = goal.tightest(values)
        self.tabs.setCurrentIndex(values.index(tightest))
        names = listed(
            a.name for a, value in zip(arguments, values, strict=True) if value == tightest
        )
        text = f"No {problem.words.solution} has {goal.beyond(tightest)}, by {names}."
        if proven is not None and goal.beats(tightest, proven):
            moved = "lowered" if goal.maximises else "raised"
            text += f" The algorithm has {moved} that to {goal.show(proven)}."
        self.summary = label(text, wrap=True)
        self.summary.setFont(font(TEXT_PIXELS + 4, bold=True))
        parts = self.summary, self.tabs
        fill(QVBoxLayout(self), *parts, stretch=self.tabs, spacing=8, margins=(10, 10))
        is_pictured = any(argument.is_pictured for argument in arguments)
        self.resize(parent.size() * 0.9 if is_pictured else QSize(900, 220))

    def show_bound(self, name: str) -> None:
        """Turns to the page of the bound with this name, if there is one."""
        if name in self._names:
            self.tabs.setCurrentIndex(self._names.index(name))
