"""A sweep: the chosen algorithm with several values of one parameter, each over several seeds."""

import math
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QPushButton, QVBoxLayout, QWidget

from packviz.classroom.lesson import MOST_SWEPT_VALUES, Sweep
from packviz.classroom.pairing import in_words
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.drawing.devices import MemoryFile
from packviz.drawing.lettering import write
from packviz.formats.text import write_bytes
from packviz.gui.classroom.batch_dialog import BatchDialog
from packviz.gui.classroom.batch_run import BatchResult
from packviz.gui.common.fields import ChoiceField, NumberField
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label, tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.files import Files
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.watch.chart.chart_process import ChartProcess
from packviz.gui.watch.chart.request import SweepRequest
from packviz.solver.instance import ProblemInstance
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.problem_registry import problem_of
from packviz.solver.settings import Settings, Value

MOST_ITERATIONS = 10**9
AMPLE_SECONDS = 60
"""The time for a run whose settings have only an iteration limit, so that this is what ends it."""


def values_to_try(parameter: Parameter, instance: ProblemInstance) -> list[Value]:
    """The values to suggest: all usable choices, or numbers around the default."""
    if parameter.choices:
        return [choice.value for choice in parameter.choices if not choice.refusal(instance)]
    if isinstance(usual := parameter.default, bool):
        return [False, True]
    kind = type(usual)
    (low, high) = parameter.span
    wanted = (float(usual) * share if usual else share for share in (0, 0.5, 1, 2, 4))
    return list(dict.fromkeys(kind(min(max(value, low), high)) for value in wanted))


class SweepPlot(QWidget):
    """Shows the plot of `points`, which `ChartProcess` draws."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.chart_process = ChartProcess(self)
        self.image: QImage | None = None
        self.points: tuple[str, str, dict[str, list[tuple[float, float]]]] = ("", "", {})
        self.iteration_limit: int | None = None
        """With a limit, the points have iterations in place of seconds."""
        self._requested: SweepRequest | None = None
        self.chart_process.drawn.connect(self._arrived)
        self.setMinimumSize(500, 280)

    def _arrived(self, image: QImage) -> None:
        image.setDevicePixelRatio(self.devicePixelRatioF())
        self.image = image
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._theme.palette
        size = (self.width(), self.height())
        ratio = self.devicePixelRatioF()
        request = SweepRequest(*self.points, palette.names(), size, ratio, self.iteration_limit)
        if (
            any(request.runs.values())
            and request != self._requested
            and not self.chart_process.busy
        ):
            self._requested = request
            self.chart_process.ask(request)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), palette.paper)
            painter.setPen(palette.muted)
            if not any(request.runs.values()):
                write(painter, QRectF(self.rect()), "Choose the values, and press Start.", 16)
            elif self.image is None:
                write(painter, QRectF(self.rect()), "Drawing the plot…", 16)
            else:
                painter.drawImage(QPointF(), self.image)


class SweepDialog(BatchDialog):
    """Asks for a parameter and its values, runs them and plots the results."""

    def __init__(
        self,
        document_model: DocumentModel,
        messages: Messages,
        files: Files,
        theme: Theme,
        parent: QWidget,
    ) -> None:
        algorithm = document_model.algorithm
        super().__init__(f"Sweep a parameter of {algorithm.title}", document_model, parent)
        self._files = files
        self._base = document_model.settings
        self._parameters = algorithm.parameters()
        self._swept = self._parameters[0]
        self._labels: list[str] = []
        self.parameter = ChoiceField([Choice(p.key, p.label) for p in self._parameters])
        self.values = QLineEdit()
        self.parameter.setSizeAdjustPolicy(ChoiceField.SizeAdjustPolicy.AdjustToContents)
        self.seeds = NumberField((1, 1000))
        self.plot = SweepPlot(theme)
        is_random = algorithm.searches and algorithm.uses_randomness
        self.seeds.setValue(5 if is_random else 1)
        self.seeds.setEnabled(is_random)
        self.seeds.setToolTip("So many runs for each value" if is_random else "It uses no chance")
        self.iterations = NumberField((0, MOST_ITERATIONS), none="no limit")
        self.iterations.show_value(self._base.iterations, self.instance)
        self.iterations.setEnabled(algorithm.searches)
        self.iterations.setToolTip("With a limit, the plot counts iterations in place of seconds")
        if self._base.iterations and self._base.time_limit is None:
            self.seconds.setValue(AMPLE_SECONDS)
        self.save = QPushButton("Save the &plot…", autoDefault=False)
        self.save.setEnabled(False)
        parts = self.parameter, label("Values"), self.values, label("Seeds"), self.seeds
        top = row(*parts, stretch=self.values, spacing=8)
        limits = row(
            label("Iterations a run"),
            self.iterations,
            self.controls,
            stretch=self.controls,
            spacing=8,
        )
        below = row(self.status, self.save, stretch=self.status)
        fill(
            QVBoxLayout(self),
            top,
            limits,
            self.plot,
            below,
            stretch=self.plot,
            spacing=8,
            margins=(10, 10),
        )
        numbers = (i for i, p in enumerate(self._parameters) if type(p.default) in (int, float))
        self.parameter.setCurrentIndex(next(numbers, 0))
        self._suggest()
        self.parameter.edited.connect(self._suggest)
        self.seeds.entered.connect(self.start)
        self.iterations.entered.connect(self.start)
        self.save.clicked.connect(lambda: messages.attempt(self._save))
        self.finished.connect(self.plot.chart_process.close)
        self.resize(860, 560)

    def carry_out(self, sweep: Sweep) -> None:
        """Fills in a lesson's sweep and starts it, if the algorithm has that parameter."""
        keys = [parameter.key for parameter in self._parameters]
        if sweep.parameter in keys:
            self.parameter.setCurrentIndex(keys.index(sweep.parameter))
            self._suggest()
            self.values.setText(", ".join(map(in_words, sweep.values)))
            self.start()

    def _suggest(self) -> None:
        parameter = self._parameters[self.parameter.currentIndex()]
        self.values.setText(", ".join(map(in_words, values_to_try(parameter, self.instance))))
        self.values.setCursorPosition(0)
        self.values.setToolTip(tooltip(f"{parameter.help} Each is {parameter.accepts}."))

    def all_settings(self) -> list[Settings]:
        """Settings for each typed value with each seed. Bad values raise an `InputError`."""
        parameter = self._parameters[self.parameter.currentIndex()]
        base = self._base
        words = self.values.text().replace(",", " ").replace(";", " ").split()
        values = list(dict.fromkeys(map(parameter.parse, words)))
        if not 1 <= len(values) <= MOST_SWEPT_VALUES:
            raise InputError(f"give from 1 to {MOST_SWEPT_VALUES} values, parted by commas")
        self._swept = parameter
        self._labels = list(map(in_words, values))
        iterations = int(self.iterations.value()) or None
        self.plot.iteration_limit = iterations if self.iterations.isEnabled() else None
        limited = replace(base, time_limit=self.seconds.value(), iterations=iterations)
        return [
            replace(
                limited, parameters={**base.parameters, parameter.key: value}, seed=base.seed + seed
            )
            for seed in range(int(self.seeds.value()))
            for value in values
        ]

    def summary(self) -> str:
        results = self.batch.results
        lacking = sum(result.value is None for result in results)
        noun = problem_of(self.instance).words.solution
        left_out = f"; {lacking:,} found no {noun}, and are left out" if lacking else ""
        return f"{count(len(results), 'run')}{left_out}." if results else ""

    def refresh(self) -> None:
        goal = self.instance.goal
        runs: dict[str, list[tuple[float, float]]] = {text: [] for text in self._labels}
        for result in self.batch.results:
            text = in_words(result.settings.parameters[self._swept.key])
            if result.value is not None and text in runs:
                runs[text].append((goal.number(result.value), self._effort_of(result)))
        counted = f"{goal.heading} ({goal.better} is better)"
        self.plot.points = self._swept.label, counted, runs
        self.plot.update()
        self.save.setEnabled(any(runs.values()))

    def _effort_of(self, result: BatchResult) -> float:
        """The seconds until a run's result; with an iteration limit, the iterations to the best.

        That is the best of all runs. Else a run that never improves would look the quickest.
        """
        if self.plot.iteration_limit is None:
            return result.found_after
        values = (each.value for each in self.batch.results if each.value is not None)
        is_beaten = any(self.instance.goal.beats(value, result.value) for value in values)
        return math.inf if is_beaten else result.found_in_iteration

    def _save(self) -> None:
        if path := self._files.ask_for_name("Save the plot", {".png": "Picture"}):
            file = MemoryFile("")
            self.plot.grab().save(file, "PNG")
            write_bytes(path, file.content)
