"""Fixtures for the window's models. No test in this folder builds a widget."""

import gc

import pytest

from packviz.gui.state.solver import Phase
from packviz.gui.state.window_state import WindowState
from packviz.packing.instance import Instance
from packviz.solver.document import Document
from packviz.solver.settings import Settings

FOUR_STRIPS = Instance((10, 10), [(10, 6), (10, 6), (10, 4), (10, 4)])
"""Next fit needs three bins for these items, and first fit two."""


@pytest.fixture(autouse=True, scope="module")
def without_earlier_windows():
    """Frees the windows of earlier tests now, since Qt crashes if a solver's thread does that."""
    gc.collect()


@pytest.fixture
def state(qapp):
    """The models, with `FOUR_STRIPS` open and next fit chosen."""
    state = WindowState()
    state.document_model.open_document(Document(FOUR_STRIPS, Settings("finite-next-fit")))
    yield state
    state.controller.close()


@pytest.fixture
def finish(qtbot, state):
    """A function that waits until the runs have ended."""
    return lambda: qtbot.waitUntil(lambda: state.controller.phase is Phase.IDLE, timeout=60_000)


@pytest.fixture
def solved(state, finish):
    """The models after a run, at its first step."""
    assert state.controller.run()
    finish()
    return state


@pytest.fixture
def errors(state):
    """The errors that the user has been shown."""
    texts = []
    state.messages.error_shown.connect(texts.append)
    return texts


@pytest.fixture
def offers(state):
    """What each button does that was offered beside a message, by its text."""
    actions = {}
    state.messages.offered.connect(lambda text, action: actions.update({text: action}))
    return actions
