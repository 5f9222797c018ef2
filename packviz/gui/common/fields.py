"""The field for each kind of parameter. All have `chosen`, `show_value` and `edited`."""

from collections.abc import Sequence
from typing import cast

from PySide6.QtCore import QEvent, QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QFocusEvent,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QStyle, QStyleOptionButton

from packviz.common.words import capital
from packviz.gui.common.text import tooltip
from packviz.solver.instance import ProblemInstance
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value


def asks_about_space(event: QEvent) -> bool:
    """Whether Qt is asking if the focused widget wants Space, before a shortcut gets it."""
    asked = event.type() == QEvent.Type.ShortcutOverride
    return asked and cast(QKeyEvent, event).key() == Qt.Key.Key_Space


FLAGS_ROLE = Qt.ItemDataRole.UserRole - 1
"""Where a combo box keeps an entry's flags. With 0 it is disabled, and with None as usual."""


class SwitchField(QCheckBox):
    """A check box.

    A click leaves the focus alone, so Space still plays; after Tab, Space ticks it.
    """

    edited = Signal()

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicked.connect(self.edited)

    @staticmethod
    def of(action: QAction, text: str) -> "SwitchField":
        """A check box that triggers a checkable action and follows it."""
        switch = SwitchField(text)
        switch.setToolTip(action.toolTip())
        switch.edited.connect(action.trigger)
        action.toggled.connect(switch.setChecked)
        return switch

    @property
    def chosen(self) -> Value:
        return self.isChecked()

    def show_value(self, value: Value, instance: ProblemInstance) -> None:
        self.setChecked(bool(value))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Adds an outline, since Fusion's own cannot be seen on a dark panel."""
        super().paintEvent(event)
        option = QStyleOptionButton()
        self.initStyleOption(option)
        box = self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self)
        with QPainter(self) as painter:
            painter.setPen(self.palette().placeholderText().color())
            painter.drawRect(box.adjusted(0, 0, -1, -1))

    def event(self, event: QEvent) -> bool:
        if asks_about_space(event):
            event.accept()
            return True
        return super().event(event)


class NumberField(QDoubleSpinBox):
    """A spin box. With a text for `none`, its least value and an empty field mean no value."""

    edited = Signal()
    entered = Signal()

    def __init__(self, span: tuple[float, float], whole: bool = True, none: str = "") -> None:
        super().__init__(decimals=0 if whole else 9)
        self.setSpecialValueText(none)
        self.setRange(*span)
        self.setLocale(QLocale.c())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("no limit") + 28)
        self.valueChanged.connect(self.edited)

    @property
    def chosen(self) -> Value | None:
        if self.specialValueText() and self.value() == self.minimum():
            return None
        return self.value() if self.decimals() else int(self.value())

    def show_value(self, value: Value | None, instance: ProblemInstance) -> None:
        if value != self.chosen:  # Else it would rewrite what is being typed.
            number = self.minimum() if value is None else min(float(str(value)), 2.0**63)
            with QSignalBlocker(self):
                self.setMaximum(max(self.maximum(), number))
                self.setValue(number)

    def _read_empty_as_none(self) -> None:
        if self.specialValueText() and not self.text().strip():
            self.setValue(self.minimum())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._read_empty_as_none()
        super().focusOutEvent(event)

    def textFromValue(self, value: float) -> str:
        return f"{value:.9f}".rstrip("0").rstrip(".")

    def event(self, event: QEvent) -> bool:
        if asks_about_space(event):
            event.ignore()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text() == ",":  # Qt would take it for a thousands mark, and read 1,5 as 15.
            event = QKeyEvent(event.type(), Qt.Key.Key_Period, event.modifiers(), ".")
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._read_empty_as_none()
            self.entered.emit()
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Ignores the wheel without the focus, so that scrolling the panel changes no number."""
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class ChoiceField(QComboBox):
    """A combo box in which a choice that cannot serve the instance is disabled, and says why."""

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

    def show_value(self, value: Value, instance: ProblemInstance) -> None:
        # Not through the model's items: PySide 6.8 keeps their wrappers after Qt has freed them.
        for index, choice in enumerate(self._choices):
            reason = choice.refusal(instance)
            explained = reason and choice.value != value
            self.setItemText(index, f"{choice.label} – {reason}" if explained else choice.label)
            self.setItemData(index, None if reason is None else 0, FLAGS_ROLE)
            tip = tooltip(f"{capital(reason)}." if reason else "")
            self.setItemData(index, tip, Qt.ItemDataRole.ToolTipRole)
            if choice.value == value:
                self.setCurrentIndex(index)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 24, 700))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


Field = SwitchField | NumberField | ChoiceField


def field_for(parameter: Parameter) -> Field:
    if parameter.choices:
        return ChoiceField(parameter.choices)
    if isinstance(parameter.default, bool):
        return SwitchField(parameter.label)
    return NumberField(parameter.span, whole=isinstance(parameter.default, int))
