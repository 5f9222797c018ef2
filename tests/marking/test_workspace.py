import stat
import struct
import tempfile
import zipfile

import pytest

from packviz import InputError
from packviz.marking import export, workspace
from tests.made_up_class import ONE_BIN, zipped


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    """The folder for temporary files. It is so deep that a path with .. stays in the test's own."""
    folder = tmp_path / "a" / "b"
    folder.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_nothing_is_written_outside_and_nothing_stays(mark, tmp_path, temporary):
    link = zipfile.ZipInfo("link.json")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    names = [
        "../../../up.json",
        "..\\..\\..\\back.json",
        f"{tmp_path}/root.json",
        "C:/x.json",
        link,
    ]
    [row] = mark({"s.zip": zipped(dict.fromkeys(names, ONE_BIN))})
    assert row.status == "missing" and len(row.notes) == len(names)
    assert sum("leads out" in note for note in row.notes) == 4
    assert set(tmp_path.rglob("*")) == {tmp_path / "class.zip", temporary.parent, temporary}


def nested(depth):
    return zipped({"x.zip": nested(depth - 1)} if depth > 1 else {"x.json": ONE_BIN})


def with_false_size(data):
    """A zip of one file, whose headers say that it has 10 bytes."""
    data = bytearray(data)
    struct.pack_into("<I", data, 22, 10)
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, 10)
    return bytes(data)


BAD_ZIPS = {
    "more than 1 MB": zipped({"x.json": bytes(2**20 + 1)}),
    "unpacks to more": zipped({f"{n}.zip": zipped({"x": bytes(2**19)}) for n in range(3)}),
    "is damaged": with_false_size(zipped({"x.json": bytes(2**21)})),
    "more than 1,000 files": zipped({f"{n}.txt": "" for n in range(1001)}),
    "more than 3 deep": nested(4),
    "more than 20 deep": zipped({"a/" * 25 + "x.json": ONE_BIN}),
    "s1.zip: this is no zip": b"PK\3\4 cut short",
}


@pytest.mark.parametrize("reason", BAD_ZIPS)
def test_a_zip_past_a_limit_is_one_failed_row(mark, monkeypatch, reason):
    monkeypatch.setattr(workspace, "MOST_MEGABYTES", 1)
    bad, good = mark({"s1.zip": BAD_ZIPS[reason], "s2.zip": nested(3)})
    assert (bad.status, good.status) == ("failed", "valid") and reason in bad.why_not


def test_the_class_has_a_limit_too(mark, monkeypatch):
    monkeypatch.setattr(workspace, "MOST_MEGABYTES_IN_ALL", 1)
    files = {"x.json": ONE_BIN, "film.mp4": bytes(600_000)}
    first, second = mark({"s1.zip": zipped(files), "s2.zip": zipped(files)})
    assert first.status == "valid" and "the class's files" in second.why_not


def test_a_compression_that_cannot_be_limited_is_not_unpacked(mark):
    [row] = mark({"s.zip": zipped({"x.json": ONE_BIN}, zipfile.ZIP_BZIP2)})
    assert row.status == "missing" and "not compressed in the usual way" in row.notes[0]


def test_a_long_list_of_files_is_not_read(mark, monkeypatch):
    monkeypatch.setattr(export, "LARGEST_DIRECTORY", 1000)
    with pytest.raises(InputError, match=r"class\.zip: it lists too many files"):
        mark({f"{n}.json": "" for n in range(100)})


def test_names_that_windows_forbids_or_confuses_are_all_kept():
    names = ["NUL.json", "a:b.json", "a?b.json", "dots...", "x" * 300 + ".json"]
    entries = [export.Entry((name,), lambda: tempfile.TemporaryFile()) for name in names]  # noqa: SIM115
    space = workspace.Workspace()
    copies = [file.path.name for file in space.unpack(entries).files]
    space.close()
    assert copies == ["_NUL.json", "a_b.json", "a_b (2).json", "dots", "x" * 55 + ".json"]


def test_a_workbook_is_a_zip_with_a_limit_too(mark):
    [row] = mark({"s.xlsx": zipped({"xl/workbook.xml": bytes(51 * 2**20)})})
    assert (row.status, row.why_not) == ("failed", "s.xlsx: it unpacks to more than 50 MB")
