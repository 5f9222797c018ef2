"""A DXF file, read back with ezdxf."""

import io
from dataclasses import replace

import ezdxf
import pytest

from packviz import Instance, Item, Layout
from packviz.formats.codec import codec_of
from packviz.formats.dxf import as_dxf
from tests.drawing.cutting_plan.plans import small_plan


def read_back(instance, layout):
    content = as_dxf(codec_of(instance).cad_drawing(instance, layout))
    document = ezdxf.read(io.StringIO(content.decode()))
    assert not document.audit().has_errors
    return document


def on_layer(document, layer):
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


def rectangles(document, layer):
    """The lower left and the upper right corner of each outline on a layer."""
    outlines = on_layer(document, layer)
    assert all(outline.closed and len(outline) == 4 for outline in outlines)
    return [(*min(each.vertices()), *max(each.vertices())) for each in outlines]


def test_each_pattern_is_drawn_once_at_its_true_size():
    document = read_back(*small_plan())
    assert rectangles(document, "SHEETS") == [(0, 0, 1000, 500), (1125, 0, 2125, 500)]
    parts = [(0, 0, 200, 500), (204, 0, 504, 500), (1125, 0, 1525, 500)]
    assert rectangles(document, "PARTS") == parts
    assert rectangles(document, "DEFECTS")[0] == (950, 0, 1000, 30)
    assert rectangles(document, "RESTS")[0] == (508, 30, 1000, 500)
    cuts = [(*line.dxf.start.vec2, *line.dxf.end.vec2) for line in on_layer(document, "CUTS")]
    assert cuts == [(202, 0, 202, 500), (506, 0, 506, 500), (1527, 0, 1527, 500)]
    names = {text.plain_text() for text in on_layer(document, "NAMES")}
    assert {"Pattern 1: 2 sheets, Oak, 1000 × 500 mm", "1a Door", "300 × 500"} <= names


@pytest.mark.parametrize(
    ("unit", "name"), [("mm", "Millimeters"), ("in", "Inches"), ("", "Unitless")]
)
def test_the_file_names_its_unit(unit, name):
    instance, layout = small_plan()
    document = read_back(replace(instance, unit=unit), layout)
    assert ezdxf.units.unit_name(document.units) == name


def test_fractions_and_odd_names_survive():
    instance = Instance((96, 48), [Item(("7 1/8", "3 1/2"), label="Tür\n棚 ^J")], unit="in")
    document = read_back(instance, Layout.from_placements(instance, [(0, 1, (0, 0))]))
    assert rectangles(document, "PARTS") == [(0, 0, 7.125, 3.5)]
    assert "1 Tür 棚 ^J" in [text.plain_text() for text in on_layer(document, "NAMES")]


def test_a_blade_that_overhangs_the_edge_stays_out_of_the_part():
    instance = Instance((100, 50), [Item((98, 48))], guillotine=True, kerf=4, trim=1)
    document = read_back(instance, Layout.from_placements(instance, [(0, 1, (1, 1))]))
    lines = [(line.dxf.start, line.dxf.end) for line in on_layer(document, "CUTS")]
    assert sorted(start.x for start, end in lines if start.x == end.x) == [-1, 101]
