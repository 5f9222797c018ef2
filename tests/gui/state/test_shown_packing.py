import pytest

from packviz.common.errors import InputError
from packviz.packing.instance import Piece


def solve_with(state, finish, algorithm):
    state.document_model.choose_algorithm(algorithm)
    state.controller.run()
    finish()


def test_from_a_step_on_the_way_the_picture_goes_to_the_result_and_back(solved):
    solved.playback.go_to(1)
    assert not solved.shown_packing.is_the_result
    kept = solved.shown_packing.show_the_one_to_keep()
    assert kept.description == "a packing of 3 bins"
    assert solved.shown_packing.is_the_result
    kept.go_back()
    assert solved.playback.history.position == 1


def test_a_better_packing_of_the_users_is_kept_and_shown(state, finish):
    solve_with(state, finish, "finite-first-fit")
    state.shown_packing.edit_the_best()
    solve_with(state, finish, "finite-next-fit")
    kept = state.shown_packing.show_the_one_to_keep()
    assert kept.draft is state.document_model.draft and kept.draft.value == 2
    assert state.mode.editing and "none as good" in kept.remark


def test_a_worse_result_is_kept_if_it_is_in_the_picture(state, finish):
    solve_with(state, finish, "finite-first-fit")
    state.shown_packing.edit_the_best()
    solve_with(state, finish, "finite-next-fit")
    state.playback.go_to_last()
    assert state.shown_packing.to_keep.value == 3


def test_a_step_is_edited_as_far_as_it_has_got(solved):
    steps = solved.playback.history.steps
    solved.playback.go_to([len(step.layout.unplaced) for step in steps].index(2))
    solved.shown_packing.edit_this_step()
    assert solved.mode.editing and len(solved.document_model.draft.spots) == 2


def test_a_step_of_other_items_cannot_be_edited(solved):
    model = solved.document_model
    model.edit("delete", model.draft.without([Piece(0)]))
    with pytest.raises(InputError, match="before your changes"):
        solved.shown_packing.edit_this_step()


def test_a_packing_that_moves_pins_is_taken_only_on_request(solved, errors, offers):
    model = solved.document_model
    solved.shown_packing.edit_the_best()
    best = model.draft
    spots = best.spots
    swapped = best.moved({Piece(2): spots[Piece(3)], Piece(3): spots[Piece(2)]})
    model.edit("pin", swapped.pinned({Piece(2)}, True))
    solved.shown_packing.edit_the_best()
    assert "pinned items elsewhere" in errors[0] and model.draft.pins == {Piece(2)}
    offers["Unpin them and take it"]()
    assert model.draft.layout == best.layout and not model.draft.pins
