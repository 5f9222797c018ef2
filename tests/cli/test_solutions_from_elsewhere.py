"""`check`, `render`, `solve` and `convert` with the files of other programs."""

import pytest

PLAN = "id,bin,x,y,w,h\nA,0,0,0,60,50\nB,0,55,0,40,50\n"
PARTS = "name,width,height\nA,60,50\nB,40,50\nC,9,9\n"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plan.csv").write_text(PLAN)
    (tmp_path / "parts.csv").write_text(PARTS)
    (tmp_path / "good.csv").write_text(PLAN.replace("55", "60") + "C,0,0,50,9,9\n")


def test_check_goes_through_all_files_and_exits_with_the_worst(packviz):
    against = "--against", "parts.csv", "--bin", "100x100"
    assert packviz("check", "good.csv", *against)[:2] == (0, "good.csv: valid, 1 bin\n")
    code, out, _ = packviz("check", "plan.csv", "good.csv", *against)
    assert code == 1 and out.splitlines() == [
        "plan.csv: 2 faults",
        "  item 3: not packed (3 is C)",
        "  items 1 and 2: they overlap in bin 1 (1 is A, 2 is B)",
        "good.csv: valid, 1 bin",
    ]
    code, out, err = packviz("check", "parts.csv", "good.csv", *against)
    assert code == 2 and "good.csv: valid" in out and "parts.csv: there is no packing" in err


def test_check_takes_the_fields_also_for_a_saved_packing(packviz):
    assert "closer than the kerf" in packviz("check", "good.csv", "--kerf", "1")[1]
    packviz("solve", "parts.csv", "--bin", "100x100", "--output", "saved.json")
    assert packviz("check", "saved.json", "--bin", "200x200")[0] == 0
    assert "sticks out" in packviz("check", "saved.json", "--bin", "60x50")[1]


def test_render_keeps_the_packing(packviz, tmp_path):
    assert packviz("render", "plan.csv", "--bin", "100x100", "--output", "out.csv")[0] == 0
    assert "1,2,B,55,0,40,50" in (tmp_path / "out.csv").read_text()
    against = "--against", "parts.csv", "--bin", "100x100", "--output", "out.csv"
    assert packviz("render", "plan.csv", *against)[0] == 0
    assert ",3,C,,,9,9" in (tmp_path / "out.csv").read_text()
    assert packviz("render", "plan.csv", "--step", "1", *against)[0] == 2


def test_solve_says_that_it_takes_just_the_items(packviz):
    code, out, err = packviz("solve", "plan.csv", "--bin", "100x100")
    assert code == 0 and "1 bin" in out and "just the items are taken" in err


def test_improve_starts_from_the_table(packviz):
    code, _, err = packviz("solve", "plan.csv", "--bin", "100x100", "--improve")
    assert code == 0 and "just the items" not in err


def test_convert_writes_files_that_open_again_and_replaces_none(packviz):
    words = "convert", "parts.csv", "--bin", "100x100", "--output", "out"
    assert packviz(*words)[1].count(".csv\n") == 3
    assert packviz("check", "good.csv", "--against", "out")[0] == 0
    code, _, err = packviz(*words)
    assert code == 2 and "already" in err
