from packviz.gui.state.mode_model import WindowMode
from packviz.packing.instance import Instance, Piece
from packviz.solver.settings import Settings


def test_before_a_run_the_playback_shows_what_is_open(state):
    model = state.document_model
    model.edit("delete", model.draft.without([Piece(0)]))
    assert state.playback.instance is model.instance
    assert state.playback.history.steps == []


def test_a_run_leaves_the_editor_and_brings_its_steps(state, finish):
    state.mode.set_editing(True)
    state.controller.to_the_end()
    finish()
    assert state.mode.current is WindowMode.WATCH
    assert state.playback.step.layout.bin_count == 3


def test_settings_that_are_refused_start_no_run(state, errors):
    state.document_model.choose_algorithm("maxrects")
    assert state.controller.refusal is None
    state.document_model.set_variant(guillotine=True)
    assert not state.controller.run()
    assert state.controller.solver.run is None
    assert state.controller.refusal in errors[0]


def test_other_settings_outdate_the_steps_but_keep_them(solved):
    steps = solved.playback.history.steps
    assert not solved.controller.outdated
    solved.document_model.choose_algorithm("finite-first-fit")
    assert solved.controller.outdated and not solved.controller.has_other_task
    assert solved.playback.history.steps is steps


def test_after_an_edit_the_run_has_no_result_until_it_is_undone(solved):
    model = solved.document_model
    model.edit("delete", model.draft.without([Piece(0)]))
    assert solved.controller.has_other_instance and solved.controller.result.best is None
    model.history.undo()
    assert not solved.controller.outdated and solved.controller.result.best.value == 3


def test_play_solves_outdated_settings_first(solved):
    solved.document_model.choose_algorithm("finite-first-fit")
    solved.controller.play_or_pause()
    assert solved.controller.solver.run.settings.algorithm == "finite-first-fit"
    assert solved.playback.playing


def test_a_change_of_mode_pauses_the_steps(solved):
    solved.playback.play()
    solved.mode.set_editing(True)
    assert not solved.playback.playing


def test_a_comparison_keeps_the_first_run_and_ends_with_its_mode(solved, finish):
    controller = solved.controller
    first = controller.solver.run
    controller.compare(Settings("finite-first-fit"))
    finish()
    assert solved.mode.comparing and controller.solver.run is first
    assert controller.comparison.solver.run.value == 2
    solved.mode.set(WindowMode.WATCH)
    assert controller.comparison.solver.run is None
    assert controller.solver.run is first and not controller.outdated


def test_opening_another_instance_discards_both_runs(solved):
    solved.controller.compare()
    solved.document_model.open_instance(Instance((5, 5), [(1, 1)]))
    assert [solver.run for solver in solved.controller.router.solvers] == [None, None]
    assert solved.mode.current is WindowMode.WATCH
    assert solved.playback.instance is solved.document_model.instance
