"""What the Library lists, in which sections, and what a search finds. It needs no widget."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from packviz.classroom.lesson import ENDING
from packviz.classroom.lesson_reader import LessonOutline, outline_of
from packviz.common.errors import InputError
from packviz.common.words import capital, count
from packviz.formats.reader import File
from packviz.solver.document import Document
from packviz.solver.problem_registry import AnyProblem, all_problems, problem_of

LARGEST_READ = 200_000
"""The most bytes of a recent file that are read just for its card."""
WORKBOOKS = (".xlsx", ".xlsm", ".ods")
"""The endings of files that are not read for a card, since even a small one may take long."""


class Kind(Enum):
    """The groups of cards. The value is the group's heading."""

    RECENT = "Recent files"
    COURSE = "Tabu search course"
    LESSON = "Lessons"
    SAMPLE = "Samples"


@dataclass(frozen=True, eq=False)
class Entry:
    """A file that the Library offers, with the words on its card."""

    kind: Kind
    path: Path
    title: str
    facts: str
    """A short line under the picture, such as a lesson's number and length."""
    description: str = ""
    document: Document | None = None
    """What the thumbnail shows, if the file has been read and has an instance."""
    keywords: str = ""
    """More words by which a search finds the entry."""
    is_faulty: bool = False
    """Whether the description says why the file cannot be opened."""

    @property
    def problem(self) -> AnyProblem | None:
        return problem_of(self.document.instance) if self.document else None

    def matches(self, query: str) -> bool:
        """Whether each word of the query is somewhere in the entry, in any case."""
        problem = f"{self.problem.heading} {self.problem.name}" if self.problem else ""
        parts = (self.title, self.facts, self.description, self.keywords, self.kind.value, problem)
        text = " ".join(parts).casefold()
        return all(word in text for word in query.casefold().split())


class Section(NamedTuple):
    """A line of the list at the Library's side, and the entries that belong to it."""

    title: str
    has: Callable[[Entry], bool]


EVERYTHING = Section("Everything", lambda entry: True)
COURSE = Section(Kind.COURSE.value, lambda entry: entry.kind is Kind.COURSE)
KIND_SECTIONS = (
    EVERYTHING,
    COURSE,
    Section("All lessons", lambda entry: entry.kind in (Kind.COURSE, Kind.LESSON)),
    Section("All samples", lambda entry: entry.kind is Kind.SAMPLE),
    Section(Kind.RECENT.value, lambda entry: entry.kind is Kind.RECENT),
)


def problem_sections() -> list[Section]:
    def section(problem: AnyProblem) -> Section:
        return Section(problem.heading, lambda entry: entry.problem is problem)

    return [section(problem) for problem in all_problems()]


def lesson_entries(paths: Iterable[Path]) -> list[Entry]:
    """The entries of the shipped lessons. Those of the course and the others count apart."""
    outlines = [outline_of(path) for path in paths]
    course = [each for each in outlines if _is_about_tabu_search(each)]
    others = [each for each in outlines if not _is_about_tabu_search(each)]
    return [
        _lesson_entry(kind, outline, f"{noun} {number} of {len(group)}")
        for kind, noun, group in ((Kind.COURSE, "Part", course), (Kind.LESSON, "Lesson", others))
        for number, outline in enumerate(group, 1)
    ]


def _is_about_tabu_search(outline: LessonOutline) -> bool:
    tabu_runs = sum(name.startswith("tabu") for name in outline.algorithms)
    return 2 * tabu_runs > len(outline.algorithms)


def _lesson_entry(kind: Kind, outline: LessonOutline, place: str) -> Entry:
    return Entry(
        kind=kind,
        path=outline.path,
        title=outline.title,
        facts=f"{place} · {count(len(outline.page_titles), 'page')}",
        description=" · ".join(outline.page_titles),
        document=Document(outline.first_instance()),
        keywords=" ".join(["lessons", *outline.algorithms]),
    )


def sample_entries(paths: Sequence[Path], keys: Sequence[str]) -> list[Entry]:
    """The entries of the samples. `keys` name the shortcuts that open the first of them."""
    key_of = dict(zip(paths, keys, strict=False))
    entries = []
    for path in paths:
        document = File(path).document(0)
        instance = document.instance
        facts = [problem_of(instance).words.size(instance), key_of.get(path)]
        entries.append(
            Entry(
                kind=Kind.SAMPLE,
                path=path,
                title=instance.name,
                facts=" · ".join(filter(None, facts)),
                description=instance.description,
                document=document,
                keywords=document.settings.algorithm if document.settings else "",
            )
        )
    return entries


def recent_entry(path: Path) -> Entry:
    """The entry of a recent file from its name alone, since the disk may be slow to answer."""
    return Entry(Kind.RECENT, path, title=path.name, facts=f"In {path.parent.name or path.parent}")


def with_its_content(entry: Entry) -> Entry:
    """A recent file's entry with what the file has, or with the reason why that is not known."""
    path = entry.path
    try:
        if not path.is_file():
            return replace(entry, description="The file is no longer there.", is_faulty=True)
        if path.suffix.lower() in WORKBOOKS:
            return replace(entry, description="A workbook.")
        if (size := path.stat().st_size) > LARGEST_READ:
            return replace(entry, description=f"A file of {size / 10**6:,.1f} MB.")
        if path.suffix.lower() == ENDING:
            outline = outline_of(path)
            pages = count(len(outline.page_titles), "page")
            return replace(entry, description=f"{outline.title}: a lesson of {pages}.")
        return _with_its_instance(entry, File(path))
    except OSError:
        return replace(entry, description="The file cannot be read.", is_faulty=True)
    except InputError:  # It may only need a choice, such as its format, or rotation.
        return replace(entry, description="No preview; open it to see why.")


def _with_its_instance(entry: Entry, file: File) -> Entry:
    if file.sheets:
        return replace(entry, description="A table.")
    document = file.document(0)
    instance = document.instance
    description = f"{instance.name[:80]}: {problem_of(instance).words.size(instance)}."
    if len(file) > 1:
        description = f"{capital(count(len(file), 'instance'))}. The first is {description}"
    return replace(entry, description=description, document=document)
