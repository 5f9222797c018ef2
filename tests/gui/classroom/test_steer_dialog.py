from packviz.classroom.pairing import sides_of
from packviz.gui.classroom.steer_dialog import SteerDialog
from packviz.packing.instance import Instance
from packviz.solver.document import Document
from packviz.solver.settings import Settings

SIZES = [(3, 8), (4, 8), (6, 2), (3, 6), (5, 3), (8, 3), (3, 3), (7, 7), (4, 5), (7, 6)]


def dialog_at_step_four(user, command):
    """Step 4 of this search refuses the swap of items 5 and 6 as tabu."""
    state = user.window.state
    settings = Settings("tabu-classic", {"tenure": 3}, time_limit=None, iterations=12)
    state.document_model.open_document(Document(Instance((10, 10), SIZES), settings))
    state.controller.run()
    user.wait_for_the_end()
    state.playback.go_to(4)
    user.window.commands[command].trigger()
    dialog = user.window.findChild(SteerDialog)
    user.wait(lambda: dialog.moves.model.length > 0)
    return dialog


def test_a_tabu_move_can_be_made(user):
    dialog = dialog_at_step_four(user, "steer")
    assert not dialog.go.isEnabled()
    model = dialog.moves.model
    verdicts = [model.cells(row)[-1] for row in range(model.length)]
    assert verdicts[0] == "taken" and verdicts[-1] == "tabu"
    dialog.moves.view.selectRow(verdicts.index("tabu"))
    previewed = dialog.view.step.layout
    user.click(dialog.go)
    playback = user.window.state.playback
    user.wait(lambda: playback.step.number == 4 and len(sides_of(playback.step)) == 2)
    original, branch = sides_of(playback.step)
    assert branch.layout == previewed != original.layout


def test_being_the_search_asks_at_every_step_until_it_ends(user):
    dialog = dialog_at_step_four(user, "be-the-search")
    closed = []
    dialog.finished.connect(closed.append)
    for number in (4, 5, 6):
        user.wait(lambda n=number: f"Step {n}:" in dialog.status.text() and dialog.go.isEnabled())
        user.click(dialog.go)
    user.wait(lambda: bool(closed))
    assert user.window.state.playback.history.difference() is None
