"""The lists beside a tabu step that follow its moves: the tabu lists and the filling values."""

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods.tabu.move_story import MoveStory
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.sentences import value_text, why_target
from packviz.methods.tabu.state import Move, State, weakest_first
from packviz.solver.step import Row, Table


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
