"""Writes a class's worksheets and their key as PDF, and the students' instances as files."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from packviz.classroom.worksheets import Worksheet, WorksheetPlan, file_stem
from packviz.common.errors import InputError
from packviz.common.words import capital
from packviz.drawing.devices import MemoryFile
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.picture_registry import picture_class_of
from packviz.drawing.report import Printout, write_on_paper
from packviz.drawing.ruled_table import write_ruled_table
from packviz.formats import json_writer
from packviz.formats.text import write_bytes
from packviz.methods.plugins.plugin import plugins_used_by
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.judge import described
from packviz.solver.step import Outcome, Step

SHEETS = "worksheets.pdf"
KEY = "key.pdf"
INSTANCES = "instances"
GAP = 7
ITERATION_COLUMNS = {
    "Iteration": 0.1,
    "Move": 0.18,
    "Score": 0.1,
    "Tabu": 0.22,
    "Items by bin": 0.4,
}
"""The columns in which a student notes a search, with their shares of the width."""
LEAST_ROOM_FOR_THE_ANSWER = 260
"""With less room than this under the steps, a key's answer goes onto the next page."""

PageMaker = Callable[[PageWriter, WorksheetPlan, Worksheet], None]


def write_worksheets(folder: Path, plan: WorksheetPlan, sheets: Sequence[Worksheet]) -> None:
    """Writes the sheets, the key and the folder of instances into a folder."""
    pdfs = {
        SHEETS: _pdf("Worksheets", write_sheet, plan, sheets),
        KEY: _pdf("Answer key", write_key, plan, sheets),
    }
    try:
        (folder / INSTANCES).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    for name, content in pdfs.items():
        write_bytes(folder / name, content)
    # A file that named a user's rule would open only where that rule is loaded.
    settings = None if plugins_used_by(plan.settings) else plan.settings
    for sheet in sheets:
        path = folder / INSTANCES / f"{file_stem(sheet.student)}.json"
        json_writer.write(path, [Document(sheet.instance, settings)])


def _pdf(title: str, write: PageMaker, plan: WorksheetPlan, sheets: Sequence[Worksheet]) -> bytes:
    def write_all(pages: PageWriter) -> None:
        for index, sheet in enumerate(sheets):
            if index:
                pages.new_page()
            write(pages, plan, sheet)

    file = MemoryFile(title)
    write_on_paper(file.as_pdf(), Printout(write_all))
    return file.content


def write_sheet(pages: PageWriter, plan: WorksheetPlan, sheet: Worksheet) -> None:
    """Writes one student's page: the task, the rule, the items and room for the answer."""
    picture = picture_class_of(sheet.instance)
    _write_heading(pages, plan, sheet.student)
    pages.paragraph(plan.task(sheet.instance), bold=True)
    pages.paragraph(plan.exercises.conventions())
    pages.y += GAP
    for number, paragraph in enumerate(plan.rule, 1):
        pages.numbered(f"{number}.", paragraph)
    pages.y += GAP
    iterations = plan.settings.iterations
    picture.write_exercise_items(pages, sheet.instance, with_blanks=iterations is None)
    if iterations is not None:
        blanks = [""] * (len(ITERATION_COLUMNS) - 1)
        rows = [[str(name), *blanks] for name in ("Start", *range(1, iterations + 1))]
        pages.y += GAP
        write_ruled_table(pages, [list(ITERATION_COLUMNS), *rows], list(ITERATION_COLUMNS.values()))
    pages.y += GAP
    picture.write_exercise_room(pages, sheet.instance)


def write_key(pages: PageWriter, plan: WorksheetPlan, sheet: Worksheet) -> None:
    """Writes one student's key: the algorithm's own steps, and the answer."""
    instance = sheet.instance
    searches = plan.algorithm.searches
    _write_heading(pages, plan, f"Key: {sheet.student}")
    pages.paragraph(plan.task(instance))
    when = "After the last iteration" if searches else "Result"
    pages.paragraph(f"{when}: {described(instance, sheet.answer)}.", bold=True)
    pages.y += GAP
    for step in sheet.steps:
        if not searches:
            pages.numbered(f"{step.number}.", step.sentence)
        elif step.outcome is not Outcome.FINISHED:
            pages.numbered(f"{step.number}.", step.sentence)
            pages.numbered("", _state_of_the_search(plan, instance, step), bold=True)
    pages.y += GAP
    if pages.room_left < LEAST_ROOM_FOR_THE_ANSWER:
        pages.continue_on_a_new_page()
    picture_class_of(instance).write_exercise_answer(pages, instance, sheet.answer)


def _state_of_the_search(plan: WorksheetPlan, instance: Any, step: Step) -> str:
    """What a student should have noted after a step: the score, the tabu list and the solution."""
    evidence = step.story.evidence(Control())
    entries = evidence.queue.entries if evidence and evidence.queue else ()
    tabu = ", ".join(entry.value for entry in entries if entry.left) or "nothing"
    solution = plan.exercises.in_brief(instance, step.layout)
    return f"Score {step.figures['score']:,.0f}. Tabu: {tabu}. {capital(solution)}"


def _write_heading(pages: PageWriter, plan: WorksheetPlan, title: str) -> None:
    pages.title = title
    pages.line([title], pixels=18, bold=True)
    pages.line([f"{plan.problem.heading}, {plan.algorithm.title}, seed {plan.seed}"])
    pages.y += GAP
