import pytest

from packviz.classroom.pairing import sides_of
from packviz.common.roles import Role
from packviz.packing.instance import Instance
from packviz.solver.document import Document
from packviz.solver.settings import Settings

SIZES = [(3, 8), (4, 8), (6, 2), (3, 6), (5, 3), (8, 3), (3, 3), (7, 7), (4, 5), (7, 6)]
TEN_ITEMS = Instance((10, 10), SIZES)
SEARCHES = {
    "tabu-classic": {"tenure": 3},
    "tabu": {"start": "heuristic", "search_anyway": True},
}


@pytest.fixture(params=SEARCHES)
def searched(request, state, finish):
    settings = Settings(request.param, SEARCHES[request.param], time_limit=None, iterations=12)
    state.document_model.open_document(Document(TEN_ITEMS, settings))
    assert state.controller.run()
    finish()
    return state


def decision_with_a_choice(state):
    """The first decision from the shown step on that has another move, and that move's row."""
    while decision := state.steering.decision():
        rows = decision.step.tables()[0].rows
        others = (row for row in rows if row.move is not None and row.role is not Role.CHOSEN)
        for row in others:
            if row.preview().layout != decision.step.layout:
                return decision, row
        state.playback.go_to(decision.position + 1)
    raise AssertionError("the search has no choice anywhere")


def steer(qtbot, state, finish, decision, move=None, **parameters):
    with qtbot.waitSignal(state.steering.arrived, timeout=60_000):
        state.steering.steer(decision, move, parameters)
    finish()


def test_a_branch_makes_the_chosen_move_beside_the_original(qtbot, searched, finish):
    original = list(searched.playback.history.steps)
    searched.playback.go_to(2)
    decision, row = decision_with_a_choice(searched)
    steer(qtbot, searched, finish, decision, row.move)
    history = searched.playback.history
    first, second = sides_of(searched.playback.step)
    assert searched.mode.comparing and history.difference() == history.position
    assert first is original[decision.position]
    assert second.layout == row.preview().layout
    assert "steered" in searched.playback.step.story.titles[1]


def test_a_second_choice_keeps_the_first(qtbot, searched, finish):
    decision, row = decision_with_a_choice(searched)
    steer(qtbot, searched, finish, decision, row.move)
    later = searched.steering.decision(after_the_shown_step=True)
    steer(qtbot, searched, finish, later, tenure=0)
    at_the_first = sides_of(searched.playback.history.steps[decision.position])[1]
    assert at_the_first.layout == row.preview().layout
    assert searched.steering.decision().parameters["tenure"] == 0
    assert searched.document_model.settings.parameters["tenure"] == 3


def test_doing_as_the_search_does_changes_nothing(qtbot, searched, finish):
    steer(qtbot, searched, finish, searched.steering.decision())
    assert searched.playback.history.difference() is None


def test_a_heuristic_cannot_be_steered(solved):
    assert solved.steering.run is None and solved.steering.decision() is None
