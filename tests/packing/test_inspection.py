"""The figures of bins, the search by name, and layouts that are kept with all their faults."""

import pytest

import packviz
from packviz import Instance, Item, Layout
from packviz.formats import json_writer
from packviz.formats.reader import File
from packviz.packing.inspection import bin_figures, items_named, whereabouts
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Extra, Placement
from packviz.solver.document import Document
from packviz.solver.draft import draft_as_given
from packviz.solver.inspection import Match
from packviz.solver.run import Run
from packviz.solver.settings import Settings

INSTANCE = Instance(
    (10, 8),
    [
        Item((4, 5), label="Door", quantity=2),
        Item((6, 2), label="Back of door"),
        Item((3, 3), label="2"),
    ],
)
DOOR_A, DOOR_B, BACK, THIRD = Piece(0, 0), Piece(0, 1), Piece(1), Piece(2)
FIRST = Bin(1, (10, 8), (Placement(DOOR_A, (0, 0), (4, 5)), Placement(BACK, (0, 5), (6, 2))))
VALID = Layout(
    (FIRST, Bin(2, (10, 8), (Placement(DOOR_B, (0, 0), (4, 5)), Placement(THIRD, (4, 0), (3, 3)))))
)
SHRUNK = Placement(DOOR_B, (0, 0), (1, 1))
TWICE = Placement(Piece(1, 1), (0, 5), (6, 2))
STRANGER = Extra("Z", 2, (7, 0), (2, 2))
FAULTY = Layout((FIRST, Bin(2, (10, 8), (SHRUNK, TWICE))), (THIRD,), (STRANGER,))


def test_a_bin_has_its_items_its_fill_its_free_area_and_their_reach():
    table = bin_figures(INSTANCE, VALID)
    assert [row.cells for row in table.rows] == [
        ("1", "2", "40.0%", "48", "6×7"),
        ("2", "2", "36.2%", "51", "7×5"),
    ]
    assert table.rows[0].parts == {DOOR_A, BACK}


@pytest.mark.parametrize(
    ("text", "matches"),
    [
        (" DOOR", [Match(0), Match(1)]),
        ("1b", [Match(0, DOOR_B)]),
        ("2", [Match(2), Match(1)]),
        ("1c", []),
        ("4", []),
    ],
)
def test_an_item_is_found_by_its_label_and_then_by_its_number(text, matches):
    assert items_named(INSTANCE, text) == matches


def test_the_whereabouts_name_the_bins():
    assert whereabouts(INSTANCE, VALID, Match(0)).endswith("2 times, in bins 1 and 2.")
    assert whereabouts(INSTANCE, VALID, Match(0, DOOR_B)) == "Item 1b is at (0, 0) in bin 2."
    assert whereabouts(INSTANCE, FAULTY, Match(2)) == "Item 3 (2) is not packed."


def test_missing_extra_repeated_and_resized_items_are_faults_that_name_their_parts():
    faults = {fault.kind: fault.pieces for fault in packviz.check(INSTANCE, FAULTY)}
    assert faults == {
        "count": (TWICE.piece,),
        "unplaced": (THIRD,),
        "size": (DOOR_B,),
        "extra": (STRANGER,),
    }


def test_a_faulty_layout_is_saved_and_opened_with_all_its_faults(tmp_path):
    json_writer.write(tmp_path / "faulty.json", [Document(INSTANCE, layout=FAULTY)])
    assert '"version": 2' in (tmp_path / "faulty.json").read_text()
    assert draft_as_given(File(tmp_path / "faulty.json").document(0)).layout == FAULTY


def test_the_first_edit_puts_a_faulty_layout_in_order():
    draft = draft_as_given(Document(INSTANCE, layout=FAULTY))
    for edited in (draft.moved({BACK: None}), draft.without([THIRD])):
        assert edited.faults == [] == packviz.check(edited.instance, edited.layout, partial=True)
        assert edited.layout.find(DOOR_B)[1].size == (4, 5)


def test_a_search_goes_on_from_a_faulty_layout():
    draft = draft_as_given(Document(INSTANCE, layout=FAULTY))
    run = Run(INSTANCE, Settings("tabu", iterations=5), draft=draft)
    list(run)
    assert packviz.check(INSTANCE, run.best) == []
