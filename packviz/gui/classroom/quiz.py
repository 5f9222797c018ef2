"""Predict: holds a step back until its questions have been asked, and keeps the score."""

from collections.abc import Hashable
from dataclasses import replace

from PySide6.QtCore import QObject, QPointF, Signal

from packviz.drawing.picture import AnyPicture
from packviz.gui.state.playback import Playback
from packviz.solver.step import Answer, Question, Step


class Quiz(QObject):
    """Asks a step's questions before the playback shows it."""

    changed = Signal()

    def __init__(self, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._playback = playback
        self.on = False
        self.right = self.answered = 0
        self.question: Question | None = None
        self.given: Answer | None = None
        """The answer to `question`, while its solution is shown."""
        self._shown: Step | None = None
        self._run = playback.run_history
        self._asked: set[Hashable] = set()
        playback.holds_back = self._ask_before
        playback.shown.connect(self._follow)

    def switch(self, on: bool) -> None:
        """Switches the quiz on or off, which resets the score."""
        if on != self.on:
            self.on = on
            self.right = 0
            self.answered = 0
            self._asked.clear()
            if self.question and self._playback.preview:
                self._playback.show_preview(None)
            self.question = self.given = None
            self.changed.emit()

    def go_on(self) -> None:
        """Goes to the next question, or to the last step if there is none."""
        history = self._playback.history
        for position in range(history.position + 1, len(history.steps)):
            if self._open_question(history.steps[position]):
                self._playback.go_to(position - 1)
                self._playback.go_by(1)
                return
        self._playback.go_to(history.last)

    def answer(self, given: Answer) -> None:
        """Scores an answer, and shows the solution."""
        if (question := self.question) is None or self.given is not None:
            return
        self.answered += 1
        if given.right:
            self.right += 1
        playback = self._playback
        history = self._playback.history
        step = history.steps[history.position + 1]
        self.given = given
        self._shown = self._with_current_figures(question.solution) if question.solution else step
        if question.solution:
            playback.show_preview(self._shown)
        else:
            playback.go_to(history.position + 1)
        self.changed.emit()

    def answer_at(self, picture: AnyPicture, point: QPointF) -> None:
        """Gives the answer whose bin or place the user has clicked on."""
        letter = picture.letter_at(point)
        hit = picture.at(point)
        for answer in self.question.answers if self.question else ():
            on_its_bin = hit is not None and answer.bin is not None and answer.bin == hit.bin
            if on_its_bin or (letter and answer.letter == letter):
                self.answer(answer)

    def _open_question(self, step: Step) -> tuple[Hashable, Question] | None:
        """The step's first question that has not been asked, and its key in `_asked`."""
        for index, question in enumerate(() if step.opening else step.story.questions()):
            key = self._playback.history, question.key or (step.number, index)
            if key not in self._asked:
                return key, question
        return None

    def _ask_before(self, step: Step) -> bool:
        """Shows the next question of `step`, and returns whether there was one."""
        if not self.on or (found := self._open_question(step)) is None:
            return False
        key, question = found
        self._asked.add(key)
        self.question = question
        self.given = None
        self._shown = self._with_current_figures(question.scene)
        self._playback.show_preview(self._shown)
        self.changed.emit()
        return True

    def _with_current_figures(self, scene: Step) -> Step:
        """`scene` with the number, the best packing and the bound of the playback's step."""
        now = self._playback.history.steps[self._playback.history.position]
        return replace(scene, number=now.number, best=now.best, bound=now.bound)

    def _follow(self) -> None:
        if self._playback.run_history is not self._run:
            self._run = self._playback.run_history
            self._asked.clear()
        if self.question and self._playback.step is not self._shown:
            self.question = self.given = None
        if self.on:
            self.changed.emit()
