"""Lets the user make a search's next decision: pick one of its moves, or change a parameter."""

import math
from dataclasses import replace

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from packviz.common.words import count
from packviz.drawing.evidence.picture import EvidencePicture, Part
from packviz.drawing.lettering import font
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.gui.common.background_task import BackgroundTask
from packviz.gui.common.fields import Field, SwitchField, field_for
from packviz.gui.common.layouts import column, fill, row
from packviz.gui.common.text import MUTED, label, tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.state.messages import Messages
from packviz.gui.state.playback import Playback
from packviz.gui.state.steering import Decision, Steering
from packviz.gui.watch.table_panel import TablePanel
from packviz.solver.evidence import Evidence
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import worth
from packviz.solver.step import Row, Step, Table

SENTENCE_PIXELS = 17
LIST_WIDTH = 480
MOST_QUEUE_HEIGHT = 330
QUEUE_PIXELS = 14
NO_MOVES = Table.of("Moves", (), [])


class StepView(QWidget):
    """Paints one step."""

    def __init__(self, instance: ProblemInstance, theme: Theme) -> None:
        super().__init__()
        self._instance = instance
        self._theme = theme
        self.step: Step | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.step is not None:
            picture = picture_of(self._instance, self.step, View(QSizeF(self.size())))
            with QPainter(self) as painter:
                picture.paint(painter, self._theme.palette)


class QueueView(QWidget):
    """Paints the tabu list of a step's evidence."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.evidence: Evidence | None = None

    def show_evidence(self, evidence: Evidence | None) -> None:
        """Shows a tabu list, and takes the height that it needs."""
        self.evidence = evidence
        picture = self._picture(MOST_QUEUE_HEIGHT)
        sections = [section for _, section in picture.placed.values()] if picture else []
        self.setFixedHeight(math.ceil(sum(section.height for section in sections)))
        self.update()

    def _picture(self, height: float) -> EvidencePicture | None:
        if self.evidence is None:
            return None
        return EvidencePicture(
            self.evidence, QSizeF(LIST_WIDTH, height), QUEUE_PIXELS, [Part.QUEUE]
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        if picture := self._picture(MOST_QUEUE_HEIGHT):
            with QPainter(self) as painter:
                picture.paint(painter, self._theme.palette)


class SteerDialog(QDialog):
    """Lists an iteration's moves beside a preview of the selected one.

    With `at_every_step` it stays open after a choice, and asks for the next.
    """

    def __init__(
        self,
        steering: Steering,
        decision: Decision,
        at_every_step: bool,
        playback: Playback,
        messages: Messages,
        theme: Theme,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("You be the search" if at_every_step else "Steer from here")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._steering = steering
        self._playback = playback
        self._messages = messages
        self._at_every_step = at_every_step
        self._decision = decision
        self._chosen: Row | None = None
        self._choices_made = 0
        self._awaits_the_next = False
        self._task = BackgroundTask(self)
        self.status = label(wrap=True)
        self.moves = TablePanel(theme)
        self.queue = QueueView(theme)
        self.view = StepView(decision.run.instance, theme)
        self.sentence = label(wrap=True)
        self.fields: dict[str, Field] = {}
        self.go = QPushButton()
        self._lay_out()
        self.moves.chosen.connect(self._preview)
        self.moves.opened.connect(self.go.click)
        self.go.clicked.connect(self._go_on)
        self.finished.connect(self._task.close)
        steering.arrived.connect(self._await_the_next)
        playback.changed.connect(self._look_for_the_next)
        self._ask(decision)
        self.resize(parent.size() * 0.92)

    def _lay_out(self) -> None:
        self.status.setFont(font(SENTENCE_PIXELS, bold=True))
        self.sentence.setFont(font(SENTENCE_PIXELS))
        self.sentence.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.sentence.setFixedHeight(4 * SENTENCE_PIXELS)
        self.go.setDefault(True)
        close = QPushButton("Let the search go on" if self._at_every_step else "Cancel")
        close.setAutoDefault(False)
        close.clicked.connect(self.reject)
        left = column(
            self.moves, self.queue, *self._parameter_lines(), stretch=self.moves, spacing=4
        )
        left.setFixedWidth(LIST_WIDTH)
        right = column(self.view, self.sentence, stretch=self.view)
        middle = QWidget()
        fill(QHBoxLayout(middle), left, right, stretch=right, spacing=10)
        hint = label("Your branch is run B, beside the original in Compare.", ink=MUTED)
        parts = self.status, middle, row(hint, None, close, self.go)
        fill(QVBoxLayout(self), *parts, stretch=middle, spacing=8, margins=(12, 10))

    def _parameter_lines(self) -> list[QWidget]:
        algorithm = self._decision.run.algorithm
        lines: list[QWidget] = []
        for parameter in algorithm.parameters():
            if parameter.key in algorithm.steerable_parameters:
                field = self.fields[parameter.key] = field_for(parameter)
                field.edited.connect(self._refresh_the_button)
                is_a_switch = isinstance(field, SwitchField)
                lines.append(field if is_a_switch else row(label(parameter.label), None, field))
                lines[-1].setToolTip(tooltip(f"{parameter.help} It holds from this step on."))
        return lines

    def _ask(self, decision: Decision) -> None:
        """Shows an iteration as the search made it, and has its moves listed."""
        self._decision = decision
        self._chosen = None
        step, run = decision.step, decision.run
        best = (
            "" if step.best is None else f" The best so far has {worth(run.instance, step.best)}."
        )
        self.status.setText(f"Step {step.number:,}: pick a move, or change a parameter.{best}")
        for key, field in self.fields.items():
            field.show_value(decision.parameters[key], run.instance)
        self._show(step, f"The search's own choice: {step.sentence}")
        self.moves.show_table(replace(NO_MOVES, note="Listing the moves…"))
        self._task.ask(
            lambda control: (decision.moves(control), decision.tabu_list(control)),
            self._list,
        )
        self._refresh_the_button()

    def _list(self, found: tuple[Table | None, Evidence | None]) -> None:
        """Shows the moves, and the tabu list as it stands before them."""
        moves, tabu_list = found
        self.queue.show_evidence(tabu_list)
        self.moves.show_table(moves or NO_MOVES)
        self.moves.view.setFocus()

    def _show(self, step: Step, text: str) -> None:
        self.view.step = step
        self.view.update()
        self.sentence.setText(text)

    def _preview(self, chosen: Row) -> None:
        self._chosen = chosen
        if chosen.preview is not None:
            step = chosen.preview()
            self._show(step, step.sentence)
        self._refresh_the_button()

    def _refresh_the_button(self) -> None:
        parameters = self._decision.parameters
        is_changed = any(field.chosen != parameters[key] for key, field in self.fields.items())
        if self._chosen is not None:
            self.go.setText("Make this move")
            self.go.setEnabled(True)
        elif is_changed:
            self.go.setText("Go on with these parameters")
            self.go.setEnabled(True)
        else:
            self.go.setText("Do as the search does")
            self.go.setEnabled(self._at_every_step)

    def _go_on(self) -> None:
        move = self._chosen.move if self._chosen else None
        parameters = {key: field.chosen for key, field in self.fields.items()}
        given = {key: value for key, value in parameters.items() if value is not None}
        if not self._messages.attempt(lambda: self._steering.steer(self._decision, move, given)):
            self.reject()
        elif self._at_every_step:
            self._choices_made += 1
            self._task.cancel()
            self.moves.show_table(NO_MOVES)
            self.go.setEnabled(False)
        else:
            self.accept()

    def _await_the_next(self) -> None:
        self._awaits_the_next = self._at_every_step
        self._look_for_the_next()

    def _look_for_the_next(self) -> None:
        """Asks for the branch's next iteration once that has come, or closes if it has ended."""
        if not self._awaits_the_next:
            return
        if decision := self._steering.decision(after_the_shown_step=True):
            self._awaits_the_next = False
            self._ask(decision)
        elif not self._playback.growing:
            self._awaits_the_next = False
            choices = count(self._choices_made, "choice")
            self._messages.show(f"Your search has ended after {choices}. It is run B.")
            self.accept()
