"""What the command line and the report say of a list."""

import pytest
from pypdf import PdfReader

MIXED = (
    "w,h,Material,Room\n6,4,Oak veneer on a core of birch,Hall\n5,4,Moisture-resistant MDF,Bath\n"
)
QUICK = ("--algorithm", "finite-next-fit")


@pytest.fixture
def mixed(tmp_path):
    (tmp_path / "mixed.csv").write_text(MIXED)
    return tmp_path / "mixed.csv", "--bin", "20x10", "--columns", "width,height,-,-", *QUICK


def test_a_warning_comes_with_the_list_and_with_the_saved_file(packviz, mixed, tmp_path):
    saved = tmp_path / "saved.json"
    errors = packviz("solve", *mixed, "--output", saved, "--json")[2]
    assert "warning: column 'Material'" in errors and "note: column 'Room'" in errors
    for command in (("solve", saved, *QUICK, "--json"), ("check", saved)):
        assert "saved.json: warning: column 'Material'" in packviz(*command)[2]


def test_the_report_has_the_whole_warning(packviz, mixed, tmp_path, qapp):
    assert packviz("render", *mixed, "--report", "--output", tmp_path / "a.pdf")[0] == 0
    summary = "".join(PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split())
    assert "Warning:column'Material'" in summary and "butanyitemsmayshareabin" in summary


def test_a_list_of_columns_may_start_with_one_that_is_not_used(packviz, tmp_path):
    (tmp_path / "a.csv").write_text("A;6;4\n")
    options = "--bin", "9x9", "--columns", "-,height,width", *QUICK, "--json"
    code, out, _ = packviz("solve", tmp_path / "a.csv", *options)
    assert code == 0 and '"size": [4, 6]' in out


def test_the_plain_picture_has_the_warning_too(packviz, mixed, tmp_path, qapp):
    assert packviz("render", *mixed, "--output", tmp_path / "a.pdf")[0] == 0
    assert "Warning:column" in "".join(
        PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split()
    )
