"""Cutting plans for the tests of what is printed."""

import io
import random

from pypdf import PdfReader

import packviz
from packviz import Instance, Item, Layout
from packviz.drawing.export import exported
from packviz.drawing.paper import Stationery
from packviz.packing.defects import Defect
from packviz.solver.static_steps import finished

NAMES = ("Side", "Base600 bottom", "Drawer front/back", "Rail", "")


def seeded_plan(seed, kinds=16, longest=900):
    """A job like a cabinet maker's, with some very narrow parts, and a plan for it."""
    rng = random.Random(seed)
    items = [
        Item(
            size=(rng.randint(longest // 3, longest), rng.choice([20, 50, 100, longest // 2])),
            quantity=rng.randint(1, 3),
            label=rng.choice(NAMES),
        )
        for _ in range(kinds)
    ]
    items += [Item((rng.randint(500, 900), rng.randint(400, 600)), 4, "Door") for _ in range(5)]
    rng.shuffle(items)
    instance = Instance((2800, 2070), items, rotate=True, guillotine=True, kerf="3.2", trim=10)
    return instance, packviz.solve(instance, "finite-best-strip").layout


def small_plan():
    """Two equal sheets of oak and one of HDF. The second item is cut first."""
    items = [
        Item((300, 500), 2, "Door", material="Oak", grain=True),
        Item((500, 200), 2, "Rail", material="Oak"),
        Item((400, 500), 1, "Back", material="HDF"),
    ]
    flaw = Defect((950, 0), (50, 30))
    instance = Instance(
        (1000, 500), items, rotate=True, guillotine=True, kerf=4, unit="mm", defects=[flaw]
    )
    oak = [(1, (0, 0), (200, 500)), (0, (204, 0), (300, 500))]
    placements = [(item, sheet, *place) for sheet in (1, 2) for item, *place in oak]
    return instance, Layout.from_placements(instance, [*placements, (2, 3, (0, 0), (400, 500))])


def printed(kind, instance, layout, pins=(), **stationery):
    """The pages of a report or of labels."""
    step = finished(instance, layout)
    content = exported(kind, instance, step, pins=pins, stationery=Stationery(**stationery))
    return PdfReader(io.BytesIO(content)).pages


def text_of(page):
    """A page's text without its spaces, which a PDF does not keep."""
    return "".join(page.extract_text().split())
