from statistics import mean

import pytest

import packviz
from packviz import InputError, Item
from packviz.formats.reader import File
from tests.examples import DATA, needs_data

THPACK = " 1\n 1 2502505\n 587 233 220\n 2\n 1 108 0 76 0 30 1 40\n 2 110 0 43 1 25 1 33\n"


@pytest.fixture
def read(tmp_path):
    def call(name, text, **options):
        (tmp_path / name).write_text(text)
        return packviz.read(tmp_path / name, **options)[0]

    return call


def test_martello_pisinger_and_vigo(read):
    instance = read("7", "10 9 8\r\n2\r\n1 2 3\r\n4 5 6\r\n")
    assert (instance.bin_size, instance.sizes) == ((10, 9, 8), ((1, 2, 3), (4, 5, 6)))
    assert not instance.rotates


def test_thpack_stands_its_height_up_and_keeps_its_flags(read):
    instance = read("boxes.txt", THPACK)
    assert instance.bin_size == (587, 220, 233)
    assert [item.quantity for item in instance.items] == [40, 33]
    heights = [{size[1] for size in instance.orientations(row)} for row in (0, 1)]
    assert heights == [{30}, {43, 25}] and len(instance.orientations(1)) == 4


@pytest.mark.parametrize(
    ("text", "format", "cause"),
    [
        ("10 9 8\n2\n1 2 3\n4 5\n", None, "line 4"),
        ("10 9 8\n3\n1 2 3\n4 5 6\n", None, "line 2"),
        ("10 9 8\n1\n1 2 9\n", None, "line 3: item 1 is 1 × 2 × 9, larger than the bin"),
        ("10 9 8\n", "mpv", "ends before"),
        (THPACK.replace("30 1", "30 0"), None, "line 5: each side's flag"),
        (THPACK.replace(" 1\n", " 2\n", 1), None, "announces 2 instances, but 1"),
        ("1\n1\n", "thpack", "ends before"),
    ],
)
def test_a_bad_file_names_its_line(read, text, format, cause):
    with pytest.raises(InputError, match=cause):
        read("bad.txt", text, format=format)


@pytest.mark.parametrize(
    "text",
    [
        "label,width,height,depth,qty,rotate\ncrate,6,5,4,2,this side up\n",
        "Depth;Name;Count;Height;Rotation;Width\n4;crate;2;5;upright;6\n",
        "label,length,width,height,qty,rotate\ncrate,4,6,5,2,up\n",
    ],
)
def test_a_table_with_a_depth(read, text):
    assert read("a.csv", text, bin=(9, 9, 9)).items == (Item((6, 5, 4), 2, "crate", "upright"),)


def test_the_bin_says_what_a_third_number_is(read):
    assert read("a.csv", "6,5,4\n", bin=(9, 9, 9)).items == (Item((6, 5, 4)),)
    assert read("a.csv", "6,5,4\n", bin=(9, 9)).items == (Item((6, 5), 4),)
    for text, bin in (("width,height,depth\n6,5,4\n", (9, 9)), ("w,h\n6,5\n", (9, 9, 9))):
        with pytest.raises(InputError, match="depth"):
            read("a.csv", text, bin=bin)


@needs_data
def test_the_published_files():
    files = [File(DATA / "3d_thpack" / f"thpack{number}.txt") for number in (1, 9)]
    assert [len([file.document(i) for i in range(len(file))]) for file in files] == [100, 47]
    assert len(files[1].notes) == 3
    paths = list((DATA / "3d_mpv").glob("*_*/*"))
    counts = [len(packviz.read(path)[0].pieces) for path in paths]
    assert counts == [int(path.parent.name[2:]) for path in paths] and len(paths) == 320


@needs_data
@pytest.mark.parametrize("kind", range(1, 9))
def test_a_generated_class_is_like_the_published_one(kind):
    published = [packviz.read(path)[0] for path in (DATA / "3d_mpv" / f"{kind}_200").iterdir()]
    ours = packviz.generate(kind, 4000, dimensions=3)
    assert ours.bin == published[0].bin
    theirs = [size for instance in published for size in instance.sizes]
    for our, their in zip(zip(*ours.sizes, strict=True), zip(*theirs, strict=True), strict=True):
        assert (min(our), max(our)) == (min(their), max(their))
        assert mean(our) == pytest.approx(mean(their), rel=0.06)


def test_there_are_eight_classes():
    with pytest.raises(InputError, match="from 1 to 8"):
        packviz.generate(9, 10, dimensions=3)
