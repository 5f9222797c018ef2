"""The manual as text: its pages, their sections, a search, and where its links lead."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from packviz.paths import MANUAL, PACKAGE, README


class Section(NamedTuple):
    """A heading of a page, with the text up to the next heading."""

    page: Path
    title: str
    text: str

    @property
    def anchor(self) -> str:
        return anchor_of(self.title)


def anchor_of(heading: str) -> str:
    """What follows the # in a link to this heading, by GitHub's rule."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def pages() -> list[Path]:
    """The README, then the pages in the order of its table, then any that it does not list."""
    listed = re.findall(r"(?m)^\| *\[[^]]*\]\(docs/([\w-]+\.md)\)", README.read_text("utf-8"))
    paths = [README, *(MANUAL / name for name in listed), *sorted(MANUAL.glob("*.md"))]
    return [path for path in dict.fromkeys(paths) if path.is_file()]


def sections_of(page: Path) -> list[Section]:
    """A page's sections. The first has the page's title."""
    parts: list[list[str]] = []
    is_code = False
    for line in page.read_text("utf-8").splitlines():
        if line.lstrip().startswith("```"):
            is_code = not is_code
        is_heading = not is_code and re.match(r"#+ ", line)
        if is_heading or not parts:
            parts.append([])
        parts[-1].append(line if is_code else _without_markup(line))
    return [Section(page, first.lstrip("# "), "\n".join(rest)) for first, *rest in parts]


def _without_markup(line: str) -> str:
    """The line without the targets of its links and the marks of code and bold type."""
    return re.sub(r"\]\([^)]*\)|[\[`]|\*\*", "", line)


def matching(sections: Iterable[Section], query: str) -> list[Section]:
    """The sections that have every word of the query.

    Those with the words in their title come first, and then those that use them most often.
    """
    words = query.casefold().split()

    def has_the_words(text: str) -> bool:
        return all(word in text.casefold() for word in words)

    def relevance(section: Section) -> tuple[bool, int]:
        uses = sum(section.text.casefold().count(word) for word in words)
        return has_the_words(section.title), uses

    found = [each for each in sections if has_the_words(f"{each.title} {each.text}")]
    return sorted(found, key=relevance, reverse=True)


def file_linked(page: Path, link: str) -> Path | None:
    """The file that a relative link on a page names, or None if this copy of PackViz lacks it."""
    path = (page.parent / link).resolve()
    source = README.parent / "packviz"
    if path.is_relative_to(source):  # In an installed copy, the manual is inside the package.
        path = PACKAGE / path.relative_to(source)
    return path if path.is_file() else None
