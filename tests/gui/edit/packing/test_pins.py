"""Pins hold through every way to solve, until the user lifts them."""

from dataclasses import replace

import pytest

from packviz.classroom.lesson import shipped_lessons
from packviz.common.roles import Role
from packviz.formats.reader import File
from packviz.gui.classroom.ranking_dialog import RankingDialog
from packviz.gui.classroom.sweep_dialog import SweepDialog
from packviz.gui.state.solver import Phase
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.document import Document
from packviz.solver.settings import Settings
from tests.examples import FIRST

PIN, ODD_PLACE = Piece(2), (1, 1)
SPREAD = PackingDraft.of(FIRST).moved(
    {piece: Spot(piece.item + 1, (0, 0)) for piece in FIRST.pieces}
)
PINNED = SPREAD.moved({PIN: Spot(3, ODD_PLACE)}).pinned([PIN], True)


@pytest.fixture
def pinner(user):
    """Each item has its own bin, and one is pinned where no algorithm would put it."""
    settings = Settings("tabu", iterations=20)
    user.document_model.open_document(Document(FIRST, settings, PINNED.layout, PINNED.pins))
    return user


def holds_the_pin(layout):
    return layout.find(PIN)[1].position == ODD_PLACE


def test_watch_marks_the_pins_and_says_that_they_hold(pinner):
    assert pinner.playback.step.story.marks().pieces == {PIN: Role.PINNED}
    assert "A run keeps your 1 pin" in pinner.status


@pytest.mark.parametrize("key", ["F5", "F7", "F8", "Space", "End", "Right", "F9"])
def test_every_way_to_solve_holds_the_pin_and_saves_it(pinner, name, key):
    pinner.press(key)
    pinner.wait_for_the_end()
    assert all(holds_the_pin(step.layout) for step in pinner.steps)
    path = name("job.json")
    pinner.press("Ctrl+S")
    saved = File(path).document(0)
    assert holds_the_pin(saved.layout) and saved.pins == {PIN} and saved.layout.bin_count < 11


def test_both_runs_of_a_comparison_hold_it(pinner):
    pinner.solve()
    for key in ("Ctrl+K", "F5"):
        pinner.press(key)
        pinner.wait(lambda: pinner.state.controller.phase is Phase.IDLE)
        assert all(
            holds_the_pin(solver.run.best) for solver in pinner.state.controller.router.solvers
        )


def test_run_all_holds_it_and_names_those_that_freeze_its_bin(pinner):
    pinner.press("Ctrl+Shift+A")
    dialog = pinner.window.findChild(RankingDialog)
    dialog.seconds.setValue(0.05)
    dialog.start()
    pinner.wait(lambda: not dialog.batch.running)
    rows = {cells[1]: cells for cells in map(dialog.model.cells, range(dialog.model.length))}
    assert rows["Tabu search"][-1] == "cannot pack around pins"
    assert rows["Ruin and recreate"][-1] != "cannot pack around pins"
    assert "Each run keeps your 1 pin" in dialog.status.text()
    dialog.table.selectRow(dialog.model.length - 1)
    pinner.click(dialog.watch)
    pinner.wait_for_the_end()
    assert holds_the_pin(pinner.playback.step.layout)


def test_a_sweep_holds_it_and_closes_when_it_is_lifted(pinner):
    pinner.press("Ctrl+Shift+K")
    dialog = pinner.window.findChild(SweepDialog)
    dialog.start()
    assert dialog.batch.running.draft.pins == {PIN}
    pinner.document_model.edit("unpin", pinner.document_model.draft.pinned([PIN], False))
    assert not dialog.isVisible()


def test_a_run_from_before_the_pin_is_outdated_and_not_taken_unasked(user):
    user.document_model.set_settings(replace(user.document_model.settings, iterations=50))
    user.solve()
    user.document_model.edit("pin", PINNED)
    assert "before your changes" in user.warning
    for keys in (("End", "E"), ("Ctrl+E", "Shift+B")):
        user.press(*keys)
        assert user.document_model.draft == PINNED and "pinned items" in user.window.banner.text
    user.click(user.window.banner.remedies[0])
    assert user.document_model.draft.value == 3 and not user.document_model.draft.pins


def test_play_solves_anew_once_a_pin_is_set(user):
    user.document_model.set_settings(replace(user.document_model.settings, iterations=20))
    user.solve()
    user.document_model.edit("pin", PINNED)
    user.press("Space")
    user.wait_for_the_end()
    assert holds_the_pin(user.solver.run.best) and not user.warning


def test_a_pin_in_the_runs_own_packing_is_saved_from_watch(user, name):
    user.press("End")
    user.wait_for_the_end()
    path = name("job.json")
    user.press("E", "N", "P", "Ctrl+L", "Ctrl+S")
    assert File(path).document(0).pins == {Piece(0)} and not user.state.mode.editing


def test_the_game_says_that_it_lifts_the_pins(pinner):
    pinner.press("Ctrl+F9")
    assert "no pins" in pinner.window.banner.text


def test_a_page_of_a_lesson_is_not_solved_around_pins(user, monkeypatch):
    user.window.files.open(shipped_lessons()[0])
    first = user.document_model.instance.pieces[0]
    user.document_model.edit(
        "pin", user.document_model.draft.moved({first: Spot(1, (0, 0))}).pinned([first], True)
    )
    asked = []
    monkeypatch.setattr(user.window.files, "may_leave", lambda: asked.append(True) or True)
    user.window.classroom.lesson_player.turn(1)
    assert asked and not user.document_model.draft.pins


def test_the_editor_calls_a_bin_pinned_only_if_all_its_items_are(pinner):
    def pinned_bins():
        return set(pinner.window.editor_stack.page.viewer.content()[1].story.marks().bins)

    assert pinned_bins() == {3}
    pinner.document_model.edit("move", PINNED.moved({Piece(10): Spot(3, (0, 0))}))
    assert pinned_bins() == set()
