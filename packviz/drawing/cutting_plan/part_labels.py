"""Words a label for each part of a cutting plan."""

from collections.abc import Iterator

from packviz.common.words import capital
from packviz.drawing.cutting_plan.words import item_words, size_with_unit, stock_noun
from packviz.drawing.labels import PartLabel
from packviz.packing.cutting_plan import Pattern, patterns_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, bin_name
from packviz.packing.materials import grain_axis
from packviz.packing.rules import rules_of


def part_labels(instance: Instance, layout: Layout) -> Iterator[PartLabel]:
    """Yields the labels in cutting order: by pattern, then by sheet, then as the cuts free them.

    A label has the size as it was ordered, and the number that the pattern's drawing shows.
    """
    for pattern in patterns_of(instance, layout):
        for source in _sources(instance, pattern):
            for part in pattern.parts:
                item = instance.items[part.piece.item]
                size = instance.sizes[part.piece.item]
                along = instance.show_side(size[grain_axis(instance)])
                yield PartLabel(
                    number=instance.piece_name(part.piece),
                    name=item_words(item),
                    size=size_with_unit(instance, size),
                    material=item.material,
                    grain=f"grain along {along}" if item.grain else "",
                    source=source,
                )


def _sources(instance: Instance, pattern: Pattern) -> Iterator[str]:
    """Names each of the sheets or bars that are cut by a pattern."""
    noun = stock_noun(instance)
    if rules_of(instance).has_stock:
        for copy in range(1, pattern.times + 1):
            yield f"Pattern {pattern.number}, {noun} {copy:,} of {pattern.times:,}"
    else:
        for bin in pattern.bins:
            yield f"{capital(noun)} {bin_name(bin.number)}, pattern {pattern.number}"
