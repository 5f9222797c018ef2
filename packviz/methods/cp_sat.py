"""Has OR-Tools' CP-SAT solve a model, and passes on each better packing and higher bound."""

import importlib
import math
import queue
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterator
from typing import Any, NamedTuple

from packviz.packing.layout import Layout
from packviz.solver.control import Control
from packviz.solver.step import Row, Table

POLL_SECONDS = 0.02
LARGEST_SEED = 2**31 - 1


def cp_model() -> Any:
    """OR-Tools' module. It takes a second to load, so that waits until it is needed."""
    return importlib.import_module("ortools.sat.python.cp_model")


class ConstraintGroup(NamedTuple):
    """One kind of constraint in words, and how many of them the model has."""

    words: str
    copies: int


class Model(ABC):
    """A CP-SAT model of a packing problem. A subclass builds it in `cp`."""

    objective: Any
    """The expression to minimise."""
    settings: dict[str, Any]
    """The solver's parameters that suit this model."""

    def __init__(self, control: Control) -> None:
        self.cp = cp_model().CpModel()
        self.control = control
        self.rules: list[ConstraintGroup] = []

    def label_new_constraints(self, words: str) -> None:
        """Gives the constraints added since the last call their words in the table."""
        named = sum(rule.copies for rule in self.rules)
        self.rules.append(ConstraintGroup(words, len(self.cp.proto.constraints) - named))

    def value(self, layout: Layout) -> int:
        """The value of the objective for a layout."""
        return layout.bin_count

    def table(self) -> Table:
        rows = [Row((rule.words, f"{rule.copies:,}")) for rule in self.rules if rule.copies]
        return Table.of("The model's constraints", ("Rule", "Count"), rows)

    @abstractmethod
    def layout(self, value: Callable[[Any], int]) -> Layout:
        """The layout of a solution, in which `value` gives each variable its value."""


News = Layout | int
"""A better solution, or a higher lower bound."""


def solve(
    model: Model, bound: int, best: int, seed: int, threads: int
) -> Generator[News, None, None]:
    """Yields each layout with a value below `best`, and each bound above `bound`.

    CP-SAT cannot pause, so after a pause it starts again.
    """
    model.cp.minimize(model.objective)
    while bound < best and model.control.may_go_on():
        model.cp.add_linear_constraint(model.objective, bound, best - 1)
        for news in _solve_until_paused(model, seed, threads):
            if isinstance(news, Layout) and model.value(news) < best:
                best = model.value(news)
                yield news
            elif not isinstance(news, Layout) and min(news, best) > bound:
                bound = int(min(news, best))
                yield bound


def _solve_until_paused(model: Model, seed: int, threads: int) -> Iterator[Layout | float]:
    """Runs the solver once, in a thread of its own since its callbacks cannot yield."""
    module = cp_model()
    news = queue.SimpleQueue[Layout | float | Exception | None]()
    solver = module.CpSolver()
    ours = {
        "num_workers": threads,
        "random_seed": seed % LARGEST_SEED,
        "catch_sigint_signal": False,
    }
    for key, value in (model.settings | ours).items():
        setattr(solver.parameters, key, value)
    solver.best_bound_callback = lambda bound: news.put(math.ceil(bound - 1e-6))

    class Listener(module.CpSolverSolutionCallback):  # type: ignore[misc, name-defined]
        def on_solution_callback(self) -> None:
            news.put(model.layout(self.value))

    def work() -> None:
        try:
            status = solver.solve(model.cp, Listener())
            if status == module.MODEL_INVALID:
                raise ValueError(f"CP-SAT refuses the model: {model.cp.validate()}")
            if status in (module.OPTIMAL, module.INFEASIBLE):
                news.put(math.inf)
        except Exception as error:
            news.put(error)
        news.put(None)

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    try:
        yield from _listen(news, model.control)
    finally:
        while thread.is_alive():  # A stop that comes before the search has begun is lost.
            solver.stop_search()
            thread.join(POLL_SECONDS)


def _listen(news: "queue.SimpleQueue[Any]", control: Control) -> Iterator[Layout | float]:
    """Yields what the solver's thread sends, until that ends or the run halts or pauses."""
    while not (control.halt[0] or control.paused) or not news.empty():
        try:
            latest = news.get(timeout=POLL_SECONDS)
        except queue.Empty:
            continue
        if latest is None:
            return
        if isinstance(latest, Exception):
            raise latest
        yield latest
