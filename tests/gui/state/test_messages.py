import pytest

from packviz.common.errors import InputError


def refuse():
    raise InputError("too wide")


def test_an_attempt_that_succeeds_says_nothing(state, errors):
    assert state.messages.attempt(lambda: None)
    assert errors == []


def test_bad_input_becomes_a_message_and_resets_the_controls(state, errors, qtbot):
    with qtbot.waitSignal(state.document_model.changed, timeout=0):
        assert not state.messages.attempt(refuse)
    assert errors == ["too wide"]


def test_an_attempt_hides_no_fault_of_the_program(state):
    with pytest.raises(ZeroDivisionError):
        state.messages.attempt(lambda: 1 / 0)


def test_a_report_tells_the_users_mistakes_from_the_programs(state, errors):
    state.messages.report(InputError("line 3 of your rule"))
    state.messages.report(ValueError("no such bin"))
    assert errors[0] == "line 3 of your rule"
    assert "in PackViz itself" in errors[1] and errors[1].endswith("ValueError: no such bin")
