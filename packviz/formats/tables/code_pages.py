"""Tells the code page of a table from its header."""

from packviz.formats.tables.header_reader import read_header
from packviz.formats.tables.sheets import DELIMITERS, TableRow
from packviz.formats.text import CODE_PAGES

_HEADER_WITHIN = 2000


def encoding_of_table(data: bytes, guess: str) -> str:
    """The code page in which the most columns have known names; on a tie, the `guess`."""

    def known_names(encoding: str) -> int:
        text = data[:_HEADER_WITHIN].decode(encoding, errors="replace").replace('"', "")
        for delimiter in DELIMITERS:
            text = text.replace(delimiter, "\t")
        lines = (TableRow(0, line.split("\t")) for line in text.splitlines())
        return max((len(read_header(line)) for line in lines), default=0)

    return max((guess, *CODE_PAGES), key=known_names)
