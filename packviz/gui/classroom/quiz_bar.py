"""Under the sentence while predicting: the answers to pick from, the verdict and the score."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from packviz.common.words import listed
from packviz.drawing.lettering import font
from packviz.gui.classroom.quiz import Quiz
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.common.layouts import button, fill
from packviz.gui.common.text import INK, LEAST_PRESENTED_PIXELS, MUTED, WARNING, label
from packviz.solver.step import Answer, Question

MOST_BUTTONS = 6
PIXELS = 16


class QuizBar(QWidget):
    """Shows the quiz's answers as buttons, and then whether the user was right."""

    def __init__(self, quiz: Quiz, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._quiz = quiz
        self._state: object = None
        self.words = ElidedLabel()
        self.score = label()
        self.words.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.buttons: list[QPushButton] = []
        answers = QWidget()
        self._answers = QHBoxLayout(answers)
        fill(self._answers, spacing=6)
        self._next = button(commands["next-question"])
        parts = answers, self.words, self.score, self._next
        fill(QHBoxLayout(self), *parts, stretch=self.words, spacing=10, margins=(12, 0))
        self.set_presenting(False)
        self.setFixedHeight(44)
        self.setMinimumWidth(300)
        self.setBackgroundRole(QPalette.ColorRole.AlternateBase)
        self.setAutoFillBackground(True)
        quiz.changed.connect(self._refresh)
        self.hide()

    def set_presenting(self, presenting: bool) -> None:
        pixels = LEAST_PRESENTED_PIXELS if presenting else PIXELS
        self.setFont(font(pixels))
        self.words.setFont(font(pixels, bold=True))

    def _refresh(self) -> None:
        quiz = self._quiz
        question = quiz.question
        given = quiz.given
        if (state := (quiz.on, id(question), given, quiz.answered)) == self._state:
            return
        self._state = state
        self.setVisible(quiz.on)
        self.score.setText(f"Score: {quiz.right} of {quiz.answered}")
        self._offer([] if question is None or given else _on_buttons(question))
        self._next.setVisible(not self.buttons)
        if question and given:
            self.words.show_text(_verdict(question, given))
            self.words.setForegroundRole(QPalette.ColorRole.Link if given.right else WARNING)
        elif question:
            is_shortened = len(self.buttons) < len(question.answers)
            self.words.show_text("Click on a bin." if is_shortened else "")
            self.words.setForegroundRole(INK)
        else:
            self.words.show_text("Predict: the run stops before each decision.")
            self.words.setForegroundRole(MUTED)

    def _offer(self, answers: list[Answer]) -> None:
        while self.buttons:
            self.buttons[-1].hide()
            self.buttons.pop().deleteLater()
        for key, answer in enumerate(answers, 1):
            answer_button = QPushButton(answer.label)
            self.buttons.append(answer_button)
            answer_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            answer_button.setShortcut(str(key))
            answer_button.setToolTip(f"Key {key}")
            answer_button.clicked.connect(partial(self._quiz.answer, answer))
            self._answers.addWidget(answer_button)
            answer_button.show()


def _on_buttons(question: Question) -> list[Answer]:
    """The answers that get a button. If there are many, bins are clicked on instead."""
    few = len(question.answers) <= MOST_BUTTONS
    return [answer for answer in question.answers if few or answer.bin is None]


def _verdict(question: Question, given: Answer) -> str:
    right = [answer.label for answer in question.answers if answer.right]
    if given.right:
        return f"✓ Right: {given.label}." if len(right) == 1 else f"✓ Right: {listed(right)} tie."
    return f"✗ The answer is: {' or '.join(right[:5])}."
