import pytest

import packviz
from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.packing.instance import Piece
from packviz.solver.document import Document
from packviz.solver.settings import Settings


def test_an_edit_is_unsaved_until_it_is_undone(state):
    model = state.document_model
    model.edit("delete", model.draft.without([Piece(0)]))
    assert len(model.instance.items) == 3 and model.unsaved
    model.history.undo()
    assert len(model.instance.items) == 4 and not model.unsaved


def test_the_variant_and_the_settings_are_no_unsaved_work(state):
    model = state.document_model
    model.set_variant(rotate=True)
    model.choose_algorithm("finite-first-fit")
    assert model.history.count() == 2 and not model.unsaved


def test_a_fixed_task_refuses_other_items(state):
    model = state.document_model
    model.fixed_because = "a game is on"
    with pytest.raises(InputError, match="a game is on"):
        model.edit("delete", model.draft.without([Piece(0)]))
    assert len(model.instance.items) == 4


def test_saved_settings_that_cannot_be_used_give_way_with_a_message(state, errors):
    model = state.document_model
    model.open_document(Document(model.instance, Settings("no-such-algorithm")))
    assert model.settings.algorithm == model.problem.default_algorithm
    assert errors[0].startswith("The saved settings cannot be used")


def test_a_default_algorithm_that_does_not_suit_gives_way_to_auto(qapp):
    model = DocumentModel()
    model.open_document(Document(packviz.AssignmentInstance([[1, 2], [3, 4]], pairs=1)))
    assert model.algorithm.name == "shortest-paths"
    model.open_document(Document(packviz.AssignmentInstance([[1, 2], [3, 4]])))
    assert model.algorithm.name == "hungarian"


def test_the_chosen_algorithm_carries_over_to_another_problem_that_has_it(state):
    model = state.document_model
    rectangles = model.instance
    boxes = packviz.Instance((9, 9, 9), [(2, 3, 4)])
    model.choose_algorithm("tabu-classic")
    model.open_instance(boxes)
    assert model.settings.algorithm == "tabu-classic"
    model.open_instance(rectangles)
    model.choose_algorithm("finite-first-fit")
    model.open_instance(boxes)
    assert model.settings.algorithm == model.problem.default_algorithm
