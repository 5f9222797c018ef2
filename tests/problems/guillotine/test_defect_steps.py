"""What the steps around defects say when there is a kerf, and the manual's figures."""

import re

import pytest

import packviz
from packviz import Defect, Instance
from tests.examples import sample


def sentences(algorithm, bin, item, defects, **rules):
    instance = Instance(
        bin, [item], problem="guillotine-knapsack", unlimited=True, defects=defects, **rules
    )
    return " ".join(step.sentence for step in packviz.steps(instance, algorithm))


def test_a_segment_starts_a_kerf_beyond_the_cut():
    text = sentences("defect-segments", (12, 6), (4, 3), [Defect((0, 0), (2, 6))], kerf=2)
    assert "ends at 6 starts at 2" in text and "ends at 12 starts at 8" in text


@pytest.mark.parametrize("algorithm", ["defect-segments", "defect-boards"])
def test_no_place_or_size_is_negative(algorithm):
    defects = [Defect((2, 3), (2, 3)), Defect((2, 0), (1, 3)), Defect((1, 4), (3, 2))]
    text = sentences(algorithm, (9, 12), (2, 2), defects, kerf=3, trim=1)
    assert "worth" in text and not re.search(r"-\d", text)


@pytest.mark.parametrize(("number", "value"), [(55, 1491), (56, 1261)])
def test_the_books_examples_have_the_values_of_the_manual(number, value):
    result = packviz.solve(packviz.read(sample(number)), "defect-segments", time_limit=None)
    assert result.objective == value
