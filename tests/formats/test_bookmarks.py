import json
from pathlib import Path

import jsonschema
from hypothesis import given
from hypothesis import strategies as st

from packviz import InputError
from packviz.classroom.slides import as_slide
from packviz.cli.main import main
from packviz.common.roles import Role
from packviz.drawing.handouts import Handout
from packviz.formats import json_reader, json_writer
from packviz.formats.reader import File
from packviz.paths import RESOURCES
from packviz.solver.changes import Changes
from tests.effort import cases

FROZEN = Path(__file__).with_name("version-1-bookmarks.json")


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


def spots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from spots(value[key])


@cases(120)
@given(st.integers(0, 2), st.randoms(), st.sampled_from([None, -1, 0, 1, 99, 10**18, "x", [], {}]))
def test_a_damaged_bookmark_is_refused_or_can_be_drawn(index, chance, value):
    data = json.loads(FROZEN.read_text("utf-8"))
    data["bookmarks"] = data["bookmarks"][index : index + 1]
    holder, key = chance.choice(list(spots(data["bookmarks"])))
    holder[key] = value
    try:
        document = json_reader.parse(json.dumps(data), "")[0].document
    except InputError as error:
        assert "line 1" in str(error)
    else:
        page = Handout(".html", list(map(as_slide, document.bookmarks))).made()
        assert page.count(b'"svg": ') == 1
