"""What the columns are called, and which of them are used."""

import pytest

from packviz import InputError

CONTAINER = (235, 239, 589)


@pytest.mark.parametrize(
    "header",
    [
        "Description;Length(L);Width(W);Copies",
        "Part name;Length [X];Width [Y];No. of pieces",
        "Désignation;Longueur débit;Largeur débit;Qté",
        "Repère;L;l;Nombre",
        "Nombre;Longitud;Anchura;Cantidad",
        "Pieza;Largo de la pieza;Ancho de la pieza;Uds.",
        "Descrizione;Lunghezza;Larghezza;Q.tà",
        "Peça;Comprimento;Largura;Qtd",
        "Bauteil;Zuschnittlänge;Zuschnittbreite;Stückzahl",
        "Teil;Laenge;Breite;Stueck",
        "Teil;L;B;Anz.",
        "Bezeichnung / Name;Länge / Length;Breite / Width;Anzahl / Qty",
        "Omschrijving;Lengte;Breedte;Aantal",
        "Nazwa;Długość;Szerokość;Ilość",
        "Název;Délka;Šířka;Počet ks",
        "Namn;Längd;Bredd;Antal",
        "Nimi;Pituus;Leveys;Kpl",
        "Наименование;Длина, мм;Ширина, мм;Кол-во",
        "part_name;cutting_length;cutting_width;count",
        "ID;X;Y;COPIES",
        "Part;Length;Width;Units",
        "Part;Length;Width;Nos",
        "Part;Length;Width;Number",
        "Part;Length;Width;No. off",
        "Part;Length;Width;Number of parts",
    ],
)
def test_names_in_many_languages_and_programs(read, header):
    reading = read(f"{header}\nSide;720;560;4\nTop;600;500;2\n")
    assert (reading.items, reading.warnings) == (["Side 720x560 *4", "Top 600x500 *2"], "")


@pytest.mark.parametrize(
    ("header", "encoding"),
    [("Nazwa;Długość;Szerokość;Ilość", "cp1250"), ("Название;Длина;Ширина;Количество", "cp1251")],
)
def test_the_header_tells_the_code_page(read, header, encoding):
    assert read(f"{header}\nA;720;560;4\n", encoding).items == ["A 720x560 *4"]


@pytest.mark.parametrize(
    "name", ["Cartons", "Boxes", "CTNS", "No. of cartons", "Total cartons", "Colis", "Pallets"]
)
def test_cartons_are_counted(read, name):
    text = f"SKU,Length (cm),Width (cm),Height (cm),{name}\nK1,60,40,35,500\n"
    assert read(text, bin=CONTAINER).items == ["K1 40x35x60 *500"]


def test_a_packing_list_counts_cartons_and_not_their_goods(read):
    text = "Carton no.,SKU,Pcs/carton,Qty,Cartons,L,W,H\n7,K1,12,600,50,60,40,35\n"
    reading = read(text, bin=CONTAINER)
    assert reading.items == ["K1 40x35x60 *50"]
    assert reading.warnings == (
        "column 'Qty' is not used: the quantities are those of column 'Cartons'"
    )


@pytest.mark.parametrize("name", ["No.", "Nr", "Number", "Line number", "Pos", "#"])
def test_the_numbers_of_the_rows_are_no_quantities(read, name):
    reading = read(f"{name},Width,Height\n1,60,40\n2,50,30\n3,40,20\n")
    assert (reading.items, reading.warnings) == (["60x40 *1", "50x30 *1", "40x20 *1"], "")


def test_a_column_that_may_count_or_number_is_a_warning_either_way(read):
    after, before = read("w,h,No.\n6,4,5\n"), read("No.,w,h\n5,6,4\n")
    assert after.items == ["6x4 *5"] and "could also number the parts" in after.warnings
    assert before.items == ["6x4 *1"] and "could be quantities" in before.warnings


def test_a_column_of_units_may_hold_other_things(read):
    assert read("w,h,qty,unit\n6,4,2,pcs\n").items == ["6x4 *2"]
    assert read("w,h,qty,units\n6,4,2,cm\n", unit="mm").items == ["60x40 *2"]


@pytest.mark.parametrize(
    "header",
    [
        "Length - raw;Width - raw;Length;Width",
        "Cut length;Cut width;Finished length;Finished width",
        "Rohlänge;Rohbreite;Fertiglänge;Fertigbreite",
        "Length (rough);Width (rough);Cut length;Cut width",
        "Length;Width;Longueur finie;Largeur finie",
    ],
)
def test_the_sizes_that_take_up_the_room_are_packed(read, header):
    reading = read(f"{header}\n724;564;720;560\n")
    assert (reading.items, reading.warnings) == (["724x564 *1"], "")
    assert f"not from '{header.split(';')[2]}'" in reading.notes


def test_empty_columns_and_edges_are_no_sizes(read):
    assert read("Cut length,Cut width,Length,Width\n,,720,560\n").items == ["720x560 *1"]
    assert read("L,W,Depth,Qty,L1,L2,W1,W2\n720,560,,2,1,1,0,0\n").items == ["720x560 *2"]


@pytest.mark.parametrize(
    ("text", "bin", "item"),
    [
        ("Length,Width\n1100,400", (2440, 1220), "1100x400 *1"),
        ("Breite,Länge\n400,1100", (2440, 1220), "1100x400 *1"),
        ("Length,Width\n150,600", (2440, 1220), "150x600 *1"),
        ("Length,Width\n1100,400", (1220, 2440), "400x1100 *1"),
        ("Length,Width\n1100,400", (1220, 1220), "400x1100 *1"),
        ("Width,Length\n2000,600", (2440, 1220), "2000x600 *1"),
        ("Length,Height\n1100,400", (1220, 2440), "1100x400 *1"),
        ("Length,Width,Height\n300,40,35", (1203, 239, 235), "300x35x40 *1"),
        ("Length,Width,Height\n300,40,35", CONTAINER, "40x35x300 *1"),
    ],
)
def test_a_length_lies_along_the_longer_side_of_the_bin(read, text, bin, item):
    assert read(text, bin=bin).items == [item]


def test_named_columns_may_have_a_length_and_other_names(read):
    assert read("2,400,1100\n", columns=["qty", "width", "length"]).items == ["1100x400 *2"]


def test_the_bin_says_how_many_sizes_are_used(read):
    assert read("length,width,height\n720,560,18\n").items == ["720x560 *1"]
    assert read("Length,Width,Thickness\n72,56,2\n", bin=CONTAINER).items == ["56x2x72 *1"]
    assert read("B;H;T\n72;56;20\n", bin=CONTAINER).items == ["72x56x20 *1"]
    assert read("Length,Width,Height,Qty\n2400,90,45,3\n", bin=(6000,)).items == ["2400 *3"]
    with pytest.raises(InputError, match="three sizes"):
        read("length,width,height\n600,400,350\n")


@pytest.mark.parametrize(
    "header",
    [
        "Part,Size,,Qty\n,Width,Height,",
        "Part,Width,Height,Qty\n,(mm),(mm),pcs",
        "Kitchen\nPart,Size in mm,,Qty\n,W,H,",
    ],
)
def test_a_header_of_two_rows(read, header):
    reading = read(f"{header}\na,600,400,4\n")
    assert reading.items == ["a 600x400 *4"]
    assert reading.instance.unit == ("mm" if "mm" in header else "")


def test_an_upper_row_tells_equal_names_apart(read):
    text = "Part,Finished,,Cut size,,Edging,\n,L,W,L,W,L,W\na,720,560,724,564,1,2\n"
    assert read(text).items == ["a 724x564 *1"]


@pytest.mark.parametrize(
    ("text", "bin", "item"),
    [
        ("Part,Size,Qty\nSide,600 x 400,2", (2440, 1220), "Side 600x400 *2"),
        ("Side,600×400,2", (2440, 1220), "Side 600x400 *2"),
        ("Teil;Maße;Anzahl\nSide;72x56x1,8 cm;2", (244, 122), "Side 72x56 *2"),
        ("SKU,Dimensions (cm),Cartons\nK,60*40*35,9", CONTAINER, "K 40x35x60 *9"),
        ("SKU,Size (W x H x D),Qty\nK,60x40x35,9", CONTAINER, "K 60x40x35 *9"),
        ("Size,Length,Qty\n2x4,96,3", (192,), "96 *3"),
        ("2x4,96", (192,), "2x4 96 *1"),
    ],
)
def test_sizes_in_one_cell(read, text, bin, item):
    assert read(text, bin=bin).items == [item]


@pytest.mark.parametrize(
    "text",
    [
        "Left side 600 x 400 2",
        "Left side 600x400 x2",
        "Left side 600 mm x 400 mm (2)",
        "2 @ Left side 600x400",
        "Part Width Height (mm) Qty\nLeft side  600  400  2",
        "Part,Side A,Side B,Qty\nLeft side,600,400,2",
        "Part,Width (mm),Height (mm),Width (in),Height (in),Qty\nLeft side,600,400,23.6,15.7,2",
        "Part,Width,Height,Qty per unit,Total qty\nLeft side,600,400,1,2",
    ],
)
def test_other_ways_to_write_a_part(read, text):
    assert read(text).items == ["Left side 600x400 *2"]


def test_spaces_in_a_list_of_lengths(read):
    assert read("4 @ 1200\n2 pcs 7 1/8\n", bin=(6000,)).items == ["1200 *4", "7 1/8 *2"]
    assert read("1 200\n7 1/8\n", bin=(6000,)).items == ["1200 *1", "7 1/8 *1"]


@pytest.mark.parametrize("cell", ["1,500", "1.500", "1 500", "1'500"])
def test_cartons_with_a_thousands_mark(read, cell):
    assert read(f"L;W;H;Cartons\n60;40;35;{cell}\n", bin=CONTAINER).items == ["40x35x60 *1500"]
