"""A rule's file, read as text. Nothing in it runs here."""

import ast
import re
import warnings
from dataclasses import dataclass
from importlib.util import decode_source
from pathlib import Path

from packviz.common.errors import InputError
from packviz.common.process_limits import DEFAULT_LIMITS, ProcessLimits
from packviz.solver.step import Line

MOST_BYTES = 1_000_000
MOST_LINES = 24
LONGEST_TITLE = 40
EXAMPLES = {
    "rectangles": "lowest_corner.py",
    "lengths": "fullest_bin.py",
    "boxes": "firm_corner.py",
}
"""What a rule may pack, each with its example in `resources/plugins`."""
UTF_16 = (b"\xff\xfe", b"\xfe\xff")


class NoRule(InputError):
    """A file is sound Python, but has no function `place`."""


@dataclass(frozen=True)
class PluginSource:
    """A rule's file. `lines` are those of its function `place`, with their numbers as keys."""

    path: Path
    text: str
    name: str
    title: str
    summary: str
    lines: tuple[Line, ...]
    packs: str
    """What the rule packs: one of the keys of `EXAMPLES`."""
    limits: ProcessLimits = DEFAULT_LIMITS
    keeps_its_name: bool = False
    """Whether the name and the title were given to it, and so stay when it is read again."""

    def key_of(self, line: int | None) -> str:
        """The key of the pseudocode to light for a line of the file: the last, if not shown."""
        if self.lines[-1].text == "…" and (line or 0) > int(self.lines[-1].key):
            return self.lines[-1].key
        return str(line or "")


def read_source(path: Path) -> PluginSource:
    """Reads a rule's file and checks its syntax. Its docstring gives the title and the summary."""
    try:
        text = _text(path)
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, str(path))
            compile(tree, str(path), "exec")  # This finds more, such as a stray return.
    except SyntaxError as error:
        line = f", line {error.lineno}" if error.lineno else ""
        raise InputError(f"{path}{line}: {type(error).__name__}: {error.msg}") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except (ValueError, RecursionError, MemoryError):
        raise InputError(f"{path}: this is no Python file; save it as plain UTF-8 text") from None
    place = [n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name == "place"]
    if not place:
        raise NoRule(f"{path}: a heuristic needs a function `def place(item, bins):`")
    name = _name_of(path)
    head, _, rest = (ast.get_docstring(tree) or "").partition("\n")
    if not 0 < len(head) <= LONGEST_TITLE:
        rest = f"{head} {rest}"
        head = name.replace("-", " ").capitalize()[:LONGEST_TITLE]
    summary = " ".join(rest.split())[:500] or "A placement rule of your own."
    return PluginSource(
        path=path.resolve(),
        text=text,
        name=name,
        title=head.rstrip(". "),
        summary=summary,
        lines=_lines(text, place[-1]),
        packs=_packs(path, tree),
    )


def _packs(path: Path, tree: ast.Module) -> str:
    """What the file's line `PACKS = "…"` says. With no such line, a rule packs rectangles."""
    for node in reversed(tree.body):
        match node:
            case (
                ast.Assign(targets=[ast.Name("PACKS")], value=ast.Constant(str(word)))
                | ast.AnnAssign(target=ast.Name("PACKS"), value=ast.Constant(str(word)))
            ):
                packs = word.strip().lower()
                if packs not in EXAMPLES:
                    known = " or ".join(f'"{things}"' for things in EXAMPLES)
                    raise InputError(
                        f"{path}, line {node.lineno}: PACKS must be {known}, not {word[:40]!r}"
                    )
                return packs
    return "rectangles"


def stand_in_source(path: Path, error: InputError, packs: str) -> PluginSource:
    """A source for a file that `read_source` refuses, with the error as the only thing it does."""
    name = _name_of(path)
    return PluginSource(
        path=path.resolve(),
        text=f"raise SyntaxError({str(error)!r})",
        name=name,
        title=name,
        summary="",
        lines=(),
        packs=packs,
    )


def _name_of(path: Path) -> str:
    return re.sub(r"[\W_]+", "-", path.stem.lower()).strip("-") or "own"


def _text(path: Path) -> str:
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise ValueError
    if data.startswith(UTF_16):  # As PowerShell writes it.
        data = data.decode("utf-16").encode()
    return decode_source(data)


def _lines(text: str, place: ast.FunctionDef) -> tuple[Line, ...]:
    """The function `place` as pseudocode, without its docstring, comments and blank lines."""
    first = place.body[0]
    hidden = range(first.lineno, (first.end_lineno or 0) + 1) if ast.get_docstring(place) else ()
    rows = [
        (number, len(row) - len(row.lstrip()), row.strip())
        for number, row in enumerate(text.split("\n")[: place.end_lineno], 1)
        if number == place.lineno or (number > place.lineno and number not in hidden)
        if row.strip() and not row.lstrip().startswith("#")
    ]
    indents = sorted({indent for _, indent, _ in rows})
    lines = [Line(str(number), indents.index(indent), row) for number, indent, row in rows]
    if len(lines) > MOST_LINES:
        lines[MOST_LINES - 1 :] = [Line(lines[MOST_LINES - 1].key, 1, "…")]
    return tuple(lines)
