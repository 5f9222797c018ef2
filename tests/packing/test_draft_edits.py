"""An edit reuses what it leaves alone, and must still give the true spots and faults."""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from packviz import Instance, check
from packviz.packing import draft as draft_module
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from tests.examples import box_instances, padded, sawn_instances


@given(sawn_instances() | padded(box_instances(most_items=5)), st.data())
def test_after_any_edits_the_spots_and_the_faults_are_the_true_ones(instance, data):
    sides = len(instance.bin)
    along = st.integers(0, 6).map(Fraction) | st.just(Fraction(1, 2))
    spots = st.builds(Spot, st.integers(1, 4), st.tuples(*[along] * sides), st.just(()))
    draft, positions = PackingDraft.of(instance), {}
    for _ in range(8 if instance.items else 0):
        piece, spot = data.draw(st.sampled_from(draft.pieces)), data.draw(st.none() | spots)
        draft = draft.moved({piece: spot}).pinned([piece], True)
        positions[piece] = spot and spot.position
        if data.draw(st.booleans()):
            draft = draft.with_items({}, [instance.items[0]])
        assert {p: spot.position for p, spot in draft.spots.items()} == {
            p: position for p, position in positions.items() if position
        }
        assert draft.faults == check(draft.instance, draft.layout, partial=True)


def test_only_the_bin_that_an_edit_has_changed_is_checked_again(monkeypatch):
    instance = Instance((10, 10), [(6, 6)] * 3)
    draft = PackingDraft.of(instance).moved({Piece(row): Spot(row + 1, (0, 0)) for row in range(3)})
    assert draft.faults == []
    checked = []
    monkeypatch.setattr(
        draft_module, "faults_inside", lambda _, bin: checked.append(bin.number) or []
    )
    assert draft.moved({Piece(1): Spot(2, (1, 1))}).faults == [] and checked == [2]
