"""A field that a problem declares becomes an option and a keyword, with no more code."""

import argparse
import json

import pytest

import packviz
from packviz.cli.field_options import changes_of
from packviz.cli.main import main
from packviz.cli.options import add_reading_options
from packviz.paths import SAMPLES
from packviz.solver.field_types import ExactNumber, Switch, WholeNumber
from packviz.solver.fields import Field
from packviz.solver.problem_registry import all_problems

RECTANGLES = str(SAMPLES / "1-first-search.json")
NEW_FIELDS = (
    Field(key="vehicles", label="Vehicles", help="How many", type=WholeNumber("the vehicles")),
    Field(key="top_speed", label="Top speed", help="At 100% of the limit", type=ExactNumber()),
    Field(key="closed", label="Closed", help="Tours end where they start", type=Switch()),
)


@pytest.fixture
def new_fields(monkeypatch):
    """Lets the last problem accept fields that no other has."""
    last = all_problems()[-1]
    monkeypatch.setattr(type(last), "accepted_fields", (*last.accepted_fields, *NEW_FIELDS))


def changes_from(words):
    parser = argparse.ArgumentParser()
    add_reading_options(parser)
    return changes_of(parser.parse_args(words.split()))


def test_each_type_of_field_has_its_kind_of_option(new_fields):
    changes = changes_from("--vehicles 3 --top-speed 2.50 --no-closed")
    assert changes.keys() == {"vehicles", "top_speed", "closed"}
    assert (changes["vehicles"], str(changes["top_speed"]), changes["closed"]) == (3, "2.50", False)
    with pytest.raises(packviz.InputError, match="--top-speed fast: 'fast' is not a number"):
        changes_from("--top-speed fast")


@pytest.mark.parametrize("command", ["solve", "render", "bench", "generate"])
def test_the_help_lists_it(new_fields, capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert "at 100% of the limit" in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize("words", [["solve", RECTANGLES], ["generate"]])
def test_a_problem_that_lacks_it_says_so(new_fields, capsys, words):
    assert main([*words, "--top-speed", "3"]) == 2
    assert "'bin-packing' takes no 'top_speed' (--top-speed)" in capsys.readouterr().err


def test_read_takes_it_as_a_keyword_but_no_other(new_fields):
    with pytest.raises(packviz.InputError, match="takes no 'vehicles'"):
        packviz.read(RECTANGLES, vehicles=3)
    with pytest.raises(TypeError, match="unexpected keyword argument 'vehicels'"):
        packviz.read(RECTANGLES, vehicels=3)


def test_a_unit_in_one_option_holds_for_all():
    changes = changes_from("--stock 6m:12 --stock 400cm --kerf 0.003")
    sizes = [stock.size[0].value for stock in changes["stock"]]
    assert (changes["unit"], sizes, str(changes["kerf"])) == ("m", [6, 4], "0.003")


def test_generate_takes_every_field_and_refuses_items_that_do_not_fit(capsys):
    assert main(["generate", "--bin", "20x30", "--kerf", "1"]) == 0
    instance = json.loads(capsys.readouterr().out)["instance"]
    assert (instance["bin"], instance["kerf"]) == ([20, 30], 1)
    assert main(["generate", "--bin", "2x2"]) == 2
    assert "larger than the bin" in capsys.readouterr().err
