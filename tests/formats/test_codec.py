"""Which codec reads a file, and which version of the format a file gets."""

import json
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import packviz
from packviz import InputError
from packviz.formats import json_reader, json_writer
from packviz.formats.codec import codec_for, newest_version
from packviz.formats.reader import File
from packviz.formats.tables.sheets import MOST_COLUMNS
from packviz.packing.formats.codec import PackingCodec
from packviz.solver.document import Document
from packviz.solver.problem_registry import all_problems, find_problem


class NewerCodec(PackingCodec):
    version = 7


@pytest.fixture
def newer_strips(monkeypatch):
    """Gives strips a codec of their own, as if they had come with a later release."""
    monkeypatch.setattr("packviz.problems.strips.formats.CODEC", NewerCodec())
    codec_for.cache_clear()
    yield
    codec_for.cache_clear()


def version_of(*documents):
    return json.loads(json_writer.to_text(documents))["version"]


def test_problems_of_one_name_share_a_codec():
    for problem in all_problems():
        assert codec_for(problem) is codec_for(find_problem(problem.name))


def test_a_file_has_the_highest_version_that_its_parts_need(newer_strips):
    old = File(Path(__file__).with_name("version-1-bookmarks.json")).document(0)
    strip = packviz.generate(1, 5, problem="strip")
    bookmark_of_a_strip = replace(old.bookmarks[0], instance=strip)
    assert version_of(old) == 1
    assert version_of(old, Document(strip)) == 7
    assert version_of(replace(old, bookmarks=(bookmark_of_a_strip,))) == 7


def test_reading_goes_up_to_the_highest_version_of_any_codec(newer_strips):
    strip = packviz.generate(1, 5, problem="strip")
    text = json_writer.to_text([Document(strip)])
    assert newest_version() == 7
    assert json_reader.parse(text, "")[0].document.instance == strip
    with pytest.raises(InputError, match="version 8, and this PackViz reads up to 7; update"):
        json_reader.parse(text.replace('"version": 7', '"version": 8'), "")


def test_numbers_are_not_taken_for_a_benchmark_of_another_codec(newer_strips, tmp_path):
    (path := tmp_path / "a.txt").write_text("3\n10\n4\n5\n6\n")
    assert File(path).format.name == File(path, problem="knapsack").format.name == "bpplib"
    assert File(path, problem="strip").sheets


def test_a_codec_without_column_roles_has_no_columns_to_name(tmp_path, monkeypatch):
    monkeypatch.setattr(PackingCodec, "column_roles", None)
    (tmp_path / "a.csv").write_text("3,4\n5,6\n")
    with pytest.raises(InputError, match=r"no columns to name \(--columns\)"):
        packviz.read(tmp_path / "a.csv", bin=(9, 9), columns=["width", "height"])


def test_only_a_list_of_items_may_lose_a_workbook_s_far_columns(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active.append(["width", "height"])
    book.active.append([3, 4, *[None] * MOST_COLUMNS, 5])
    book.save(tmp_path / "a.xlsx")
    assert packviz.read(tmp_path / "a.xlsx", bin=(9, 9))[0].item_count == 1
    monkeypatch.setattr(PackingCodec, "column_roles", None)
    with pytest.raises(InputError, match="only 200 columns of a workbook can be read"):
        packviz.read(tmp_path / "a.xlsx", bin=(9, 9))
