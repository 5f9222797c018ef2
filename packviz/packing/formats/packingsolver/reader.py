"""Finds the files that make up a PackingSolver instance, and reads them with their certificate."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from packviz.common.errors import InputError
from packviz.common.words import count, listed
from packviz.formats.file_sets import files_with, prefix_of
from packviz.formats.source import Source
from packviz.formats.text import naming_the_file
from packviz.packing.formats.packingsolver import limits
from packviz.packing.formats.packingsolver.certificates import (
    Certificate,
    is_a_certificate,
    read_certificate,
)
from packviz.packing.formats.packingsolver.mapping import InstanceMaker, InstanceTables
from packviz.packing.formats.packingsolver.tables import (
    BOX_SIDES,
    FLAT_SIDES,
    first_headings,
    read_table,
)
from packviz.packing.formats.solutions.implied_instance import implied_by
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_packing import PlainPacking
from packviz.packing.instance import Instance
from packviz.packing.rules import rules_of
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import with_warnings

GUILLOTINE_FOLDER = "rectangleguillotine"
"""PackingSolver's own instances of guillotine cuts are in folders of this name."""


def read(path: Path, problem: str | None) -> Source | None:
    """Reads the instance that a folder holds or a file belongs to; None for any other file."""
    files = _files_in(path) if path.is_dir() else _files_beside(path)
    if not files:
        return None
    certificate = read_certificate(read_table(files["solution"])) if "solution" in files else None
    if "items" not in files:
        assert certificate is not None
        with naming_the_file(path):
            return _certificate_alone(certificate, _name_of(path))
    tables = _read_tables(files)
    guillotine = tables.names_guillotine_cuts or GUILLOTINE_FOLDER in path.resolve().parts[-3:]
    if certificate is not None:
        guillotine = certificate.is_a_cut_tree
    maker = InstanceMaker(tables, guillotine, problem)
    warnings = list(limits.warnings_on(tables, guillotine))
    instance = maker.instance(_name_of(files["items"]), warnings)
    names = listed(file.name for file in files.values())
    notes = [f"read as PackingSolver's {names}", *maker.notes]
    lines = [row.line for row in tables.items.rows]
    if certificate is None:
        return Source(Document(instance), lines, notes)
    solution_for = partial(_matched, certificate.packing, is_swapped=maker.axes == (1, 0))
    with naming_the_file(files["solution"]):
        own = _numbered_by_rows(certificate.packing)
        document = _matched(own, instance, is_swapped=maker.axes == (1, 0))
    return Source(document, lines, notes, solution_for=solution_for)


def _files_in(folder: Path) -> dict[str, Path]:
    """The files of the one instance in a folder."""
    lists = sorted(path for path in folder.glob("*items.csv") if _files_beside(path))
    if not lists:
        raise InputError(f"{folder}: this folder has no items.csv and bins.csv of PackingSolver")
    if len(lists) > 1:
        raise InputError(
            f"{folder}: this folder has {count(len(lists), 'instance')};"
            f" open a file of one of them, such as {lists[0].name}"
        )
    return _files_beside(lists[0])


def _files_beside(path: Path) -> dict[str, Path]:
    """The files of the set that a file belongs to, by their parts; none if it is in no set.

    A certificate may have any name. Then it belongs to the folder's items.csv and bins.csv.
    """
    if not path.is_file():
        return {}
    prefix = prefix_of(path)
    files = files_with(path.parent, prefix or "")
    if is_a_certificate(path):
        candidates = (files, files_with(path.parent, f"{path.stem}_"), files_with(path.parent, ""))
        files = next((each for each in candidates if _make_an_instance(each, any_case=True)), {})
        files.pop("certificate", None)
        return files | {"solution": path}
    if prefix is None or not _make_an_instance(files):
        return {}
    solutions = [files.pop(part) for part in ("solution", "certificate") if part in files]
    if any(path.samefile(solution) for solution in solutions):
        return {}  # It is a table of placements.
    certificates = [file for file in solutions if is_a_certificate(file)]
    return files | ({"solution": certificates[0]} if certificates else {})


def _make_an_instance(files: Mapping[str, Path], any_case: bool = False) -> bool:
    """Whether there are items and bins with PackingSolver's headings, which are in capitals.

    Beside a certificate the files are surely PackingSolver's, so `any_case` will do.
    """
    if not files.keys() >= {"items", "bins"}:
        return False
    of_items, of_bins = (
        {heading.upper() if any_case else heading for heading in first_headings(files[part])}
        for part in ("items", "bins")
    )
    shared = of_items & of_bins
    return shared >= {*FLAT_SIDES} or shared >= {*BOX_SIDES}


def _name_of(path: Path) -> str:
    """An instance's name: the prefix of its files, or else the name of their folder."""
    prefix = prefix_of(path)
    return path.stem if prefix is None else prefix[:-1] or path.resolve().parent.name


def _read_tables(files: Mapping[str, Path]) -> InstanceTables:
    parameters = {}
    if "parameters" in files:
        table = read_table(files["parameters"])
        if not table.has("NAME", "VALUE"):
            raise InputError(f"{table.path}, line 1: the header must be NAME,VALUE")
        cells = (row.cells for row in table.rows if row.cells.keys() >= {"NAME", "VALUE"})
        parameters = {each["NAME"].lower(): each["VALUE"] for each in cells}
    defects = read_table(files["defects"]) if "defects" in files else None
    return InstanceTables(
        read_table(files["items"]), read_table(files["bins"]), parameters, defects
    )


def _numbered_by_rows(packing: PlainPacking) -> PlainPacking:
    """The packing for its own instance, in which an entry's number is surely its item's row."""
    return packing.with_entries(lambda entry: entry._replace(row=int(entry.name)))


def _matched(packing: PlainPacking, instance: Instance, is_swapped: bool = False) -> Document:
    """A certificate's packing as a layout. A strip `is_swapped` if it is open along x."""
    if rules_of(instance).is_open:
        packing = packing.along((1, 0)) if is_swapped else packing
        widths = [bin._replace(size=bin.size and bin.size[:1]) for bin in packing.bins]
        packing = packing._replace(bins=widths)
    is_own = all(entry.row is not None for entry in packing.placed())
    return document_of(instance, packing, names_bind=is_own)


def _certificate_alone(certificate: Certificate, name: str) -> Source:
    """A certificate whose instance is not beside it, with the items that it has placed."""
    instance, packing, lines = implied_by(certificate.packing, name, Changes())
    if certificate.is_a_cut_tree:
        instance = replace(instance, guillotine=True, description="")
    if certificate.has_defects:
        description = with_warnings(instance.description, [limits.defects_warning()])
        instance = replace(instance, description=description)
    note = (
        "no items.csv and bins.csv of PackingSolver are beside this certificate,"
        " so its items are those it places"
    )
    solution_for = partial(_matched, certificate.packing)
    return Source(document_of(instance, packing), lines, [note], solution_for=solution_for)
