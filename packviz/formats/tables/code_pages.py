"""Tells the code page of a table from its header."""

from packviz.formats.tables.headers import named_in
from packviz.formats.tables.sheets import DELIMITERS, TableRow
from packviz.formats.text import CODE_PAGES

_HEADER_WITHIN = 2000


def encoding_of_table(data: bytes, guess: str) -> str:
    """The guess, unless more columns have known names in another code page, as in Polish."""

    def known_names(encoding: str) -> int:
        text = data[:_HEADER_WITHIN].decode(encoding, errors="replace").replace('"', "")
        for delimiter in DELIMITERS:
            text = text.replace(delimiter, "\t")
        lines = (TableRow(0, line.split("\t")) for line in text.splitlines())
        return max((len(named_in(line)) for line in lines), default=0)

    return max((guess, *CODE_PAGES), key=known_names)
