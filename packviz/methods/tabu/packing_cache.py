"""Remembers what the heuristic made of each set of pieces, so that no set is packed twice.

Each piece has a random 63-bit key, and a set's key is the XOR of its pieces' keys. Should two sets
ever share a key, a move is misjudged, but no packing goes wrong: a move is packed anew when made.
"""

from typing import NamedTuple

import numpy as np

from packviz.solver.compiled import Ints, lean_helper

MOST_SLOT_BITS = 20
WORDS_PER_SLOT = 5

# Columns of `slots`. RECORD is where the set's record starts in `records`; 0 in a free slot.
KEY, RECORD = range(2)
# The first words of `records`: how many slots and words are taken.
SLOTS_TAKEN, WORDS_TAKEN, HEAD = range(3)
# Words of a record: the bins needed, the weakest and the second weakest of them, and then the
# pieces of the weakest.
BINS, WEAK_KEY, WEAK_VOLUME, WEAK_COUNT, NEXT_VOLUME, NEXT_COUNT, WEAK_PIECES = range(7)


class PackingCache(NamedTuple):
    """A hash table with linear probing: `slots` leads from a set's key to its record."""

    slots: Ints
    records: Ints

    @staticmethod
    def for_pieces(pieces: int, most_bits: int = MOST_SLOT_BITS) -> "PackingCache":
        """An empty cache for an instance with so many pieces, with at most 2^most_bits slots."""
        slots = 2 ** min(most_bits, pieces + 3)
        words = WORDS_PER_SLOT * slots + 4 * (WEAK_PIECES + pieces)
        return PackingCache(np.zeros((slots, 2), np.int64), np.zeros(words, np.int64))


@lean_helper
def make_room(cache: PackingCache, pieces: int) -> None:
    """Forgets everything if the two sets of one more move might not fit."""
    records = cache.records
    words = HEAD + records[WORDS_TAKEN] + 2 * (WEAK_PIECES + pieces)
    if 2 * (records[SLOTS_TAKEN] + 2) > len(cache.slots) or words > len(records):
        for slot in range(len(cache.slots)):
            cache.slots[slot, RECORD] = 0
        records[SLOTS_TAKEN] = records[WORDS_TAKEN] = 0


@lean_helper
def slot_of(cache: PackingCache, key: int) -> int:
    """The slot that has this key, or the free one that it would get."""
    mask = len(cache.slots) - 1
    slot = key & mask
    while cache.slots[slot, RECORD] and cache.slots[slot, KEY] != key:
        slot = (slot + 1) & mask
    return slot


@lean_helper
def recall(cache: PackingCache, key: int) -> int:
    """Where the set's record starts, or 0 if the set is new."""
    return int(cache.slots[slot_of(cache, key), RECORD])


@lean_helper
def new_record(cache: PackingCache, key: int, weak_pieces: int) -> int:
    """Makes room for a set whose weakest bin has so many pieces; returns where it starts."""
    slot, record = slot_of(cache, key), HEAD + cache.records[WORDS_TAKEN]
    cache.slots[slot, KEY], cache.slots[slot, RECORD] = key, record
    cache.records[SLOTS_TAKEN] += 1
    cache.records[WORDS_TAKEN] += WEAK_PIECES + weak_pieces
    return int(record)
