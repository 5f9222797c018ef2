"""Stock lists in files and on the clipboard."""

import openpyxl
import pytest

import packviz
from packviz import InputError, Stock
from packviz.packing.formats.stock_table import stock_in_text

PANELS = "length (mm),width (mm),qty\n700,400,3\n"
RODS = "length,qty\n2500,2\n900,4\n"
BOXES = "width,height,depth,qty\n10,10,10,2\n"


@pytest.fixture
def read(tmp_path):
    def read(text, parts=PANELS, **fields):
        (tmp_path / "parts.csv").write_text(parts, encoding="utf-8")
        (tmp_path / "stock.csv").write_text(text, encoding="utf-8")
        return packviz.read(tmp_path / "parts.csv", stock_file=tmp_path / "stock.csv", **fields)[0]

    return read


@pytest.mark.parametrize(
    "text",
    [
        "name,length,width,cost,supply\nfull,2800,2070,54.5,\nrest,1200,800,0,2\n",
        "Our rack\n\nBezeichnung;Breite;Länge;Preis;Bestand\nfull;2070;2800;54,50 €;beliebig\n"
        "rest;800;1200;0;2\n",
        "Label,Size,Unit price,Qty,Total price\nfull,2800 x 2070,$54.50,-,\nrest,1200x800,0,2,0\n",
        "name,length (cm),width (cm),price,sheets\nfull,280,207,54.5,\nrest,120,80,0,2\n",
        "name,width,height,price,stock\nfull,2.8 m,2070 mm,54.5,\nrest,1.2 m,800 mm,0,2\n",
        "2800x2070,54.5,,,full\n1200x800,0,2,,rest\n",
    ],
)
def test_the_usual_tables_give_the_same_stock(read, text):
    instance = read(text)
    assert (instance.problem, instance.unit, instance.warnings) == ("cutting-stock", "mm", ())
    assert instance.stock == (
        Stock((2800, 2070), 54.5, name="full"),
        Stock((1200, 800), 0, 2, name="rest"),
    )


def test_rods_and_cartons_are_told_by_their_columns(read):
    rods = read("length,price,qty\n6000,31,0\n3000,16,5\n", RODS)
    assert rods.stock == (Stock([6000], 31, 0), Stock([3000], 16, 5))
    cartons = read("carton,length,width,height,price\nS,30,20,10,1\n", BOXES)
    assert [(each.size, each.cost) for each in cartons.stock] == [
        (Stock((30, 10, 20)).size, Stock([1], 1).cost)
    ]


def test_parts_without_a_unit_take_that_of_the_stock(read):
    instance = read("length (cm)\n6000\n", RODS)
    assert (instance.unit, instance.stock) == ("cm", (Stock([6000]),))


def test_an_asked_unit_holds_for_both_files_and_for_more_stock(read):
    instance = read("length (m),width (m)\n2.8,2\n", unit="cm", stock=[Stock((90, 50))])
    assert instance.stock == (Stock((90, 50)), Stock((280, 200)))
    assert instance.sizes == ((70, 40),)


def test_a_workbook_may_have_the_stock_beside_the_parts(tmp_path):
    book = openpyxl.Workbook()
    for row in (["length", "qty"], [900, 4]):
        book.active.append(row)
    sheet = book.create_sheet("Stock")
    for row in (["length", "cost", "supply"], [6000, 1.125, 3]):
        sheet.append(row)
    book.save(tmp_path / "job.xlsx")
    (tmp_path / "parts.csv").write_text(RODS)
    [instance] = packviz.read(tmp_path / "parts.csv", stock_file=tmp_path / "job.xlsx")
    assert instance.stock == (Stock([6000], 1.125, 3),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("length,width,cost\n2800,2070,54\n1200,800,cheap\n", "line 3: the cost"),
        ("length,width,cost\n2800,2070,-5\n", "line 2: .*negative"),
        ("length,width,supply\n2800,2070,1.5\n", "line 2: the supply"),
        ("length,width,cost\n2800,2070,1\n900,,54\n", "line 3: the width is missing"),
        ("length,width,price per m2\n2800,2070,9\n", "line 1: .*not the price of one"),
        ("length,width,cost,price\n2800,2070,9,10\n", "line 1: .*both be the cost"),
        ("length,width\n", "line 1: there is no stock"),
        ("2800,2070,54\n", "line 1: without a header"),
    ],
)
def test_a_fault_names_the_file_and_the_line(read, text, cause):
    with pytest.raises(InputError, match=f"stock.csv, {cause}"):
        read(text)


def test_pasted_rows_need_no_header():
    text = "2800\t2070\t54\t\toak\r\n1200\t800\t\t2\r\n"
    assert stock_in_text(text, dimensions=2) == (
        Stock((2800, 2070), 54, material="oak"),
        Stock((1200, 800), supply=2),
    )
    assert stock_in_text("6000\t31\t4", dimensions=1) == (Stock([6000], 31, 4),)


@pytest.mark.parametrize(
    ("costs", "warns"), [(("31", ""), True), (("31", "0"), False), (("", "0"), False)]
)
def test_a_blank_cost_beside_a_price_gets_a_warning(read, costs, warns):
    instance = read("length,cost,supply\n6000,{},\n2400,{},2\n".format(*costs), RODS)
    assert ["the blank cost is 2400" in warning for warning in instance.warnings] == [True] * warns


def test_a_material_is_spelt_as_in_the_list_of_parts(read):
    parts = "length,width,thickness,material\n700,400,18,Oak\n700,400,6,Oak\n"
    stock = "material,thickness,length,width,price\nOak,18,2800,2070,90\nOak,6,2440,1220,30\n"
    instance = read(stock, parts)
    assert [each.material for each in instance.stock] == [i.material for i in instance.items]
    assert (len(instance.materials), instance.warnings) == (2, ())


def test_a_row_may_leave_its_material_open(read):
    instance = read("length,width,material\n2800,2070,\n900,500,Oak\n")
    assert ([each.material for each in instance.stock], instance.warnings) == (["", "Oak"], ())
