"""Tables of placements: PackViz's own exports, and the headers of other programs."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import packviz
from packviz import InputError, Instance, Item, Stock
from packviz.formats.reader import File
from packviz.formats.solution_reader import read_solutions
from packviz.formats.solution_tables import as_csv, as_xlsx
from packviz.packing.problem import packing_problems
from packviz.solver.changes import Changes
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_of

FLAT = [Item((6, 4), 3, "=door"), Item((2, 9), 2), Item(("3 1/3", 5), label="top"), (9, 2)]
LONG = [Item([6], 3, "leg"), Item([2.5], 4), Item([7])]
OF_EVERY_PROBLEM = [
    Instance((10, 7), FLAT, rotate=True, unit="mm"),
    Instance((12, 12), FLAT, kerf=0.5, trim=1, guillotine=True),
    Instance((10, 6, 8), [Item((4, 9, 3), 3), Item((5, 5, 5), 2, "box")], rotate=True),
    Instance([10], LONG, kerf=0.25),
    Instance([10], FLAT, problem="strip", rotate=True, trim=0.5),
    Instance([10], [Item([6], 2, value=9), Item([4], value=1)], problem="knapsack"),
    Instance((10, 9), FLAT, problem="guillotine-knapsack", rotate=True),
    Instance((), LONG, problem="cutting-stock", stock=[Stock([10], 3), Stock([7], 2)]),
    Instance((), [Item((4, 5), 9), (9, 9)], problem="cutting-stock", stock=[Stock((10, 10))]),
    Instance(
        (),
        [Item((4, 5, 3), 3), (9, 9, 2)],
        problem="cutting-stock",
        stock=[Stock((10, 10, 4), 5), Stock((5, 5, 6), 2)],
    ),
    Instance((10, 20), [(6, 0), Item((1, 1), 2), (3, 15), (4, 4)], problem="vector"),
    Instance(
        [10],
        [Item([6], colour="red"), Item([6], colour="blue"), Item([3], 2, colour="red")],
        problem="colour-fragmentation",
        bins=3,
    ),
]


@pytest.fixture
def read(tmp_path):
    def read(text, against=None, **changes):
        path = tmp_path / "plan.csv"
        path.write_text(text.replace(" / ", "\n"), encoding="utf-8")
        return read_solutions(path, against, Changes(**changes))[0]

    return read


def places(document, with_items=False):
    """Each used bin's size, count and placements, in the user's units."""

    def units(ticks):
        return tuple(Fraction(each, document.instance.scale) for each in ticks)

    def place(placement):
        return units(placement.position), units(placement.size), with_items and placement.piece.item

    bins = document.layout.used_bins
    return [(units(bin.size), bin.count, Counter(map(place, bin.placements))) for bin in bins]


def corners(document):
    return [sorted(place[:2] for place in placed) for _, _, placed in places(document)]


def messages(document):
    return [fault.message for fault in packviz.check(document.instance, document.layout)]


def test_the_exports_below_cover_every_problem_with_bins():
    covered = set(map(problem_of, OF_EVERY_PROBLEM))
    assert covered == set(packing_problems())


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize("instance", OF_EVERY_PROBLEM, ids=lambda each: problem_of(each).things)
def test_an_export_reads_back_as_the_same_layout(instance, ending, tmp_path):
    layout = problem_of(instance).rough_solution(instance, Control())
    original = Document(instance, layout=layout)
    path = tmp_path / f"plan{ending}"
    path.write_bytes((as_csv if ending == ".csv" else as_xlsx)(instance, layout))

    [matched] = read_solutions(path, instance)
    assert places(matched, with_items=True) == places(original, with_items=True)
    assert messages(matched) == []

    [alone] = read_solutions(path)
    assert corners(alone) == corners(original) and messages(alone) == []
    if instance.problem != "strip":
        assert problem_of(alone.instance) is problem_of(instance)

    values = problem_of(instance).field_values(instance)
    told = {key: values.get(key) for key in ("stock" if instance.stock else "bin", "trim")}
    [with_the_bin] = read_solutions(path, changes=Changes(**told))
    assert places(with_the_bin, with_items=True) == places(original, with_items=True)
    labels = [item.label for item in with_the_bin.instance.items]
    assert labels == [item.label for item in instance.items]


def test_an_exported_assignment_reads_back(tmp_path):
    instance = packviz.AssignmentInstance([[1, 2], [3, 9]], row_names=["Ann", "=B"])
    layout = packviz.Assignment.of([(0, 1), (1, 0)])
    (tmp_path / "pairs.csv").write_bytes(as_csv(instance, layout))
    assert packviz.read_solution(tmp_path / "pairs.csv", instance)[1] == layout


@pytest.mark.parametrize(
    "text",
    [
        "id,bin,x,y,w,h / A,0,0,0,6,4 / B,0,6,1,3,5",
        "id x y w h / A 0 0 6 4 / B 6 1 3 5",
        "id,x,y,w,h / A,0,0,6,4 / B,6,1,3,5 / Total,6,1,9,9",
        "h,w,y,x / 4,6,0,0 / 5,3,1,6",
        "Sheet;Part;X (mm);Y (mm);Length (mm);Width (mm) / S1;A;0;0;6;4 / ;B;6,0;1;3;5",
        "name,x0,y0,x1,y1 / A,0,0,6,4 / B,6,1,9,6",
        "name,x1,x2,y1,y2 / A,0,6,0,4 / B,9,6,1,6",
        "plate_id,x_min,y_min,x_max,y_max / 7,0,0,6,4 / 7,6,1,9,6",
        "left,bottom,right,top / 0,0,6,4 / 6,1,9,6",
        "container,posX,posY,sizeX,sizeY / c,0,0,6,4 / c,6,1,3,5",
        "cx,cy,width,height / 3,2,6,4 / 7.5,3.5,3,5",
        "item,x,y,size / 1,0,0,6 x 4 / 2,6,1,3 x 5",
        "Cutting plan /  / Teil,X,Y,Breite,Höhe,Dicke / A,0,0,6,4,18 / B,6,1,3,5,18 / Total,,,9,9",
        "x,y,w,h / 5.551115123125783e-17,0,6,4 / 5.999999999999999,1,3.0000000000000004,5",
        "x,y,w,h,rotated / 0,0,6,4,True / 6,1,3,5,False",
    ],
)
def test_the_usual_headers(read, text):
    document = read(text, bin=(10, 6))
    expected = [[((0, 0), (6, 4)), ((6, 1), (3, 5))]]
    assert corners(document) == expected and messages(document) == []


def test_sizes_before_the_turn_are_told_by_the_faults_or_by_the_instance(read):
    text = "x,y,w,h,rotated / 0,0,6,4,yes / 4,0,3,5,no"
    assert corners(read(text, bin=(9, 6))) == [[((0, 0), (4, 6)), ((4, 0), (3, 5))]]
    fixed = Instance((20, 20), [(6, 4)])
    assert messages(read("x,y,w,h,rotated / 0,0,6,4,90", fixed)) == [
        "item 1: turned, but it may not rotate"
    ]


@pytest.mark.parametrize(
    "text",
    [
        "x,y,z,w,h,d / 0,0,0,8,2,5 / 0,2,4,8,1,1",
        "x,y,z,length,width,height / 0,0,0,8,5,2 / 0,4,2,8,1,1",
        "x,y,z,lx,ly,lz / 0,0,0,8,5,2 / 0,4,2,8,1,1",
    ],
)
@pytest.mark.parametrize("bin", [None, (8, 3, 5)])
def test_boxes_stand_on_each_other_whichever_axis_is_up(read, text, bin):
    assert corners(read(text, bin=bin)) == [[((0, 0, 0), (8, 2, 5)), ((0, 2, 4), (8, 1, 1))]]


@pytest.mark.parametrize(
    "text",
    [
        "bar,start,end / 1,0,6 / 1,6,9 / 2,0,5",
        "item,bin,size / a,1,6 / c,2,5 / b,1,3",
        "bin,position,length / 1,0,6 / 1,6,3 / 2,0,5",
        "bin,position,length / 1,0,6 / 1,1,3 / 2,0,5",
    ],
)
def test_lengths(read, text):
    assert corners(read(text, bin=[10])) == [[((0,), (6,)), ((6,), (3,))], [((0,), (5,))]]


@pytest.mark.parametrize(
    "text",
    [
        "ID,X,Y,Z,COPIES / 0,50,40,30,4",
        "name,x,y / a,5,4",
        "name,width,height,qty,x,y / a,5,4,3,10,20",
        "name,lx,ly,lz / a,5,4,3",
        "Length,Width,Qty,Left,Right,Top,Bottom / 600,400,2,1,0,1,0",
        "Pos,Length,Qty,Bar / 1,600,2,1",
        "Part,Length,Width,Sheet / a,600,400,1",
        "Part,Length,Bar / a,600,40x40",
    ],
)
def test_a_list_of_parts_is_no_packing(read, text):
    with pytest.raises(InputError, match="there is no packing"):
        read(text)


def test_the_bin_comes_from_the_user_the_table_or_the_items(read):
    text = "x,y,w,h,sheet width,sheet height / 0,0,6,4,5,9"
    assert messages(read(text)) == ["item 1: sticks out of bin 1"]
    assert messages(read(text, bin=(6, 4))) == []
    assert messages(read(text, Instance((6, 9), [(6, 4)])))[0] == "bin 1 is 5 × 9, not 6 × 9"
    [warning] = read("x,y,w,h / 1,0,6,4").instance.warnings
    assert "taken to be 7 × 4" in warning


def test_units_are_converted_to_the_instances(read):
    instance = Instance((100, 100), [(60, 40)], unit="mm")
    document = read("x (cm),y (cm),w (cm),h (cm) / 0.5,0,6,4", instance)
    assert corners(document) == [[((5, 0), (60, 40))]]


def test_rows_that_are_not_packed_and_titles_of_bins(read):
    document = read("id,x,y,w,h / Sheet 1 / A,0,0,5,5 / Sheet 2 / B,0,0,5,5 / C,,,2,2", bin=(5, 5))
    assert document.layout.bin_count == 2 and messages(document) == ["item 3: not packed"]


def test_with_the_instance_a_table_needs_no_sizes(read):
    instance = Instance((10, 10), [Item((6, 4), label="A"), Item((3, 5), label="B")], rotate=True)
    text = "name,bin,x,y,rotated / B,1,0,0,yes / A,1,0,3,no"
    assert corners(read(text, instance)) == [[((0, 0), (5, 3)), ((0, 3), (6, 4))]]
    with pytest.raises(InputError, match="need their instance"):
        read(text)
    lengths = replace(instance, bin=[10], items=[[6], [5]], rotate=False)
    assert messages(read("item,bin / 1,1 / 2,1", lengths)) == [
        "items 1 and 2: together 11, but bin 1 holds 10"
    ]


def test_every_faulty_row_is_named_with_its_line(read):
    with pytest.raises(
        InputError, match=r"(?s)csv, line 3: 'five' is.*csv, line 4: this row has no y"
    ):
        read("x,y,w,h / 0,0,1,1 / 0,0,five,1 / 0,,1,1 / 1,1,1,1 / 2,2,1,1")
    with pytest.raises(InputError, match="line 2: a size must be above zero"):
        read("x,y,w,h / 0,0,0,1")


def test_a_file_keeps_the_packing_and_read_takes_the_items(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("id,x0,y0,x1,y1\nA,0,0,6,5\nB,5,0,9,5\n")
    assert messages(File(path).document(0)) == ["items 1 and 2: they overlap in bin 1"]
    assert packviz.read(path, bin=(9, 9))[0].items == (Item((6, 5), 1, "A"), Item((4, 5), 1, "B"))
    with pytest.raises(InputError, match="does not say how large the bin is"):
        packviz.read(path)


def two_rows(first_bin, second_bin):
    return f"id,bin,x,y,w,h / A,{first_bin},0,0,6,5 / B,{second_bin},3,0,4,5"


@pytest.mark.parametrize(
    ("bins", "message"),
    [
        (("1", "#DIV/0!"), "line 3: the bin is #DIV/0!"),
        (("left", "#REF!"), "line 3: the bin is #REF!"),
        (("1", "about 1"), "line 3: the other bins have numbers, but this one is 'about 1'"),
        (("", "1"), "line 2: this row has a position, but no bin"),
    ],
)
def test_a_damaged_cell_makes_no_bin_of_its_own(read, bins, message):
    with pytest.raises(InputError, match=message):
        read(two_rows(*bins))


@pytest.mark.parametrize("one", ["1.0", "01", "\N{FULLWIDTH DIGIT ONE}", ""])
def test_a_bins_number_may_be_written_in_several_ways(read, one):
    document = read(two_rows("1", one))
    assert [fault.kind for fault in packviz.check(document.instance, document.layout)] == [
        "overlap"
    ]


def test_bins_may_have_names(read):
    assert len(read(two_rows("left", "right")).layout.used_bins) == 2


def test_a_note_says_that_the_bins_count_from_zero(tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text("bin,x,y,w,h\n0,0,0,2,2\n1,0,0,2,2\n2,0,0,2,2")
    notes = []
    read_solutions(path, notes=notes)
    assert "the file counts its bins from 0, so its bin 0 is bin 1 here" in notes
