from dataclasses import replace
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance, check, unsupported
from packviz.common.roles import Role
from packviz.methods.gravity import settled
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.control import Control
from tests.examples import BOX_SEARCH, box_instances, padded

STAIRS = Instance((10, 10, 10), [(5, 6, 10), (5, 2, 10), (4, 3, 10)])
HANGING = PackingDraft.of(STAIRS).moved(
    {Piece(0): Spot(1, (0, 0, 0)), Piece(1): Spot(1, (5, 0, 0)), Piece(2): Spot(1, (6, 6, 0))}
)


def share_ground(a, b):
    spans = [[range(p.position[k], p.position[k] + p.size[k]) for k in (0, 2)] for p in (a, b)]
    return all(set(one) & set(other) for one, other in zip(*spans, strict=True))


def test_a_box_in_mid_air_is_reported_and_falls_onto_the_one_below():
    (warning,) = unsupported(STAIRS, HANGING.layout)
    assert warning.message == "item 3: in mid-air in bin 1"
    assert check(STAIRS, HANGING.layout) == []
    assert settled(STAIRS, HANGING.layout).find(Piece(2))[1].position == (6, 2, 0)


def test_touching_along_an_edge_is_no_support():
    assert HANGING.moved({Piece(2): Spot(1, (5, 6, 0))}).unsupported
    assert not HANGING.moved({Piece(2): Spot(1, (4, 6, 0))}).unsupported


def test_a_pinned_box_stays_in_the_air():
    assert settled(STAIRS, HANGING.layout, {Piece(2)}) == HANGING.layout


def test_settling_is_a_step_of_its_own_after_the_layers():
    *_, before, last = packviz.steps(BOX_SEARCH, "tabu")
    hanging = {piece for fault in unsupported(BOX_SEARCH, before.layout) for piece in fault.pieces}
    assert all(bin.shelves for bin in before.layout.bins) and hanging
    assert hanging <= {p for p, role in last.story.marks().pieces.items() if role is Role.SETTLED}
    assert last.best == last.layout and unsupported(BOX_SEARCH, last.layout) == []


@given(padded(box_instances(most_items=9)), st.sampled_from(["tabu", "height-area"]))
def test_boxes_only_fall_and_can_be_loaded_from_above_in_the_order_of_the_list(instance, name):
    *_, before, last = packviz.steps(instance, name, iterations=15)
    assert check(instance, last.layout) == unsupported(instance, last.layout) == []
    for bin in last.layout.bins:
        for piece, (x, y, z), size in bin.placements:
            old_bin, old = before.best.find(piece)
            assert (old_bin.number, *old.position[::2], old.size) == (bin.number, x, z, size)
            assert y <= old.position[1]
        for early, late in combinations(bin.placements, 2):
            assert not share_ground(early, late) or early.position[1] < late.position[1]
    (table,) = last.tables()
    listed = [instance.piece_name(p.piece) for bin in last.layout.bins for p in bin.placements]
    assert [row.cells[2] for row in table.rows] == listed
    loading = last.story.inside()(Control()).steps
    assert all(unsupported(instance, step.layout) == [] for step in loading)
    assert loading[-1].layout == last.layout


def test_with_a_kerf_and_a_trim_boxes_rest_on_their_padding():
    instance = replace(Instance((6, 12, 6), [(4, 3, 4)] * 2), kerf=2, trim=1)
    (bin,) = packviz.solve(instance).layout.bins
    assert [box.position for box in bin.placements] == [(1, 1, 1), (1, 6, 1)]
