import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

import packviz
from packviz import InputError
from packviz.classroom.slides import NO_SCRIPT, Slide, as_bookmark, as_slide
from packviz.cli.main import main
from packviz.common.roles import Role
from packviz.drawing.handouts import Handout
from packviz.formats import json_reader, json_writer
from packviz.formats.reader import File
from packviz.paths import RESOURCES
from packviz.solver.changes import Changes
from packviz.solver.control import Control
from packviz.solver.document import Document
from tests.effort import cases
from tests.examples import FIRST

FROZEN = Path(__file__).with_name("version-1-bookmarks.json")
NEW_MARKS = {"before": (), "workings": {}, "notes_before": {}, "workings_before": {}}
WRONG_VALUES = st.sampled_from([None, -1, 0, 1, 99, 10**18, "x", [], {}])


def test_bookmarks_of_format_1_open_as_they_were_saved():
    jsonschema.validate(
        json.loads(FROZEN.read_text("utf-8")),
        json.loads((RESOURCES / "packviz.schema.json").read_text()),
    )
    document = File(FROZEN).document(0)
    move, strip, boxes = document.bookmarks
    assert (move.note, move.number, move.marks.bins[11]) == ("A swap", 12, Role.TARGET)
    assert move.sentence.startswith("No move fits into 2 bins") and move.layout.bin_count == 4
    assert strip.stage.strip.shelves and len(boxes.instance.bin) == 3
    assert json_writer.to_text([document]) == FROZEN.read_text("utf-8")


def test_the_names_of_the_roles_in_files_stay():
    saved = """target repacked moved shifted settled origin candidate chosen tabu no_room extra
        invalid pinned unsupported lost ruined filled torn placed left kept restored emptiest free
        lane front new_space skyline cut too_full closed fixed next option"""
    assert set(saved.upper().split()) <= set(Role.__members__)


def test_solving_or_changing_a_file_keeps_its_bookmarks(tmp_path):
    kept, path = File(FROZEN).document(0).bookmarks, tmp_path / "again.json"
    assert File(FROZEN).document(0, Changes(rotate=True)).bookmarks == kept
    assert main(["solve", str(FROZEN), "--algorithm", "skyline", "--output", str(path)]) == 0
    assert File(path).document(0).bookmarks == kept


@cache
def refusal_slide():
    """A step with a tabu move, a move that is made, and an entry that expires."""
    return Slide(FIRST, NO_SCRIPT, list(packviz.steps(FIRST, "tabu", iterations=20))[17])


def text_with(bookmark):
    return json_writer.to_text([Document(FIRST, bookmarks=(bookmark,))])


def test_a_bookmark_keeps_the_close_up_and_the_evidence():
    story = refusal_slide().step.story
    text = text_with(as_bookmark(refusal_slide()))
    kept = as_slide(json_reader.parse(text, "")[0].document.bookmarks[0]).step.story
    marks, evidence = story.marks(), story.evidence(Control())
    assert marks.before and marks.workings and evidence.queue.entries and evidence.trail
    assert (kept.marks().before, kept.marks().workings) == (marks.before, marks.workings)
    cards = tuple(card._replace(row=None) for card in evidence.cards)
    assert kept.evidence(Control()) == evidence._replace(cards=cards)


@pytest.mark.parametrize("part", [*NEW_MARKS, "evidence", None])
def test_a_file_is_version_2_just_if_a_bookmark_has_what_version_1_lacks(part):
    bookmark = as_bookmark(refusal_slide())
    dropped = {key: empty for key, empty in NEW_MARKS.items() if key != part}
    evidence = bookmark.evidence if part == "evidence" else None
    text = text_with(replace(bookmark, marks=replace(bookmark.marks, **dropped), evidence=evidence))
    assert json.loads(text)["version"] == (2 if part else 1)
    for key in (*NEW_MARKS, "evidence"):
        assert (f'"{key}":' in text) == (key == part)


def spots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from spots(value[key])


@cases(120)
@given(st.integers(0, 2), st.randoms(), WRONG_VALUES)
def test_a_damaged_bookmark_is_refused_or_can_be_drawn(index, chance, value):
    data = json.loads(FROZEN.read_text("utf-8"))
    data["bookmarks"] = data["bookmarks"][index : index + 1]
    holder, key = chance.choice(list(spots(data["bookmarks"])))
    holder[key] = value
    assert_is_refused_or_can_be_drawn(data)


@cases(120)
@given(st.booleans(), st.randoms(), WRONG_VALUES)
def test_a_damaged_close_up_or_evidence_is_refused_or_can_be_drawn(in_evidence, chance, value):
    data = json.loads(text_with(as_bookmark(refusal_slide())))
    (bookmark,) = data["bookmarks"]
    part = bookmark["evidence"] if in_evidence else bookmark["marks"]["before"]
    holder, key = chance.choice(list(spots(part)))
    holder[key] = value
    assert_is_refused_or_can_be_drawn(data)


def assert_is_refused_or_can_be_drawn(data):
    try:
        document = json_reader.parse(json.dumps(data), "")[0].document
    except InputError as error:
        assert "line 1" in str(error)
    else:
        page = Handout(".html", list(map(as_slide, document.bookmarks))).made()
        assert page.count(b'"svg": ') == 1
