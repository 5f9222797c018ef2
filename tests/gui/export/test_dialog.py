"""The Export dialog: its choices, its preview and the names that it suggests."""

import csv
import math

import ezdxf
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from packviz import Instance
from packviz.gui.files import Files
from packviz.solver.document import Document
from tests.gui.dialog_user import export

EXPORT = "Ctrl+Shift+E"


@pytest.fixture
def halfway(user):
    """A heuristic has run, and the picture shows its fourth step."""
    user.document_model.choose_algorithm("maxrects")
    user.solve()
    user.playback.go_to(4)
    return user


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def previewed_rows(dialog):
    model = dialog.preview.rows
    return [list(model.columns), *(list(model.cells(row)) for row in range(model.length))]


def test_a_table_from_a_step_on_the_way_is_of_the_result(halfway, name):
    path = name("places.csv")
    previews = []
    verdict = export(halfway, EXPORT, "Table (CSV)", lambda d: previews.append(previewed_rows(d)))
    assert verdict.startswith("The result is a packing of")
    assert previews == [rows_of(path)] and all(row[0] for row in rows_of(path))


def test_a_table_of_a_half_built_step_says_so_before_and_after(halfway, name):
    path = name("places.csv")
    verdict = export(halfway, EXPORT, "This step", "Table (CSV)")
    assert verdict.startswith("Step 4 is not a whole packing")
    assert "Step 4 is not a whole packing" in halfway.window.banner.text
    assert not all(row[0] for row in rows_of(path)) and halfway.position == 4


@pytest.mark.parametrize(("key", "choices"), [("Ctrl+P", ()), (EXPORT, ("Table (CSV)",))])
def test_before_any_run_there_is_no_result_to_write(user, name, tmp_path, key, choices):
    path = name("nothing.csv")
    assert export(user, key, *choices).startswith("There is no packing yet")
    assert not path.exists() and not user.window.banner.text


def test_the_picture_is_of_the_step_and_equals_its_preview(halfway, name):
    path = name("step.png")
    previews = []
    export(halfway, EXPORT, lambda dialog: previews.append(dialog.preview.picture.image))
    assert QImage(str(path)) == previews[0] and halfway.position == 4


def test_the_report_s_preview_is_its_first_page(halfway, name):
    path = name("report.pdf")
    previews = []
    export(halfway, "Ctrl+P", lambda dialog: previews.append(dialog.preview.page.image))
    (image,) = previews
    paper = PdfReader(path).pages[0].mediabox
    assert image.width() / image.height() == pytest.approx(paper.width / paper.height, rel=0.01)
    heading = [image.pixelColor(x, y) for x in range(100, 400, 3) for y in range(100, 160, 3)]
    assert min(colour.lightness() for colour in heading) < 100


def test_every_page_of_the_report_can_be_previewed(halfway, name):
    path = name("report.pdf")
    seen = []

    def turn_the_pages(dialog):
        for _ in range(dialog.pager.slider.maximum() + 1):
            seen.append((dialog.caption.text(), dialog.preview.page.image))
            dialog.pager.forward.click()

    export(halfway, "Ctrl+P", turn_the_pages)
    last = len(PdfReader(path).pages)
    assert [caption for caption, _ in seen] == [f"Page {n} of {last}" for n in range(1, last + 1)]
    assert last > 2 and seen[0][1] != seen[1][1] != seen[2][1]


def test_the_slides_can_be_paged_and_all_text_is_large(halfway, name):
    path = name("slides.pdf")
    seen = []

    def look(dialog):
        seen.append((dialog.caption.text(), dialog.preview.picture.image))
        assert all(each.fontInfo().pixelSize() >= 14 for each in dialog.findChildren(QWidget))

    export(halfway, "Ctrl+H", look, lambda dialog: dialog.pager.forward.click(), look)
    total = len(halfway.steps)
    assert [caption for caption, _ in seen] == [f"Slide 1 of {total}", f"Slide 2 of {total}"]
    assert seen[0][1] != seen[1][1] and len(PdfReader(path).pages) == total


def test_the_table_of_steps_equals_its_preview(halfway, name):
    path = name("steps.csv")
    previews = []
    choices = ("The milestones", "Table of steps", lambda d: previews.append(previewed_rows(d)))
    export(halfway, EXPORT, *choices)
    assert previews == [rows_of(path)] and 2 < len(rows_of(path)) <= len(halfway.steps)


def test_a_range_that_ends_before_it_starts_is_refused(halfway, name):
    def reverse(dialog):
        dialog.steps.first.setValue(5)
        dialog.steps.last.setValue(2)

    path = name("slides.pdf")
    assert export(halfway, "Ctrl+H", reverse) == "There are no such steps." and not path.exists()


def test_a_name_with_another_ending_is_refused(halfway, name):
    path = name("picture.csv")
    export(halfway, EXPORT)
    assert "must end in .png" in halfway.window.banner.text and not path.exists()


@pytest.mark.parametrize("instance_name", ["workshop", "w" * 200])
def test_the_suggested_name_is_of_no_file_that_was_opened(
    halfway, monkeypatch, tmp_path, instance_name
):
    suggested = []
    monkeypatch.setattr(Files, "ask_for_name", lambda *arguments: suggested.append(arguments[3]))
    halfway.document_model.rename(instance_name)
    stem = instance_name[:50]
    (tmp_path / f"{stem}-result.csv").touch()
    halfway.window.files.remember(tmp_path / "elsewhere" / f"{stem}-Result-2.csv")
    halfway.window.files.remember(tmp_path / f"{stem}.csv")
    export(halfway, EXPORT, "Table (CSV)")
    assert suggested == [f"{stem}-result-3"]


def test_labels_are_previewed_and_written_on_the_sheet_that_was_chosen_last(halfway, name):
    captions = []

    def choose_the_sheet(dialog):
        box = dialog.stationery.label_sheet
        assert box.isVisible() and not dialog.stationery.paper.isVisible()
        box.setCurrentIndex(box.findData("L7163"))

    for file, choices in (("first.pdf", [choose_the_sheet]), ("second.pdf", [])):
        path = name(file)
        export(halfway, EXPORT, "Labels", *choices, lambda d: captions.append(d.verdict.text()))
        pages = PdfReader(path).pages
        parts = halfway.document_model.instance.item_count
        assert pages[0].mediabox.width == 595 and len(pages) == math.ceil(parts / 14)
        assert f"{parts} labels on {len(pages)} page" in captions[-1]


def test_a_dxf_file_is_previewed_and_holds_the_result(halfway, name):
    path = name("plan.dxf")
    previews = []
    export(halfway, EXPORT, "Drawing for CAD", lambda d: previews.append(d.preview.picture.image))
    parts = ezdxf.readfile(path).modelspace().query('*[layer=="PARTS"]')
    assert len(parts) == halfway.document_model.instance.item_count
    assert not previews[0].allGray()


def test_the_next_stock_needs_a_least_size_and_equals_its_preview(user, name):
    path = name("next.csv")
    form = "Stock for the next job (CSV)"
    user.document_model.choose_algorithm("maxrects")
    user.solve()
    assert "'Keep rests from'" in export(user, EXPORT, form) and not path.exists()
    user.document_model.open_document(Document(Instance((10, 8), [(10, 5)], min_offcut=[2])))
    user.solve()
    previews = []
    export(user, EXPORT, form, lambda dialog: previews.append(previewed_rows(dialog)))
    assert previews == [rows_of(path)]
    assert rows_of(path)[2] == ["offcut of untitled", "10", "3", "0", "1", ""]
