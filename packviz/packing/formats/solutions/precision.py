"""Makes exact lengths of another program's floating-point numbers."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from packviz.common.errors import TooManyDigits
from packviz.packing.formats.solutions.plain_packing import PlainPacking
from packviz.packing.instance import Instance

DECIMALS = 6
TOLERANCE = Fraction(1, 10**DECIMALS)
"""A length that is less than this away from a whole tick of the instance is on that tick."""
_LARGEST_PLAIN_DENOMINATOR = 1000
_NOISE = Fraction(1, 10**10)
"""What a float can be off by, after some sums."""


def cleaned(length: Fraction, scale: int = 1) -> Fraction:
    """The length that a float stands for: 0.3 for 0.30000000000000004, and 1/3 for 0.33333333333.

    `scale` is the number of the instance's ticks in a unit.
    """
    if scale % length.denominator == 0:
        return length
    on_a_tick = _rounded(length, scale)
    if abs(on_a_tick - length) < TOLERANCE:
        return on_a_tick
    plain = length.limit_denominator(_LARGEST_PLAIN_DENOMINATOR)
    if abs(plain - length) < _NOISE:
        return plain
    return _rounded(length, math.lcm(scale, 10**DECIMALS))


def on_common_ticks(instance: Instance, packing: PlainPacking) -> tuple[Instance, PlainPacking]:
    """The instance with ticks in which each length of the packing is whole, and that packing.

    Where such ticks would overflow the solvers' numbers, lengths get as many decimals as fit.
    """
    scale = instance.scale
    if all(scale % length.denominator == 0 for length in packing.lengths()):
        return instance, packing
    packing = with_each_length(packing, partial(cleaned, scale=scale))
    candidate = packing
    for decimals in range(DECIMALS, 0, -1):
        ticks = math.lcm(scale, *{length.denominator for length in candidate.lengths()})
        with suppress(TooManyDigits):
            return (instance if ticks == scale else replace(instance, ticks=ticks)), candidate
        coarser = math.lcm(scale, 10 ** (decimals - 1))
        candidate = with_each_length(packing, partial(_rounded, scale=coarser))
    return instance, candidate


def with_each_length(packing: PlainPacking, change: Callable[[Fraction], Fraction]) -> PlainPacking:
    """The packing with every length changed. Most come up many times, and are changed once."""
    change_once = cache(change)
    return packing.with_lengths(lambda lengths: tuple(map(change_once, lengths)))


def _rounded(length: Fraction, scale: int) -> Fraction:
    """The nearest tick. Halves all go up, noise or not, so that items that touch still do."""
    return Fraction(math.floor((length + _NOISE) * scale + Fraction(1, 2)), scale)
