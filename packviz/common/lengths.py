"""Exact lengths: fractions that remember how they were typed."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from packviz.common.errors import InputError

_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_FRACTION = re.compile(r"([+-]?)(?:(\d+)\s+)?(\d+)\s*/\s*(\d+)", re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_LONGEST_TEXT = 40

UNITS = {
    "mm": Fraction(1),
    "cm": Fraction(10),
    "m": Fraction(1000),
    "in": Fraction("25.4"),
    "ft": Fraction("304.8"),
}


@dataclass(frozen=True, slots=True)
class Length:
    """An exact length with its text. "7 1/8" equals 7.125, but each is shown the way it came."""

    value: Fraction
    text: str = field(compare=False)

    @staticmethod
    def of(given: "LengthLike") -> "Length":
        if isinstance(given, Length):
            return given
        if isinstance(given, Fraction):
            return Length(given, format_length(given))
        # A float goes through its shortest text, so 0.7 is seven tenths and no binary neighbour.
        text = str(given).strip()
        return Length(_parse(text), text)

    def __str__(self) -> str:
        return self.text


LengthLike = Length | int | float | str | Fraction | Decimal


def positive_size(sides: Iterable[LengthLike]) -> tuple[Length, ...]:
    size = tuple(Length.of(side) for side in sides)
    for side in size:
        if side.value <= 0:
            raise InputError(f"a size must be above zero, but {side} is not")
    return size


def price_of(given: LengthLike | None, name: str) -> Length | None:
    """A value or a cost, which is as exact as a length. `name` says which, for an error."""
    price = None if given is None else Length.of(given)
    if price is not None and price.value < 0:
        raise InputError(f"a {name} cannot be negative, but {price} is")
    return price


def _parse(text: str) -> Fraction:
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"'{text[:_LONGEST_TEXT]}...' is too long to be a length")
    if _THOUSANDS_OR_DECIMALS.fullmatch(text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise InputError(f"'{text}' could mean {whole} or {decimal}; write one of these")
    if _DECIMAL.fullmatch(text):
        return Fraction(text.replace(",", "."))
    if (match := _FRACTION.fullmatch(text)) and int(match[4]) > 0:
        value = int(match[2] or 0) + Fraction(int(match[3]), int(match[4]))
        return -value if match[1] == "-" else value
    raise InputError(f"'{text}' is not a number")


def format_length(value: Fraction, as_fraction: bool = False) -> str:
    """Exact text for a computed length: decimals where they end, else a mixed fraction."""
    if value < 0:
        return "-" + format_length(-value, as_fraction)
    whole, rest = divmod(value, 1)
    if not rest:
        return str(whole)
    digits = rest.denominator.bit_length()
    shifted = rest * 10**digits
    if shifted.denominator == 1 and not as_fraction:
        return f"{whole}.{shifted.numerator:0{digits}d}".rstrip("0")
    return f"{whole} {rest}" if whole else str(rest)


def as_number(ticks: int, scale: int) -> int | float:
    """Ticks as a number for other programs. A third is rounded here, but not in our own files."""
    return ticks // scale if ticks % scale == 0 else ticks / scale


def converted(length: Length, unit: str, to_unit: str) -> Length:
    return length if unit == to_unit else Length.of(length.value * UNITS[unit] / UNITS[to_unit])


def format_size(size: Iterable[object]) -> str:
    return " × ".join(map(str, size))
