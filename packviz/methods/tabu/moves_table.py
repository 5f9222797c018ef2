"""The table of the moves that an iteration tried, and of others that the user may choose."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.tabu import rules, scan
from packviz.methods.tabu.cards import move_card
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, other_bins, read_move, row_of
from packviz.methods.tabu.sentences import value_text
from packviz.methods.tabu.state import Move, State
from packviz.methods.tabu.tabu_queue import tabu_queue
from packviz.packing.marks import Stage
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import Row, Step, Table

MOST_UNTRIED_MOVES = 1000
"""So many moves beyond the end of a scan are judged, to find those that can be made."""


class MovesTable:
    """The moves of an iteration. The search kept none, so its scan is run again.

    A scan stops at the first move that can be made at once. For a search that can be steered, the
    later moves that could be made follow those that were tried.
    """

    def __init__(
        self,
        neighbourhood: Neighbourhood,
        state: State,
        found: Scan,
        stage: Stage,
        control: Control,
    ) -> None:
        self._neighbourhood = neighbourhood
        self._state = state
        self._found = found
        self._stage = stage
        self._others = other_bins(state)
        beyond = MOST_UNTRIED_MOVES if neighbourhood.variant.can_be_steered else 0
        log = neighbourhood.replay(state, found.tried + beyond, control)
        self._is_cut_short = beyond > 0 and len(log) == found.tried + beyond
        self._tried = log[: found.tried]
        untried = log[found.tried :]
        possible = untried[untried[:, scan.VERDICT] <= scan.TABU]
        self._untried = [self._read(row) for row in possible.tolist()]

    def table(self) -> Table:
        title, value_heading, meaning = self._neighbourhood.variant.move_headings(self._state.k)
        columns = ["Item", "With bin" if self._state.k == 1 else "With bins", "Needs"]
        if value_heading:
            columns.append(value_heading)
        groups = self._groups()
        found = self._found
        return Table(
            title,
            columns=(*columns, "Verdict"),
            length=len(self._tried) + len(self._untried),
            row=partial(self._row, has_value=bool(value_heading)),
            note=self._note(meaning),
            groups=groups,
            focus=self.index_of(found.move) if found.move else groups.get("tabu", [None])[0],
        )

    def index_of(self, move: Move) -> int | None:
        """The index of the move's row; None if the table ends before it."""
        if move in self._untried:
            return len(self._tried) + self._untried.index(move)
        index = row_of(self._state, move)
        return index if index < len(self._tried) else None

    def _read(self, row: list[float]) -> Move:
        move = read_move(self._state, self._others, row)
        assert move is not None
        return move

    def _groups(self) -> dict[str, Sequence[int]]:
        verdicts = self._tried[:, scan.VERDICT]
        groups: dict[str, Sequence[int]] = {
            "possible": np.flatnonzero(verdicts <= scan.PENALISED).tolist(),
            "tabu": np.flatnonzero(verdicts == scan.TABU).tolist(),
            "too many bins": np.flatnonzero(verdicts > scan.TABU).tolist(),
            "not tried": range(len(verdicts), len(verdicts) + len(self._untried)),
        }
        return {name: rows for name, rows in groups.items() if rows}

    def _note(self, meaning: str) -> str:
        if len(self._tried) < self._found.tried:
            return f"The first {len(self._tried):,} of {self._found.tried:,}."
        if not self._untried:
            return meaning
        which = (
            f"Of the next {MOST_UNTRIED_MOVES:,}, those" if self._is_cut_short else "Later moves"
        )
        stop = "The search takes the first move that fits."
        return f"{meaning} {stop} {which} that could be made are listed too."

    def _row(self, index: int, has_value: bool) -> Row:
        was_tried = index < len(self._tried)
        if was_tried:
            move = self._read(self._tried[index].tolist())
        else:
            move = self._untried[index - len(self._tried)]
        story = MoveStory(self._neighbourhood, self._state, move)
        cells = [story.name, ", ".join(map(str, move.bins)), count(move.needs, "bin")]
        if has_value:
            cells.append(value_text(move.value) if math.isfinite(move.value) else "–")
        verdict, role = self._verdict(move, was_tried)
        can_be_chosen = self._neighbourhood.variant.can_be_steered and move.verdict <= scan.TABU
        return Row(
            cells=(*cells, verdict),
            role=role,
            preview=partial(self._preview, story, was_tried),
            inside=story.opener(),
            move=move.name if can_be_chosen else None,
        )

    def _verdict(self, move: Move, was_tried: bool) -> tuple[str, Role | None]:
        """The last cell of a move's row, and the row's role."""
        found = self._found
        if move == found.move:
            taken = "your choice" if found.is_users_move else "taken"
            return f"tabu, {taken}" if move.is_tabu else taken, Role.CHOSEN
        if not was_tried:
            return "not tried; tabu" if move.verdict == scan.TABU else "not tried", None
        if move.verdict > scan.TABU:
            return "too many bins", None
        if move.verdict == scan.TABU:
            return "tabu", Role.TABU
        if move == found.own_move:
            return "search's choice", Role.CANDIDATE
        best = found.own_move or found.move
        is_a_tie = best is not None and move.value == best.value
        return "ties, but later" if is_a_tie else "not the best", Role.CANDIDATE

    def _preview(self, story: MoveStory, was_tried: bool) -> Step:
        """The preview of a move, with its card and the tabu list by which it is judged."""
        neighbourhood, state, move = self._neighbourhood, self._state, story.move
        evidence = Evidence(
            rule=rules.for_a_preview(neighbourhood.variant, state, move),
            heading="This move",
            cards=(move_card(story, self._found, None, Control()),),
            queue=tabu_queue(neighbourhood, state, state, [move] if move.is_tabu else []),
        )
        return story.preview(self._stage, move == self._found.move, was_tried, evidence)
