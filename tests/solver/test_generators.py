import pytest

from packviz import InputError, generate


@pytest.mark.parametrize(
    ("kind", "longest", "bin"),
    [(1, 10, 10), (2, 10, 30), (3, 35, 40), (4, 35, 100), (5, 100, 100), (6, 100, 300)],
)
def test_berkey_and_wang_sides_cover_their_range(kind, longest, bin):
    instance = generate(kind, 2000)
    assert instance.bin_size == (bin, bin)
    assert {side for size in instance.sizes for side in size} == set(range(1, longest + 1))


@pytest.mark.parametrize(
    ("kind", "is_typical"),
    [
        (7, lambda w, h: w >= 67 and h <= 50),
        (8, lambda w, h: w <= 50 and h >= 67),
        (9, lambda w, h: w >= 50 and h >= 50),
        (10, lambda w, h: w <= 50 and h <= 50),
    ],
)
def test_martello_and_vigo_have_seven_in_ten_of_one_type(kind, is_typical):
    sizes = generate(kind, 4000).sizes
    assert sum(is_typical(*size) for size in sizes) / 4000 == pytest.approx(0.7, abs=0.03)


def test_the_seed_decides():
    assert generate(7, 20, 1) == generate(7, 20, 1)
    assert generate(7, 20, 1).sizes != generate(7, 20, 2).sizes


@pytest.mark.parametrize("arguments", [(0, 5), (11, 5), (1, 0), (1, 10**6)])
def test_bad_numbers_are_refused(arguments):
    with pytest.raises(InputError):
        generate(*arguments)
