"""PackingSolver's instances and certificates."""

from dataclasses import replace

import openpyxl
import pytest

import packviz
from packviz import InputError, Instance, Item, Stock
from packviz.formats.codec import codec_of
from tests.examples import DATA, needs_data

ITEMS = "WIDTH,HEIGHT,COPIES,ORIENTED / 4,2,3,0 / 1,1,1,1"
BINS = "HEIGHT,WIDTH / 5,7"
LIST = (
    "TYPE,ID,COPIES,BIN,X,Y,LX,LY / BIN,0,1,0,0,0,7,5 / ITEM,0,1,0,0,0,4,2 / ITEM,0,1,0,0,2,4,2"
    " / ITEM,0,1,0,4,0,2,4 / ITEM,1,1,0,6,0,1,1"
)
PINWHEEL = (
    "TYPE,ID,COPIES,BIN,X,Y,LX,LY / BIN,0,1,0,0,0,3,3 / ITEM,0,1,0,0,0,2,1 / ITEM,0,1,0,2,0,1,2"
    " / ITEM,0,1,0,1,2,2,1 / ITEM,0,1,0,0,1,1,2"
)


@pytest.fixture
def folder(tmp_path):
    def write(prefix="", objective="bin-packing", **texts):
        files = {"items": ITEMS, "bins": BINS, "parameters": f"NAME,VALUE / objective,{objective}"}
        for part, text in (files | texts).items():
            (tmp_path / f"{prefix}{part}.csv").write_text(text.replace(" / ", "\n"))
        return tmp_path

    return write


def kinds(path, against=None):
    return [fault.kind for fault in packviz.check(*packviz.read_solution(path, against))]


@pytest.mark.parametrize("prefix", ["", "A1_"])
@pytest.mark.parametrize("part", ["", "items", "bins", "parameters", "solution"])
def test_the_folder_or_any_file_opens_the_whole(folder, prefix, part):
    path = folder(prefix, solution=LIST) / (part and f"{prefix}{part}.csv")
    [instance] = packviz.read(path)
    assert instance.bin_size == (7, 5) and instance.warnings == ()
    assert instance.items == (Item((4, 2), 3), Item((1, 1), rotate=False)) and instance.rotate
    assert kinds(path) == []


def test_a_folder_of_several_instances_or_none_is_refused(folder, tmp_path):
    with pytest.raises(InputError, match=r"has no items\.csv"):
        packviz.read(tmp_path)
    folder("a_")
    with pytest.raises(InputError, match=r"2 instances.*a_items\.csv"):
        packviz.read(folder("b_"))


def test_a_certificate_keeps_its_faults(folder):
    assert kinds(folder(solution=LIST.replace("6,0,1,1", "5,0,1,1"))) == ["overlap"]
    assert kinds(folder(solution=LIST.replace("6,0,1,1", "6,0,1,2"))) == ["size"]
    assert kinds(folder(solution=LIST.replace("ITEM,1", "ITEM,7"))) == ["unplaced", "extra"]
    assert kinds(folder(solution=LIST.replace("BIN,0,1", "BIN,0,2"))) == ["count", "count"]


def test_a_certificate_alone_or_against_another_instance(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text(LIST.replace(" / ", "\n"))
    assert kinds(path) == []
    reordered = Instance((7, 5), [(1, 1), Item((4, 2), 3)], rotate=True)
    assert kinds(path, reordered) == []
    assert kinds(path, replace(reordered, rotate=False)) == ["rotation"]


def test_a_cut_tree_has_its_items_in_its_leaves(folder):
    path = folder(
        items="WIDTH,HEIGHT,COPIES / 8,3,4",
        bins="WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM / 10,10,1,1,1,1",
        parameters="NAME,VALUE / objective,BinPacking / cut_thickness,1",
        solution="PLATE_ID,COPIES,NODE_ID,X,Y,WIDTH,HEIGHT,TYPE,CUT,PARENT / 0,2,0,0,0,10,10,0,0,"
        " / 0,2,1,1,1,8,9,-2,1,0 / 0,2,2,1,1,8,3,0,2,1 / 0,2,3,1,5,8,3,0,2,1"
        " / 0,2,4,1,9,8,1,-1,2,1 / 0,2,-1,0,0,1,1,-4,-1,",
    )
    instance, layout = packviz.read_solution(path)
    assert (instance.guillotine, instance.kerf_ticks, instance.trim_ticks) == (True, 1, 1)
    assert layout.bin_count == 2 and packviz.check(instance, layout) == []


def test_z_is_up_and_rotations_follow_it(folder):
    path = folder(
        items="X,Y,Z,ROTATION_XYZ,ROTATION_YXZ / 1,2,3,1,1",
        bins="X,Y,Z / 10,20,30",
        solution="TYPE,ID,COPIES,BIN,X,Y,Z,LX,LY,LZ / BIN,0,1,0,0,0,0,10,20,30"
        " / ITEM,0,1,0,4,5,0,2,1,3",
    )
    instance, layout = packviz.read_solution(path)
    assert (instance.bin_size, instance.rotate) == ((10, 30, 20), "upright")
    assert layout.bins[0].placements[0][1:] == ((4, 0, 5), (2, 3, 1)) and kinds(path) == []


def test_a_strip_that_is_open_along_x_is_turned_upright(folder):
    path = folder(objective="open-dimension-x", solution=LIST)
    instance, layout = packviz.read_solution(path)
    assert (instance.problem, instance.bin_size[0], layout.bins[0].size) == ("strip", 5, (5, 7))
    assert kinds(path) == []


def test_free_cuts_are_no_fault_where_only_packviz_forbids_them(folder, tmp_path):
    files = {"items": "WIDTH,HEIGHT,COPIES / 2,1,4", "bins": "WIDTH,HEIGHT / 3,3"}
    instance, _ = packviz.read_solution(folder(objective="knapsack", solution=PINWHEEL, **files))
    assert "edge-to-edge" in instance.warnings[0] and kinds(tmp_path) == []
    assert kinds(tmp_path, replace(instance, description="")) == ["guillotine"]


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (
            {
                "defects": "BIN,X,Y,WIDTH,HEIGHT / 0,1,1,1,1",
                "parameters": "NAME,VALUE / objective,open-dimension-y",
            },
            "1 defect",
        ),
        ({"items": "WIDTH,HEIGHT,WEIGHT / 1,1,5"}, "weights (WEIGHT)"),
        ({"items": "WIDTH,HEIGHT,STACK_ID / 1,1,0 / 1,2,0"}, "stacks"),
        ({"items": "WIDTH,HEIGHT,NEW_RULE / 1,1,3"}, "NEW_RULE"),
        ({"bins": "WIDTH,HEIGHT,LEFT_TRIM / 7,5,1"}, "the trims differ"),
        ({"bins": "WIDTH,HEIGHT,COPIES / 7,5,2"}, "limit of 2 bins"),
        ({"bins": "WIDTH,HEIGHT / 7,5 / 9,9"}, "in their order"),
        ({"parameters": "NAME,VALUE / number_of_stages,two"}, "number_of_stages = two"),
        ({"parameters": "NAME,VALUE / first_stage_orientation,up"}, "orientation = up"),
        (
            {"parameters": "NAME,VALUE / objective,open-dimension-y / number_of_stages,2"},
            "limit of 2 stages",
        ),
        ({"parameters": "NAME,VALUE / minimum_waste_length,20"}, "minimum_waste_length = 20"),
        ({"objective": "BinPackingWithLeftovers"}, "with-leftovers"),
        ({"objective": "open-dimension-xy"}, "open-dimension-xy"),
        ({"objective": "knapsack", "bins": "WIDTH,HEIGHT / 20,20 / 30,30"}, "several sizes"),
    ],
)
def test_what_cannot_be_held_gets_a_warning(folder, files, words):
    assert words in "\n".join(packviz.read(folder(**files))[0].warnings)


def test_a_limit_on_stages_starts_vertically_unless_the_file_says_otherwise(folder):
    [instance] = packviz.read(folder(parameters="NAME,VALUE / number_of_stages,2"))
    assert (instance.stages, instance.first_cut, instance.warnings) == (2, "vertical", ())


def test_an_error_names_the_sibling_and_its_line(folder):
    with pytest.raises(InputError, match=r"^[^,]*bins\.csv, line 3: 'x' is not a number"):
        packviz.read(folder(bins="WIDTH,HEIGHT / 7,5 / x,5") / "items.csv")


@needs_data
def test_the_published_certificates_are_valid():
    folders = sorted((DATA / "packingsolver_csv").glob("*/*"))
    assert folders and {folder.name: kinds(folder) for folder in folders if kinds(folder)} == {}


FLAT = [Item((6, 4), 3), Item((2, 9), 2), Item((3, 3), rotate=False)]
BOXES = [Item((1, 2, 3), 2), Item((2, 3, 4), rotate="hdw dwh"), Item((4, 5, 6))]


@pytest.mark.parametrize(
    "instance",
    [
        Instance((10, 12), FLAT, rotate=True),
        Instance((14, 12), FLAT[:2], guillotine=True, kerf=2, trim=1),
        Instance((14, 12), FLAT[:2], stages=3),
        Instance((14, 12), FLAT[:2], stages=2, first_cut="horizontal"),
        Instance((10, 11, 12), BOXES, rotate="upright"),
        Instance([10], FLAT[:2], problem="strip"),
        Instance((10, 12), [Item((6, 4), 3, value=2.5)], problem="guillotine-knapsack"),
        Instance((), FLAT[:2], problem="cutting-stock", stock=[Stock((9, 9), 2, 4)]),
    ],
)
def test_what_is_written_reads_back(instance, tmp_path):
    codec_of(instance).file_set_of(instance).write(tmp_path, "untitled_")
    assert packviz.read(tmp_path) == [instance]


def test_lengths_are_written_as_whole_numbers_that_allow_for_the_kerf():
    instance = Instance((10, 8), [(2.5, 3)], kerf=0.5, trim=1)
    files = codec_of(instance).file_set_of(instance)
    assert files.texts["items"] == "ID,WIDTH,HEIGHT,COPIES,ORIENTED\n0,6,7,1,1\n"
    assert files.texts["bins"] == "ID,WIDTH,HEIGHT,COPIES\n0,17,13,1\n"
    assert "multiplied by 2" in files.notes[1] and "kerf" in files.notes[2]


@pytest.mark.parametrize("part", ["items", "bins", "solution"])
@pytest.mark.parametrize("above", ["sep=,", "Run of Monday,, / ,,", "# Exported: 2017-07-22", None])
def test_a_title_or_small_letters_in_the_header_change_nothing(folder, part, above):
    texts = {"items": ITEMS, "bins": BINS, "solution": LIST}
    expected = packviz.read_solution(folder(**texts) / "solution.csv")
    header, rows = texts[part].split(" / ", 1)
    texts[part] = f"{above} / {header} / {rows}" if above else f"{header.lower()} / {rows}"
    assert packviz.read_solution(folder(**texts) / "solution.csv") == expected


def test_another_programs_table_with_like_headings_is_no_certificate(tmp_path):
    (tmp_path / "plan.csv").write_text("type,id,bin,x,y,lx,ly\ndoor,1,1,0,0,4,2\n")
    assert kinds(tmp_path / "plan.csv") == []


def test_a_certificate_in_a_workbook_is_refused_since_its_bins_would_pass_for_items(tmp_path):
    workbook = openpyxl.Workbook()
    for line in LIST.split(" / "):
        workbook.active.append(line.split(","))
    workbook.save(tmp_path / "plan.xlsx")
    with pytest.raises(InputError, match="certificate of PackingSolver"):
        packviz.read_solution(tmp_path / "plan.xlsx")


def test_boxes_in_several_bins_are_cartons_and_one_size_may_have_two_costs(folder):
    bins = "X,Y,Z,COST,COPIES / 2,2,2,5,1 / 2,2,2,7,4 / 2,2,2,7,1"
    files = folder(items="X,Y,Z / 1,1,1", bins=bins, objective="variable-sized-bin-packing")
    [instance] = packviz.read(files)
    assert (instance.problem, instance.warnings) == ("cutting-stock", ())
    assert [(each.cost, each.supply) for each in instance.bin_types] == [(5, 1), (7, 5)]
