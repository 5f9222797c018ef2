"""Reads a lesson's text file. It can name built-in algorithms only, so it never runs code."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from packviz.classroom.lesson import BEST, DIFFERENCE, LAST, Lesson, Page
from packviz.formats.reader import File
from packviz.formats.text import LineError, at_line, decode, encoding_of, read_bytes, whole_number
from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.problem import problem_of
from packviz.packing.rotation import UPRIGHT
from packviz.packing.settings import Settings, Value
from packviz.packing.words import listed
from packviz.paths import SAMPLES
from packviz.problems.rectangles.plugins.plugin import used_by
from packviz.solver.parameters import Parameter
from packviz.solver.registry import find_algorithm
from packviz.solver.run import bounds_of, completed, refusal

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
)
VIEWS = ("solid", "layers", "both")
Lines = list[tuple[int, str]]


def read_lesson(path: Path) -> Lesson:
    try:
        data = read_bytes(path)
        title, sections = _sections(decode(data, encoding_of(data)))
        pages: list[Page] = []
        for (line, heading), *lines in sections:
            pages.append(
                _PageReader(path, title, lines).read(heading, line, pages[-1] if pages else None)
            )
    except LineError as error:
        raise InputError(f"{path}, {error}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return Lesson(path, title, pages)


def title_of(path: Path) -> str:
    """Of a shipped lesson, without reading its instances."""
    return _sections(path.read_text("utf-8"))[0]


def _sections(text: str) -> tuple[str, list[Lines]]:
    """The title, and each page's heading and lines."""
    title, sections = "", list[Lines]()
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
    def __init__(self, path: Path, title: str, lines: Lines) -> None:
        self.path, self.title, self.given = path, title, dict[str, tuple[int, str]]()
        self.text, after_a_gap = list(lines), False
        while self.text:
            number, line = self.text[0]
            match = re.fullmatch(r"(\w+)\s*:\s*(.*)", line)
            if line and (not match or (after_a_gap and match[1].lower() not in KEYS)):
                break
            if match:
                self._keep(number, match[1].lower(), match[2])
            after_a_gap = not line
            self.text.pop(0)

    def _keep(self, number: int, key: str, value: str) -> None:
        if key not in KEYS:
            cause = f"the keys are {listed(KEYS, 20)}, and text follows an empty line"
            raise LineError((number, f"unknown key '{key}'; {cause}"))
        if key in self.given:
            raise LineError((number, f"'{key}' is given twice on this page"))
        self.given[key] = number, value

    def read(self, title: str, line: int, before: Page | None) -> Page:
        with at_line(line):
            instance, settings = self._instance(before)
            page = before.turned(title, line) if before else Page(title, line, instance, settings)
            page = replace(page, instance=instance, settings=settings, lines=tuple(self.text))
            for key in ("rotate", "guillotine", *KEYS[KEYS.index("algorithm") :]):
                if key in self.given:
                    with at_line(self.given[key][0]):
                        page = replace(page, **self._change(page, key, self.given[key][1]))
            page.instance.refuse_misfits()
            page = replace(page, settings=_checked(page.settings, page.instance))
        for number, text in self.text:
            if re.search(r"\{[^}]*$", text):
                raise LineError((number, "a claim looks like {bins=4}, and stays on one line"))
            if (key := text.partition(":")[0]) in KEYS and key != text:
                raise LineError((number, f"'{key}:' belongs above the page's text"))
        return page

    def _instance(self, before: Page | None) -> tuple[Instance, Settings]:
        """With the settings that hold unless the page names an algorithm."""
        given = self.given
        if ("bin" in given) != ("items" in given) or {"bin", "instance"} <= given.keys():
            raise InputError("a page has either 'instance:', or 'bin:' and 'items:' together")
        if "bin" in given:
            with at_line(given["items"][0]):
                items = [_item(text) for text in given["items"][1].split(",") if text.strip()]
            with at_line(given["bin"][0]):
                instance = Instance(_sides(given["bin"][1]), items, self.title)
            return instance, _carried_over(before, instance)
        if "instance" in given:
            line, name = given["instance"]
            with at_line(line):
                document = File(self._file(name)).document(0)
            # The lesson says what the instance is about.
            instance = replace(document.instance, description="")
            return instance, document.settings or _carried_over(before, instance)
        if before is None:
            raise InputError("the first page needs 'instance:', or 'bin:' and 'items:'")
        return before.instance, before.settings

    def _file(self, name: str) -> Path:
        name = name.strip("\"'").replace("\\", "/")
        for path in (self.path.parent / name, SAMPLES / name):
            try:
                if path.is_file():
                    return path
            except OSError:
                break
        raise InputError(f"there is no file '{name[:80]}' beside the lesson or among the samples")

    def _change(self, page: Page, key: str, text: str) -> dict[str, Any]:
        instance, word = page.instance, text.lower()
        match key:
            case "rotate" if word == UPRIGHT:
                return {"instance": replace(instance, rotate=UPRIGHT)}
            case "rotate":
                return {"instance": replace(instance, rotate=_switch(key, text))}
            case "guillotine":
                return {"instance": replace(instance, guillotine=_switch(key, text))}
            case "algorithm":
                return {"settings": _checked(_settings(text), instance)}
            case "against":
                return {"against": _checked(_settings(text), instance)}
            case "step":
                return {"step": _step(page, word)}
            case "proof":
                algorithm = find_algorithm(page.settings.algorithm, problem_of(instance))
                return {"proof": _one_of(key, word, *bounds_of(instance, algorithm))}
            case "view":
                return {"view": _one_of(key, word, *VIEWS)}
        if _switch(key, text) and (page.against or page.step is None):
            raise InputError("'predict:' needs a 'step:' to start from, and no 'against:'")
        return {"predict": _switch(key, text)}


def _carried_over(before: Page | None, instance: Instance) -> Settings:
    """The last page's settings hold on, unless they are for another problem."""
    problem = problem_of(instance)
    same = before is not None and problem_of(before.instance) is problem
    return before.settings if before and same else Settings(problem.default_algorithm)


def _step(page: Page, word: str) -> int | str:
    if word == DIFFERENCE and page.against is None:
        raise InputError(f"'step: {DIFFERENCE}' needs a second run, named by 'against:'")
    if word in (LAST, BEST, DIFFERENCE):
        return word
    return whole_number(word, f"a step, unless it is {LAST}, {BEST} or {DIFFERENCE},")


def _one_of(key: str, word: str, *choices: str) -> str:
    if (found := next((c for c in choices if c.lower() == word), None)) is None:
        raise InputError(f"{key} must be one of {', '.join(choices)}, not '{word}'")
    return found


def _switch(key: str, text: str) -> bool:
    return bool(
        Parameter(
            key=key,
            label=key,
            default=False,
            help="",
        ).parse(text)
    )


def _sides(text: str) -> list[str]:
    return [side.strip() for side in re.split("[xX×]", text)]


def _item(text: str) -> Item:
    """`4x3`, or `4x3 *2` for two of them."""
    size, _, copies = text.partition("*")
    if re.search(r"[xX×]\s*[\d.]+\s+[\d.]+\s*[xX×]", size):
        raise InputError("items are parted by commas, as in 6x6, 4x4")
    return Item(_sides(size), whole_number(copies.strip() or "1", "the number of copies", 1))


def _settings(text: str) -> Settings:
    """`tabu tenure=0 iterations=40`."""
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


def _checked(settings: Settings, instance: Instance) -> Settings:
    settings = completed(settings, instance)
    if own := used_by(settings):
        raise InputError(f"a lesson runs no code, so it cannot use the plugin {own[0].name}")
    if reason := refusal(instance, settings):
        raise InputError(reason)
    return settings
