import datetime

import openpyxl
import pytest

import packviz
from packviz import InputError, Item

CLEAN = "label,width,height,quantity\nTür,600.5,400,2\nShelf,1200,7.125,1\n"
ITEMS = (Item(("600.5", 400), 2, "Tür"), Item((1200, "7.125"), 1, "Shelf"))


@pytest.fixture
def read(tmp_path):
    def call(text, encoding="utf-8", name="parts.csv", **options):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return packviz.read(tmp_path / name, bin=(2800, 2070), **options)[0]

    return call


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_encodings_and_delimiters(read, encoding, delimiter):
    assert read(CLEAN.replace(",", delimiter).replace("\n", "\r\n"), encoding).items == ITEMS


@pytest.mark.parametrize(
    ("label", "encoding"),
    [("Боковина шкафа", "cp1251"), ("Ράφι ντουλάπας", "cp1253"), ("Côté façade", "cp1252")],
)
def test_other_code_pages(read, label, encoding):
    assert read(f"label,width,height\n{label},1,2\n", encoding).items[0].label == label


@pytest.mark.parametrize(
    "text",
    [
        "Name;WIDTH;Length;Qty\nTür;600,5;400;2\nShelf;1.200;7,125;1\n",
        'Copies,Height,Width,Name\n2,400,600.5,Tür\n,7 1/8,"1,200",Shelf\n',
        "Kitchen job\n\nlabel,width,height,qty,Room\n\nTür,600.5,400,2,hall\n"
        ",,,\nShelf,1200,7⅛,1,bath\nTotal,,,3\n",
        "Tür;600,5;400;2\nShelf;1 200;7-1/8;1\n",
        "sep=|\nPart name|Width|Height|Pcs\nTür|600.5|400|2 pcs\nShelf|1200|7.125|1\n",
        "No.,Label, Width , Height,Qty.\n1, Tür , 600.5 ,400,2.0\n2,Shelf,1200,7.125,1\n",
        "1,Tür,600.5,400,2\n2,Shelf,1200,7.125,1\n",
    ],
)
def test_lists_as_people_write_them(read, text):
    assert read(text).items == ITEMS


def test_the_rows_that_other_tools_got_wrong(read):
    assert read("600,5;400;2").items == (Item(("600.5", 400), 2),)
    assert read('"a, b",600,400,2').items == (Item((600, 400), 2, "a, b"),)


def test_a_stray_byte_spoils_only_itself(tmp_path):
    (tmp_path / "a.csv").write_bytes("name,w,h\nCôté,1,2\n".encode() + b"x\xff,3,4\n")
    items = packviz.read(tmp_path / "a.csv", bin=(9, 9))[0].items
    assert [item.label for item in items] == ["Côté", "x\ufffd"]


def test_units(read):
    assert read("width,height\n600 mm,400mm\n").unit == "mm"
    assert read("Width (in),Height (in)\n7 1/8,3\n").unit == "in"
    assert read('w,h\n60 cm,1"\n', unit="mm").items == (Item((600, "25.4")),)
    with pytest.raises(InputError, match="cm and mm"):
        read("w,h\n60 cm,400 mm\n")


def test_a_unit_in_a_title(read):
    assert read("All sizes in cm\nw,h\n60,40\n", unit="mm").items == (Item((600, 400)),)


@pytest.mark.parametrize("name", ["No. of pieces", "Qty req", "Total qty", "Stk"])
def test_other_names_of_the_quantity(read, name):
    assert read(f"w,h,{name}\n6,4,3\n").items == (Item((6, 4), 3),)


def test_the_rotate_column(read):
    items = read("w,h,rotate\n1,2,Yes\n1,2,FALSE\n1,2,\n").items
    assert [item.rotate for item in items] == [True, False, None]


@pytest.mark.parametrize(
    ("text", "message", "remedy", "size"),
    [
        ("w;h\n1,200;400\n", "line 2.*1200 or 1.2", {"decimal": "point"}, (1200, 400)),
        ("w;h\n1,200;400\n", "decimal mark", {"decimal": "comma"}, ("1.2", 400)),
        ("w,h\n1.200,400\n", "1200 or 1.2", {"decimal": "comma"}, (1200, 400)),
        ("w,h,depth\n6,4,18\n", "three sizes", {"columns": ["width", "height"]}, (6, 4)),
        ("2,600,400\n", "not clear", {"columns": ["quantity", "width", "height"]}, (600, 400)),
        ("B,A\n6,4\n", "not known", {"columns": ["height", "width"]}, (4, 6)),
    ],
)
def test_what_is_not_clear_gets_a_message_and_has_a_remedy(read, text, message, remedy, size):
    with pytest.raises(InputError, match=message):
        read(text)
    assert read(text, **remedy).items[0].size == Item(size).size


def test_a_long_list_of_bad_rows_is_whole(read):
    with pytest.raises(InputError) as caught:
        read("w,h\n" + "0,1\n" * 300)
    assert str(caught.value).count("above zero") == 300


def test_all_bad_rows_are_listed_at_once(read):
    rows = [
        "a,0,4,1",
        "b,5,,1",
        "c,five,4,1",
        "d,5,4,1000000000",
        "e,5,4,1.5",
        "f,600,5,400,2",
        "g,5²,4",
    ]
    with pytest.raises(InputError) as caught:
        read("\n".join(["label,width,height,qty", *rows, "good,1,1,1"]))
    causes = ["above zero", "height is missing", "'five'", "100,000", "whole", "5 cells", "5²"]
    lines = str(caught.value).splitlines()
    for number, (line, cause) in enumerate(zip(lines, causes, strict=True), 2):
        assert f"line {number}: " in line and cause in line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('l,w,h\n"open,1,2\nb,3,4\n', "quote"),
        ("width,height\n", "no items"),
        ("Part,Length,Width,Qty,Notes\nSide,1,200,560,2\n", "line 2.*do not match"),
        ("w,h,unit\n72,56,cms\n1,2,mm\n", "'cms' is none of the units"),
        ("w;h\n1.200;560\n764.5;400\n", "1200 or 1.2"),
        ("name,w,h\n#1 Side,720,\nb,1,2\n", "height is missing"),
        ("w,h\n1,0.000000000001\n", "too many digits"),
        ("w,h\n1e30,1\n", "larger than the bin|not a number"),
        ("w,h,qty\n1,1,60000\n1,1,60000\n", "limit is 100,000"),
        ("w,w,h\n1,2,3\n", "two columns"),
    ],
)
def test_limits_and_broken_files(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_each_sheet_with_numbers_is_an_instance(tmp_path):
    rows = [
        ["Job"],
        [],
        ["Label", "Width", "Height", "Qty"],
        ["Tür", 600.5, 400, 2.0],
        ["Shelf", "1200", 7.125],
    ]
    path = workbook(tmp_path / "a.xlsx", Notes=[["hello"]], Oak=rows, Ply=[[0.1 + 0.2, 1]])
    oak, ply = packviz.read(path, bin=(2800, 2070))
    assert (oak.name, oak.items, ply.items) == ("a – Oak", ITEMS, (Item(("0.3", 1)),))


def test_a_date_or_a_formula_with_no_value_is_no_number(tmp_path):
    rows = [["w", "h", "qty"], [datetime.date(2020, 1, 8), 4, 1], [3, 4, "=1+1"]]
    with pytest.raises(InputError, match=r"(?s)line 2.*date.*line 3.*=1\+1"):
        packviz.read(workbook(tmp_path / "a.xlsx", Parts=rows), bin=(9, 9))


def test_a_damaged_workbook(tmp_path):
    path = workbook(tmp_path / "a.xlsx", Parts=[[1, 2]])
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        packviz.read(path, bin=(9, 9))
