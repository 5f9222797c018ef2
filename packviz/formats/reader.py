"""Opens a file of any format that we know."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from packviz.formats import class_blocks, native_reader, number_lists
from packviz.formats.source import Format, Source
from packviz.formats.text import LineError, read_text, rows_of
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.lengths import LengthLike
from packviz.model.settings import Document
from packviz.model.words import count

FORMATS = {f.name: f for f in (native_reader.FORMAT, class_blocks.FORMAT, *number_lists.FORMATS)}
ALIASES = {"ngcut": "cgcut"}


class AmbiguousFormat(InputError):
    """The file makes sense in more than one format, so the user has to say which it is."""

    def __init__(self, path: Path, formats: Sequence[Format]) -> None:
        options = " or ".join(f"--format {format.name} for {format.title}" for format in formats)
        super().__init__(f"{path}: these numbers can be read in more than one way; use {options}")
        self.formats = formats


@dataclass(frozen=True)
class Changes:
    """What the user wants different from the file. None leaves a thing as the file has it."""

    bin: Iterable[LengthLike] | None = None
    rotate: bool | None = None
    guillotine: bool | None = None

    def applied_to(self, instance: Instance) -> Instance:
        changes = {key: value for key, value in vars(self).items() if value is not None}
        return replace(instance, **changes) if changes else instance


class File:
    """The instances of a file. One of them that cannot be packed does not bar the others."""

    def __init__(self, path: Path, format: str | None = None) -> None:
        self.path = path
        with self._naming_the_file():
            text = read_text(path)
            if not text.strip():
                raise InputError("the file is empty")
            self.format = _named(format) if format else _guess(path, text)
            self.sources: list[Source] = self.format.parse(text, path.stem)
            if not self.sources:
                raise InputError("the file has no instance")

    def __len__(self) -> int:
        return len(self.sources)

    def document(self, index: int, changes: Changes | None = None) -> Document:
        """The instance at `index`, from 0, once it is sure that each item fits into the bin."""
        with self._naming_the_file():
            if not 0 <= index < len(self):
                has = count(len(self), "instance")
                raise InputError(f"there is no instance {index + 1}; the file has {has}")
            document, lines = self.sources[index]
            instance = (changes or Changes()).applied_to(document.instance)
            if misfits := instance.misfits():
                raise LineError(*((lines[row], cause) for row, cause in misfits.items()))
        return document if instance == document.instance else Document(instance, document.settings)

    @contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except AmbiguousFormat:
            raise
        except LineError as error:
            causes = [f"{self.path}, line {line}: {cause}" for line, cause in error.causes]
            raise InputError.listing(causes) from None
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None


def _named(name: str) -> Format:
    key = name.lower().lstrip(".")
    if (format := FORMATS.get(ALIASES.get(key, key))) is None:
        raise InputError(f"there is no format '{name}'; choose from {', '.join(FORMATS)}")
    return format


def _guess(path: Path, text: str) -> Format:
    for format in FORMATS.values():
        if format.suffix == path.suffix.lower():
            return format
    possible = [format for format in FORMATS.values() if format.resembles(text)]
    by_name = [f for f in possible if f.prefix and path.name.lower().startswith(f.prefix)]
    if len(by_name or possible) == 1:
        return (by_name or possible)[0]
    if possible:
        raise AmbiguousFormat(path, possible)
    rows = rows_of(text[:10_000])
    cause = f"this is none of the formats that PackViz reads ({', '.join(FORMATS)})"
    raise LineError((rows[0].line if rows else 1, cause))
