from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from packviz import InputError
from packviz.common.lengths import Length, format_length


@pytest.mark.parametrize(
    ("typed", "value"),
    [("7 1/8", "57/8"), ("600,5", "1201/2"), ("0.7", "7/10"), (0.7, "7/10"), ("1e2", "100")],
)
def test_a_length_is_exact_and_shown_as_typed(typed, value):
    length = Length.of(typed)
    assert (length.value, str(length)) == (Fraction(value), str(typed))


@pytest.mark.parametrize("text", ["", "x", "1/0", "nan", "inf", "1.2.3", "1 2", "1e999", "9" * 50])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        Length.of(text)


def test_a_comma_that_could_mean_thousands_is_not_guessed():
    with pytest.raises(InputError, match=r"1200 or 1\.200"):
        Length.of("1,200")


@given(st.fractions(-1000, 1000, max_denominator=1000), st.booleans())
def test_a_computed_length_reads_back_as_itself(value, as_fraction):
    assert Length.of(format_length(value, as_fraction)).value == value
