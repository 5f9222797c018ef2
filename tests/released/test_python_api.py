"""The names in `packviz.__all__`, their arguments, and what their results offer."""

import pytest

import packviz
from tests.released.common import SAMPLES, expected, instances, without_additions
from tests.released.interface import arguments_of, moved, result_offers, step_offers

RELEASED = expected("python")
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def test_every_name_is_still_public():
    assert set(RELEASED["names"]) <= set(packviz.__all__)
    assert all(getattr(packviz, name) for name in RELEASED["names"])
    assert issubclass(packviz.InputError, ValueError)


@pytest.mark.parametrize("name", RELEASED["arguments"])
def test_every_released_call_still_binds(name):
    released, now = RELEASED["arguments"][name], arguments_of(getattr(packviz, name))
    positional = [argument for argument in released if argument["kind"] in POSITIONAL]
    assert now[: len(positional)] == positional
    assert [argument for argument in released if argument not in now] == []
    added = [argument for argument in now if argument not in released]
    needed = [a for a in added if a["default"] is None and not a["kind"].startswith("VAR_")]
    assert needed == []


@pytest.mark.parametrize("name", RELEASED["results"])
def test_a_result_offers_what_it_did(name):
    released = RELEASED["results"][name]
    algorithm = released["settings"]["algorithm"]
    result = packviz.solve(instances()[name], algorithm, time_limit=None)
    assert isinstance(result, packviz.Result) and isinstance(result.layout, packviz.Layout)
    assert isinstance(result.seconds, float)
    assert without_additions(result_offers(result), released) == released


def test_steps_offer_what_they_did():
    instance = packviz.read(SAMPLES / "1-first-search.json")
    steps = list(packviz.steps(instance, "tabu", time_limit=None, iterations=12, tenure=2))
    offered = [step_offers(step) for step in steps]
    assert without_additions(offered, RELEASED["steps"]) == RELEASED["steps"]
    assert all(step.sentence.strip() and isinstance(step.line, str) for step in steps)
    tables = [table for step in steps for table in step.tables() if table.rows]
    assert tables
    assert all(table.title and len(table.rows[0].cells) == len(table.columns) for table in tables)


@pytest.mark.parametrize(
    ("position", "kind", "items"), [((3, 0), "overlap", [0, 1]), ((9, 0), "outside", [1])]
)
def test_a_fault_has_a_kind_a_message_and_pieces(position, kind, items):
    instance = packviz.Instance((10, 8), [(4, 6), (4, 5)])
    layout = packviz.solve(instance, "finite-first-fit").layout
    [fault] = packviz.check(instance, moved(layout, position))
    assert isinstance(fault, packviz.Fault) and fault.message
    assert (fault.kind, sorted(piece.item for piece in fault.pieces)) == (kind, items)
    assert tuple(fault) == (fault.kind, fault.message, fault.pieces)


def test_an_unplaced_item_is_a_fault_unless_the_layout_is_partial():
    instance = packviz.Instance((10, 8), [(4, 6)])
    layout = packviz.Layout((), instance.pieces)
    assert [fault.kind for fault in packviz.check(instance, layout)] == ["unplaced"]
    assert packviz.check(instance, layout, partial=True) == []


def test_a_box_in_mid_air_is_listed_but_is_no_fault():
    instance = packviz.Instance((10, 10, 10), [(2, 2, 2)])
    layout = moved(packviz.solve(instance, "height-area").layout, (0, 5, 0))
    assert packviz.check(instance, layout) == []
    assert [fault.kind for fault in packviz.unsupported(instance, layout)] == ["unsupported"]


def test_what_is_written_can_be_read(tmp_path):
    instance = instances()["rectangles: kerf and trim"]
    packviz.write(tmp_path / "instance.json", instance)
    packviz.write(str(tmp_path / "result.json"), packviz.solve(instance, "maxrects"))
    assert packviz.read(tmp_path / "instance.json") == [instance]
    assert packviz.read(str(tmp_path / "result.json")) == [instance]


def test_a_result_draws_itself_in_a_notebook():
    result = packviz.solve(instances()["rectangles: oriented"], "maxrects")
    assert "<svg" in result._repr_svg_()


def test_bad_input_raises_input_error(tmp_path):
    with pytest.raises(packviz.InputError):
        packviz.read(tmp_path / "missing.json")
    with pytest.raises(packviz.InputError):
        packviz.Item((0, 1))
    with pytest.raises(packviz.InputError):
        packviz.solve(packviz.Instance((1, 1), [(2, 2)]))
    with pytest.raises(packviz.InputError):
        packviz.solve(packviz.generate(1, 5), "tabu", nonesuch=1)
