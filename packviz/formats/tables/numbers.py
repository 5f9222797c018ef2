"""Numbers as people write them: decimal commas, thousands marks, fractions and units."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, converted, format_length
from packviz.formats.tables.sheets import ABOUT, NumberCell

UNIT_WORDS = {
    "mm": "mm|mill?[ií]m[eè]t(?:er|re|ro|ri)s?|мм",
    "cm": "cm|[cz]ent[ií]m[eè]t(?:er|re|ro|ri)s?|см",
    "m": "m|m[eè]t(?:er|re|ro|ri)s?|м",
    "in": "in|inch|inches|zoll|pouces?|pulgadas?|pollici|\"|''|”",
    "ft": "ft|foot|feet|'",
}
MARKS = {"point": ".", "comma": ","}
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
"""A number such as 1.200, whose mark may be a decimal mark or a thousands mark."""
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ '.,])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?")
"""A number with thousands marks. The groups are its whole part, the mark and its decimals."""
_FEET_AND_INCHES = re.compile(
    rf"(\d+)\s*(?:{UNIT_WORDS['ft']})\.?[\s-]*(\d[\d./ ]*?)\s*(?:{UNIT_WORDS['in']})?\.?",
    re.IGNORECASE,
)


class NumberWithUnit(NamedTuple):
    """A cell's number, still as text, and its unit or ""."""

    number: str
    unit: str


@lru_cache(maxsize=256)
def unit_named(word: str) -> str | None:
    """The unit of length that a word names, such as 'in' for 'inches'; or None."""
    word = word.strip().lower().rstrip(".")
    return next((unit for unit, names in UNIT_WORDS.items() if re.fullmatch(names, word)), None)


def split_unit(cell: str) -> NumberWithUnit:
    """A cell's number and its unit, which may be "". Feet and inches become inches."""
    if isinstance(cell, NumberCell) or (cell.isascii() and cell.isdecimal()):
        return NumberWithUnit(cell, "")
    text = re.sub(f"^{ABOUT}", "", cell)
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    if not re.search("[²³¹⁰-⁹]", text):  # Normalising would make 102 of 10².
        text = unicodedata.normalize("NFKC", text.replace("\u2033", '"').replace("\u2032", "'"))
    text = text.replace("\u2044", "/").replace("\u2212", "-").replace("\u2019", "'").strip()
    text = re.sub(r"(?<=\d)-(?=\d+/\d)", " ", text)
    if (match := _FEET_AND_INCHES.fullmatch(text)) and not re.match(r"\d+'\d{3}", text):
        with suppress(InputError):  # Then it is refused later, with its line.
            inches = 12 * Length.of(match[1]).value + Length.of(match[2]).value
            return NumberWithUnit(NumberCell(format_length(inches, as_fraction="/" in text)), "in")
    match = re.fullmatch(r"(.*\d)\s*(\D+)", text)
    if match and (unit := unit_named(match[2])):
        return NumberWithUnit(match[1], unit)
    return NumberWithUnit(text, "")


def decimal_mark(numbers: Iterable[str], delimiter: str) -> str | None:
    """The decimal mark that the unambiguous numbers show; None if they show none, or both."""
    marks = set()
    doubtful = []
    whole_numbers = []
    for number in numbers:
        if isinstance(number, NumberCell):
            continue
        if _AMBIGUOUS.fullmatch(number):
            doubtful.append(number)
        elif (grouped := _GROUPED.fullmatch(number)) and (grouped[3] or grouped[2] in ".,"):
            marks.add(grouped[3][0] if grouped[3] else ".,".replace(grouped[2], ""))
        elif plain := re.fullmatch(r"[+-]?\d*([.,])\d+", number):
            marks.add(plain[1])
        elif number.isdecimal() and len(number) < 20:
            whole_numbers.append(int(number))
    # Where commas part the cells, 7.125 is a decimal.
    marks = marks or ({"."} if delimiter == "," and "," not in "".join(doubtful) else set())
    mark = marks.pop() if len(marks) == 1 else None
    # But 1.200 beside 600 and 400 is hardly 1.2, whatever the rest says.
    padded = (
        float(each.replace(",", ".")) for each in doubtful if each[-4] == mark and each[-1] == "0"
    )
    return None if any(20 * value < min(whole_numbers, default=0) for value in padded) else mark


def read_number(number: str, mark: str | None, whole: bool = False) -> Length:
    """Reads a number whose decimal mark is `mark`. With none, an ambiguous number is refused.

    A `whole` number such as a quantity cannot mean 1.2 by 1,200, so that is not ambiguous.
    """
    if isinstance(number, NumberCell):
        return Length.of(str(number))
    number = re.sub(r"\s", " ", number).replace("\u2019", "'")  # Spreadsheets' thousands marks.
    if ambiguous := _AMBIGUOUS.fullmatch(number):
        thousands = number.replace(ambiguous[1], "")
        decimal = number.replace(",", ".")
        if mark is None and not (whole and not number.endswith("000")):
            raise InputError(
                f"'{number}' could mean {thousands} or {decimal.rstrip('0').rstrip('.')}, and the"
                " rest of the file does not tell; say which is the decimal mark (--decimal)"
            )
        return Length.of(decimal if ambiguous[1] == mark else thousands)
    if grouped := _GROUPED.fullmatch(number):
        number = grouped[1].replace(grouped[2], "") + (grouped[3] or "").replace(",", ".")
    return Length.of(number)


@lru_cache(maxsize=4096, typed=True)
def rough_value(cell: str) -> float:
    """A cell's number without its unit, or 0 if it has none; for guesses about a table."""
    number = split_unit(cell).number
    if not isinstance(number, NumberCell):
        number = re.sub(r"\s*[^\W\d]+\.?$", "", number[:60])
    try:
        mark = {".000": ",", ",000": "."}.get(number[-4:])  # 1.000 is taken for a thousand.
        return float(read_number(number, mark, whole=True).value)
    except InputError:
        return 0.0


def typed_length(text: str, unit: str) -> Length:
    """Reads a length such as `600`, `7 1/8` or `60 cm`, and converts it to the instance's unit."""
    number, typed_unit = split_unit(text)
    length = Length.of(number)
    if typed_unit and not unit:
        raise InputError(f"'{text}' has a unit, but the instance has none; choose its unit first")
    return converted(length, typed_unit or unit, unit)
