"""What the Library lists, and its thumbnails."""

import pytest

from packviz import Instance, Item
from packviz.classroom.lesson import shipped_lessons
from packviz.classroom.lesson_reader import read_lesson
from packviz.drawing.palette import LIGHT
from packviz.formats import json_writer
from packviz.gui.files import samples
from packviz.gui.library import catalogue
from packviz.gui.library.catalogue import Kind
from packviz.gui.library.thumbnails import has_thumbnail, step_for, thumbnail_of
from packviz.solver.compiled import Kernel
from packviz.solver.document import Document
from packviz.solver.judge import check
from packviz.solver.problem_registry import problem_of


def read(path):
    return catalogue.with_its_content(catalogue.recent_entry(path))


def test_a_lesson_s_card_has_its_title_its_place_and_its_pages():
    entries = catalogue.lesson_entries(shipped_lessons())
    assert sorted(entry.path for entry in entries) == sorted(shipped_lessons())
    course = [entry for entry in entries if entry.kind is Kind.COURSE]
    assert 3 <= len(course) < len(entries)
    for number, entry in enumerate(course, 1):
        lesson = read_lesson(entry.path)
        assert entry.title == lesson.title
        assert entry.facts == f"Part {number} of {len(course)} · {len(lesson.pages)} pages"
        assert any(page.settings.algorithm.startswith("tabu") for page in lesson.pages)


def test_a_search_needs_every_word_and_knows_the_problem():
    entries = catalogue.sample_entries(samples(), keys=[])
    found = [entry for entry in entries if entry.matches("BOXES  tabu")]
    assert "A tabu search with boxes" in [entry.title for entry in found]
    assert {entry.problem.things for entry in found} == {"boxes"}


def test_every_thumbnail_is_a_valid_solution_made_without_a_kernel(qapp, monkeypatch):
    for method in ("__call__", "load"):
        monkeypatch.setattr(Kernel, method, lambda kernel, *_: pytest.fail(kernel.name))
    lessons = catalogue.lesson_entries(shipped_lessons())
    packed = 0
    for entry in (*lessons, *catalogue.sample_entries(samples(), keys=[])):
        instance = entry.document.instance
        step = step_for(entry.document)
        assert not problem_of(instance).check(instance, step.layout, partial=True), entry.title
        packed += not check(instance, step.layout)
        image = thumbnail_of(entry.document, step, LIGHT, pixel_ratio=1)
        assert len({image.pixel(x, y) for x in range(0, 208, 4) for y in range(0, 104, 4)}) > 5
    assert packed > len(samples())


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("gone.json", None, "no longer there"),
        ("broken.json", b'{"format": "packviz", ', "open it to see why"),
        ("empty.txt", b"", "open it to see why"),
        ("huge.json", b" " * 3_000_000, "3.0 MB"),
        ("parts.csv", b"width,height\n1,2\n", "A table"),
        ("parts.xlsx", b"PK", "A workbook"),
        ("broken.lesson", b"\xff\xfe\x00", "open it to see why"),
        ("own.lesson", b"# Mine\n## One\ninstance: gone.json\n", "Mine: a lesson of 1 page"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_recent_file_without_a_picture_says_why(tmp_path, name, content, words):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    entry = read(tmp_path / name)
    assert words in entry.description and not has_thumbnail(entry)


@pytest.mark.parametrize(
    "instance",
    [
        Instance((10, 10), [Item((1, 1), 90_000)]),
        Instance((90_000,), [Item((1,), 90_000, value=1)], problem="knapsack"),
        Instance((90_000,), [Item((1,), 10**9)], problem="cutting-stock"),
    ],
    ids=["rectangles", "knapsack", "stock"],
)
def test_a_small_file_with_very_many_copies_is_not_packed(qapp, tmp_path, instance):
    json_writer.write(tmp_path / "many.json", [Document(instance)])
    entry = read(tmp_path / "many.json")
    assert entry.document is not None and not has_thumbnail(entry)


def test_a_knapsack_that_takes_very_many_copies_shows_only_its_task():
    instance = Instance((90_000,), [Item((1,), value=1)], problem="knapsack", unlimited=True)
    assert problem_of(instance).is_empty(step_for(Document(instance)).layout)
