"""The lists beside a tabu step: the moves tried, the tabu lists and the filling values."""

import math
from functools import partial

import numpy as np

from packviz.methods.tabu import scan
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, other_loads, read_move
from packviz.methods.tabu.sentences import value, why_target
from packviz.methods.tabu.state import Move, State, weakest_first
from packviz.packing.marks import Role, Stage
from packviz.packing.words import count
from packviz.solver.control import Control
from packviz.solver.step import Row, Table

VERDICTS = {
    scan.PENALISED: ("not the best", Role.CANDIDATE),
    scan.TABU: ("tabu", Role.TABU),
    scan.REST_TOO_LARGE: ("too many bins", None),
    scan.TOO_MANY_BINS: ("too many bins", None),
}


def moves_table(
    moves: Neighbourhood, state: State, found: Scan, stage: Stage, control: Control
) -> Table:
    """The search kept none of these moves: its scan is run again, with the log on."""
    log, others = moves.replay(state, found.tried, control), other_loads(state)
    title, column, meaning = moves.variant.heads(state.k)

    def row(index: int) -> Row:
        move = read_move(state, others, log[index].tolist())
        assert move is not None
        story, taken = MoveStory(moves, state, move), move == found.move
        verdict, role = ("taken", Role.CHOSEN) if taken else VERDICTS[move.verdict]
        if role is Role.CANDIDATE and found.move and move.value == found.move.value:
            verdict = "ties, but later"
        cells = (
            story.name,
            ", ".join(map(str, move.bins)),
            count(move.needs, "bin"),
            *[value(move.value) if math.isfinite(move.value) else "–"] * len(column),
            "tabu, taken" if move.verdict == scan.ASPIRED else verdict,
        )
        return Row(cells, role, partial(story.preview, stage, taken), story.opener())

    verdicts = log[:, scan.VERDICT]
    groups = {
        "possible": np.flatnonzero(verdicts <= scan.PENALISED),
        "tabu": np.flatnonzero(verdicts == scan.TABU),
        "too many bins": np.flatnonzero(verdicts > scan.TABU),
    }
    candidates = groups["tabu"][:1]
    if found.move:
        possible = groups["possible"]
        same = log[possible, scan.VERDICT] == found.move.verdict
        candidates = possible[same & (log[possible, scan.VALUE] == found.move.value)]
    return Table(
        title,
        (
            "Item",
            "With bin" if state.k == 1 else "With bins",
            "Needs",
            *column,
            "Verdict",
        ),
        len(log),
        row,
        f"The first {len(log):,} of {found.tried:,}." if len(log) < found.tried else meaning,
        {name: rows.tolist() for name, rows in groups.items() if len(rows)},
        int(candidates[0]) if len(candidates) else None,
    )


def tabu_table(moves: Neighbourhood, before: State, after: State, barred: Move | None) -> Table:
    """The lists after a step, newest entry first, and with the entry that it pushed out."""
    barring = MoveStory(moves, before, barred).barred_by() if barred else None
    rows: list[Row] = []
    focus = None
    variant = moves.variant
    lists = zip(before.tabu, after.tabu, variant.tenures, strict=True)
    for k, (old, new, tenure) in enumerate(lists, 1):
        for age, entry in enumerate([*reversed(new), *(e for e in old if e not in new)]):
            if (focus is None and k == before.k) or entry == barring:
                focus = len(rows)
            story = MoveStory(moves, before, entry.move)
            held = f"item {story.name}" if k == 1 and variant.by_item else value(entry.move.value)
            left = count(tenure - age, "move") if age < tenure else "ends here"
            role = Role.TABU if entry == barring else None if entry in old else Role.CHOSEN
            rows.append(Row((str(k), held, f"{entry.step}: {story.brief}", left), role))
    note = (
        ""
        if rows
        else "Empty."
        if any(variant.tenures)
        else "With a tenure of 0, nothing is ever tabu."
    )
    return Table.of(
        "Tabu lists", (*variant.list_heads, "From step", "Time left"), rows, note, focus
    )


def filling_table(state: State, title: str) -> Table:
    loads = weakest_first(state.loads)

    def row(index: int) -> Row:
        load = loads[index]
        cells = (str(load.number), f"{load.bin.fill:.0%}", str(len(load.members)))
        is_target = load is state.target
        last = ("target" if is_target else ("fixed" if load.number in state.fixed else ""),)
        return Row((*cells, value(load.filling), *last), Role.TARGET if is_target else None)

    columns = ("Bin", "Full", "Items", "φ", "")
    focus = loads.index(state.target)
    return Table(
        title, columns, len(loads), row, f"The target has {why_target(state)}.", focus=focus
    )
