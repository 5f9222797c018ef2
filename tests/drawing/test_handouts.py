import csv
import io
import os
import shutil
from dataclasses import replace
from unicodedata import normalize

import numpy as np
import pytest
from PIL import Image, ImageSequence
from pypdf import PdfReader
from PySide6.QtGui import QImage, QPainter

import packviz
from packviz.classroom.slides import Slide
from packviz.cli.main import main
from packviz.drawing.handouts import Handout
from packviz.drawing.palette import LIGHT
from packviz.drawing.slide import SLIDE, paint_slide
from packviz.drawing.viewpoint import Viewpoint
from packviz.problems.rectangles.problem import RECTANGLES
from packviz.solver.control import Control
from packviz.solver.registry import find_algorithm
from tests.examples import FIRST, ROOT, sample

BOOKMARKED = ROOT / "tests" / "formats" / "version-1-bookmarks.json"


@pytest.fixture(scope="module")
def slides():
    script = find_algorithm("tabu", RECTANGLES).script(FIRST)
    return [Slide(FIRST, script, step) for step in packviz.steps(FIRST, "tabu")]


@pytest.fixture
def render(tmp_path):
    def call(ending, *words, file=None):
        path = tmp_path / f"out{ending}"
        path.unlink(missing_ok=True)
        code = main(["render", str(file or sample(1)), *words, "--output", str(path)])
        return path.read_bytes() if code == 0 else (code, path.exists())

    return call


def pixels(slide):
    image = QImage(SLIDE, QImage.Format.Format_RGB888)
    with QPainter(image) as painter:
        paint_slide(painter, slide, Viewpoint())
    return np.array(image.constBits(), float).reshape(SLIDE.height(), SLIDE.width(), 3)


def pages_of(data):
    texts = (normalize("NFKC", page.extract_text()) for page in PdfReader(io.BytesIO(data)).pages)
    return ["".join(text.split()) for text in texts]


def test_slides_have_a_page_for_each_step_of_the_files_own_run(render, slides):
    pages = pages_of(render(".pdf", "--steps", "11-13"))
    for page, slide in zip(pages, slides[11:14], strict=True):
        assert "".join(slide.step.sentence.split()[:4]) in page
        assert "".join(slide.step.story.evidence(Control()).rule.split()) in page
        assert f"Step{slide.step.number}," in page
    assert [
        "Aswap" in page
        for page in pages_of(render(".pdf", "--steps", "bookmarks", file=BOOKMARKED))
    ] == [True, False, False]


def test_each_frame_of_the_animation_is_its_slide(render, slides):
    gif = Image.open(io.BytesIO(render(".gif", "--steps", "8-12", "--seconds", "0.5")))
    assert gif.info["loop"] == 0
    for frame, slide in zip(ImageSequence.Iterator(gif), slides[8:13], strict=True):
        wrong = np.abs(np.array(frame.convert("RGB")) - pixels(slide)).max(axis=2) > 60
        assert frame.info["duration"] == 500 and wrong.mean() < 0.002


def test_the_table_has_a_row_for_each_step_or_milestone(render, slides):
    def rows(which):
        return list(
            csv.DictReader(io.StringIO(render(".csv", "--steps", which).decode("utf-8-sig")))
        )

    every = rows("all")
    assert [(int(r["bins"]), r["sentence"]) for r in every] == [
        (s.step.layout.bin_count, s.step.sentence) for s in slides
    ]
    assert every[12]["k"] == "2"
    assert every[12]["line"] == "else if k > 1: swap of least penalty, not tabu"
    numbers = [int(row["step"]) for row in rows("milestones")]
    assert numbers == [0, 9, 10, 13, 16, 19, 20, 22, 24, 25]
    assert b"'=1+1" in Handout(".csv", [slides[0]._replace(note="=1+1")]).made()


@pytest.mark.parametrize(
    "words",
    [
        (".pdf", "--steps", "9-3"),
        (".pdf", "--steps", "900-901"),
        (".pdf", "--steps", "bookmarks"),
        (".png", "--steps", "all"),
        (".gif", "--step", "3"),
        (".gif", "--seconds", "0"),
        (".pdf", "--steps", "all", "--report"),
    ],
)
def test_a_handout_that_cannot_be_made_is_refused(render, words):
    assert render(*words) == (2, False)


def test_too_many_slides_are_refused_and_a_cancelled_handout_is_none(slides):
    assert "shorter range" in Handout(".gif", slides * 100).refusal
    assert Handout(".csv", slides * 100).refusal is None
    for kind in (".pdf", ".gif", ".html", ".csv"):
        heard = []
        assert Handout(kind, slides).made(lambda done, h=heard: h.append(done) or done < 1) is None
        assert heard == [0, 1]


@pytest.fixture
def browser():
    driver, program = shutil.which("chromedriver"), shutil.which("chromium")
    if not (driver and program):
        pytest.skip("chromium and chromedriver are not installed")
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    quiet = "gpu quic background-networking component-update sync dev-shm-usage"
    as_root = ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for flag in (
        "headless",
        "no-first-run",
        "window-size=1280,900",
        *as_root,
        *(f"disable-{q}" for q in quiet.split()),
    ):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as made:
        yield made


def test_the_web_page_plays_in_a_browser_and_needs_nothing_else(browser, slides, tmp_path):
    from selenium.webdriver.common.keys import Keys
    from selenium.webdriver.support.wait import WebDriverWait

    name = "</script></title><b>@DATA@"
    shown = [s._replace(instance=replace(FIRST, name=name), note=name) for s in slides[10:14]]
    (path := tmp_path / "page.html").write_bytes(Handout(".html", shown, seconds=0.1).made())
    browser.get(path.as_uri())
    picture, body = browser.find_element("id", "slide"), browser.find_element("tag name", "body")

    def reaches(index):
        words = f"{name} {shown[index].step.sentence}"
        WebDriverWait(browser, 20, 0.02).until(
            lambda _: picture.get_attribute("alt") == words and picture.get_property("naturalWidth")
        )
        return browser.find_element("id", "count").text == f"{index + 1} of 4"

    assert reaches(0) and browser.title == name
    for key, index in ((Keys.RIGHT, 1), (Keys.END, 3), (Keys.PAGE_UP, 2)):
        body.send_keys(key)
        assert reaches(index)
    seen = Image.open(io.BytesIO(picture.screenshot_as_png)).convert("RGB")
    drawn = {colour.getRgb()[:3] for colour in (LIGHT.floor, LIGHT.orange)}
    assert drawn <= {colour for _, colour in seen.getcolors(2**20)}
    browser.find_element("id", "back").click()
    assert reaches(1)
    browser.find_element("id", "play").click()
    assert reaches(3) and browser.find_element("id", "play").text == "Play"
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []
