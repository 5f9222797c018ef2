"""What holds for the files that keep the results and the steps of every algorithm.

Each contract takes an algorithm, and fails with an `AssertionError`.
"""

import json
from dataclasses import replace

from jsonschema import Draft202012Validator

from packviz.classroom.slides import Slide, as_bookmark, as_slide
from packviz.drawing.handouts import Handout
from packviz.formats import json_reader, json_writer
from packviz.paths import RESOURCES
from packviz.solver.document import Document
from tests.contract.cases import cases_of, sample_documents

SCHEMA = Draft202012Validator(json.loads((RESOURCES / "packviz.schema.json").read_text("utf-8")))
BOOKMARKS_OF_A_RUN = 4


def saved_and_opened(document, validate=False):
    text = json_writer.to_text([document])
    if validate:
        SCHEMA.validate(json.loads(text))
    (source,) = json_reader.parse(text, "")
    return source.document


def a_result_comes_back_from_a_file(algorithm):
    for case in cases_of(algorithm):
        saved = case.result.document
        opened = saved_and_opened(saved, validate=True)
        assert (opened.instance, opened.settings) == (saved.instance, saved.settings), case
        assert case.knowledge.contents(opened.layout) == case.knowledge.contents(saved.layout), case


def a_step_comes_back_from_a_bookmark(algorithm):
    """A bookmark brings its own instance, so it is saved here in the file of another."""
    holder = sample_documents()[0].instance
    for case in cases_of(algorithm):
        steps = case.steps[:: len(case.steps) // BOOKMARKS_OF_A_RUN + 1]
        slides = [Slide(case.instance, case.script, step, "A <note>") for step in steps]
        saved = tuple(map(as_bookmark, slides))
        opened = saved_and_opened(Document(holder, bookmarks=saved)).bookmarks
        assert opened == saved, f"a bookmark of {case} has changed"
        for step, bookmark in zip(steps, opened, strict=True):
            again = as_slide(bookmark).step
            assert (again.sentence, again.layout) == (step.sentence, step.layout), case


def a_bookmark_looks_like_its_step(algorithm):
    case = cases_of(algorithm)[-1]
    # A bookmark does not keep the best solution, whose value a slide would show.
    step = replace(case.steps[len(case.steps) // 3], best=None)
    slide = Slide(case.instance, case.script, step, "A <note>")
    document = Document(case.instance, bookmarks=(as_bookmark(slide),))
    (bookmark,) = saved_and_opened(document, validate=True).bookmarks
    assert Handout(".html", [as_slide(bookmark)]).made() == Handout(".html", [slide]).made()


CONTRACTS = (
    a_result_comes_back_from_a_file,
    a_step_comes_back_from_a_bookmark,
    a_bookmark_looks_like_its_step,
)
