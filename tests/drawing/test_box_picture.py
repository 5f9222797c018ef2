from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QRectF

import packviz
from packviz import Instance, Item
from packviz.common.roles import Role
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.viewpoint import Angle, Mode, Viewpoint
from packviz.packing.instance import Piece
from packviz.solver.static_steps import static_step
from tests.drawing.test_picture import VIEW, painted
from tests.effort import cases
from tests.examples import BOX_SEARCH, LAYERS, box_instances, padded

pytestmark = pytest.mark.usefixtures("qapp")
TWO_LAYERS = Instance((10, 10, 10), [(10, 6, 5), (10, 5, 5), (10, 4, 10)])
shares = st.sampled_from([0.0, 0.5, 1.0])
viewpoints = st.builds(
    *(
        Viewpoint,
        st.sampled_from(Mode),
        st.builds(Angle, st.integers(0, 359), st.integers(-90, 90)),
    ),
    *(shares, shares, st.none(), st.booleans(), st.integers(0, 2), st.integers(0, 9).map(Fraction)),
)


def seen(instance, step, **viewpoint):
    return picture_of(instance, step, VIEW._replace(viewpoint=Viewpoint(**viewpoint)))


def before_settling(instance, **parameters):
    return list(packviz.steps(instance, "height-area", **parameters))[-2]


@cases(25)
@given(padded(box_instances(most_items=4)), st.sampled_from(["tabu", "height-area"]), viewpoints)
def test_every_step_stays_in_view_from_any_viewpoint(instance, name, viewpoint):
    steps, earlier = [static_step(instance), *packviz.steps(instance, name, iterations=8)], None
    for step in steps[:12] + steps[-2:]:
        picture = picture_of(instance, step, VIEW._replace(viewpoint=viewpoint))
        whole = QRectF(-1, -1, 742, 432)
        lifted = [bin.pane for bin in picture.lifted]
        panes = [*picture.main, *picture.overview, *picture.thumbnails, *lifted]
        solids = [solid for pane in panes for solid in pane.solids]
        assert all(whole.contains(corner) for solid in solids for corner in solid.corners)
        for piece, item in picture.scene.items.items():
            assert whole.contains(item.rect) and picture.at(item.rect.center()).piece == piece
        painted(picture.on_the_way_from(earlier or picture, 0.5))
        earlier = picture


def test_each_layer_has_a_plan_with_its_height_and_the_side_view_shows_what_is_lost():
    scene = seen(TWO_LAYERS, before_settling(TWO_LAYERS), mode=Mode.LAYERS).scene
    side, *plans = scene.frames
    assert [frame.titles[0] for frame in plans] == ["Layer 1: 6 high", "Layer 2: 4 high"]
    assert plans[0].rect.contains(scene.items[Piece(1)].rect.center())
    (lost,) = [profile for profile in scene.profiles[0] if profile.lost]
    assert lost.box.piece == Piece(1)
    assert lost.lost.height() == pytest.approx(side.rect.height() / 10)


def test_layers_follow_the_axis_of_each_bin():
    step = before_settling(LAYERS)
    plans = seen(LAYERS, step, mode=Mode.LAYERS).plans
    assert [(plan.bin, *plan.slab) for plan in plans] == [
        (bin.number, 0, *shelf) for bin in step.layout.bins for shelf in bin.shelves
    ]


@pytest.mark.parametrize(
    ("axis", "level", "items"), [(1, 0, {0, 1}), (1, 5, {0}), (1, 6, {2}), (2, 7, {1, 2})]
)
def test_a_cut_shows_the_boxes_that_it_goes_through(axis, level, items):
    step = before_settling(TWO_LAYERS)
    picture = seen(TWO_LAYERS, step, cut=True, axis=axis, level=Fraction(level))
    assert {piece.item for piece in picture.scene.items} == items


def test_peeling_takes_the_top_away_and_exploding_lifts_it():
    step = before_settling(TWO_LAYERS)

    def tops(**viewpoint):
        (pane,) = seen(TWO_LAYERS, step, angle=Angle(0, 0), **viewpoint).main
        return {s.box.piece.item: sorted({c.y() for c in s.corners}) for s in pane.solids}

    assert set(tops(peel=0.34)) == {0, 1}
    closed, apart = tops(), tops(explode=1)
    assert closed[2][-1] == pytest.approx(closed[0][0]) and apart[2][-1] < apart[0][0] - 20


def test_the_overview_has_every_bin_and_the_focus_follows_the_move():
    for step in packviz.steps(BOX_SEARCH, "tabu", iterations=8):
        picture, marks = seen(BOX_SEARCH, step, mode=Mode.SOLID, close_up=False), step.story.marks()
        shown = {solid.box.piece for pane in picture.overview for solid in pane.solids}
        assert shown == set(BOX_SEARCH.pieces)
        moved = {piece for piece, role in marks.pieces.items() if role is Role.MOVED}
        assert not moved or moved & {solid.box.piece for solid in picture.main[0].solids}


def test_a_bin_with_very_many_boxes_shows_how_full_it_is():
    instance = Instance((5, 100, 5), [Item((1, 1, 1), 2100)])
    step = static_step(instance, packviz.solve(instance, "height-area").layout)
    (pane,) = seen(instance, step, mode=Mode.SOLID).main
    assert pane.level and not pane.solids
