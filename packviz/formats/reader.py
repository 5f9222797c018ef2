"""Opens a file of any format that we know."""

from collections.abc import Callable
from pathlib import Path

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats import json_reader
from packviz.formats.codec import (
    AnyCodec,
    TableReading,
    all_codecs,
    codec_of,
    problems_of,
    table_codec,
)
from packviz.formats.format_registry import AmbiguousFormat, format_named, guess_format
from packviz.formats.source import Format, Source
from packviz.formats.table_proposal import problem_hint
from packviz.formats.tables.code_pages import encoding_of_table
from packviz.formats.tables.options import TableOptions
from packviz.formats.tables.sheets import (
    MOST_COLUMNS,
    TableSheet,
    has_numbers,
    is_a_list,
    sheet_of_text,
)
from packviz.formats.tables.workbooks import sheets_of_workbook
from packviz.formats.text import LineError, decode, encoding_of, naming_the_file, read_bytes
from packviz.formats.traces import is_a_trace
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of

__all__ = ["AmbiguousFormat", "File"]

# The first bytes of an xlsx or ods file, and of an xls file.
ZIP_SIGNATURE = b"PK\x03\x04"
OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"


class File:
    """The instances of a file. One of them that cannot be solved does not bar the others.

    A table has `sheets`, which are read only when asked for, as they need the user's changes: the
    problem, and fields such as the bin.

    Args:
        path: The file.
        format: The name of its format, if the user has given it.
        options: How to read it if it is a table.
        problem: The name of the problem that the user asks for, which helps to guess the format.
    """

    def __init__(
        self,
        path: Path,
        format: str | None = None,
        options: TableOptions | None = None,
        problem: str | None = None,
    ) -> None:
        self.path = path
        self.options = options or TableOptions()
        self.sources: list[Source] = []
        self.sheets: list[TableSheet] = []
        """The cells as the file has them. `sheet` gives them as a codec reads them."""
        self.notes: list[str] = []
        """Messages for the user on what was guessed or passed over."""
        self.reading: TableReading | None = None
        """What was found in the sheet that was last made a document."""
        self.format: Format | None = None
        """The file's format, or None if it is a table."""
        self._prepared: dict[tuple[int, AnyCodec], TableSheet] = {}
        self.is_a_set = False
        """Whether the path is a folder or one of several files that make up an instance."""
        if format is None and not self.options.columns and self._read_the_set(problem):
            return
        if format is None and is_a_trace(path) and path.is_file():
            raise InputError(
                f"{path}: this is a trace, which the window, `render` and `check` can read;"
                " Save in the window gives its instance as JSON"
            )
        with naming_the_file(self.path):
            self._read(read_bytes(path), format, problem)
            if not len(self):
                raise InputError("the file has no instance")

    def _read_the_set(self, problem: str | None) -> bool:
        """Fills `sources` if the path belongs to a set of files, and returns whether it does."""
        sources = (codec.read_file_set(self.path, problem) for codec in all_codecs())
        self.sources = [source for source in sources if source is not None]
        self.is_a_set = bool(self.sources)
        return self.is_a_set

    def _read(self, data: bytes, name: str | None, problem: str | None) -> None:
        """Fills `sources`, or `sheets` for a table. `name` is the format that the user names."""
        if data.startswith(ZIP_SIGNATURE):
            sheets = [sheet for sheet in sheets_of_workbook(data) if sheet.lines]
            self.sheets = _those(has_numbers, sheets) or _those(is_a_list, sheets) or sheets[:1]
            return
        if data.startswith(OLD_EXCEL_SIGNATURE):
            raise InputError("this is an old or a locked workbook; save it as xlsx, ods or CSV")
        encoding = self.options.encoding or encoding_of(data)
        text = decode(data, encoding)
        if not text.strip():
            raise InputError("the file is empty")
        format = format_named(name) if name else guess_format(self.path, text, problem)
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
        self.sheets = [sheet_of_text(text)]

    @property
    def has_variant(self) -> bool:
        """Whether the file gives the fields that pick a variant, such as whether items rotate."""
        return self.is_a_set or (self.format is not None and self.format.has_variant)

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
            return f"{instance.name[:80]}, {problem_of(instance).words.size(instance)}"
        return self.path.stem + (f" – {self.sheets[index].name}" if len(self) > 1 else "")

    def sheet(self, index: int, codec: AnyCodec) -> TableSheet:
        """The sheet at `index` as this codec reads it."""
        if (index, codec) not in self._prepared:
            self._prepared[index, codec] = codec.prepared(self.sheets[index])
        return self._prepared[index, codec]

    def document(self, index: int, changes: Changes | None = None) -> Document:
        """The instance at `index`, from 0, with the user's changes.

        Raises `InputError` if an item is unsuitable, as when it fits no bin. A changed instance
        loses the solution that was saved with it. A solution from elsewhere is kept as it is.
        """
        changes = changes or Changes()
        with naming_the_file(self.path):
            self.refuse_unless_it_has(index)
            source = self.sources[index] if self.sources else self._read_table(index, changes)
            document = source.document_for(changes.get("problem"))
            self.notes += [note for note in source.notes if note not in self.notes]
            instance = document.instance  # A table's has been made with the changes.
            if self.sources:
                instance = changes.applied_to(instance)
            if source.solution_for is not None and not self.options.items_only:
                return source.solution_for(instance) if changes else document
            if self.sheets and document.layout is not None:
                return document  # An item that fits no bin is one of its faults.
            if causes := problem_of(instance).unsuitable_items(instance):
                raise LineError(*((source.item_lines[row], why) for row, why in causes.items()))
        if instance == document.instance:
            return document
        return Document(instance, document.settings, bookmarks=document.bookmarks)

    def refuse_unless_it_has(self, index: int) -> None:
        if not 0 <= index < len(self):
            has = count(len(self), "instance")
            raise InputError(f"there is no instance {index + 1}; the file has {has}")

    def has_foreign_solution(self, index: int, changes: Changes) -> bool:
        """Whether there is a solution at `index` that is not in PackViz's own format.

        A table whose columns the user has named is a list of items.
        """
        if self.sources:
            return self.sources[index].solution_for is not None
        return not self.options.columns and table_codec(changes).holds_solution(self.sheets[index])

    def solution_in_table(
        self, index: int, changes: Changes, against: ProblemInstance | None = None
    ) -> Document | None:
        """The solution on the sheet at `index`, faults and all, or None if it holds none.

        Without an instance to match it `against`, one is made of the sheet and the `changes`.
        """
        sheet = self.sheets[index]
        with naming_the_file(self.path):
            codec = table_codec(changes) if against is None else codec_of(against)
            if not codec.holds_solution(sheet, against):
                return None
            name = self.title(index)
            self.reading = codec.read_solution_table(sheet, name, changes, self.options, against)
        self.notes += [note for note in self.reading.notes if note not in self.notes]
        return Document(self.reading.instance, layout=self.reading.layout)

    def _read_table(self, index: int, changes: Changes) -> Source:
        """Reads the sheet at `index` as an instance of the problem that `changes` asks for."""
        codec = table_codec(changes)
        name = self.title(index)
        if self.has_foreign_solution(index, changes):
            reading = codec.read_solution_table(self.sheets[index], name, changes, self.options)
        else:
            if codec.column_roles is None:
                self._refuse_what_needs_column_roles(self.sheets[index], codec)
            reading = self._read_with_a_hint(index, codec, changes)
        self.reading = reading
        layout = None if self.options.items_only else reading.layout
        return Source(Document(reading.instance, layout=layout), reading.item_lines, reading.notes)

    def _read_with_a_hint(self, index: int, codec: AnyCodec, changes: Changes) -> TableReading:
        """Reads a sheet. If it seems to be another problem's, the error or a note says so."""
        sheet = self.sheet(index, codec)
        hint = problem_hint(self.sheets[index], self.options, changes)
        if hint is None:
            return codec.read_table(sheet, self.title(index), changes, self.options)
        try:
            reading = codec.read_table(sheet, self.title(index), changes, self.options)
        except LineError as error:
            first_line, _ = error.causes[0]
            raise LineError((first_line, hint), *error.causes) from None
        except InputError as error:
            raise InputError.listing([hint, str(error)]) from None
        return reading._replace(notes=[*reading.notes, hint])

    def _refuse_what_needs_column_roles(self, sheet: TableSheet, codec: AnyCodec) -> None:
        """Where columns have no roles they all hold data, so none can be named or passed over."""
        if self.options.columns:
            name = problems_of(codec)[0].name
            raise InputError(f"the problem '{name}' has no columns to name (--columns)")
        if sheet.is_cut:
            raise InputError(
                f"only {MOST_COLUMNS} columns of a workbook can be read; save this sheet as CSV"
            )


def _those(test: Callable[[TableSheet], bool], sheets: list[TableSheet]) -> list[TableSheet]:
    """The sheets that pass the test in the form in which some codec would read them."""
    return [sheet for sheet in sheets if any(test(codec.prepared(sheet)) for codec in all_codecs())]


def _name_of(path: Path) -> str:
    """An instance's name from its file's; with the folder's, if the file has only a number."""
    return f"{path.resolve().parent.name}-{path.stem}" if path.stem.isdecimal() else path.stem
