"""Lower bounds from the cheapest cell of each line, and the argument for each."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from packviz.common.words import capital
from packviz.problems.assignment.cost_matrix import Cell, CostMatrix, Ints, Star
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.wording import Wording
from packviz.solver.proof import Argument, Proof, WorkedArgument

NO_CELL = np.iinfo(np.int64).max
"""Stands for the minimum of a line in which every cell is missing."""


def line_minima(star: Star) -> Ints:
    """The least cost in each line of a star, or `NO_CELL`."""
    has_cells = np.diff(star.first) > 0
    minima = np.full(len(has_cells), NO_CELL)
    minima[has_cells] = np.minimum.reduceat(star.costs, star.first[:-1][has_cells])
    return minima


def column_minima(matrix: CostMatrix, taken_from_rows: Ints | None = None) -> Ints:
    """The least cost in each column, or `NO_CELL`, once an amount is taken from each row."""
    star = matrix.by_row
    minima = np.full(matrix.shape[1], NO_CELL)
    if not matrix.is_complete:
        costs = star.costs
        if taken_from_rows is not None:
            costs = costs - np.repeat(taken_from_rows, np.diff(star.first))
        np.minimum.at(minima, star.heads, costs)
        return minima
    # Row by row, a large matrix is read once and never copied.
    for row, costs in enumerate(star.costs.reshape(matrix.shape)):
        left = costs if taken_from_rows is None else costs - taken_from_rows[row]
        np.minimum(minima, left, out=minima)
    return minima


class Terms(NamedTuple):
    """The k smallest minima of the rows or of the columns, and the lines that have them."""

    words: str
    ticks: list[int]
    lines: Ints
    of_rows: bool
    taken_from_rows: Ints | None


class ProofMatrix(NamedTuple):
    """The matrix with the cells of some `Terms` marked, for the picture of a proof."""

    caption: str
    marks: MatrixMarks


def _terms(instance: AssignmentInstance) -> dict[str, list[Terms]]:
    """For each bound, the terms that add up to it."""

    def smallest(words: str, minima: Ints, of_rows: bool, taken: Ints | None = None) -> Terms:
        lines = np.argsort(minima, kind="stable")[: instance.pairs]
        lines = lines[minima[lines] != NO_CELL]
        return Terms(words, minima[lines].tolist(), lines, of_rows, taken)

    matrix = instance.costs
    u = line_minima(matrix.by_row)
    rows = smallest("row minima", u, of_rows=True)
    columns = smallest("column minima", column_minima(matrix), of_rows=False)
    left = smallest(
        "column minima of what is left", column_minima(matrix, u), of_rows=False, taken=u
    )
    return {"rows": [rows], "columns": [columns], "reduction": [rows, left]}


def _proof_matrix(matrix: CostMatrix, terms: Terms) -> ProofMatrix:
    """Marks the cheapest cell of each line that gives a term."""
    star = matrix.by_row if terms.of_rows else matrix.by_column
    taken = terms.taken_from_rows
    cells = []
    for line in terms.lines.tolist():
        heads, costs = star.line(line)
        head = int(heads[(costs if taken is None else costs - taken[heads]).argmin()])
        cells.append(Cell(line, head) if terms.of_rows else Cell(head, line))
    marks = MatrixMarks(deciding=tuple(cells))
    if taken is not None:
        u = tuple(np.where(taken == NO_CELL, 0, taken).tolist())
        marks = replace(marks, row_duals=u, column_duals=(0,) * matrix.shape[1])
    return ProofMatrix(capital(terms.words), marks)


def _total(parts: Sequence[Terms]) -> int:
    return sum(sum(part.ticks) for part in parts)


def bounds(instance: AssignmentInstance) -> dict[str, int]:
    """The bounds on the least cost, in ticks, by name."""
    return {name: _total(parts) for name, parts in _terms(instance).items()}


IDEAS = {
    "rows": (
        "Minima of the rows",
        "The k pairs lie in k different rows, and each costs at least the minimum of its row. So"
        " together they cost at least the k smallest row minima.",
    ),
    "columns": (
        "Minima of the columns",
        "The k pairs lie in k different columns, and each costs at least the minimum of its"
        " column. So together they cost at least the k smallest column minima.",
    ),
    "reduction": (
        "Reduction of both",
        "Split each cost into the minimum of its row and what is left. The first parts of the k"
        " pairs add up to at least the k smallest row minima, and the second parts to at least the"
        " k smallest column minima of what is left.",
    ),
}
"""The title and the idea of each bound."""


def _proof(instance: AssignmentInstance, name: str) -> Proof:
    wording = Wording(instance)
    parts = _terms(instance)[name]
    working = [
        f"The {instance.pairs:,} smallest {part.words}: {wording.sum(part.ticks)}."
        for part in parts
    ]
    if any(len(part.ticks) < instance.pairs for part in parts):
        working.append("Too few lines have a cell, so there is no assignment at all.")
    working.append(f"{name} = {wording.sum([sum(part.ticks) for part in parts])}")
    return Proof(_total(parts), working, [_proof_matrix(instance.costs, part) for part in parts])


def arguments(instance: AssignmentInstance) -> list[Argument]:
    """The argument for each of `bounds`."""
    return [
        WorkedArgument(name, title, idea, partial(_proof, instance, name))
        for name, (title, idea) in IDEAS.items()
    ]
