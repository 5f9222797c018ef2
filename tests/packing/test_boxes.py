from itertools import combinations, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from packviz import InputError, Instance, Item, Layout, check
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement
from packviz.packing.rotation import rotation_of, rotation_words
from tests.effort import cases

ALL_WAYS = ["".join(way) for way in permutations("whd")]


@pytest.mark.parametrize(
    ("rule", "sizes"),
    [
        ("fixed", {(1, 2, 3)}),
        ("This side up", {(1, 2, 3), (3, 2, 1)}),
        ("free", set(permutations((1, 2, 3)))),
        ("width or depth up", {(2, 1, 3), (3, 1, 2), (1, 3, 2), (2, 3, 1)}),
        (["whd", "dwh"], {(1, 2, 3), (3, 1, 2)}),
    ],
)
def test_a_rule_allows_its_orientations_and_the_checker_no_other(rule, sizes):
    instance = Instance((3, 3, 3), [Item((1, 2, 3), rotate=rule)], rotate=True)
    assert set(instance.orientations(0)) == sizes
    for size in permutations((1, 2, 3)):
        layout = Layout((Bin(1, (3, 3, 3), (Placement(Piece(0), (0, 0, 0), size),)),))
        assert [fault.kind for fault in check(instance, layout)] == ["rotation"] * (
            size not in sizes
        )


def test_every_set_of_ways_has_words_that_read_back():
    sets = [ways for n in range(1, 7) for ways in combinations(ALL_WAYS, n)]
    rules = {rotation_of(ways, 3) for ways in sets}
    assert len(rules) == len(sets) == 63
    assert all(rotation_of(rotation_words(rule, 3), 3) == rule for rule in rules)


def test_what_makes_no_sense_for_boxes_or_rectangles_is_refused():
    with pytest.raises(InputError, match="fixed, this side up, free"):
        Item((1, 2, 3), rotate="sideways")
    with pytest.raises(InputError, match="yes or no"):
        Item((1, 2), rotate="upright")
    with pytest.raises(InputError, match="guillotine cuts are for rectangles"):
        Instance((3, 3, 3), [], guillotine=True)
    with pytest.raises(InputError, match="would fit if it could rotate freely"):
        Instance((9, 3, 3), [(2, 8, 2)], rotate="upright").refuse_misfits()


triples = [st.tuples(*[st.integers(least, 3)] * 3) for least in (0, 1)]


@cases(300)
@given(st.lists(st.tuples(*triples), min_size=1, max_size=4))
def test_the_checker_agrees_with_counting_cells(boxes):
    cells = [
        cell
        for low, size in boxes
        for cell in product(*(range(x, x + side) for x, side in zip(low, size, strict=True)))
    ]
    placements = tuple(Placement(Piece(row), *box) for row, box in enumerate(boxes))
    instance = Instance((5, 5, 5), [size for _, size in boxes])
    kinds = {fault.kind for fault in check(instance, Layout((Bin(1, (5, 5, 5), placements),)))}
    assert ("overlap" in kinds) == (len(set(cells)) < len(cells))
    assert ("outside" in kinds) == (max(map(max, cells)) > 4)
