import pytest

from packviz.gui.state.batch import Batch


def test_calls_wait_for_the_outermost_block_and_are_made_once():
    batch, made = Batch(), []

    def first():
        made.append("first")
        batch.call(second)

    def second():
        made.append("second")

    with batch.open():
        with batch.open():
            for function in (second, first, first, second):
                batch.call(function)
        assert not made
    assert made == ["first", "second"]


def test_an_exception_loses_no_call_and_closes_the_batch():
    batch, made = Batch(), []
    with pytest.raises(ZeroDivisionError), batch.open():
        batch.call(lambda: made.append(1))
        raise ZeroDivisionError
    batch.call(lambda: made.append(2))
    assert made == [1, 2]
