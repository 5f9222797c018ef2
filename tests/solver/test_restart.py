import pytest
from hypothesis import given
from hypothesis import strategies as st

from packviz import InputError, Instance, check, solve
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Outcome
from tests.effort import cases
from tests.examples import FIRST, box_instances, contents, heuristics_for, padded, sawn_instances


def again(draft, algorithm="tabu", iterations=40):
    run = Run(
        draft.instance, Settings(algorithm, time_limit=None, iterations=iterations), draft=draft
    )
    steps = list(run)
    return PackingDraft.of(draft.instance, run.solution().layout), steps


def test_a_new_item_goes_into_a_gap_and_nothing_else_moves():
    draft = PackingDraft.of(FIRST, solve(FIRST).layout).with_items(
        {}, [*Instance((9, 9), [(1, 2)]).items]
    )
    result, steps = again(draft)
    assert draft.spots.items() < result.spots.items() and result.layout.bin_count == 3
    assert steps[0].sentence == "With item 12 fitted in, your packing has 3 bins."


def test_a_pinned_item_freezes_its_bin_and_the_rest_is_improved():
    draft = PackingDraft.of(FIRST).moved({p: Spot(p.item + 1, (0, 0)) for p in FIRST.pieces})
    result, steps = again(draft.pinned([Piece(2)], True))
    assert contents(result.layout)[2] == {3} and result.layout.bin_count <= 5
    assert "freezes its bin" in steps[0].sentence and "optimal" not in steps[-1].sentence


def test_pins_that_clash_are_refused():
    draft = PackingDraft.of(FIRST).moved({Piece(0): Spot(1, (0, 0)), Piece(1): Spot(1, (1, 1))})
    with pytest.raises(InputError, match="Pinned items 1 and 2: they overlap"):
        again(draft.pinned(FIRST.pieces, True))


@cases(200)
@given(sawn_instances() | padded(box_instances(most_items=5)), st.data())
def test_any_draft_gives_a_valid_packing_with_its_pins_in_place(instance, data):
    sides = len(instance.bin)
    ways = st.permutations(range(sides)).map(tuple)
    spot = st.builds(Spot, st.integers(1, 4), st.tuples(*[st.integers(0, 6)] * sides), ways)
    draft = PackingDraft.of(instance).moved(
        {p: data.draw(st.none() | spot) for p in instance.pieces}
    )
    faulty = {piece for fault in draft.faults for piece in fault.pieces}
    sound = [piece for piece in draft.spots if piece not in faulty]
    draft = draft.pinned(sound[: data.draw(st.integers(0, 1))], True)
    result, steps = again(
        draft,
        data.draw(
            st.sampled_from(["tabu", "ruin-recreate", "ruin-recreate", *heuristics_for(instance)])
        ),
        10,
    )
    assert result.is_solved
    assert all(result.spots[pin][1:] == draft.spots[pin][1:] for pin in draft.pins)
    assert [step.number for step in steps] == list(range(len(steps)))
    # Boxes settle in a step of their own.
    assert [step.outcome for step in steps].index(Outcome.FINISHED) == len(steps) + 1 - sides
    for step in steps:
        assert check(draft.instance, step.layout, partial=True) == [] and step.sentence
        assert len({bin.number for bin in step.layout.bins}) == len(step.layout.bins)
