"""The field for each kind of parameter. All have `value`, `show_value` and `edited`."""

from collections.abc import Sequence
from typing import cast

from PySide6.QtCore import QEvent, QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QStandardItemModel, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QStyle, QStyleOptionButton

from packviz.gui.text import tooltip
from packviz.model.instance import Instance
from packviz.model.settings import Value
from packviz.model.words import capital
from packviz.solver.parameters import Choice, Parameter


def _claims_space(event: QEvent) -> bool:
    """Qt asks the focused widget whether it wants a key before it lets a shortcut have it."""
    asked = event.type() == QEvent.Type.ShortcutOverride
    return asked and cast(QKeyEvent, event).key() == Qt.Key.Key_Space


class Switch(QCheckBox):
    """A click leaves the focus where it is, so Space still plays; after Tab, Space ticks it."""

    edited = Signal()

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(self.edited)

    @property
    def chosen(self) -> Value:
        return self.isChecked()

    def show_value(self, value: Value, instance: Instance) -> None:
        self.setChecked(bool(value))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Fusion's own outline cannot be seen on a dark panel."""
        super().paintEvent(event)
        self.initStyleOption(option := QStyleOptionButton())
        box = self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self)
        with QPainter(self) as painter:
            painter.setPen(self.palette().placeholderText().color())
            painter.drawRect(box.adjusted(0, 0, -1, -1))

    def event(self, event: QEvent) -> bool:
        if _claims_space(event):
            event.accept()
            return True
        return super().event(event)


class Number(QDoubleSpinBox):
    """With `none`, the least value stands for no value and is shown in these words."""

    edited = Signal()
    entered = Signal()

    def __init__(self, span: tuple[float, float], decimals: int = 0, none: str = "") -> None:
        super().__init__(decimals=decimals)
        self.setSpecialValueText(none)
        self.setRange(*span)
        self.setLocale(QLocale.c())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCorrectionMode(QDoubleSpinBox.CorrectionMode.CorrectToNearestValue)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("no limit") + 28)
        self.valueChanged.connect(self.edited)

    @property
    def chosen(self) -> Value:
        return self.value() if self.decimals() else int(self.value())

    def show_value(self, value: Value, instance: Instance) -> None:
        if float(value) != self.value():  # Else it would rewrite what is being typed.
            with QSignalBlocker(self):
                self.setValue(float(value))

    def textFromValue(self, value: float) -> str:
        return f"{value:.10g}"

    def event(self, event: QEvent) -> bool:
        if _claims_space(event):
            event.ignore()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the panel must not change a number on the way."""
        super().wheelEvent(event) if self.hasFocus() else event.ignore()


class Chooser(QComboBox):
    """A choice that cannot serve the instance is disabled, and says why."""

    edited = Signal()

    def __init__(self, choices: Sequence[Choice] = ()) -> None:
        super().__init__(minimumContentsLength=8)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMaxVisibleItems(20)
        self.activated.connect(self.edited)
        self.set_choices(choices)

    def set_choices(self, choices: Sequence[Choice]) -> None:
        self._choices = choices
        self.clear()
        self.addItems([choice.label for choice in choices])

    @property
    def chosen(self) -> Value:
        return self._choices[self.currentIndex()].value

    def show_value(self, value: Value, instance: Instance) -> None:
        model = cast(QStandardItemModel, self.model())
        for index, choice in enumerate(self._choices):
            item, reason = model.item(index), choice.refusal(instance)
            explained = reason and choice.value != value
            item.setText(f"{choice.label} – {reason}" if explained else choice.label)
            item.setEnabled(reason is None)
            item.setToolTip(tooltip(f"{capital(reason)}." if reason else ""))
            if choice.value == value:
                self.setCurrentIndex(index)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 24, 700))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


Field = Switch | Number | Chooser


def field_for(parameter: Parameter) -> Field:
    if parameter.choices:
        return Chooser(parameter.choices)
    if isinstance(parameter.default, bool):
        return Switch(parameter.label)
    return Number(parameter.span, decimals=0 if isinstance(parameter.default, int) else 3)
