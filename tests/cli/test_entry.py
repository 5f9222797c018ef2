"""What the entry point does for Windows: patterns, and a start without a console."""

import os
import sys
import tomllib

import pytest

import packviz
from packviz.cli import entry
from packviz.cli.wildcards import expand_patterns
from tests.examples import ROOT, sample


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "old [1]").mkdir()
    for name in ("B.json", "a.json", "ab.json", "notes.txt", "10 by 8", "old [1]/c.json"):
        (tmp_path / name).touch()
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("words", "expanded"),
    [
        (["solve", "*.json"], ["solve", "a.json", "ab.json", "B.json"]),
        (["solve", "--json", "?.json", "x"], ["solve", "--json", "a.json", "B.json", "x"]),
        (["check", "old [1]/*.json"], ["check", os.path.join("old [1]", "c.json")]),
    ],
)
def test_a_pattern_stands_for_its_files_in_order(folder, words, expanded):
    assert expand_patterns(words) == expanded


@pytest.mark.parametrize(
    "words",
    [
        ["solve", "a.json", "--bin", "10*8"],
        ["solve", "a.json", "--bin=10*8"],
        ["solve", "a.json", "--output", "*.json"],
        ["solve", "a.json", "--param", "rule=?"],
        ["solve", "missing [1].json", r"\\?\C:\long\path.json"],
    ],
)
def test_other_words_stay_as_they_are(folder, words):
    assert expand_patterns(words) == words


def test_a_pattern_without_a_file_is_bad_input(folder):
    with pytest.raises(packviz.InputError, match=r"\*\.csv: no file matches"):
        expand_patterns(["solve", "*.csv"])


@pytest.mark.parametrize(("platform", "words"), [("win32", ["notes.txt"]), ("linux", ["*.txt"])])
def test_only_windows_has_patterns_expanded(folder, monkeypatch, platform, words):
    received = []
    with monkeypatch.context() as patch:
        patch.setattr(sys, "argv", ["packviz", "*.txt"])
        patch.setattr(sys, "platform", platform)
        patch.setattr(entry.commands, "main", received.extend)
        entry.main()
    assert received == words


@pytest.fixture
def without_a_console(monkeypatch):
    """Runs a command as pythonw does, and gives its exit code and its message boxes."""

    def run(*words):
        messages = []
        with monkeypatch.context() as patch:
            patch.setattr(entry, "show_message", messages.append)
            patch.setattr(sys, "argv", ["packviz-window", *map(str, words)])
            for stream in ("stdout", "stderr", "__stdout__", "__stderr__"):
                patch.setattr(sys, stream, None)
            try:
                return entry.main(), messages
            except SystemExit as end:
                return end.code, messages

    return run


def test_without_a_console_a_rule_may_print(without_a_console, tmp_path, capfd):
    rule, output = tmp_path / "chatty.py", tmp_path / "solved.json"
    rule.write_text("def place(item, bins):\n    print(item.name)\n")
    options = ["--plugin", rule, "--algorithm", "chatty", "--time-limit", 600, "--output", output]
    assert without_a_console("solve", sample(1), *options) == (0, [])
    assert output.exists() and capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("words", "code", "text"),
    [
        (["--plugin", "missing.py"], 2, "missing.py"),
        (["--nonesuch"], 2, "unrecognized arguments"),
        (["--version"], 0, "packviz 0."),
    ],
)
def test_without_a_console_a_box_says_why_it_ended(without_a_console, words, code, text):
    ended_with, [message] = without_a_console(*words)
    assert ended_with == code and text in message


def test_without_a_console_a_crash_is_shown(without_a_console, monkeypatch):
    monkeypatch.setattr(entry.commands, "main", lambda words: 1 / 0)
    code, [message] = without_a_console()
    assert code == 1 and "ZeroDivisionError" in message


def test_a_rule_may_print_signs_that_the_console_lacks(tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    rule = tmp_path / "arrow.py"
    rule.write_text("def place(item, bins):\n    print('\\u2192')\n")
    instance = packviz.Instance((2, 2), [(1, 1)])
    assert packviz.solve(instance, packviz.load_plugin(rule), time_limit=None).objective == 1
    assert "\\u2192" in capfd.readouterr().err


def test_both_programs_start_here():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["scripts"] == {"packviz": f"{entry.__name__}:main"}
    assert project["gui-scripts"] == {"packviz-window": f"{entry.__name__}:main"}
