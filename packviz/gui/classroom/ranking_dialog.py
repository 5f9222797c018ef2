"""Run all: every algorithm that fits the instance, ranked by bins and then by time."""

from collections.abc import Sequence

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from packviz.gui.classroom.batch_dialog import BatchDialog
from packviz.gui.classroom.batch_run import BatchResult, ranked
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text_table import TextTable, TextTableModel
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.solver.goal import Goal
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import algorithms_for
from packviz.solver.run import completed, refusal
from packviz.solver.settings import Settings


def _time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.1 else f"{1000 * seconds:.1f} ms"


class Ranking(TextTableModel):
    """The results of a batch as the rows of a table."""

    columns: tuple[str, ...] = ("Rank", "Algorithm", "Bins", "Found after", "Ran for", "Remark")
    results: Sequence[BatchResult] = ()
    goal = Goal()

    def show(self, results: Sequence[BatchResult], goal: Goal) -> None:
        self.beginResetModel()
        self.columns = (*self.columns[:2], goal.heading, *self.columns[3:])
        self.results = results
        self.length = len(results)
        self.goal = goal
        self.endResetModel()

    def cells(self, row: int) -> tuple[str, ...]:
        result = self.results[row]
        if result.value is None:
            return "–", result.title, "–", "–", _time(result.seconds), result.error or "none found"
        is_optimal = result.value == self.goal.tightest(each.bound for each in self.results)
        limit = "cannot pack around pins" if result.freezes_pins else ""
        times = _time(result.found_after), _time(result.seconds)
        return (
            str(row + 1),
            result.title,
            self.goal.show(result.value),
            *times,
            "optimal" if is_optimal else limit,
        )


class RankingDialog(BatchDialog):
    """Runs every algorithm, and lets the user watch a run or compare with it."""

    def __init__(
        self,
        document_model: DocumentModel,
        playback: Playback,
        mode: ModeModel,
        messages: Messages,
        controller: RunController,
        parent: QWidget,
    ) -> None:
        super().__init__("Run all", document_model, parent)
        self._playback = playback
        self._mode = mode
        self._messages = messages
        self._controller = controller
        self.model = Ranking()
        self.table = TextTable(self.model)
        self.watch = QPushButton("&Watch this run", autoDefault=False)
        self.against = QPushButton("&Compare with it", autoDefault=False)
        self.watch.setToolTip("Show its steps in the window; a double click on a row does too")
        self.against.setToolTip("Set it beside the run that is chosen in the window")
        below = row(self.status, self.against, self.watch, stretch=self.status)
        parts = self.controls, self.table, below
        fill(QVBoxLayout(self), *parts, stretch=self.table, spacing=8, margins=(10, 10))
        self.table.activated.connect(lambda: self._open(compare=False))
        self.watch.clicked.connect(lambda: self._open(compare=False))
        self.against.clicked.connect(lambda: self._open(compare=True))
        self.table.selectionModel().selectionChanged.connect(self._enable)
        rows = len(self.all_settings()) + 1
        self.resize(940, min(rows * self.table.verticalHeader().defaultSectionSize() + 130, 640))
        self.table.setFocus()
        self.start()

    def all_settings(self) -> list[Settings]:
        """Settings for each usable algorithm. The chosen one has the user's parameters."""
        own = self._document_model.settings
        seconds = self.seconds.value()
        usable = []
        for algorithm in algorithms_for(self._document_model.problem):
            parameters = own.parameters if algorithm.name == own.algorithm else {}
            settings = Settings(algorithm.name, parameters, time_limit=seconds, seed=own.seed)
            if refusal(self.instance, completed(settings, self.instance)) is None:
                usable.append(settings)
        return usable

    def summary(self) -> str:
        bounds = [each.bound for each in self.batch.results]
        goal = self.instance.goal
        noun = problem_of(self.instance).words.solution
        return f"No {noun} has {goal.beyond(goal.tightest(bounds))}." if bounds else ""

    @property
    def _chosen(self) -> BatchResult | None:
        rows = self.table.selectionModel().selectedRows()
        return self.model.results[rows[0].row()] if rows else None

    def refresh(self) -> None:
        chosen = self._chosen
        results = ranked(self.batch.results, self.instance.goal)
        self.model.show(results, self.instance.goal)
        if chosen in results:
            self.table.selectRow(results.index(chosen))
        self._enable()

    def _enable(self) -> None:
        for each in (self.watch, self.against):
            each.setEnabled(self._chosen is not None)

    def _open(self, compare: bool) -> None:
        def watch(result: BatchResult) -> None:
            self._mode.set(WindowMode.WATCH)
            self._document_model.choose_algorithm(result.settings.algorithm, result.settings)
            self._controller.start(self._controller.new_run(result.again))
            self._playback.go_to_last()

        if (result := self._chosen) is not None:
            self._messages.attempt(
                lambda: self._controller.compare(result.again) if compare else watch(result)
            )
            if not self.batch.running:
                self.hide()  # "Run all" brings it back, with its results.
