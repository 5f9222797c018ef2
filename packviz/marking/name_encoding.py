"""File names that are not in UTF-8, as older zip programs and other systems write them."""

import re
from collections.abc import Iterable

OTHER_SCRIPTS = ("cp866", "cp1251", "gbk", "cp932", "cp949")


def legacy_encoding_of(names: Iterable[bytes]) -> str:
    """Guesses one code page for all the names that are not UTF-8."""
    text = b"\n".join({name for name in names if not _is_utf_8(name)})
    if re.search(rb"[\x80-\xff]{4}", text):  # Western names have no such runs of accents.
        from charset_normalizer import from_bytes  # It takes a moment to import.

        words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\x5b\x5d\x5e\x60-\xff]*", text))
        if best := from_bytes(words, cp_isolation=list(OTHER_SCRIPTS)).best():
            return best.encoding
    # The code page of DOS, which Windows zips with, has its accents where that of Windows has few.
    return "cp850" if re.search(rb"[\x80-\xa5]", text) else "cp1252"


def decoded_name(name: bytes, legacy_encoding: str) -> str:
    return name.decode("utf-8" if _is_utf_8(name) else legacy_encoding, errors="replace")


def _is_utf_8(name: bytes) -> bool:
    return name.decode(errors="replace").encode() == name
