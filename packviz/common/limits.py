"""The limit on the size of an instance, which also bounds the rows that are read from a file."""

from packviz.common.errors import InputError

MOST_ITEMS = 100_000


def refuse_too_many(items: int) -> None:
    if items > MOST_ITEMS:
        raise InputError(f"{items:,} items are too many; the limit is {MOST_ITEMS:,}")
