"""`packviz render` for the workshop: the report's paper, labels and DXF."""

import ezdxf
import pytest
from pypdf import PdfReader

from packviz.formats.json_writer import write
from packviz.packing.instance import Piece
from packviz.solver.document import Document
from tests.drawing.cutting_plan.plans import small_plan, text_of
from tests.examples import sample

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def doors(tmp_path):
    (tmp_path / "doors.csv").write_text("label,width,height,qty\nDoor,400,700,3\n")
    return tmp_path / "doors.csv", "--bin", "2440x1220", "--algorithm", "finite-next-fit"


def test_the_paper_and_the_label_sheet_can_be_chosen(packviz, doors, tmp_path):
    path = tmp_path / "a.pdf"
    for options, width in (
        (("--report", "--paper", "A4"), 595),
        (("--report", "--paper", "letter"), 612),
        (("--labels", "--label-sheet", "l7163"), 595),
        (("--labels", "--paper", "letter"), 612),
    ):
        assert packviz("render", *doors, *options, "--output", path)[0] == 0
        assert PdfReader(path).pages[0].mediabox.width == width
    assert text_of(PdfReader(path).pages[0]).count("Door") == 3


def test_a_dxf_file_without_a_unit_gets_a_note(packviz, doors, tmp_path):
    path = tmp_path / "a.dxf"
    assert "no unit" in packviz("render", *doors, "--output", path)[2]
    assert "no unit" not in packviz("render", *doors, "--unit", "mm", "--output", path)[2]
    assert len(ezdxf.readfile(path).modelspace().query('*[layer=="PARTS"]')) == 3


def test_labels_of_a_faulty_packing_come_with_a_warning(packviz, tmp_path):
    table = tmp_path / "placed.csv"
    table.write_text("bin,x,y,width,height\n1,0,0,6,6\n1,2,2,6,6\n")
    options = "--bin", "10x10", "--labels", "--output", tmp_path / "a.pdf"
    assert "a.pdf: warning: it is not valid" in packviz("render", table, *options)[2]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.dxf", (), "a DXF file is for parts that are cut from sheets"),
        ("a.pdf", ("--labels",), "labels are for parts"),
        ("a.png", ("--labels",), ".pdf"),
        ("a.pdf", ("--labels", "--steps", "all"), "--labels is of one packing"),
        ("a.pdf", ("--paper", "a4"), "--paper goes with"),
        ("a.pdf", ("--label-sheet", "5160"), "--label-sheet goes with"),
        ("a.pdf", ("--labels", "--label-sheet", "5160", "--paper", "a4"), "is Letter paper"),
    ],
)
def test_what_cannot_be_written_for_boxes_is_refused(packviz, tmp_path, name, options, message):
    code, _, errors = packviz("render", sample(9), *options, "--output", tmp_path / name)
    assert code == 2 and message in errors and not (tmp_path / name).exists()


def test_the_report_of_a_saved_file_marks_its_pins(packviz, tmp_path):
    instance, layout = small_plan()
    write(tmp_path / "a.json", [Document(instance, None, layout, frozenset({Piece(2)}))])
    packviz("render", tmp_path / "a.json", "--report", "--output", tmp_path / "a.pdf")
    assert "3◤Back" in text_of(PdfReader(tmp_path / "a.pdf").pages[2])
