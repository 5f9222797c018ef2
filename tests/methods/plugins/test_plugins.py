import json
import textwrap
import threading
import time
from dataclasses import replace

import psutil
import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, Item
from packviz.cli.main import main
from packviz.common.roles import Role
from packviz.methods.plugins.plugin import plugins
from packviz.methods.plugins.worker import STUCK_SECONDS
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Outcome, StepError
from tests.effort import cases
from tests.examples import CYCLING, ENDLESS, EXAMPLE_PLUGIN, THESIS, sample, sawn_instances

THREE = Instance((10, 10), [(6, 6), (4, 4), (5, 3)])
NEXT_FIT = """
shelf = {"x": 0, "y": 0, "top": 0}

def order(item):
    return -item.height

def place(item, bins):
    if not bins or shelf["x"] + item.width > bins[-1].width:
        shelf.update(x=0, y=shelf["top"], top=shelf["top"] + item.height)
    if not bins or shelf["top"] > bins[-1].height:
        shelf.update(x=item.width, y=0, top=item.height)
        return None
    shelf["x"] += item.width
    return bins[-1].at(shelf["x"] - item.width, shelf["y"], item.sizes[0])
"""


@pytest.fixture
def rule(tmp_path):
    def write(text, name="mine"):
        path = tmp_path / f"{name}.py"
        path.write_text(textwrap.dedent(text).lstrip("\n"))
        return path

    return write


def failure(instance, name, **limits):
    steps = []
    with pytest.raises(StepError) as caught:
        steps.extend(packviz.steps(instance, name, **limits))
    return str(caught.value), steps


def places(layout):
    return {(bin.number, *p) for bin in layout.bins for p in bin.placements}


@cases(25)
@given(sawn_instances())
def test_the_example_packs_validly_and_its_steps_end_in_that_packing(instance):
    instance, name = replace(instance, guillotine=False), packviz.load_plugin(EXAMPLE_PLUGIN)
    layout = packviz.solve(instance, name).layout
    steps = list(packviz.steps(instance, name))
    assert packviz.check(instance, layout) == [] and places(steps[-1].layout) == places(layout)
    assert len(steps) == len(instance.pieces) + 2 and all(step.sentence for step in steps)


def test_a_step_lights_the_line_that_returned_and_lists_what_the_rule_tried():
    name = packviz.load_plugin(EXAMPLE_PLUGIN)
    lines = {line.key: line.text for line in plugins()[0].script(THREE).pseudocode}
    _, opens, second, *_ = packviz.steps(THREE, name)
    assert (opens.sentence, lines[opens.line]) == ("Item 1 (6 × 6) opens bin 1.", "return None")
    assert second.sentence.startswith("Item 2 (4 × 4) goes to (6, 0) in bin 1: the lowest corner")
    assert lines[second.line].startswith("return bin.at(")
    third = list(packviz.steps(THREE, name))[3]
    verdicts = [(row.cells[1], row.cells[-1]) for row in third.tables()[0].rows]
    assert verdicts == [("(6, 4)", "no room"), ("(0, 6)", "chosen")]


@pytest.mark.parametrize("instance", [THESIS, CYCLING, ENDLESS])
def test_inside_tabu_a_rule_gives_the_steps_of_the_kernel_that_it_copies(rule, instance):
    def trace(inner):
        limits = {"iterations": 40, "time_limit": None, "search_anyway": True}
        steps = list(packviz.steps(instance, "tabu", inner=inner, **limits))
        rows = [row.cells for table in steps[-2].tables() for row in table.rows]
        return [(places(step.layout), step.sentence) for step in steps[1:]], rows

    instance = replace(instance, rotate=False)
    ours, theirs = trace(packviz.load_plugin(rule(NEXT_FIT))), trace("finite-next-fit")
    assert ours == theirs and len(ours[0]) > 5


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return 1 // 0", "line 4: at item 2, ZeroDivisionError"),
        ("return bins[0].fits(0, 0, None)", "line 4: at item 2, TypeError"),
        ("raise SystemExit", "line 4: at item 2, SystemExit"),
        ("return input()", "line 4: at item 2, EOFError"),
        ("return (0, 0)", "line 4: at item 2, place must return bin.at(…) or None, not (0, 0)"),
        ("return bins[0].at(6.5, 0, (4, 4))", "must be whole numbers, not (6.5, 0, 4, 4)"),
        ("return bins[0].at(6, 0, 4)", "a size is (width, height), not 4"),
        ("return bins[0].at(5, 0, (4, 4))", "line 4: item 2 (4 × 4) at (5, 0) overlaps item 1 in"),
        ("return bins[0].at(7, 0, (4, 4))", "item 2 (4 × 4) at (7, 0) sticks out of bin 1"),
        ("return bins[0].at(6, 0, (1, 1))", "item 2 cannot be 1 × 1, only 4 × 4"),
        ("bins[0].items = ()", "line 4: at item 2, AttributeError"),
    ],
)
def test_a_mistake_is_shown_with_its_line_after_the_steps_before_it(rule, body, message):
    path = rule(f"def place(item, bins):\n  if not bins:\n    return print('hello')\n  {body}\n")
    text, steps = failure(THREE, packviz.load_plugin(path))
    assert text.startswith("mine.py, line 4") and message in text and text.endswith(body)
    assert [step.number for step in steps] == [0, 1, 2] and steps[-1].outcome is Outcome.FAILED
    assert steps[-1].line == "4" and message in steps[-1].sentence
    marked = [p.item for p, role in steps[-1].story.marks().pieces.items() if role is Role.INVALID]
    assert marked == ([0, 1] if "overlaps" in message else [1])


def test_a_rule_that_ends_its_process_or_fails_as_it_is_read_harms_nothing(rule):
    dying = packviz.load_plugin(rule("import os\ndef place(item, bins):\n  os._exit(3)"))
    assert "ended the process" in failure(THREE, dying)[0]
    broken = packviz.load_plugin(rule("import nothing_like_it\ndef place(item, bins): pass"))
    assert "line 1: ModuleNotFoundError" in failure(THREE, broken)[0]
    mended = packviz.load_plugin(rule("def place(item, bins): pass"))
    assert packviz.solve(THREE, mended).objective == 3


@pytest.mark.parametrize("inside_tabu", [False, True])
def test_an_endless_loop_is_stopped_and_its_line_is_named(rule, inside_tabu, tmp_path):
    began = tmp_path / "began"
    text = f"def place(item, bins):\n  while bins: pass\n  open({str(began)!r}, 'w').close()\n"
    name = packviz.load_plugin(rule(text))
    asked = Settings("tabu", {"inner": name}) if inside_tabu else Settings(name)
    run, before = Run(THREE, replace(asked, time_limit=None)), psutil.Process().children()

    def stop_it():
        while not began.exists():  # On Windows the rule's process may take seconds to start.
            time.sleep(0.05)
        time.sleep(1.5 * STUCK_SECONDS)
        run.control.stop()

    (stopper := threading.Thread(target=stop_it, daemon=True)).start()
    with pytest.raises(StepError, match="line 2: at item 2, it had not answered"):
        list(run)
    stopper.join()
    assert set(psutil.Process().children()) <= set(before)


def test_chance_is_repeatable_and_a_rule_that_is_not_is_refused_by_the_search(rule):
    text = "import random\n{}\ndef order(item): return random.random()\ndef place(item, bins): pass"
    name = packviz.load_plugin(rule(text.format("")))
    assert packviz.solve(ENDLESS, name).layout == packviz.solve(ENDLESS, name).layout
    packviz.load_plugin(rule(text.format("random.seed()")))
    with pytest.raises(InputError, match="in two ways"):
        for step in packviz.steps(ENDLESS, "tabu", inner=name, iterations=20):
            step.tables()


def test_loading_runs_no_code_and_says_what_is_wrong_with_the_file(rule, tmp_path):
    witness = tmp_path / "ran"
    packviz.load_plugin(rule(f"open({str(witness)!r}, 'w')\ndef place(item, bins): pass"))
    assert not witness.exists()
    for text, name, cause in [
        ("def place(item, bins)\n  pass", "a", "line 1: SyntaxError"),
        ("def place(item, bins): pass\nreturn", "a", "line 2: SyntaxError"),
        ("def put(item, bins): pass", "a", "needs a function"),
        ("def place(item, bins): pass", "Tabu", "has its own 'tabu'"),
        ("\0\1", "a", "a.py"),
    ]:
        with pytest.raises(InputError, match=cause):
            packviz.load_plugin(rule(text, name))
    with pytest.raises(InputError, match="No such file"):
        packviz.load_plugin(tmp_path / "missing.py")
    for encoding in ("utf-8-sig", "utf-16"):
        (path := tmp_path / "Saved on_Windows.py").write_text(NEXT_FIT, encoding, newline="\r\n")
        assert packviz.solve(THREE, packviz.load_plugin(path)).objective == 1
    assert plugins()[-1].name == "saved-on-windows"


def test_an_item_that_fits_only_when_turned_comes_turned(rule):
    instance = Instance((10, 4), [Item((3, 9), rotate=True)])
    layout = packviz.solve(instance, packviz.load_plugin(rule(NEXT_FIT))).layout
    assert layout.bins[0].placements[0].size == (9, 3)


def test_the_command_line_solves_lists_and_benches_with_a_plugin(rule, tmp_path, capsys):
    def call(*words):
        return main([*map(str, words), "--plugin", str(path)]), *capsys.readouterr()

    path = rule(NEXT_FIT)
    code, out, _ = call("solve", sample(4), "--algorithm", "mine", "--json")
    wanted = packviz.solve(THESIS, "finite-next-fit").objective
    assert (code, json.loads(out)["objective"]) == (0, wanted)
    assert "not used" in call("solve", sample(4), "--algorithm", "skyline")[2]
    assert "guillotine" in call("solve", sample(4), "--algorithm", "mine", "--guillotine")[2]
    assert "mine: Mine, for rectangles" in call("algorithms")[1]
    bench = "bench", sample(4), "--algorithm", "mine", "--output", tmp_path / "bench.csv"
    assert call(*bench)[0] == 0
    rule("def place(item, bins):\n  return 1 // 0")  # It is a new run, and not resumed.
    code, _, error = call(*bench)
    assert code == 0 and "mine.py, line 2" in error
