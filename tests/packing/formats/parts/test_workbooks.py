"""xlsx and ods files."""

import zipfile

import openpyxl
import pytest

from packviz import InputError
from packviz.formats.reader import File
from packviz.formats.tables import xlsx
from packviz.packing.formats.stock_table import stock_in_file
from packviz.packing.stock import ListedStock, Stock

HEADER = ["label", "width", "height", "qty"]
DOOR, SIDE = ["Door", 300, 700, 3], ["Side", 600, 400, 2]
ITEMS = ["Door 300x700 *3", "Side 600x400 *2"]


@pytest.fixture
def workbook(tmp_path):
    def write(*rows, merged=(), change=lambda sheet: None, xml=lambda text: text):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        for cells in merged:
            book.active.merge_cells(cells)
        change(book.active)
        book.save(tmp_path / "plain.xlsx")
        with (
            zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
            zipfile.ZipFile(tmp_path / "parts.xlsx", "w") as changed,
        ):
            for name in plain.namelist():
                text = plain.read(name).decode()
                changed.writestr(name, xml(text) if name.endswith("sheet1.xml") else text)
        return tmp_path / "parts.xlsx"

    return write


def test_a_merged_cell_holds_for_all_its_rows(read_file, workbook):
    path = workbook(HEADER, DOOR, SIDE[:3], merged=["D2:D3"])
    assert read_file(path).items == ["Door 300x700 *3", "Side 600x400 *3"]


def test_an_item_that_takes_two_rows_counts_once(read_file, workbook):
    rows = [*HEADER, "notes"], [*DOOR, "paint"], [None] * 4 + ["drill"], SIDE
    reading = read_file(workbook(*rows, merged=[f"{c}2:{c}3" for c in "ABCD"]))
    assert reading.items == ITEMS and "line 3: merged with the item above" in reading.notes


def test_a_merged_header_of_two_rows(read_file, workbook):
    rows = ["Part", "Size", None, "Qty"], [None, "Width", "Height"], DOOR, SIDE
    assert read_file(workbook(*rows, merged=["A1:A2", "B1:C1", "D1:D2"])).items == ITEMS


def test_a_hidden_row_is_named(read_file, workbook):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    reading = read_file(workbook(HEADER, DOOR, SIDE, change=hide))
    assert reading.items == ITEMS and "row 3: hidden" in reading.notes


def test_a_formula_whose_result_is_empty(read_file, workbook):
    def as_excel_saves_it(text):
        return text.replace('"><f>', '" t="str"><f>')

    path = workbook(HEADER, DOOR, SIDE, ['=IF(F4="","",F4)'] * 4, xml=as_excel_saves_it)
    assert read_file(path).items == ITEMS


def test_an_empty_cell_in_the_last_row(read_file, workbook):
    def with_a_last_row(text):
        return text.replace("</sheetData>", '<row r="1048576"><c r="A1048576"/></row></sheetData>')

    assert read_file(workbook(HEADER, DOOR, SIDE, xml=with_a_last_row)).items == ITEMS


def test_a_third_is_rounded_up(read_file, workbook):
    reading = read_file(workbook(HEADER, ["Door", 1000 / 3, 700, 3]))
    assert reading.items == ["Door 333.334x700 *3"] and "cell B2" in reading.notes


def test_too_many_rows_are_refused_before_any_is_read(workbook, monkeypatch):
    def with_many_rows(text):
        rows = (f'<row r="{n}"><c r="B{n}"><v>5</v></c></row>' for n in range(2, 100_003))
        return text.replace("</sheetData>", "".join(rows) + "</sheetData>")

    path = workbook(HEADER, xml=with_many_rows)
    monkeypatch.setattr(xlsx, "_sheet", lambda *_: pytest.fail("The rows were read."))
    with pytest.raises(InputError, match="100,001 items are too many"):
        File(path)


def ods_cell(value, attributes=""):
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    text = f"<text:p>{value}</text:p>"
    return f"<table:table-cell office:value-type={kind} {attributes}>{text}</table:table-cell>"


def ods_row(*cells, attributes=""):
    texts = (cell if str(cell).startswith("<") else ods_cell(cell) for cell in cells)
    rest = '<table:table-cell table:number-columns-repeated="16380"/>'
    return f"<table:table-row {attributes}>{''.join(texts)}{rest}</table:table-row>"


@pytest.fixture
def ods(tmp_path):
    def write(*rows):
        spaces = " ".join(
            f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
            for name in ("office", "table", "text")
        )
        with zipfile.ZipFile(tmp_path / "parts.ods", "w") as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
            archive.writestr(
                "content.xml",
                f"<office:document-content {spaces}><office:body><office:spreadsheet>"
                f'<table:table table:name="Parts">{"".join(rows)}</table:table>'
                "</office:spreadsheet></office:body></office:document-content>",
            )
        return tmp_path / "parts.ods"

    return write


def test_an_ods_with_repeated_merged_and_hidden_cells(read_file, ods):
    reading = read_file(
        ods(
            ods_row(*HEADER),
            ods_row("Door", 300.5, 700, ods_cell(3, 'table:number-rows-spanned="2"')),
            ods_row("Side", 600, 400, "<table:covered-table-cell/>"),
            ods_row(
                "Tile",
                ods_cell(50, 'table:number-columns-repeated="2"'),
                attributes='table:number-rows-repeated="2" table:visibility="filter"',
            ),
            ods_row(attributes='table:number-rows-repeated="1048571"'),
        )
    )
    assert reading.items == ["Door 300.5x700 *3", "Side 600x400 *3", *["Tile 50x50 *1"] * 2]
    assert "rows 4 and 5: hidden" in reading.notes


def test_an_ods_that_repeats_a_row_without_end(ods):
    with pytest.raises(InputError, match="too many rows"):
        File(ods(ods_row(6, 4, attributes='table:number-rows-repeated="999999999999"')))


def test_a_damaged_ods(ods):
    with pytest.raises(InputError, match="damaged"):
        File(ods("<table:table-row>"))


def test_an_ods_as_a_stock_file(ods):
    path = ods(ods_row("length", "price", "qty"), ods_row(6000, 1.125, 3))
    assert stock_in_file(path) == (ListedStock.of(Stock([6000], 1.125, 3), unit=""),)
