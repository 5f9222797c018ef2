"""The warnings on a stock list that meets its instance."""

from packviz import Stock
from packviz.formats.reader import File
from packviz.packing.changes import changed
from packviz.solver.changes import Changes

SHEET = Stock((2800, 2070))


def job_with(tmp_path, *stock):
    path = tmp_path / "parts.csv"
    path.write_text("Length,Width,Thickness,Material\n720,560,18,White MFC\n")
    return File(path).document(0, Changes(stock=stock)).instance


def offcut_of(material):
    return Stock((1200, 800), material=material)


def test_stock_of_a_misnamed_material_has_a_warning_until_it_is_renamed(tmp_path):
    job = job_with(tmp_path, SHEET, offcut_of("white"))
    assert job.warnings == (
        "some stock cannot be used: it is of 'white', but the items are of 'White MFC 18'",
    )
    assert changed(job, {"stock": job.stock}).warnings == job.warnings
    assert changed(job, {"stock": (SHEET, offcut_of("white mfc 18"))}).warnings == ()


def test_stock_for_other_jobs_has_no_warning(tmp_path):
    assert job_with(tmp_path, offcut_of("White MFC 18"), offcut_of("Oak 18")).warnings == ()
