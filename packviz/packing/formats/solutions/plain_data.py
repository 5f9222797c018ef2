"""Reads a packing from Python's lists and dictionaries, such as those of `Result.to_dict()`."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from numbers import Integral
from typing import Any

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import listed
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_packing import Entry, Lengths, PlainBin, PlainPacking
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout

BIN_KEYS = ("size", "count", "items", "stock", "material", "offcuts")
ENTRY_KEYS = ("item", "position", "size", "copy", "turned", "pinned")
PLACEMENT_KEYS = ("item", "bin", "position", "size")
"""The parts of a placement that is given as a tuple, in order."""


def layout_of(instance: Instance, packing: PlainPacking) -> Layout:
    """The packing as a layout that can stand alone, since it knows of any finer ticks."""
    document = document_of(instance, packing)
    layout: Layout = document.layout
    scale = document.instance.scale
    return layout if scale == instance.scale else replace(layout, scale=scale)


def packing_from_data(data: Any) -> PlainPacking:
    """Reads a list of bins, or a dictionary that has one as its "layout"."""
    if isinstance(data, Mapping) and "layout" not in data:
        raise InputError("the key 'layout' is missing")
    given = data["layout"] if isinstance(data, Mapping) else data
    bins = [_bin(each) for each in _list(given, "the layout", "bins")]
    extras = data.get("extras") if isinstance(data, Mapping) else None
    for extra in _list(extras or (), "'extras'", "objects"):
        _allow_only(extra, "an extra", ("name", "bin", "position", "size"))
        number = _whole(extra, "bin")
        if number is None or not 1 <= number <= len(bins):
            raise InputError(f"there is no bin {number}; an extra counts the layout's bins from 1")
        entry = Entry(
            position=_lengths(extra, "position"),
            size=_lengths(extra, "size"),
            row=-1,
            name=str(extra.get("name") or "?"),
        )
        bin = bins[number - 1]
        bins[number - 1] = bin._replace(entries=[*bin.entries, entry])
    return PlainPacking(bins)


def packing_from_placements(placements: Iterable[Any]) -> PlainPacking:
    """Reads placements that each name their bin. Bins with numbers are sorted by them."""
    bins: dict[Any, list[Entry]] = {}
    for placement in _list(placements, "the placements", "tuples or dictionaries"):
        if isinstance(placement, Mapping):
            fields = dict(placement)
        else:
            parts = _list(placement, "a placement", listed(PLACEMENT_KEYS))
            if not 2 <= len(parts) <= len(PLACEMENT_KEYS):
                raise InputError(f"a placement is ({', '.join(PLACEMENT_KEYS)}), not {placement}")
            fields = dict(zip(PLACEMENT_KEYS, parts, strict=False))
        bin = fields.pop("bin", 0)
        if not isinstance(bin, Integral | str):
            raise InputError(f"a bin must be a whole number or a name, not {bin!r}")
        bins.setdefault(bin, []).append(_entry(fields))
    names = sorted(bins) if all(isinstance(name, Integral) for name in bins) else list(bins)
    return PlainPacking([PlainBin(bins[name]) for name in names])


def _list(given: Any, what: str, of: str) -> list[Any]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise InputError(f"{what} must be a list of {of}")
    return list(given)


def _allow_only(given: Any, what: str, keys: tuple[str, ...]) -> None:
    """Refuses all but a dictionary with these keys, as a misspelt one would be passed over."""
    if not isinstance(given, Mapping):
        raise InputError(f"{what} must be an object with keys such as {listed(keys[:3])}")
    for key in given:
        if key not in keys:
            raise InputError(f"unknown key '{key}'; {what} has the keys {listed(keys)}")


def _bin(given: Any) -> PlainBin:
    """Reads a bin, which may be just the list of its items."""
    if not isinstance(given, Mapping):
        given = {"items": _list(given, "a bin", "items")}
    _allow_only(given, "a bin", BIN_KEYS)
    entries = [_entry(each) for each in _list(given.get("items", ()), "'items'", "objects")]
    if material := given.get("material"):
        entries = [entry._replace(material=str(material)) for entry in entries]
    count = _whole(given, "count")
    return PlainBin(
        entries, _lengths(given, "size"), 1 if count is None else count, _whole(given, "stock")
    )


def _entry(given: Any) -> Entry:
    """Reads a placed item. One that needs no position may be just its row or its label."""
    if isinstance(given, Integral | str):
        given = {"item": given}
    _allow_only(given, "a placed item", ENTRY_KEYS)
    item = given.get("item")
    if item is None and given.get("size") is None:
        raise InputError("a placed item needs its 'item' or its 'size'")
    is_a_label = type(item) is str
    return Entry(
        position=_lengths(given, "position"),
        size=_lengths(given, "size"),
        row=None if is_a_label else _whole(given, "item"),
        copy=_whole(given, "copy"),
        label=item if is_a_label else "",
        is_turned=bool(given.get("turned")),
    )


def _whole(holder: Mapping[str, Any], key: str) -> int | None:
    value = holder.get(key)
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"'{key}' must be a whole number, not {str(value)[:40]}")
    return int(value)


def _lengths(holder: Mapping[str, Any], key: str) -> Lengths | None:
    """A position or a size. A single length needs no list."""
    given = holder.get(key)
    if given is None:
        return None
    is_a_list = isinstance(given, Iterable) and not isinstance(given, str)
    return tuple(map(_length, given if is_a_list else [given]))


def _length(given: Any) -> Fraction:
    return Fraction(given) if type(given) is int else Length.of(given).value
