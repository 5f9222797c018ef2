from dataclasses import replace

from packviz import generate
from packviz.packing.draft import PackingDraft
from packviz.packing.instance import Piece
from packviz.packing.spots import Spot
from packviz.solver.step import Outcome
from tests.examples import FIRST, sample


def test_f8_runs_auto_and_ends_on_its_result(user):
    assert user.document_model.settings.algorithm == "tabu"
    user.document_model.set_settings(replace(user.document_model.settings, iterations=1))
    user.press("F8")
    user.wait_for_the_end()
    assert user.box.algorithms.currentText() == "Ruin and recreate"
    assert user.playback.step.outcome is Outcome.FINISHED and "3 bins, optimal" in user.status
    user.press("Ctrl+Z")
    assert (user.document_model.settings.algorithm, user.document_model.settings.iterations) == (
        "tabu",
        1,
    )


def test_an_iteration_can_be_read_and_stepped_into(user):
    user.window.files.open(sample(11))
    user.solve()
    user.go_to("Iteration 2 tears")
    assert ["4", "15", "15", "was waiting"] in user.rows("The pool")
    assert any(label.text.startswith("Pool") for label in user.window.canvas.picture.scene.labels)
    assert user.window.watch_page.panes[0].header.value.text() == "3 bins and the pool"
    user.press("Right")
    assert ["4", "15", "0", "the pool"] in user.rows("In this order")
    user.press("I")
    user.wait(lambda: user.playback.histories[1:])
    assert user.steps[0].sentence.startswith("By weight")


def test_boxes_wait_in_a_pool_too(user):
    user.document_model.open_instance(generate(8, 20, 1, dimensions=3))
    user.document_model.choose_algorithm("ruin-recreate")
    user.document_model.set_settings(replace(user.document_model.settings, iterations=5))
    user.solve()
    user.go_to("Iteration 1 tears")
    waiting = {solid.box.piece for solid in user.window.canvas.picture.waiting}
    assert waiting == set(user.playback.step.layout.unplaced) != set()


def test_a_pin_freezes_no_bin(user):
    draft = PackingDraft.of(FIRST).moved({p: Spot(p.item + 1, (0, 0)) for p in FIRST.pieces})
    user.document_model.edit("spread", draft.pinned([Piece(2)], True))
    user.document_model.choose_algorithm("ruin-recreate")
    user.press("Ctrl+E", "F7")
    user.wait_for_the_end()
    assert user.document_model.draft.layout.bin_count == 3 and user.document_model.draft.pins == {
        Piece(2)
    }
    assert "freezes" not in user.window.editor_stack.page.verdict.text()
