from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import Instance, check
from packviz.common.roles import Role
from packviz.solver.control import Control
from tests.effort import cases
from tests.examples import heuristics_for, sawn_instances


def test_sentences_give_real_sizes_and_places():
    instance = Instance((100, 50), [(40, 30), (30, 20)], kerf=3, trim=2)
    second = list(packviz.steps(instance, "finite-first-fit"))[2]
    assert "(30 × 20)" in second.sentence and "width of 23 free" in second.sentence
    assert second.layout.bins[0].placements[1].position == (45, 2)
    assert "at (45, 2)" in second.tables()[0].rows[0].preview().sentence


@cases(120)
@given(sawn_instances(most_items=5), st.data())
def test_every_step_preview_and_inner_run_is_valid_in_real_sizes(instance, data):
    name = data.draw(st.sampled_from(["tabu", "tabu", *heuristics_for(instance)]))
    anyway = {"search_anyway": True} if name == "tabu" else {}
    for step in packviz.steps(instance, name, iterations=8, **anyway):
        assert check(instance, step.layout, partial=True) == []
        for ghost in step.story.marks().ghosts:
            assert ghost.role is not Role.ORIGIN or ghost.size in instance.orientations(
                ghost.piece.item
            )
        for row in (row for table in step.tables() for row in table.rows[:1] if row.inside):
            assert check(instance, row.preview().layout) == []
            inner = row.inside(Control()).steps[-1].layout
            assert {fault.kind for fault in check(instance, inner)} <= {"count"}
