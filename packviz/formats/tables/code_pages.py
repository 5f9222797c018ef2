"""Tells the code page of a table from its header."""

from packviz.formats.codec import all_codecs
from packviz.formats.tables.sheets import DELIMITERS, TableRow
from packviz.formats.text import CODE_PAGES

_HEADER_WITHIN = 2000


def encoding_of_table(data: bytes, guess: str) -> str:
    """The code page in which the most columns have known names; on a tie, the `guess`."""
    readers = [codec.column_roles for codec in all_codecs() if codec.column_roles]

    def known_names(encoding: str) -> int:
        text = data[:_HEADER_WITHIN].decode(encoding, errors="replace").replace('"', "")
        for delimiter in DELIMITERS:
            text = text.replace(delimiter, "\t")
        lines = (TableRow(0, line.split("\t")) for line in text.splitlines())
        return max((roles.known_headings(line) for line in lines for roles in readers), default=0)

    return max((guess, *CODE_PAGES), key=known_names)
