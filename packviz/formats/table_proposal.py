"""Which problem a table is for, if the user has not said so and it is no list of items."""

from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.formats.codec import AnyCodec, all_codecs, problems_of, table_codec
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableSheet
from packviz.solver.changes import Changes
from packviz.solver.problem_registry import AnyProblem

LINES_TRIED = 100


class Proposal(NamedTuple):
    """A problem that can read a table. Unless `is_sure`, the usual reading is just as likely."""

    problem: AnyProblem
    is_sure: bool


def proposal_for(sheet: TableSheet, options: TableOptions, changes: Changes) -> Proposal | None:
    """A problem whose tables have no roles, and that suits this sheet and these changes.

    It is sure if that problem's codec `recognises` the sheet, or if the usual codec can make
    nothing of the columns. A sheet with headings that the usual codec knows gets no proposal.
    """
    usual = table_codec(changes)
    if "problem" in changes or options.columns or usual.column_roles is None:
        return None
    start = sheet._replace(lines=sheet.lines[:LINES_TRIED])
    as_a_list = usual.prepared(start)
    if any(usual.column_roles.known_headings(line) for line in as_a_list.lines[:1]):
        return None
    for codec in all_codecs():
        problem = problems_of(codec)[0]
        if codec.column_roles is not None or problem.foreign_keys(changes):
            continue
        if codec.recognises(sheet):
            return Proposal(problem, is_sure=True)
        if _can_read(codec, start, options):
            roles = usual.column_roles.guessed(as_a_list, options, None, Changes())
            is_a_list = usual.column_roles.problem_told_by(roles, None) is not None
            return Proposal(problem, is_sure=not is_a_list)
    return None


def _can_read(codec: AnyCodec, sheet: TableSheet, options: TableOptions) -> bool:
    try:
        codec.read_table(codec.prepared(sheet), sheet.name, Changes(), options)
    except InputError:
        return False
    return True
