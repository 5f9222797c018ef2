"""Which problem a table is for, if the user has not said so and it is no list of items."""

from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.formats.codec import AnyCodec, all_codecs, problems_of, table_codec
from packviz.formats.tables.column_roles import ColumnRoles
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.solver.changes import Changes
from packviz.solver.problem_registry import AnyProblem

LINES_TRIED = 100
WIDEST_BARE_LIST = 4
"""The columns of three sizes and a quantity."""


class Proposal(NamedTuple):
    """A problem that can read a table. Unless `is_sure`, the usual reading is just as likely."""

    problem: AnyProblem
    is_sure: bool


def _problem_by_headings(sheet: TableSheet) -> AnyProblem | None:
    codecs = (codec for codec in all_codecs() if codec.has_own_headings(sheet))
    return next((problems_of(codec)[0] for codec in codecs), None)


def problem_hint(sheet: TableSheet, options: TableOptions, changes: Changes) -> str | None:
    """The advice to name the problem, if none is named and the headings are those of one."""
    if "problem" in changes or options.columns:
        return None
    problem = _problem_by_headings(sheet)
    if problem is None:
        return None
    return (
        f"the headings are those of a table for {problem.things};"
        f" if it is one, say so (--problem {problem.name})"
    )


def proposal_for(sheet: TableSheet, options: TableOptions, changes: Changes) -> Proposal | None:
    """A problem whose tables have no roles, and that suits this sheet and these changes.

    It is sure if that problem's codec `recognises` the sheet, if nothing speaks for a list of
    items, or if the codec reads a nearly square sheet with no warning and its headings suit no
    list. One known heading, such as 'Name', may be chance; a sheet with more gets no proposal,
    unless a codec `has_own_headings` in it.
    """
    usual = table_codec(changes)
    known = usual.column_roles
    if "problem" in changes or options.columns or known is None or not sheet.lines:
        return None
    headed = _problem_by_headings(sheet)
    if headed is not None and not headed.foreign_keys(changes):
        return Proposal(headed, is_sure=True)
    start = sheet._replace(lines=sheet.lines[:LINES_TRIED])
    as_a_list = usual.prepared(start)
    if any(known.known_headings(line) > 1 for line in as_a_list.lines[:1]):
        return None
    for codec in all_codecs():
        problem = problems_of(codec)[0]
        if codec.column_roles is not None or problem.foreign_keys(changes):
            continue
        if codec.recognises(sheet):
            return Proposal(problem, is_sure=True)
        warnings = _warnings_on_reading(codec, start, options)
        if warnings is None:
            continue
        if _columns_suit_a_list(as_a_list, known, options):
            return Proposal(problem, is_sure=False)
        has_headings = any(map(str.isalpha, "".join(as_a_list.lines[0].cells)))
        is_clean = has_headings and not warnings and _is_nearly_square(as_a_list)
        return Proposal(problem, is_sure=is_clean or not _looks_like_a_list(as_a_list))
    return None


def _is_nearly_square(sheet: TableSheet) -> bool:
    """Whether a sheet has about as many rows as columns, which a list has only by chance."""
    sides = len(sheet.lines), max(len(line.cells) for line in sheet.lines)
    return 3 * max(sides) <= 4 * min(sides)


def _looks_like_a_list(sheet: TableSheet) -> bool:
    """Whether a sheet is narrow or long, or starts with a word."""
    width = max(len(line.cells) for line in sheet.lines)
    starts_with_a_word = any(map(str.isalpha, sheet.lines[0].cell(0)))
    return width <= WIDEST_BARE_LIST or len(sheet.lines) > 2 * width or starts_with_a_word


def _columns_suit_a_list(sheet: TableSheet, known: ColumnRoles, options: TableOptions) -> bool:
    return known.problem_told_by(known.guessed(sheet, options, None, Changes()), None) is not None


def _warnings_on_reading(
    codec: AnyCodec, sheet: TableSheet, options: TableOptions
) -> list[str] | None:
    """The warnings with which a codec reads a sheet, or None if it cannot read it."""
    try:
        reading = codec.read_table(codec.prepared(sheet), sheet.name, Changes(), options)
    except InputError:
        return None
    return list(reading.instance.warnings)
