"""The files that users have saved still open, and the files that their lessons name stay."""

import csv
import json
import shutil

import pytest

import packviz
from tests.released.common import FILES, SAMPLES, command, digest, expected, read_json
from tests.released.private import open_and_save

RELEASED = expected("files")
SAVED = [FILES / "saved" / f"{name}.json" for name in RELEASED["saved"]]
each_saved_file = pytest.mark.parametrize("path", SAVED, ids=RELEASED["saved"])


@pytest.mark.parametrize("path", [*SAVED, FILES / "instances.json"], ids=lambda path: path.stem)
def test_a_saved_file_opens_whole_and_is_saved_again_unchanged(path, tmp_path):
    open_and_save(path, tmp_path / "again.json")
    assert (tmp_path / "again.json").read_text("utf-8") == path.read_text("utf-8")


@each_saved_file
def test_a_saved_packing_is_valid(path):
    assert command("check", path).code == 0


@each_saved_file
def test_saved_bookmarks_can_be_handed_out(path, tmp_path):
    handout = tmp_path / "bookmarks.csv"
    assert command("render", path, "--steps", "bookmarks", "--output", handout).code == 0
    with handout.open(encoding="utf-8-sig", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {bookmark["sentence"] for bookmark in read_json(path)["bookmarks"]} <= cells


def test_a_bookmark_may_have_any_released_role(tmp_path):
    document = read_json(SAVED[0])
    bookmark = next(each for each in document["bookmarks"] if each["marks"]["items"])
    piece = bookmark["marks"]["items"][0]["piece"]
    document["bookmarks"] = [
        bookmark | {"marks": bookmark["marks"] | {"items": [{"piece": piece, "role": role}]}}
        for role in RELEASED["roles"]
    ]
    (tmp_path / "roles.json").write_text(json.dumps(document))
    open_and_save(tmp_path / "roles.json", tmp_path / "again.json")
    assert read_json(tmp_path / "again.json") == document


def bench(output, options):
    words = [word.format(files=FILES, samples=SAMPLES) for word in options]
    return command("bench", *words, "--time-limit", 600, "--output", output)


@pytest.mark.parametrize("options", RELEASED["bench"], ids=" ".join)
def test_a_bench_file_has_its_runs_already(options, tmp_path):
    output = shutil.copy(FILES / "bench.csv", tmp_path / "bench.csv")
    assert bench(output, options).code == 0
    assert output.read_text("utf-8") == (FILES / "bench.csv").read_text("utf-8")


def test_a_bench_file_keeps_its_rows_when_an_algorithm_has_new_parameters(tmp_path):
    """A row's key covers every parameter, so these runs may count as new."""
    output = shutil.copy(FILES / "bench.csv", tmp_path / "bench.csv")
    options = "--class 1,7 -n 8 --count 1 --algorithm auto,knapsack-shelves --iterations 10"
    assert bench(output, options.split()).code == 0
    assert output.read_text("utf-8").startswith((FILES / "bench.csv").read_text("utf-8"))


def test_a_bench_file_is_resumed_with_the_run_that_it_lacks(tmp_path):
    def rows(path):
        with path.open(encoding="utf-8", newline="") as file:
            return [row | {"seconds": None} for row in csv.DictReader(file)]

    *kept, _ = (FILES / "bench.csv").read_text("utf-8").splitlines(keepends=True)
    output = tmp_path / "bench.csv"
    output.write_text("".join(kept), "utf-8")
    assert bench(output, RELEASED["bench"][-1]).code == 0
    assert rows(output) == rows(FILES / "bench.csv")


def test_the_claims_of_a_lecturers_lesson_stay_true():
    reply = command("check", FILES / "lecture.lesson")
    assert reply.code == 0, reply.out + reply.error


@pytest.mark.parametrize("name", RELEASED["samples"])
def test_a_sample_keeps_its_name_and_content(name):
    assert digest(read_json(SAMPLES / name)) == RELEASED["samples"][name]


def generated(problem, dimensions, instance_class):
    instance = packviz.generate(instance_class, 12, 3, dimensions, problem)
    items = [[*item.size, item.quantity, item.colour, item.value] for item in instance.items]
    facts = [instance.name, instance.bins, *instance.bin, *(cell for row in items for cell in row)]
    return digest([str(fact) for fact in facts])


@pytest.mark.parametrize("key", RELEASED["generators"])
def test_a_generator_gives_the_instances_that_it_gave(key):
    problem, dimensions = key.split()
    released = RELEASED["generators"][key]
    classes = range(1, len(released) + 1)
    assert [generated(problem, int(dimensions), number) for number in classes] == released
