"""The matching of bins against all permutations."""

import random
from collections import Counter
from itertools import permutations

from packviz.packing import bin_matching
from packviz.packing.bin_matching import Content, match_bins


def random_bins(draw, bins, kinds):
    contents = []
    for _ in range(bins):
        spots = draw.sample(range(4), draw.randint(1, 4))
        places = sorted((draw.randrange(kinds), spot) for spot in spots)
        contents.append(Content(tuple(kind for kind, _ in places), tuple(places)))
    return contents


def score(left, right, pairs):
    """The shared items, and the items in the same place."""
    both = [(left[one], right[other]) for one, other in pairs]
    return (
        sum((Counter(a.kinds) & Counter(b.kinds)).total() for a, b in both),
        sum(len(set(a.places) & set(b.places)) for a, b in both),
    )


def best_score(left, right):
    if len(left) > len(right):
        left, right = right, left
    orders = permutations(range(len(right)), len(left))
    return max(score(left, right, enumerate(order)) for order in orders)


def cases(seed, number):
    draw = random.Random(seed)
    for _ in range(number):
        kinds = draw.choice([1, 2, 4, 12])
        left = random_bins(draw, draw.randint(0, 5), kinds)
        right = random_bins(draw, draw.randint(0, 4), kinds) + left[: draw.randint(0, 1)]
        draw.shuffle(right)
        yield left, right


def test_no_permutation_shares_more_items_or_then_more_places():
    for left, right in cases(seed=1, number=300):
        partners, is_optimal = match_bins(left, right)
        assert is_optimal
        assert len(set(partners.values())) == len(partners) == min(len(left), len(right))
        assert score(left, right, partners.items()) == best_score(left, right)


def test_the_short_cuts_for_large_packings_say_when_they_may_miss_the_optimum(monkeypatch):
    monkeypatch.setattr(bin_matching, "MOST_OVERLAPS", 6)
    monkeypatch.setattr(bin_matching, "BATCH", 2)
    claims = set()
    for left, right in cases(seed=2, number=200):
        partners, is_optimal = match_bins(left, right)
        claims.add(is_optimal)
        assert len(set(partners.values())) == len(partners) == min(len(left), len(right))
        if is_optimal:
            assert score(left, right, partners.items())[0] == best_score(left, right)[0]
    assert claims == {True, False}


def test_thousands_of_shuffled_bins_that_each_lost_an_item_find_their_partners():
    bins = 3000

    def content(kinds):
        return Content(tuple(sorted(kinds)), tuple(sorted((kind, 0) for kind in kinds)))

    left = [content(range(4 * at, 4 * at + 4)) for at in range(bins)]
    order = random.Random(3).sample(range(bins), bins)
    right = [content([4 * at, 4 * at + 1, 4 * at + 2, (4 * at + 7) % (4 * bins)]) for at in order]
    assert match_bins(left, right) == ({at: place for place, at in enumerate(order)}, True)
