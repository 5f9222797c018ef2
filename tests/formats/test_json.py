import json
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given

import packviz
from packviz import InputError, Instance, Item
from packviz.formats import json_reader, json_writer
from packviz.formats.reader import File
from packviz.paths import RESOURCES, SAMPLES
from packviz.solver.document import Document
from tests.examples import box_instances, heuristics_for, padded, sawn_instances

SCHEMA = json.loads((RESOURCES / "packviz.schema.json").read_text())
VERSION_1 = Path(__file__).with_name("version-1.json")


def places(layout):
    return [[(p.piece, p.position, p.size) for p in bin.placements] for bin in layout.bins]


@given(sawn_instances() | padded(box_instances()))
def test_a_solution_comes_back_as_it_was_saved(instance):
    document = packviz.solve(instance, heuristics_for(instance)[0]).document
    text = json_writer.to_text([document, Document(instance)])
    jsonschema.validate(json.loads(text), SCHEMA)
    back, bare = (source.document for source in json_reader.parse(text, "x"))
    assert (back.instance, back.settings) == (instance, document.settings)
    assert places(back.layout) == places(document.layout)
    assert bare == Document(instance)


def test_lengths_and_labels_stay_as_typed(tmp_path):
    item = Item(("7 1/8", "0,50"), 2, 'Tür "<b>"\n')
    packviz.write(tmp_path / "a.json", Instance(("14.250", "1/3"), [item], rotate=True))
    back = File(tmp_path / "a.json").sources[0].document.instance
    assert [str(side) for side in (*back.bin, *back.items[0].size)] == [
        "14.250",
        "1/3",
        "7 1/8",
        "0,50",
    ]
    assert back.items[0].label == item.label


def test_a_file_of_version_1_opens_whole():
    document = File(VERSION_1).document(0)
    instance, settings = document.instance, document.settings
    assert (instance.name, instance.rotate, instance.guillotine) == ("Shelf unit", True, True)
    assert instance.items == (Item(("7 1/8", 4), 2, "side", False), Item((3, "5.5")))
    assert (settings.parameters["tenure"], settings.time_limit, settings.seed) == (5, 2.5, 7)
    assert packviz.check(instance, document.layout) == []
    assert document.layout.bin_count == 1
    assert (str(instance.kerf), str(instance.trim), instance.unit) == ("1/8", "0.25", "in")
    assert [piece.item for piece in document.pins] == [1]


@pytest.mark.parametrize("path", [VERSION_1, *sorted(SAMPLES.iterdir())], ids=lambda p: p.name)
def test_our_files_follow_the_schema(path):
    jsonschema.validate(json.loads(path.read_text()), SCHEMA)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 99', "format version 99"),
        ('"quantity": 2', '"quantity": 0', "line 14: a quantity"),
        ('"quantity": 2', '"quantty": 2', "line 14: .*quantty"),
        ("[3, 5.5]}", "[3, -5.5]}", "line 15: a size must be above zero"),
        ("[3, 5.5]}", "[30, 55]}", "line 15: item 2 is 30 × 55, larger"),
        ("[3, 5.5]}", "[3, 5.5}", "line 15"),
        ('"item": 1', '"item": 2', "no item 2"),
    ],
)
def test_a_fault_is_told_with_its_line(tmp_path, old, new, message):
    (tmp_path / "a.json").write_text(VERSION_1.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=message):
        packviz.read(tmp_path / "a.json")


def test_a_save_that_fails_keeps_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.json").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(InputError, match="no space left"):
        packviz.write(path, Instance((1, 1), [(1, 1)]))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_file_that_could_not_be_opened_again_is_not_written(tmp_path, monkeypatch):
    path = tmp_path / "old.json"
    path.write_text("old")
    monkeypatch.setattr(json_writer, "LARGEST_FILE", 100)
    with pytest.raises(InputError, match="not saved"):
        packviz.write(path, packviz.generate(1, 20))
    assert path.read_text() == "old"
