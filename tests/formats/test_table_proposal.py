"""Which problem is proposed for a table that does not say what it is."""

import pytest

from packviz.formats.table_proposal import proposal_for
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import sheet_of_text
from packviz.solver.changes import Changes
from tests import toy_problem

WIDE = "7,3,9,12,4\n2,8,6,1,7\n"


@pytest.fixture(autouse=True)
def toy(monkeypatch):
    """The toy problem, made to read any sheet and to recognise none."""
    monkeypatch.setattr(toy_problem, "price_of", len)
    monkeypatch.setattr(toy_problem.PriceCodec, "recognises", lambda *_: False)
    with toy_problem.registered() as problem:
        yield problem


def proposal(text, options=None, **changes):
    return proposal_for(sheet_of_text(text), options or TableOptions(), Changes(**changes))


@pytest.mark.parametrize("text", [WIDE, ",Mow,Dig,Cook,Wash,Iron\nAnn,1,2,3,4,5\nBob,5,4,3,2,1\n"])
def test_a_table_that_suits_no_list_is_the_other_problem_s(toy, text):
    assert proposal(text) == (toy, True)


@pytest.mark.parametrize(
    "text",
    [
        "2,600,400\n",
        "1,720,560,300,2\n2,600,400,300,4\n3,100,200,300,1\n",
        WIDE * 6,
        "Rhan,Hyd,Lled,Trwch,Nifer\nochr,720,560,18,2\n",
        "Rhan,Hyd,Lled,Trwch,Nifer\n" + "ochr,720,560,18,2\n" * 7,
        "Name,Mow\nAnn,1\n",
    ],
    ids=["narrow", "sizes", "long", "foreign header", "foreign and long", "one known heading"],
)
def test_a_table_that_may_be_a_list_only_gets_a_suggestion(toy, text):
    assert proposal(text) == (toy, False)


def test_headings_that_suit_no_list_make_a_proposal_sure(toy):
    assert proposal("Name,Mow,Dig,Cook\nAnn,1,2,3\nBob,5,4,3\n") == (toy, True)


def test_known_headings_and_the_user_s_options_rule_a_proposal_out():
    assert proposal("Width,Height\n720,560\n") is None
    assert proposal(WIDE, problem="bin-packing") is None
    assert proposal(WIDE, rotate=True) is None
    assert proposal(WIDE, TableOptions(columns=["width", "height"])) is None
