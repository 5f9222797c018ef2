"""The lists beside a tabu step: the moves tried, the tabu lists and the filling values."""

import math
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.tabu import rules, scan
from packviz.methods.tabu.cards import move_card
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, other_bins, read_move
from packviz.methods.tabu.sentences import value_text, why_target
from packviz.methods.tabu.state import Move, State, weakest_first
from packviz.methods.tabu.tabu_queue import tabu_queue
from packviz.packing.marks import Stage
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.step import Row, Step, Table

VERDICTS = {
    scan.PENALISED: ("not the best", Role.CANDIDATE),
    scan.TABU: ("tabu", Role.TABU),
    scan.REST_TOO_LARGE: ("too many bins", None),
    scan.TOO_MANY_BINS: ("too many bins", None),
}
"""The words and the role in the table for each verdict of a move that was not made."""


def moves_table(
    neighbourhood: Neighbourhood, state: State, found: Scan, stage: Stage, control: Control
) -> Table:
    """The moves that an iteration tried. The search kept none, so its scan is run again."""
    log = neighbourhood.replay(state, found.tried, control)
    others = other_bins(state)
    title, value_heading, meaning = neighbourhood.variant.move_headings(state.k)

    def row(index: int) -> Row:
        move = read_move(state, others, log[index].tolist())
        assert move is not None
        story = MoveStory(neighbourhood, state, move)
        taken = move == found.move
        verdict, role = ("taken", Role.CHOSEN) if taken else VERDICTS[move.verdict]
        if role is Role.CANDIDATE and found.move and move.value == found.move.value:
            verdict = "ties, but later"
        cells = [story.name, ", ".join(map(str, move.bins)), count(move.needs, "bin")]
        if value_heading:
            cells.append(value_text(move.value) if math.isfinite(move.value) else "–")
        cells.append("tabu, taken" if move.verdict == scan.ASPIRED else verdict)
        return Row(tuple(cells), role, partial(_preview, story, found, stage), story.opener())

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
    columns = ["Item", "With bin" if state.k == 1 else "With bins", "Needs"]
    if value_heading:
        columns.append(value_heading)
    return Table(
        title,
        columns=(*columns, "Verdict"),
        length=len(log),
        row=row,
        note=f"The first {len(log):,} of {found.tried:,}." if len(log) < found.tried else meaning,
        groups={name: rows.tolist() for name, rows in groups.items() if len(rows)},
        focus=int(candidates[0]) if len(candidates) else None,
    )


def _preview(story: MoveStory, found: Scan, stage: Stage) -> Step:
    """The preview of a move, with its card and the tabu list by which it was judged."""
    neighbourhood, state, move = story.neighbourhood, story.state, story.move
    evidence = Evidence(
        rule=rules.for_a_preview(neighbourhood.variant, state, move),
        heading="This move",
        cards=(move_card(story, found.move, None, Control()),),
        queue=tabu_queue(neighbourhood, state, state, [move] if move.is_tabu else []),
    )
    return story.preview(stage, move == found.move, evidence)


def tabu_table(
    neighbourhood: Neighbourhood, before: State, after: State, barred: Move | None
) -> Table:
    """The tabu lists after a step, newest entry first, with the entry that was pushed out.

    The entry that bars the move `barred` is marked.
    """
    barring = MoveStory(neighbourhood, before, barred).barred_by() if barred else None
    rows: list[Row] = []
    focus = None
    variant = neighbourhood.variant
    lists = zip(before.tabu, after.tabu, variant.tenures, strict=True)
    for k, (old, new, tenure) in enumerate(lists, 1):
        for age, entry in enumerate([*reversed(new), *(e for e in old if e not in new)]):
            if (focus is None and k == before.k) or entry == barring:
                focus = len(rows)
            story = MoveStory(neighbourhood, before, entry.move)
            held = (
                f"item {story.name}"
                if k == 1 and variant.items_are_tabu
                else value_text(entry.move.value)
            )
            left = count(tenure - age, "move") if age < tenure else "ends here"
            role = None
            if entry == barring:
                role = Role.TABU
            elif entry not in old:
                role = Role.CHOSEN
            rows.append(Row((str(k), held, f"{entry.step}: {story.brief}", left), role))
    note = ""
    if not rows:
        note = "Empty." if any(variant.tenures) else "With a tenure of 0, nothing is ever tabu."
    return Table.of(
        "Tabu lists", (*variant.list_headings, "From step", "Time left"), rows, note, focus
    )


def filling_table(state: State, title: str) -> Table:
    """The bins with their filling values, weakest first."""
    bins = weakest_first(state.bins)

    def row(index: int) -> Row:
        bin = bins[index]
        cells = (str(bin.number), f"{bin.packed.fill:.0%}", str(len(bin.members)))
        if bin is state.target:
            return Row((*cells, value_text(bin.filling), "target"), Role.TARGET)
        return Row((*cells, value_text(bin.filling), "fixed" if bin.number in state.fixed else ""))

    columns = ("Bin", "Full", "Items", "φ", "")
    focus = bins.index(state.target)
    return Table(
        title, columns, len(bins), row, f"The target has {why_target(state)}.", focus=focus
    )
