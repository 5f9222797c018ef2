"""What holds for the steps of every algorithm, and for all that a step leads to.

Each contract takes an algorithm, and fails with an `AssertionError`.
"""

from contextlib import contextmanager
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QImage, QPainter

from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_of
from packviz.drawing.tree import TreePicture
from packviz.solver.control import Control
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Outcome
from tests.contract.cases import cases_of
from tests.contract.knowledge import knowledge_of
from tests.effort import THOROUGH

ROWS_OF_A_TABLE = 5
"""So many rows of each table are looked at, from the top."""
PICTURE_SIZE = QSizeF(640, 400)


@contextmanager
def naming(case, step):
    """Adds to a failure where it happened."""
    try:
        yield
    except Exception as error:
        error.add_note(f"At step {step.number} (line '{step.line}') of {case}.")
        raise


def steps_are_numbered_and_end(algorithm):
    for case in cases_of(algorithm):
        assert len(case.steps) > 1, f"{case} shows nothing but its result"
        assert [step.number for step in case.steps] == list(range(len(case.steps))), case
        assert case.steps[-1].outcome is Outcome.FINISHED, f"{case} has no last step"


def every_step_is_valid_and_words_itself(algorithm):
    for case in cases_of(algorithm):
        for step in case.steps:
            with naming(case, step):
                assert case.knowledge.faults_of_a_step(case.instance, step) == []
                assert_is_worded(case.instance, step)
                # The first step may state the task, which is on no line.
                if step.number or step.line:
                    assert_is_on_a_line(step, case.script)


def marks_tell_what_changed(algorithm):
    for case in cases_of(algorithm):
        for earlier, step in pairwise(case.steps):
            with naming(case, step):
                case.knowledge.assert_marks_tell_what_changed(earlier, step)


def tables_previews_and_inner_runs_open(algorithm):
    for case in cases_of(algorithm):
        for step in case.steps:
            with naming(case, step):
                for shown in steps_behind(step):
                    assert_is_worded(case.instance, shown)


def every_kind_of_step_draws_itself(algorithm):
    for case, step in one_of_each_kind(algorithm):
        with naming(case, step):
            picture = picture_of(case.instance, step, View(PICTURE_SIZE))
            assert not is_blank(picture), "the picture is blank"
            if branch := step.story.branch():
                assert not is_blank(TreePicture(branch, branch.node, PICTURE_SIZE))


def assert_is_worded(instance, step):
    assert step.sentence.endswith((".", "?")), "the step has no sentence"
    knowledge_of(problem_of(instance)).assert_marks_refer_to_what_exists(instance, step)


def assert_is_on_a_line(step, script):
    assert step.line in {line.key for line in script.pseudocode}, "the pseudocode has no such line"


def steps_behind(step):
    """The steps that a user can reach from this one: previews, questions and inner runs."""
    story = step.story
    openers = [story.inside()]
    for table in step.tables():
        assert table.title, "a table has no title"
        assert table.focus is None or 0 <= table.focus < table.length, "the focus is on no row"
        for group in table.groups.values():
            assert all(0 <= index < table.length for index in group), "a group has no such row"
        rows = [table.row(index) for index in range(min(table.length, ROWS_OF_A_TABLE))]
        assert all(len(row.cells) == len(table.columns) for row in rows), "a row lacks a cell"
        yield from (row.preview() for row in rows if row.preview)
        openers += [row.inside for row in rows[:1]]
    for question in story.questions():
        assert any(answer.right for answer in question.answers), "no answer is right"
        yield question.scene
        yield question.solution or step
    if branch := story.branch():
        yield branch.preview(branch.node)
    for opener in filter(None, openers):
        inner = opener(Control())
        assert inner.caption and inner.steps, "an inner run is empty"
        for each in inner.steps:
            assert_is_on_a_line(each, inner.script)
        yield from inner.steps


def kind_of(case, step):
    """Steps of one kind are painted by the same code, as far as can be told without painting."""
    return step.line, step.outcome, type(step.story), case.knowledge.roles_in(step)


def one_of_each_kind(algorithm):
    """Pairs of a case and a step, with previews and inner steps. Painting all would be slow."""
    chosen = {}
    for case in cases_of(algorithm):
        for step in case.steps:
            if THOROUGH:
                chosen[case, step.number] = case, step
            if kind_of(case, step) not in chosen:
                for each in (step, *steps_behind(step)):
                    chosen.setdefault(kind_of(case, each), (case, each))
    return list(chosen.values())


def is_blank(picture):
    """Whether the upper three quarters, which leave out the legend, have only one colour."""
    image = QImage(PICTURE_SIZE.toSize(), QImage.Format.Format_RGB32)
    image.fill(LIGHT.paper)
    with QPainter(image) as painter:
        picture.paint(painter, LIGHT)
    pixels = np.frombuffer(image.constBits(), np.uint32)
    upper_part = pixels[: len(pixels) * 3 // 4]
    return bool((upper_part == upper_part[0]).all())


CONTRACTS = (
    steps_are_numbered_and_end,
    every_step_is_valid_and_words_itself,
    marks_tell_what_changed,
    tables_previews_and_inner_runs_open,
    every_kind_of_step_draws_itself,
)
