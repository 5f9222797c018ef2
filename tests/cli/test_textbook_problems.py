import json

import pytest

import packviz as api
from tests.examples import sample


@pytest.fixture
def table(tmp_path):
    def write(text, name="a.csv"):
        (path := tmp_path / name).write_text(text, "utf-8")
        return path

    return write


def solved(packviz, *words):
    code, out, err = packviz("solve", *words, "--json")
    assert code == 0, err
    return json.loads(out)


@pytest.mark.parametrize(
    "text",
    [
        "item,weight,value\na,4,5\nb,7,10\nc,9,12\n",
        "Profit;Size\n5,0;4\n€ 10;7\n12;9\n",
        "4,5\n7,10\n9,12\n",
    ],
)
def test_a_knapsack_from_a_table(packviz, table, text):
    words = table(text), "--problem", "knapsack", "--bin", 15
    once = solved(packviz, *words)
    assert (once["problem"], once["status"], once["objective"], once["unplaced"]) == (
        "knapsack",
        "optimal",
        17,
        [1],
    )
    assert solved(packviz, *words, "--unlimited")["objective"] == 20


def test_a_column_of_prices_means_nothing_to_bin_packing(packviz, table):
    path = table("width,height,price\n6,6,2.5\n6,6,4\n")
    assert solved(packviz, path, "--bin", "10x10")["objective"] == 2
    assert (
        solved(packviz, path, "--bin", "10x10", "--problem", "guillotine-knapsack")["objective"]
        == 4
    )


def test_cutting_stock_keeps_its_counts_through_a_file(packviz, table, tmp_path):
    path, saved = table("length,qty\n30,2000000\n45,1000000\n"), tmp_path / "out.json"
    result = solved(packviz, path, "--stock", "105:1.5", "--stock", "90:1:100", "--output", saved)
    assert (result["problem"], result["status"]) == ("cutting-stock", "optimal")
    assert result["objective"] == sum(
        b["count"] * {105: 1.5, 90: 1}[b["size"][0]] for b in result["layout"]
    )
    assert saved.stat().st_size < 4000 and packviz("check", saved)[0] == 0
    kept = json.loads(saved.read_text())
    kept["layout"][0]["count"] -= 1
    saved.write_text(json.dumps(kept))
    code, out, _ = packviz("check", saved)
    assert code == 1 and "wanted" in out


def test_too_little_stock_is_infeasible(packviz, table):
    path = table("length,qty\n6,3\n")
    assert solved(packviz, path, "--stock", "10::2")["status"] == "infeasible"
    assert "no packing exists" in packviz("solve", path, "--stock", "10::2")[1]


def test_a_strip_takes_a_width_from_an_option_or_from_a_file(packviz, table):
    from_table = solved(packviz, table("w,h\n4,30\n6,2.5\n"), "--problem", "strip", "--bin", 9)
    assert (from_table["objective"], from_table["layout"][0]["size"]) == (32.5, [9, 32.5])
    hopper = table("2\n10 5\n4 30\n6 2\n", "hopper1.txt")
    assert solved(packviz, hopper, "--problem", "strip")["objective"] == 30


@pytest.mark.parametrize(
    ("name", "rows", "value"), [("gcut1.txt", "5 5 7", 28), ("cgcut1.txt", "5 5 3 7", 21)]
)
def test_a_file_s_values_and_copies_are_used(packviz, table, name, rows, value):
    path = table(f"1\n10 10\n{rows}\n", name)
    assert solved(packviz, path, "--problem", "guillotine-knapsack")["objective"] == value


@pytest.mark.parametrize(
    ("number", "words", "cause"),
    [
        (36, ["--stock", "70:x"], "--stock 70:x: 'x' is not a number"),
        (36, ["--stock", "70:-1"], "cannot be negative"),
        (36, ["--stock", "70:1:2.5"], "the supply"),
        (36, ["--stock", "70", "--stock", "70x2"], "mixes rods, sheets and cartons"),
        (36, ["--stock", "70", "--bin", "70"], "either a bin"),
        (36, ["--stock", "70x70"], "2 sizes"),
        (36, ["--unlimited"], "for knapsacks"),
        (36, ["--problem", "strip"], "cannot become"),
        (40, ["--bin", "5"], "larger than the bin (width 5)"),
        (40, ["--problem", "bin-packing"], "needs a bin"),
        (44, ["--no-guillotine"], "always cut from edge to edge"),
        (34, ["--algorithm", "longest-path"], "allow unlimited copies"),
    ],
)
def test_bad_input_is_exit_2_and_the_cause(packviz, number, words, cause):
    code, _, err = packviz("solve", sample(number), *words)
    assert code == 2 and cause in err


@pytest.mark.parametrize("number", [33, 37, 39, 42, 46])
def test_each_is_saved_checked_and_exported(packviz, tmp_path, number):
    saved = tmp_path / "out.json"
    assert packviz("solve", sample(number), "--iterations", 50, "--output", saved)[0] == 0
    assert packviz("check", saved)[0] == 0 and api.read(saved) == api.read(sample(number))
    for name, words in {
        "a.svg": [],
        "a.csv": [],
        "a.pdf": ["--report"],
        "b.svg": ["--step", 2],
    }.items():
        assert packviz("render", saved, "--output", tmp_path / name, *words)[0] == 0
        assert (tmp_path / name).stat().st_size > 60


def test_the_table_of_a_cut_list_has_counts_that_meet_the_demand(packviz, tmp_path):
    packviz("render", sample(36), "--output", tmp_path / "a.csv")
    head, *rows = (
        line.split(",") for line in (tmp_path / "a.csv").read_text("utf-8-sig").splitlines()
    )
    assert sum(int(row[head.index("count")]) for row in rows if row[1] == "4") == 120


@pytest.mark.parametrize("mark", [" ", "\u00a0", "\u202f", "'", "\u2019"])
def test_thousands_marks_in_values_and_quantities(packviz, table, mark):
    path = table(f"size;value;qty\n1;2{mark}500;1{mark}200\n")
    assert solved(packviz, path, "--problem", "knapsack", "--bin", 2000)["objective"] == 3_000_000
