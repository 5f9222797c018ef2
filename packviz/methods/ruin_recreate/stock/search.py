"""Ruin and recreate with stock: in bins that cost less than the best, repack until all fits."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from packviz.methods.ruin_recreate.problem_setup import RuinSetup
from packviz.methods.ruin_recreate.stock.least_cost import least_cost
from packviz.methods.ruin_recreate.stock.order import Order
from packviz.methods.ruin_recreate.stock.recorder import StockRecorder
from packviz.methods.ruin_recreate.stock.single_sizes import SingleSizes
from packviz.methods.ruin_recreate.stock.thread import StockThread
from packviz.methods.ruin_recreate.stock.workspace import StockWorkspace
from packviz.methods.ruin_recreate.threads import ThreadGroup
from packviz.methods.ruin_recreate.workspace import piece_table
from packviz.packing.algorithm import PackingRecorder
from packviz.packing.stock_words import stock_title
from packviz.solver.control import Halted
from packviz.solver.judge import objective
from packviz.solver.step import Step


class StockSearch:
    """A search on the `order`, whose steps and best cut lists go to the recorder `steps`.

    It may follow another method's steps, and counts its iterations on from theirs.
    """

    def __init__(
        self, order: Order, steps: PackingRecorder, setup: RuinSetup, patience: float
    ) -> None:
        """The search also ends after `patience` iterations in a row that find no new best."""
        self.order = order
        self.patience = patience
        self.steps = steps
        self.job = replace(steps.job, instance=order.task)
        self.pieces = piece_table(order.task)
        self.rules = setup.rules_for(self.job)
        if sum(each.supply != 0 for each in order.task.bin_types) == 1:
            self.rules = self.rules._replace(restock=0.0)
        self.group = ThreadGroup()
        self.workspace = self._new_workspace(0)
        self.workspace.state["iteration"] = steps.iteration
        self.floor = self._floor()
        """No packing of the order's task costs less."""
        self.own = StockThread(self.workspace, self.group, self.floor, self.job.threads > 1)
        self.job = replace(self.job, bound=steps.bound)
        self.recorder = StockRecorder(self.job, self.own, order, steps)
        self.single_sizes = SingleSizes(self.workspace, lambda: self._new_workspace(0))
        self._best_cost = math.inf
        self._best_at = steps.iteration

    def _new_workspace(self, thread: int) -> StockWorkspace:
        return StockWorkspace(self.job, self.pieces, self.rules, thread)

    def _floor(self) -> int:
        """The bound for the task. If that is the whole order, it tightens the run's bound."""
        order, steps, workspace = self.order, self.steps, self.workspace
        least = least_cost(order.task, workspace.supplies.tolist())
        if least == math.inf or not workspace.fits[workspace.supplies > 0].any(axis=0).all():
            steps.infeasible = True
            return 0
        if not order.held:
            steps.tighten_bound(int(least))
        return max(int(least), steps.bound - order.held_cost)

    def run(self) -> Iterator[Step]:
        with suppress(Halted):
            if not self.steps.infeasible:
                yield from self._starting()
            if self._goes_on():
                with self.group.helped_by(self._helpers(), self.job.control):
                    yield from self._searching()
        if self.recorder.is_behind:
            yield self.recorder.new_best()
        self.steps.iteration = self.workspace.iteration

    def _starting(self) -> Iterator[Step]:
        """Makes a first packing, takes the order's start if that is as cheap, and chooses bins."""
        workspace, start = self.workspace, self.order.start
        method = "Best fit, into the stock that is cheapest for its size first,"
        workspace.pack_all()
        if not len(workspace.pool):
            workspace.shrink()
        if start and (len(workspace.pool) or objective(self.job.instance, start) <= workspace.cost):
            method = "The cut list that the search starts from"
            workspace.load_cut_list(start)
        if not len(workspace.pool):
            self.own.note_a_best()
        yield self.recorder.started(method)
        if self._goes_on():
            self.own.restock()
            self.own.check_the_pool()
            yield from self.recorder.catch_up(self._goes_on())

    def _helpers(self) -> list[StockThread]:
        """The searches for the other threads, each starting where this thread's stands."""
        helpers = []
        for number in range(1, self.job.threads):
            helper = StockThread(self._new_workspace(number), self.group, self.floor, shares=True)
            helper.take_over(self.own.bins, self.workspace.snapshot())
            helpers.append(helper)
        return helpers

    def _searching(self) -> Iterator[Step]:
        """The main loop. An iteration that is due to be shown, or empties the pool, runs alone."""
        own, recorder = self.own, self.recorder
        while self._goes_on():
            iteration = self.workspace.iteration
            shown = min(recorder.next_shown, self._last_iteration() - 1)
            if iteration >= self.single_sizes.due:
                yield from self._single_size_turn()
            elif iteration >= shown or own.run_unlogged(min(shown, self.single_sizes.due)):
                yield from recorder.iteration(own.run_one_logged)
                own.check_the_pool()
            yield from recorder.catch_up(self._goes_on())

    def _single_size_turn(self) -> Iterator[Step]:
        if found := self.single_sizes.take_a_turn(self._cost()):
            self.workspace.restore(found.workspace.snapshot())
            self.own.note_a_best()
            yield self.recorder.found_with_one_size(stock_title(self.job.instance, found.bin_type))
            self.own.check_the_pool()

    def _cost(self) -> float:
        """The least cost that any thread has reached."""
        return self.group.best.bins if self.group.best else math.inf

    def _last_iteration(self) -> float:
        if self._cost() < self._best_cost:
            self._best_cost, self._best_at = self._cost(), self.workspace.iteration
        limit = self.job.settings.iterations
        return min(math.inf if limit is None else limit, self._best_at + self.patience)

    def _goes_on(self) -> bool:
        if self.steps.infeasible or not self.job.control.may_go_on():
            return False
        return self._cost() > self.floor and self.workspace.iteration < self._last_iteration()
