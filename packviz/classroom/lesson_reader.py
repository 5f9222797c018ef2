"""Reads a lesson's text file. It can name built-in algorithms only, so it never runs code."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from packviz.classroom.lesson import BEST, DIFFERENCE, LAST, MOST_SWEPT_VALUES, Lesson, Page, Sweep
from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.formats.reader import File
from packviz.formats.text import LineError, at_line, decode, encoding_of, read_bytes
from packviz.methods.plugins.plugin import plugins_used_by
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.rotation import UPRIGHT
from packviz.paths import SAMPLES
from packviz.solver.field_types import whole_number
from packviz.solver.instance import ProblemInstance
from packviz.solver.parameters import Parameter
from packviz.solver.problem_registry import problem_of
from packviz.solver.run import bounds_of, completed, refusal
from packviz.solver.settings import Settings, Value

KEYS = (
    "instance",
    "bin",
    "items",
    "rotate",
    "guillotine",
    "algorithm",
    "against",
    "step",
    "proof",
    "view",
    "predict",
    "sweep",
)
VIEWS = ("solid", "layers", "both")
NumberedLines = list[tuple[int, str]]


def read_lesson(path: Path) -> Lesson:
    """Reads a lesson. Raises `InputError` with the file and the line if it is faulty."""
    try:
        data = read_bytes(path)
        title, sections = _sections(decode(data, encoding_of(data)))
        pages: list[Page] = []
        for (line, heading), *lines in sections:
            before = pages[-1] if pages else None
            pages.append(_PageReader(path, title, lines).read(heading, line, before))
    except LineError as error:
        raise InputError(f"{path}, {error}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return Lesson(path, title, pages)


class LessonOutline(NamedTuple):
    """What a list of lessons shows of one. Finding it reads no instance and checks no page."""

    path: Path
    title: str
    sections: list[NumberedLines]
    """Each page's heading and lines."""

    @property
    def page_titles(self) -> list[str]:
        return [heading for (_, heading), *_ in self.sections]

    @property
    def algorithms(self) -> list[str]:
        """The algorithm of each page that names one."""
        lines = (line for section in self.sections for _, line in section)
        return [match[1] for line in lines if (match := re.match(r"algorithm: *(\S+)", line))]

    def first_instance(self) -> ProblemInstance:
        """The instance that the first page names."""
        return _PageReader(self.path, self.title, self.sections[0][1:]).instance(None)[0]


def outline_of(path: Path) -> LessonOutline:
    """The outline of a lesson. Raises `InputError` if the file has no title or no page."""
    data = read_bytes(path)
    return LessonOutline(path, *_sections(decode(data, encoding_of(data))))


def _sections(text: str) -> tuple[str, list[NumberedLines]]:
    """The title, and each page's heading and lines."""
    title = ""
    sections: list[NumberedLines] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("##") and title:
            sections.append([(number, line.lstrip("# \t"))])
        elif sections:
            sections[-1].append((number, line))
        elif re.match(r"#[^#]", line) and not title:
            title = line[1:].strip()
        elif line:
            raise LineError((number, "a lesson starts with '# Its title', then '## A page'"))
    if not sections:
        raise InputError("it has no page; each starts with a line like '## A page'")
    return title, sections


class _PageReader:
    """Reads one page: first its lines of the form `key: value`, and then its text."""

    def __init__(self, path: Path, title: str, lines: NumberedLines) -> None:
        self.path = path
        self.title = title
        self.given: dict[str, tuple[int, str]] = {}
        """For each key, its line's number and its value."""
        self.text = list(lines)
        after_a_gap = False
        while self.text:
            number, line = self.text[0]
            match = re.fullmatch(r"(\w+)\s*:\s*(.*)", line)
            if line and (not match or (after_a_gap and match[1].lower() not in KEYS)):
                break
            if match:
                self._add_key(number, match[1].lower(), match[2])
            after_a_gap = not line
            self.text.pop(0)

    def _add_key(self, number: int, key: str, value: str) -> None:
        if key not in KEYS:
            cause = f"the keys are {listed(KEYS, 20)}, and text follows an empty line"
            raise LineError((number, f"unknown key '{key}'; {cause}"))
        if key in self.given:
            raise LineError((number, f"'{key}' is given twice on this page"))
        self.given[key] = number, value

    def read(self, title: str, line: int, before: Page | None) -> Page:
        """The page, which takes what it does not name from the page `before`."""
        with at_line(line):
            instance, settings = self.instance(before)
            page = (
                before.next_page(title, line) if before else Page(title, line, instance, settings)
            )
            page = replace(page, instance=instance, settings=settings, lines=tuple(self.text))
            for key in ("rotate", "guillotine", *KEYS[KEYS.index("algorithm") :]):
                if key in self.given:
                    with at_line(self.given[key][0]):
                        page = replace(page, **self._changes_for(page, key, self.given[key][1]))
            problem_of(page.instance).refuse_unsuitable(page.instance)
            page = replace(page, settings=_checked(page.settings, page.instance))
        for number, text in self.text:
            if re.search(r"\{[^}]*$", text):
                raise LineError((number, "a claim looks like {bins=4}, and stays on one line"))
            if (key := text.partition(":")[0]) in KEYS and key != text:
                raise LineError((number, f"'{key}:' belongs above the page's text"))
        return page

    def instance(self, before: Page | None) -> tuple[ProblemInstance, Settings]:
        """The page's instance, and the settings that hold unless the page names an algorithm."""
        given = self.given
        if ("bin" in given) != ("items" in given) or {"bin", "instance"} <= given.keys():
            raise InputError("a page has either 'instance:', or 'bin:' and 'items:' together")
        if "bin" in given:
            with at_line(given["items"][0]):
                items = [_parse_item(text) for text in given["items"][1].split(",") if text.strip()]
            with at_line(given["bin"][0]):
                instance = Instance(_split_sides(given["bin"][1]), items, self.title)
            return instance, _carried_over(before, instance)
        if "instance" in given:
            line, name = given["instance"]
            with at_line(line):
                document = File(self._find_file(name)).document(0)
            # The lesson says what the instance is about.
            instance = replace(document.instance, description="")
            return instance, document.settings or _carried_over(before, instance)
        if before is None:
            raise InputError("the first page needs 'instance:', or 'bin:' and 'items:'")
        return before.instance, before.settings

    def _find_file(self, name: str) -> Path:
        """The file of this name beside the lesson, or else among the samples."""
        name = name.strip("\"'").replace("\\", "/")
        for path in (self.path.parent / name, SAMPLES / name):
            try:
                if path.is_file():
                    return path
            except OSError:
                break
        raise InputError(f"there is no file '{name[:80]}' beside the lesson or among the samples")

    def _changes_for(self, page: Page, key: str, text: str) -> dict[str, Any]:
        """The fields of the page that a line `key: text` changes, with their new values."""
        instance = page.instance
        word = text.lower()
        match key:
            case "rotate" if word == UPRIGHT:
                return {"instance": replace(instance, rotate=UPRIGHT)}
            case "rotate":
                return {"instance": replace(instance, rotate=_parse_switch(key, text))}
            case "guillotine":
                return {"instance": replace(instance, guillotine=_parse_switch(key, text))}
            case "algorithm":
                return {"settings": _checked(_parse_settings(text), instance)}
            case "against":
                return {"against": _checked(_parse_settings(text), instance)}
            case "step":
                return {"step": _parse_step(page, word)}
            case "proof":
                return {"proof": _one_of(key, word, *bounds_of(instance))}
            case "sweep":
                return {"sweep": _parse_sweep(page, word)}
            case "view":
                return {"view": _one_of(key, word, *VIEWS)}
        if _parse_switch(key, text) and (page.against or page.step is None):
            raise InputError("'predict:' needs a 'step:' to start from, and no 'against:'")
        return {"predict": _parse_switch(key, text)}


def _carried_over(before: Page | None, instance: ProblemInstance) -> Settings:
    """The settings of the page before, or the default ones if that is of another problem."""
    problem = problem_of(instance)
    if before is not None and problem_of(before.instance) is problem:
        return before.settings
    return Settings(problem.default_algorithm)


def _parse_step(page: Page, word: str) -> int | str:
    if word == DIFFERENCE and page.against is None:
        raise InputError(f"'step: {DIFFERENCE}' needs a second run, named by 'against:'")
    if word in (LAST, BEST, DIFFERENCE):
        return word
    return whole_number(word, f"a step, unless it is {LAST}, {BEST} or {DIFFERENCE},")


def _parse_sweep(page: Page, text: str) -> Sweep:
    """Reads a parameter of the page's algorithm and its values, as in `tenure 0, 3, 10`."""
    key, *words = text.replace(",", " ").split() or [""]
    if not 1 <= len(words) <= MOST_SWEPT_VALUES:
        raise InputError(
            f"a sweep has a parameter and 1 to {MOST_SWEPT_VALUES} values, as in tenure 0, 3, 10"
        )
    settings = completed(page.settings, page.instance)
    varied = (replace(settings, parameters={**settings.parameters, key: word}) for word in words)
    return Sweep(key, tuple(_checked(each, page.instance).parameters[key] for each in varied))


def _one_of(key: str, word: str, *choices: str) -> str:
    """The choice that `word` is in lower case. Raises `InputError` if there is none."""
    if (found := next((c for c in choices if c.lower() == word), None)) is None:
        raise InputError(f"{key} must be one of {', '.join(choices)}, not '{word}'")
    return found


def _parse_switch(key: str, text: str) -> bool:
    """Reads on or off, in the words that a parameter accepts."""
    return bool(Parameter(key=key, label=key, default=False, help="").parse(text))


def _split_sides(text: str) -> list[str]:
    return [side.strip() for side in re.split("[xX×]", text)]


def _parse_item(text: str) -> Item:
    """Reads an item such as `4x3`, or `4x3 *2` for two of them."""
    size, _, copies = text.partition("*")
    if re.search(r"[xX×]\s*[\d.]+\s+[\d.]+\s*[xX×]", size):
        raise InputError("items are parted by commas, as in 6x6, 4x4")
    return Item(_split_sides(size), whole_number(copies.strip() or "1", "the number of copies", 1))


def _parse_settings(text: str) -> Settings:
    """Reads an algorithm and its settings, as in `tabu tenure=0 iterations=40`."""
    name, *words = re.sub(r"\s*=\s*", "=", text).replace(",", " ").split() or [""]
    given: dict[str, Value] = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"after the algorithm come settings such as tenure=3, not '{word}'")
        given[key.lower().replace("-", "_")] = value
    settings = Settings(name.lower(), seed=whole_number(str(given.pop("seed", 0)), "the seed"))
    if "iterations" in given:  # Then every machine makes the same steps, however slow.
        limit = whole_number(str(given.pop("iterations")), "iterations")
        settings = replace(settings, iterations=limit, time_limit=None)
    if "time_limit" in given:
        seconds = Parameter(
            key="time_limit",
            label="",
            default=0.0,
            help="",
            span=(0.001, 10**6),
        )
        settings = replace(settings, time_limit=float(seconds.parse(given.pop("time_limit"))))
    return replace(settings, parameters=given)


def _checked(settings: Settings, instance: ProblemInstance) -> Settings:
    """The completed settings. Raises `InputError` if they use a plugin or cannot be run."""
    settings = completed(settings, instance)
    if plugins := plugins_used_by(settings):
        raise InputError(f"a lesson runs no code, so it cannot use the plugin {plugins[0].name}")
    if reason := refusal(instance, settings):
        raise InputError(reason)
    return settings
