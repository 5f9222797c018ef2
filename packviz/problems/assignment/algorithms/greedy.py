"""The heuristic GREEDY, which takes cells from among the three cheapest of each row and column.

It departs from the thesis in four ways:
- Its start is the run of line minima up to the first clash. The thesis goes on past some clashes,
  under conditions that it only cites.
- After each choice, both the row's and the column's offer are checked again. As printed, only the
  one that was taken is, and the other could use a line twice.
- A column that is still free takes its cheapest cell in a free row. The thesis lets it take any.
- Where the thesis fills up with dummy cells for a later phase to remove, the flow test finds the
  missing pairs, or proves that there are none.
"""

from collections import deque
from collections.abc import Generator, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from packviz.common.words import capital, count
from packviz.problems.assignment.algorithms.max_flow import FLOW_LINES, FlowRun, send_units
from packviz.problems.assignment.base import (
    AssignmentAlgorithm,
    MatrixJob,
    MatrixRecorder,
    cheapest_free_cells,
)
from packviz.problems.assignment.cost_matrix import Cell, Star
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.search_record import flipped
from packviz.problems.assignment.story import MatrixStep, MatrixStory, question
from packviz.problems.assignment.wording import Wording
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Answer, Line, Outcome, Question, Row, Step, Table

PSEUDOCODE = (
    Line(
        "minima", 0, "find each line's cheapest cells, up to three; sort the lines by their minima"
    ),
    Line("pass", 0, "once for the columns, and once for the rows:"),
    Line("start", 1, "take their minima in order, up to the first clash"),
    Line("first", 1, "take the cheaper of the next free row minimum and column minimum; repeat"),
    Line("later", 1, "do the same with the second and third cheapest cells"),
    Line("keep", 0, "keep the pass with more pairs, or else the cheaper one"),
    Line("any", 0, "in order, give each free column its cheapest cell in a free row"),
    *FLOW_LINES,
)
RANK_WORDS = ("cheapest", "second cheapest", "third cheapest")


class CheapCell(NamedTuple):
    """One of the cheapest cells of a row or a column; `rank` is 0 for its minimum."""

    cell: Cell
    cost: int
    of_row: bool
    rank: int


CheapCells = list[list[CheapCell]]
"""The cheapest cells of all rows, or of all columns. The lines are in the order of their minima."""


class Choice(NamedTuple):
    """A cell that GREEDY takes at a line of the pseudocode, and the other side's offer."""

    line: str
    taken: CheapCell
    rival: CheapCell | None = None


def cheap_cells(star: Star, of_rows: bool, most: int) -> CheapCells:
    """The `most` cheapest cells of each line of a star. Lines without a cell are left out."""
    ordered = star.cheapest_first()
    lines = []
    for line in range(len(star.first) - 1):
        heads, costs = (part[:most].tolist() for part in ordered.line(line))
        cells = [Cell(line, head) if of_rows else Cell(head, line) for head in heads]
        lines.append([CheapCell(cell, costs[i], of_rows, i) for i, cell in enumerate(cells)])
    return sorted(filter(None, lines), key=lambda cells: cells[0].cost)


class GreedyPass:
    """One pass of GREEDY, which starts from the minima of the rows or of the columns."""

    def __init__(self, rows: CheapCells, columns: CheapCells, pairs: int, by_rows: bool) -> None:
        self.by_rows = by_rows
        self.pairs = pairs
        self.choices: list[Choice] = []
        self._taken_rows: set[int] = set()
        self._taken_columns: set[int] = set()
        self._start(rows if by_rows else columns)
        self.is_optimal = len(self.choices) == pairs
        self._take_offers("first", rows, columns, slice(0, 1))
        self._take_offers("later", rows, columns, slice(1, None))

    def _start(self, lines: CheapCells) -> None:
        """The g smallest minima are the cheapest g pairs, as long as no two of them clash."""
        for cells in lines[: self.pairs]:
            if not self._is_free(cells[0].cell):
                return
            self._take(Choice("start", cells[0]))

    def _take_offers(self, line: str, rows: CheapCells, columns: CheapCells, ranks: slice) -> None:
        """Takes the cheaper of the rows' offer and the columns' offer, while there is one."""
        sides = [deque(each for cells in side for each in cells[ranks]) for side in (rows, columns)]
        while len(self.choices) < self.pairs:
            for side in sides:
                while side and not self._is_free(side[0].cell):
                    side.popleft()
            offers = sorted((side[0] for side in sides if side), key=lambda offer: offer.cost)
            if not offers:
                return
            self._take(Choice(line, *offers))

    def _is_free(self, cell: Cell) -> bool:
        return cell.row not in self._taken_rows and cell.column not in self._taken_columns

    def _take(self, choice: Choice) -> None:
        self.choices.append(choice)
        self._taken_rows.add(choice.taken.cell.row)
        self._taken_columns.add(choice.taken.cell.column)

    @property
    def noun(self) -> str:
        return "row" if self.by_rows else "column"

    @property
    def cost(self) -> int:
        return sum(choice.taken.cost for choice in self.choices)

    @property
    def layout(self) -> Assignment:
        return Assignment.of(choice.taken.cell for choice in self.choices)


class GreedySteps:
    """Words the choices that the passes have made."""

    def __init__(self, instance: AssignmentInstance, rows: CheapCells, columns: CheapCells) -> None:
        self.words = Wording(instance)
        self.rows = rows
        self.columns = columns

    def steps(
        self, passes: Sequence[GreedyPass], kept: GreedyPass, others: Sequence[Cell]
    ) -> Iterator[MatrixStep]:
        """The steps of the passes, and of the `others`: cells that were added to the `kept` one."""
        text = (
            "The heuristic knows only the cheapest cells of each row and each column, and takes"
            " the lines in the order of their minima."
        )
        known = {each.cell for cells in [*self.rows, *self.columns] for each in cells}
        marks = partial(MatrixMarks, candidates=tuple(sorted(known)))
        yield MatrixStep(Assignment(), "minima", MatrixStory(text, marks, self._tables))
        for each in passes:
            yield from self._pass_steps(each)
        layout = kept.layout
        if len(passes) > 1:
            yield MatrixStep(layout, "keep", MatrixStory(self._keep_words(passes, kept)))
        for cell in others:
            layout = flipped(layout, [cell])
            text = (
                f"The cheapest cells are used up. {capital(self.words.column(cell.column))} takes"
                f" its cheapest cell in a free row: {self._priced(cell)}."
            )
            story = MatrixStory(text, partial(MatrixMarks, deciding=(cell,)))
            yield MatrixStep(layout, "any", story, Outcome.PLACED)

    def _pass_steps(self, greedy: GreedyPass) -> Iterator[MatrixStep]:
        layout = Assignment()
        lines = self.rows if greedy.by_rows else self.columns
        minima = partial(MatrixMarks, candidates=tuple(cells[0].cell for cells in lines))
        text = f"A pass starts from nothing, with the minima of the {greedy.noun}s."
        yield MatrixStep(layout, "pass", MatrixStory(text, minima, self._tables))
        for choice in greedy.choices:
            rivals = (choice.rival.cell,) if choice.rival else ()
            marks = partial(MatrixMarks, deciding=(choice.taken.cell,), candidates=rivals)
            questions = partial(self._questions, layout, choice)
            layout = flipped(layout, [choice.taken.cell])
            text = self._choice_words(greedy, choice, len(layout.pairs))
            story = MatrixStory(text, marks, self._tables, questions)
            yield MatrixStep(layout, choice.line, story, Outcome.PLACED)

    def _priced(self, cell: Cell) -> str:
        return f"{self.words.cell(cell)} for {self.words.number(self.words.ticks(cell))}"

    def _offer_words(self, offer: CheapCell) -> str:
        words = self.words
        line = words.row(offer.cell.row) if offer.of_row else words.column(offer.cell.column)
        return f"{line} offers its {RANK_WORDS[offer.rank]} cell, {self._priced(offer.cell)}"

    def _choice_words(self, greedy: GreedyPass, choice: Choice, pairs: int) -> str:
        taken, rival = choice.taken, choice.rival
        if choice.line == "start":
            return (
                f"The next smallest {greedy.noun} minimum is {self._priced(taken.cell)}. It clashes"
                f" with no chosen cell, so for {count(pairs, 'pair')} this is optimal."
            )
        offer = capital(self._offer_words(taken))
        if rival is None:
            return f"{offer}. No {'column' if taken.of_row else 'row'} has an offer against it."
        if rival.cell == taken.cell:
            return f"{offer}, and the columns offer the same cell."
        verdict = "A tie goes to the row" if rival.cost == taken.cost else "The first is cheaper"
        return f"{offer}, and {self._offer_words(rival)}. {verdict}."

    def _keep_words(self, passes: Sequence[GreedyPass], kept: GreedyPass) -> str:
        results = (
            f"the {each.noun}s gave {count(len(each.choices), 'pair')} for"
            f" {self.words.number(each.cost)}"
            for each in passes
        )
        return f"Starting from {', and from '.join(results)}. The {kept.noun}s' pass is kept."

    def _questions(self, layout: Assignment, choice: Choice) -> list[Question]:
        if choice.rival is None or choice.rival.cell == choice.taken.cell:
            return []
        offered = tuple(sorted([choice.taken.cell, choice.rival.cell]))
        return question(
            "A row and a column each offer a cell. Which one is taken?",
            layout,
            choice.line,
            MatrixMarks(candidates=offered),
            (Answer(self.words.cell(cell), cell == choice.taken.cell) for cell in offered),
        )

    def _tables(self) -> list[Table]:
        return [self._table("Row", self.rows), self._table("Column", self.columns)]

    def _table(self, noun: str, lines: CheapCells) -> Table:
        def row(index: int) -> Row:
            first = lines[index][0]
            words = self.words
            line = words.row_name(first.cell.row)
            if not first.of_row:
                line = words.column_name(first.cell.column)
            texts = [self._priced(each.cell) for each in lines[index]]
            return Row((line, *texts, *[""] * (len(RANK_WORDS) - len(texts))))

        return Table(f"{noun}s by their minima", (noun, *map(capital, RANK_WORDS)), len(lines), row)


def _other_cells(
    instance: AssignmentInstance, columns: CheapCells, layout: Assignment
) -> list[Cell]:
    """The cells that free `columns`, in their order, find in free rows while pairs are missing."""
    order = (cells[0].cell.column for cells in columns)
    chosen = [(column, row) for row, column in layout.pairs]
    found = cheapest_free_cells(instance.costs.by_column, order, instance.rows, chosen)
    return [Cell(row, column) for column, row in islice(found, instance.pairs - len(chosen))]


class Greedy(AssignmentAlgorithm):
    """GREEDY, with the steps 0 to 3 of the thesis's preprocessing around it."""

    name = "greedy"
    title = "Greedy heuristic"
    summary = "Takes cells from among the three cheapest of each row and column. Not exact."
    source = "Lodi (2000), sections 8.2 and 8.3.3, with a simpler start and no dummy cells"
    rank = 2

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="minima",
                label="Cheapest cells of a line",
                default=3,
                help="How many of the cheapest cells of each row and column can be offered.",
                span=(1, 3),
            ),
        )

    def pseudocode(self, instance: AssignmentInstance) -> tuple[Line, ...]:
        return PSEUDOCODE

    def kernels(self, instance: AssignmentInstance, values: Mapping[str, Value]) -> list[Kernel]:
        return [send_units]

    def work(self, job: MatrixJob, recorder: MatrixRecorder) -> Generator[Step, None, Assignment]:
        instance = job.instance
        most = int(job.settings.parameters["minima"])
        rows = cheap_cells(instance.costs.by_row, of_rows=True, most=most)
        columns = cheap_cells(instance.costs.by_column, of_rows=False, most=most)
        passes = [GreedyPass(rows, columns, instance.pairs, by_rows=False)]
        if not passes[0].is_optimal:
            passes.append(GreedyPass(rows, columns, instance.pairs, by_rows=True))
        kept = min(passes, key=lambda each: (-len(each.choices), each.cost))
        others = _other_cells(instance, columns, kept.layout)
        if job.explain:
            for step in GreedySteps(instance, rows, columns).steps(passes, kept, others):
                yield recorder.numbered(step)
                if not job.control.may_go_on():
                    break
        flow = FlowRun(recorder, self.script(instance))
        return (yield from flow.steps(flow.state_with(flipped(kept.layout, others))))


ALGORITHM = Greedy()
