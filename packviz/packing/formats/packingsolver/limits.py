"""Names what a PackingSolver instance has that `mapping.py` does not use."""

from collections.abc import Iterator, Set

from packviz.common.words import listed
from packviz.packing.formats.packingsolver import mapping
from packviz.packing.formats.packingsolver.mapping import InstanceTables
from packviz.packing.formats.packingsolver.tables import Table

NOT_KEPT = "not kept or checked"
_NO_LIMIT = {"0", "0.0", "-1", "inf", "none", "false", "any", "unlimited", "nonexact", "non-exact"}
"""The values of a column or a parameter with which it asks for nothing."""
_WORDS = {
    "WEIGHT": "weights",
    "STACK_ID": "the order of the items in their stacks",
    "COPIES_MIN": "the least numbers of copies",
    "GROUP_ID": "the groups for unloading",
}
"""Words for what a column asks for, by a part of its heading."""


def warnings_on(tables: InstanceTables, guillotine: bool) -> Iterator[str]:
    """A warning for each kind of rule that PackViz does not know."""
    headings = [
        *_binding_columns(tables.items, mapping.USED_OF_ITEMS),
        *_binding_columns(tables.bins, mapping.USED_OF_BINS),
    ]
    by_rule: dict[str, list[str]] = {}
    for heading in dict.fromkeys(headings):
        rule = next((words for part, words in _WORDS.items() if part in heading), "other columns")
        by_rule.setdefault(rule, []).append(heading)
    for rule, names in by_rule.items():
        yield f"{NOT_KEPT}: {rule} ({listed(names, len(names))})"
    if guillotine and mapping.STAGES not in tables.parameters:
        yield f"{NOT_KEPT}: PackingSolver's usual limit of 3 stages of cuts"
    if others := _binding_parameters(tables):
        yield f"{NOT_KEPT}: {listed(others, len(others))}"


def defects_warning() -> str:
    """The warning for a certificate with defects whose instance is not beside it."""
    return f"{NOT_KEPT}: defects in the bins, which items may now cover"


def _binding_columns(table: Table, used: Set[str]) -> Iterator[str]:
    """The headings that are not used, of the columns that ask for something."""
    for heading in table.headings:
        cells = table.cells(heading)
        asks = [cell for cell in cells if cell.lower() not in _NO_LIMIT]
        if heading == "STACK_ID":
            stacks = [cell for cell in cells if cell != "-1"]
            is_binding = len(set(stacks)) < len(stacks)
        elif heading == "COPIES_MIN" and used is mapping.USED_OF_ITEMS:
            is_binding = bool(asks) and cells != table.cells("COPIES")
        else:
            is_binding = bool(asks) and heading not in used and not heading.endswith("_TRIM_TYPE")
        if is_binding:
            yield heading


def _binding_parameters(tables: InstanceTables) -> list[str]:
    """The parameters that ask for something, but for those on leftovers, as the objective does."""
    return [
        f"{name} = {value}"
        for name, value in tables.parameters.items()
        if name not in mapping.USED_PARAMETERS
        and not name.startswith("leftover")
        and value.lower() not in _NO_LIMIT
    ]
