import pytest

import packviz
from packviz import InputError
from packviz.formats.reader import AmbiguousFormat, File
from tests.examples import DATA, needs_data

BLOCK = " 7  CLASS\n 2  ITEMS\n 1 1  RELATIVE\n 8 10  HBIN,WBIN\n 3 4  H(I),W(I)\n 5 6\n\n"


def write(tmp_path, name, text, encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name


@pytest.mark.parametrize(
    ("name", "text", "copies"),
    [
        ("a.2bp", BLOCK, [1, 1]),
        ("a.ins2D", "2\n10 8\n1 4 3 2 2 0\n2 6 5 1 1 0\n", [2, 1]),
        ("beng1.txt", "2\n10 8\n1 3 4\n2 5 6\n", [1, 1]),
        ("gcut1.txt", "2\n10 8\n4 3 12\n6 5 30\n", [1, 1]),
        ("ngcut1.txt", "2\n10 8\n4 3 3 12\n6 5 1 30\n", [3, 1]),
        ("c1.txt", "2\n10 8\n4 3\n6 5\n", [1, 1]),
    ],
)
@pytest.mark.parametrize(("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_each_format_gives_width_first(tmp_path, name, text, copies, ending, encoding):
    (instance,) = packviz.read(write(tmp_path, name, text.replace("\n", ending), encoding))
    assert (instance.bin_size, instance.sizes) == ((10, 8), ((4, 3), (6, 5)))
    assert [item.quantity for item in instance.items] == copies


def test_numbers_that_could_be_two_formats_need_an_answer(tmp_path):
    path = write(tmp_path, "numbers.txt", "2\n10 8\n1 3 4\n2 5 6\n")
    with pytest.raises(AmbiguousFormat, match=r"--format beng.*--format gcut"):
        packviz.read(path)
    assert packviz.read(path, "gcut")[0].sizes == ((1, 3), (2, 5))
    assert packviz.read(path, "beng")[0].sizes == ((4, 3), (6, 5))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" 5 6", " 0 6", "line 6: a size must be above zero"),
        (" 5 6", " 5 -6", "line 6: a size must be above zero"),
        (" 5 6", " 5 six", "line 6: expected 'height width'"),
        (" 5 6", " 5 11", "line 6: item 2 is 11 × 5, larger than the bin"),
        (" 5 6\n", "", "line 2: this line announces 2 items, but 1 follow"),
        (" 8 10", " 0 10", "line 4: a size must be above zero"),
    ],
)
def test_a_fault_is_told_with_file_line_and_cause(tmp_path, old, new, message):
    path = write(tmp_path, "bad.2bp", BLOCK.replace(old, new))
    with pytest.raises(InputError) as caught:
        packviz.read(path)
    assert f"{path}, {message}" in str(caught.value)


def test_all_items_that_are_too_large_are_told_at_once(tmp_path):
    path = write(tmp_path, "big.txt", "3\n1024 1024\n2000 1000\n10 10\n5 1500\n")
    with pytest.raises(InputError, match=r"(?s)line 3: item 1.*line 5: item 3"):
        packviz.read(path, rotate=True)


@pytest.mark.parametrize(
    ("text", "cause"), [("", "empty"), ("\0\1", "not a text"), ("Dear Sir", "none of the formats")]
)
def test_other_files_are_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        packviz.read(write(tmp_path, "letter.txt", text))


def test_one_bad_instance_does_not_bar_the_others(tmp_path):
    file = File(write(tmp_path, "two.2bp", BLOCK.replace(" 5 6", " 50 6") + BLOCK))
    assert file.document(1).instance.name == "two #2"
    with pytest.raises(InputError, match="line 6"):
        file.document(0)


@needs_data
def test_the_published_files_are_read():
    classes = [packviz.read(path) for path in sorted((DATA / "2d_class").glob("*.2bp"))]
    sizes = [n for n in (20, 40, 60, 80, 100) for _ in range(10)]
    assert [[len(i.pieces) for i in instances] for instances in classes] == [sizes] * 10
    wide = sum(w > h for instance in classes[6] for w, h in instance.sizes)
    assert wide > 0.7 * sum(sizes)
    others = [*(DATA / "2d_small").glob("*/*"), *(DATA / "ins2D").rglob("*.ins2D")]
    assert len(others) > 50
    assert all(File(path).sources[0].document.instance.items for path in others)
