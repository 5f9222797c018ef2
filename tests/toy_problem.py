"""A problem without bins, for tests: take the cheapest cell in each of some rows."""

import sys
from contextlib import contextmanager
from dataclasses import dataclass, replace
from types import SimpleNamespace

import pytest

import packviz.problems
from packviz.common.errors import InputError
from packviz.drawing.picture import Picture
from packviz.drawing.picture_registry import PICTURES
from packviz.formats.codec import Codec, SchemaPart, TableReading
from packviz.solver import problem_registry, registry
from packviz.solver.algorithm import Algorithm
from packviz.solver.editing import Axis, TableEditing
from packviz.solver.field_types import Switch, WholeNumber, whole_number
from packviz.solver.fields import Field
from packviz.solver.goal import Goal
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem import Problem
from packviz.solver.problem_words import ProblemWords
from packviz.solver.step import Script
from packviz.solver.step_recorder import StepRecorder


@dataclass(frozen=True)
class Prices(ProblemInstance):
    """Rows of prices, in which None is an empty cell. The last `spared` rows need no cell."""

    cells: tuple
    spared: int = 0
    doubled: bool = False
    names: tuple = ()
    """Pairs of an axis with an index, and a name."""
    name: str = "untitled"
    description: str = ""
    problem = "toy"

    @property
    def goal(self):
        return Goal("price", is_count=False)

    @property
    def rows(self):
        return self.cells[: len(self.cells) - self.spared]


def price_of(text):
    return whole_number(text, "a price") if text else None


class PriceEditing(TableEditing):
    def new_instance(self):
        return Prices(((4, 1, 3), (2, 7, 5)))

    def shape(self, instance):
        return len(instance.cells), len(instance.cells[0])

    def heading(self, instance, axis, index):
        return dict(instance.names).get((axis, index)) or str(index + 1)

    def cell_text(self, instance, row, column):
        price = instance.cells[row][column]
        return "" if price is None else str(price)

    def with_cells(self, instance, top, left, texts):
        rows = list(instance.cells)
        for row, typed in enumerate(texts, top):
            rows[row] = (*rows[row][:left], *map(price_of, typed), *rows[row][left + len(typed) :])
        return replace(instance, cells=tuple(rows))

    def with_headings(self, instance, axis, first, names):
        new = {(axis, index): name for index, name in enumerate(names, first)}
        return replace(instance, names=tuple((dict(instance.names) | new).items()))

    def with_lines(self, instance, axis, at, count):
        def inserted(lines):
            return [*lines[:at], *[(None,) * len(lines[0])] * count, *lines[at:]]

        return self._with_changed_lines(instance, axis, inserted)

    def without_lines(self, instance, axis, indices):
        def kept(lines):
            return [line for index, line in enumerate(lines) if index not in indices]

        return self._with_changed_lines(instance, axis, kept)

    def _with_changed_lines(self, instance, axis, change):
        if axis is Axis.ROWS:
            return replace(instance, cells=tuple(change(instance.cells)))
        columns = change(list(zip(*instance.cells, strict=True)))
        return replace(instance, cells=tuple(zip(*columns, strict=True)))

    def used_cells(self, instance, layout):
        return list(enumerate(layout))


class PriceWords(ProblemWords):
    solution = "choice"

    def size(self, instance):
        return f"{len(instance.cells)} rows"

    facts = task = size

    def result(self, instance, layout):
        return f"{len(layout)} cells"

    def why_infeasible(self, instance):
        return "a row is empty"


class PriceCodec(Codec):
    """Reads tables, and writes the spare copy of unsaved work."""

    version = 1
    instance_schema = solution_schema = step_schema = SchemaPart({})
    read_instance = read_solution = step_to_json = read_step = summary = solution_rows = None

    def instance_to_json(self, instance):
        return {"cells": instance.cells}

    def solution_to_json(self, instance, layout, pins):
        return {"columns": layout}

    def recognises(self, sheet):
        return all(len(line.cells) > 4 and "".join(line.cells).isdecimal() for line in sheet.lines)

    def read_table(self, sheet, name, changes, options):
        cells = tuple(tuple(map(price_of, line.cells)) for line in sheet.lines)
        return TableReading(changes.applied_to(Prices(cells, name=name)), f"{len(cells)} rows")


class PriceProblem(Problem):
    """A solution is the column that is chosen in each row."""

    name = "toy"
    things = "prices"
    default_algorithm = "cheapest"
    words = PriceWords()
    editing = PriceEditing()
    fields = (
        Field("spared", "Spared", "Rows that need no cell", WholeNumber("the rows"), default=0),
        Field("doubled", "Doubled", "Prices count twice", Switch(), default=False, is_variant=True),
    )

    def module(self, name):
        return SimpleNamespace(__name__=name, __path__=[], CODEC=CODEC, FORMATS=())

    def changed(self, instance, changes):
        if changes.get("spared", 0) >= len(instance.cells):
            raise InputError("one row must be left")
        return super().changed(instance, changes)

    def size(self, instance):
        return len(instance.cells)

    def is_the_same_task(self, one, other):
        return (one.rows, one.doubled) == (other.rows, other.doubled)

    def bounds(self, instance):
        return {"nothing": 0}

    def check(self, instance, layout, partial):
        return []

    def value(self, instance, layout):
        total = sum(instance.cells[row][column] for row, column in enumerate(layout))
        return 2 * total if instance.doubled else total

    def is_whole(self, instance, layout):
        return len(layout) == len(instance.rows)

    def empty_solution(self, instance):
        return ()

    def decisions(self, layout):
        return set(enumerate(layout))


class Cheapest(Algorithm):
    name = title = summary = source = "cheapest"
    rank = 0

    def script(self, instance):
        return Script(self.title, ())

    def kernels(self, instance, values):
        return []

    def steps(self, job):
        recorder = StepRecorder(job)
        offers = [[price for price in row if price is not None] for row in job.instance.rows]
        if all(offers):
            pairs = zip(job.instance.rows, offers, strict=True)
            recorder.offer(tuple(row.index(min(prices)) for row, prices in pairs))
            recorder.tighten_bound(recorder.value)
        else:
            recorder.infeasible = True
        yield recorder.finished()


class BlankPicture(Picture):
    def paint(self, painter, palette, pointed=None):
        pass

    def at(self, point):
        return None


CODEC = PriceCodec()
TOY = Cheapest.problem = PriceProblem()


@contextmanager
def registered():
    """Has the toy among the problems, right after the first."""
    first, *others = packviz.problems.FOLDERS
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(packviz.problems, "FOLDERS", (first, "toy", *others))
            module = SimpleNamespace(PROBLEMS=[TOY])
            patch.setitem(sys.modules, "packviz.problems.toy.problem", module)
            patch.setitem(registry._added, Cheapest.name, Cheapest())
            patch.setitem(PICTURES, TOY, BlankPicture)
            problem_registry.all_problems.cache_clear()
            yield TOY
    finally:
        problem_registry.all_problems.cache_clear()
        problem_registry.find_problem.cache_clear()
