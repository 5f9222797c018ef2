"""Opens a file of any format that we know."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from packviz.common.errors import InputError, TooManyDigits
from packviz.common.lengths import positive_size
from packviz.common.words import count
from packviz.formats import (
    box_lists,
    class_blocks,
    colour_lists,
    json_reader,
    length_and_vector_lists,
    or_datasets,
    rectangle_lists,
)
from packviz.formats.source import Format, Source
from packviz.formats.tables.code_pages import encoding_of_table
from packviz.formats.tables.combined_sizes import table_of_text, with_sizes_apart
from packviz.formats.tables.parts import Parts, PartsReader, TableOptions
from packviz.formats.tables.rounding import roundings_of
from packviz.formats.tables.sheets import TableSheet, has_numbers, is_a_list
from packviz.formats.tables.workbooks import sheets_of_workbook
from packviz.formats.text import LineError, decode, encoding_of, read_bytes, rows_of
from packviz.packing.changes import asked_rules, asked_size
from packviz.packing.instance import Instance
from packviz.packing.stock import largest_of
from packviz.problems.guillotine.problem import GUILLOTINE
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import with_warnings

FORMATS = {
    format.name: format
    for format in (
        json_reader.FORMAT,
        or_datasets.FORMAT,
        class_blocks.FORMAT,
        *rectangle_lists.FORMATS,
        *box_lists.FORMATS,
        *length_and_vector_lists.FORMATS,
        *colour_lists.FORMATS,
    )
}
ALIASES = {"ngcut": "cgcut"}
TABLES = ("csv", "tsv", "xlsx", "ods")
FORMAT_NAMES = (*FORMATS, *TABLES)
# The first bytes of an xlsx or ods file, and of an xls file.
ZIP_SIGNATURE = b"PK\x03\x04"
OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"


class AmbiguousFormat(InputError):
    """The file makes sense in more than one format, so the user has to say which it is."""

    def __init__(self, path: Path, formats: Sequence[Format]) -> None:
        options = " or ".join(f"--format {format.name} for {format.title}" for format in formats)
        super().__init__(f"{path}: these numbers can be read in more than one way; use {options}")
        self.formats = formats


class File:
    """The instances of a file. One of them that cannot be packed does not bar the others.

    A table has `sheets`, which are read only when asked for, as they need the user's bin.
    """

    def __init__(
        self, path: Path, format: str | None = None, options: TableOptions | None = None
    ) -> None:
        self.path = path
        self.options = options or TableOptions()
        self.sources: list[Source] = []
        self.sheets: list[TableSheet] = []
        self.notes: list[str] = []
        """Messages for the user on what was guessed or passed over."""
        self.parts: Parts | None = None
        """The rows of the sheet that was last made a document."""
        self.format: Format | None = None
        """The file's format, or None if it is a table."""
        with self._naming_the_file():
            self._read(read_bytes(path), format)
            if not len(self):
                raise InputError("the file has no instance")

    def _read(self, data: bytes, name: str | None) -> None:
        """Fills `sources`, or `sheets` for a table. `name` is the format that the user names."""
        if data.startswith(ZIP_SIGNATURE):
            sheets = [with_sizes_apart(sheet) for sheet in sheets_of_workbook(data) if sheet.lines]
            self.sheets = (
                [*filter(has_numbers, sheets)] or [*filter(is_a_list, sheets)] or sheets[:1]
            )
            return
        if data.startswith(OLD_EXCEL_SIGNATURE):
            raise InputError("this is an old or a locked workbook; save it as xlsx, ods or CSV")
        encoding = self.options.encoding or encoding_of(data)
        text = decode(data, encoding)
        if not text.strip():
            raise InputError("the file is empty")
        format = _format_named(name) if name else _guess_format(self.path, text)
        if format:
            self.sources = format.parse(text, _name_of(self.path))
            self.format = format
            return
        if not self.options.encoding and not encoding.startswith("utf"):
            encoding = encoding_of_table(data, encoding)
            text = decode(data, encoding)
            self.notes.append(f"not UTF-8, so labels are read as {encoding} (--encoding)")
        if "\ufffd" in text:
            self.notes.append("some bytes are no letters, and show as \ufffd")
        self.sheets = [table_of_text(text)]

    @property
    def has_variant(self) -> bool:
        """Whether the file says if items rotate and cuts are guillotine."""
        return self.format is not None and self.format.has_variant

    @property
    def is_ours(self) -> bool:
        """Whether the file is in PackViz's own format, which is the one that it writes."""
        return self.format is json_reader.FORMAT

    def __len__(self) -> int:
        return len(self.sources or self.sheets)

    def title(self, index: int) -> str:
        """The words that tell the instance at `index` from the others in the file."""
        if self.sources:
            instance = self.sources[index].document.instance
            return f"{instance.name[:80]}, {instance.items_title}"
        return self.path.stem + (f" – {self.sheets[index].name}" if len(self) > 1 else "")

    def document(self, index: int, changes: Changes | None = None) -> Document:
        """The instance at `index`, from 0, with the user's changes.

        Raises `InputError` unless each item fits into the bin. A changed instance loses its layout.
        """
        changes = changes or Changes()
        with self._naming_the_file():
            if not 0 <= index < len(self):
                has = count(len(self), "instance")
                raise InputError(f"there is no instance {index + 1}; the file has {has}")
            source = self.sources[index] if self.sources else self._read_table(index, changes)
            document, lines, notes, with_values = source
            if with_values and changes.get("problem") == GUILLOTINE.name:
                document = Document(with_values())
            self.notes += [note for note in notes if note not in self.notes]
            instance = document.instance  # A table's has been made with the changes.
            if self.sources:
                instance = changes.applied_to(instance)
            if misfits := instance.misfits():
                raise LineError(*((lines[row], cause) for row, cause in misfits.items()))
        if instance == document.instance:
            return document
        return Document(instance, document.settings, bookmarks=document.bookmarks)

    def _read_table(self, index: int, changes: Changes) -> Source:
        """Reads the sheet at `index` as an instance, with the bin that `changes` gives."""
        options = table_options_with(self.options, changes)
        parts = PartsReader(self.sheets[index], options).read()
        if asked_size(changes) is None:
            example = ("6000", "2800x2070", "235x239x590")[len(parts.problem.bin_sides) - 1]
            raise InputError(
                f"a table does not say how large the bin is; give that, as in --bin {example}"
            )
        self.parts, instance = _instance_rounded_if_needed(parts, changes, self.title(index))
        notes = list(self.parts.notes)
        if parts.unit and "unit" not in changes:
            notes.append(
                f"the sizes are in {parts.unit}, so the bin, kerf and trim are too (--unit)"
            )
        return Source(Document(instance), [row.number for row in parts.rows], notes)

    @contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        """Puts the file's path before the message of any `InputError`."""
        try:
            yield
        except AmbiguousFormat:
            raise
        except LineError as error:
            causes = [f"{self.path}, line {line}: {cause}" for line, cause in error.causes]
            raise InputError.listing(causes) from None
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None


def table_options_with(options: TableOptions, changes: Changes) -> TableOptions:
    """The options with the user's bin, unit and rules, on which reading a table depends."""
    bin = largest_of(tuple(changes["stock"])) if changes.get("stock") else changes.get("bin")
    return replace(
        options,
        unit=changes.get("unit"),
        problem=asked_rules(changes),
        bin=None if bin is None else positive_size(bin),
        may_rotate=bool(changes.get("rotate")),
    )


def _instance_rounded_if_needed(
    parts: Parts, changes: Changes, name: str
) -> tuple[Parts, Instance]:
    """The parts and their instance. Sizes are rounded up only if they have too many digits."""
    try:
        return parts, _instance_of(parts, changes, name)
    except TooManyDigits:
        for rounded in roundings_of(parts):
            with suppress(TooManyDigits):
                return rounded, _instance_of(rounded, changes, name)
        raise


def _instance_of(parts: Parts, changes: Changes, name: str) -> Instance:
    instance = Instance(
        bin=asked_size(changes) or (),
        items=parts.items,
        name=name,
        description=with_warnings("", parts.warnings),
        unit=parts.unit,
        problem=parts.problem.name,
        bins=changes.get("bins"),
    )
    return changes.applied_to(instance)


def _name_of(path: Path) -> str:
    """An instance's name from its file's; with the folder's, if the file has only a number."""
    return f"{path.resolve().parent.name}-{path.stem}" if path.stem.isdecimal() else path.stem


def _format_named(name: str) -> Format | None:
    """The format of this name, or None for a table."""
    key = name.lower().lstrip(".")
    if key not in (*FORMATS, *ALIASES, *TABLES):
        raise InputError(f"there is no format '{name}'; choose from {', '.join(FORMAT_NAMES)}")
    return FORMATS.get(ALIASES.get(key, key))


def _guess_format(path: Path, text: str) -> Format | None:
    """The format that a file's name and text suggest, or None for a table."""
    if path.suffix.lower()[1:] in TABLES:
        return None
    if or_datasets.resembles(text):  # It shares its ending with our own format.
        return or_datasets.FORMAT
    for format in FORMATS.values():
        if format.suffix == path.suffix.lower():
            return format
    possible = [format for format in FORMATS.values() if format.resembles(text)]
    by_name = [f for f in possible if f.prefix and path.name.lower().startswith(f.prefix)]
    if len(by_name or possible) == 1:
        return (by_name or possible)[0]
    if possible:
        raise AmbiguousFormat(path, possible)
    if is_a_list(table_of_text(text[:10_000])):
        return None
    rows = rows_of(text[:10_000])
    cause = f"this is none of the formats that PackViz reads ({', '.join(FORMAT_NAMES)})"
    raise LineError((rows[0].line if rows else 1, cause))
