"""The roles of the columns in a list of parts, as `--columns` and the import dialog see them."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import cast

from packviz.common.errors import InputError
from packviz.formats.tables.column_roles import ColumnRoles
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.packing.formats.parts import columns
from packviz.packing.formats.parts.header_reader import ALL_SIDES, MATERIAL, ROLES, read_header
from packviz.packing.formats.parts.instances import largest_bin
from packviz.packing.formats.parts.material_names import materials_found
from packviz.packing.formats.parts.parts_reader import PartsOptions, PartsReader
from packviz.packing.rules import PackingRules
from packviz.solver.changes import Changes
from packviz.solver.problem_registry import AnyProblem


class PartsRoles(ColumnRoles):
    """Tells labels, sizes, quantities and the rest apart, for every packing problem."""

    names = ROLES
    sizes = tuple(ALL_SIDES)
    help = (
        "material: items that differ in it never share a bin; a thickness or a profile is one too\n"
        "fixed: yes means that the item never turns\n"
        "grain: yes means that its length lies along the sheet's length\n"
        "upright: yes means this side up\n"
        "enabled, disabled: whether the row is packed"
    )

    def known_headings(self, line: TableRow) -> int:
        return len(read_header(line))

    def guessed(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem | None, changes: Changes
    ) -> Sequence[str]:
        """If the table does not suit the chosen problem, the roles are those for any other."""
        for rules in (_rules(problem), None):
            with suppress(InputError):
                bin = largest_bin(changes)
                return columns.columns_of(sheet.lines, options.columns, rules, bin).roles
        return ()

    def with_choices(
        self, roles: Sequence[str], choices: Mapping[int, str], problem: AnyProblem | None
    ) -> list[str]:
        return columns.with_choices(roles, choices, _rules(problem))

    def problem_told_by(
        self, roles: Sequence[str], problem: AnyProblem | None
    ) -> AnyProblem | None:
        try:
            return cast(AnyProblem, columns.problem_told_by(roles, _rules(problem)))
        except InputError:
            return None

    def unit_of(self, sheet: TableSheet, options: TableOptions, problem: AnyProblem | None) -> str:
        try:
            return _reader(sheet, options, problem).unit
        except InputError:
            return ""

    def refuse_faulty_rows(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem, unit: str
    ) -> None:
        _reader(sheet, options, problem, unit).read()

    def materials_in(
        self, sheet: TableSheet, options: TableOptions, problem: AnyProblem, unit: str
    ) -> str:
        with suppress(InputError):
            if not options.ignore_materials:
                reader = _reader(sheet, options, problem, unit)
                if MATERIAL in reader.columns.roles:
                    return materials_found(reader.read().items)
        return ""


def _rules(problem: AnyProblem | None) -> PackingRules | None:
    return cast(PackingRules | None, problem)


def _reader(
    sheet: TableSheet, options: TableOptions, problem: AnyProblem | None, unit: str = ""
) -> PartsReader:
    parts_options = PartsOptions(
        columns=options.columns, decimal=options.decimal, unit=unit or None, problem=_rules(problem)
    )
    return PartsReader(sheet, parts_options)
