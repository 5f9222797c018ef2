"""The quick reader of layouts gives what the general one does, or nothing."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from packviz import Instance, Item
from packviz.formats.codec import codec_of
from packviz.packing.formats.regular_layouts import regular_layout

FLAT = [Item((2, 3), 2, label="a"), Item((1, "1.5"), label="b"), Item((2, 2), label="b")]
INSTANCES = {
    "rectangles": Instance((10, 10), FLAT),
    "strip": Instance((10,), FLAT, problem="strip"),
    "lengths": Instance((10,), [Item((2,), 2, label="a"), (3,), (4,)], kerf=1, trim="0.5"),
    "vectors": Instance((10, 10), FLAT, problem="vector"),
    "boxes": Instance((9, 9, 9), [Item((1, 2, 3), 2, label="a"), (2, 2, 2), (3, 1, 1)]),
}


def layouts(dimensions):
    numbers = st.sampled_from([0, 1, 2, 3, 2.0, 1.5, 0.25, -1, 3.0000000000000004, True])
    lengths = st.lists(numbers, min_size=dimensions, max_size=dimensions)
    names = st.sampled_from([0, 0, 1, 2, 3, "a", "b"])
    optional = {"size": lengths, "copy": st.integers(-1, 2)}
    placed = st.fixed_dictionaries({"item": names, "position": lengths}, optional=optional)
    items = st.lists(placed | placed | names, max_size=3)
    optional = {"size": lengths, "count": st.sampled_from([1, 1, 2])}
    return st.lists(items | st.fixed_dictionaries({"items": items}, optional=optional), max_size=2)


@pytest.mark.parametrize("instance", INSTANCES.values(), ids=INSTANCES)
@settings(max_examples=300, deadline=None)
@given(data=st.data())
def test_a_regular_layout_is_read_as_the_general_reader_reads_it(instance, data):
    bins = data.draw(layouts(instance.dimensions))
    if (layout := regular_layout(instance, bins)) is not None:
        general = codec_of(instance).solution_from_data(instance, bins)
        assert (layout, instance.scale) == (general.layout, general.instance.scale)


@pytest.mark.parametrize("instance", INSTANCES.values(), ids=INSTANCES)
def test_rows_labels_and_decimals_are_regular(instance):
    position = [1.0] * instance.dimensions
    bins = [{"items": [{"item": "a", "position": position}]}, [{"item": 0, "position": position}]]
    assert regular_layout(instance, bins).bin_count == 2
