from dataclasses import replace

import pytest

from packviz.common.errors import InputError
from packviz.problems.assignment.instance import AssignmentInstance
from tests.problems.assignment.matrices import THESIS


def test_by_default_the_shorter_side_is_paired():
    assert AssignmentInstance(THESIS).pairs == 5
    assert AssignmentInstance([[1], [2]]).pairs == 1
    assert len({AssignmentInstance(THESIS), AssignmentInstance(THESIS, 5)}) == 1
    assert replace(AssignmentInstance(THESIS), pairs=4) != AssignmentInstance(THESIS)


@pytest.mark.parametrize("pairs", [0, -1, 6, 2.5, True, "2"])
def test_the_number_of_pairs_must_suit_the_matrix(pairs):
    with pytest.raises(InputError, match=r"from 1 to 5, not .*5 rows and 6 columns"):
        AssignmentInstance(THESIS, pairs)


def test_a_line_without_a_name_goes_by_its_number():
    instance = AssignmentInstance([[1], [2]], row_names=["", " Ada\nKing "], column_names=[""])
    assert [instance.row_name(0), instance.row_name(1)] == ["1", "Ada King"]
    assert instance.column_names == ()
    with pytest.raises(InputError, match="2 rows, but names for 1"):
        AssignmentInstance([[1], [2]], row_names=["Ada"])
