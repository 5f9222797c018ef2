"""The toolbar: Solve, the list of algorithms, and what its buttons open."""

import pytest

from packviz.gui.common.fields import SwitchField
from packviz.solver.problem_registry import all_problems
from packviz.solver.registry import algorithms_by_family, built_in_for
from packviz.solver.step import Outcome
from tests.examples import sample


def test_solve_ends_on_the_result_with_its_totals_and_print(user):
    card = user.window.explanation.result
    assert not card.isVisible()
    user.click(user.window.tool_bar.solve)
    user.wait_for_the_end()
    assert user.playback.step.outcome is Outcome.FINISHED
    assert card.total.text() == "3 bins of 10 × 10"
    assert card.details.text() == "11 items, 83% full. This is optimal."
    assert card.buttons["report"].isVisible() and card.buttons["report"].text() == "Print…"
    user.click(card.steps)
    assert user.playback.playing and user.position == 0 and not card.isVisible()


@pytest.mark.parametrize("key", ["F5", "F7"])
def test_in_the_editor_solve_fills_the_users_packing_and_watch_then_has_the_result(user, key):
    user.press("Ctrl+E", key)
    user.wait_for_the_end()
    assert user.state.mode.editing and user.document_model.draft.is_solved
    user.press("Ctrl+L")
    assert user.position == len(user.steps) - 1 > 0 and user.window.explanation.result.isVisible()


def test_a_reopened_result_is_not_called_unsolved(user, tmp_path):
    user.solve()
    assert user.window.files.save(tmp_path / "job.json")
    user.window.files.open(sample(2))
    assert user.status == "Not solved yet."
    user.window.files.open(tmp_path / "job.json")
    assert user.status == "Your own or saved packing."
    assert "optimal" in user.window.explanation.result.details.text()


def test_auto_heads_the_list_and_each_family_has_a_heading_that_cannot_be_chosen(user):
    chooser = user.box.algorithms
    items = [chooser.model().item(index) for index in range(chooser.count())]
    families = algorithms_by_family(user.document_model.problem)
    assert [item.text() for item in items if not item.isEnabled() and item.font().bold()] == [
        heading.upper() for heading in families
    ]
    assert "auto" in items[0].text()
    for _ in range(2):
        user.choose(chooser, items[0].text())
        assert chooser.currentText() == "Ruin and recreate"
    assert user.document_model.settings.algorithm == "ruin-recreate"


def test_the_main_parameter_is_in_view_and_the_others_are_under_more(user):
    fields = user.box.form.fields
    assert [key for key, field in fields.items() if field.isVisible()] == ["tenure"]
    user.click(user.box.more_button)
    assert all(field.isVisible() for field in fields.values())
    user.press("Esc")
    assert not fields["alpha"].isVisible()
    user.click(user.box.more_button)
    user.click(user.window.canvas)
    assert not fields["alpha"].isVisible() and not user.box.more_button.isChecked()
    user.choose(user.box.algorithms, "Finite First Fit")
    assert not user.box.more_button.isVisible()


def test_no_algorithm_has_more_than_two_parameters_in_the_toolbar():
    for algorithm in (each for problem in all_problems() for each in built_in_for(problem)):
        main = [parameter for parameter in algorithm.parameters() if parameter.short_label]
        assert len(main) <= 2, algorithm.name


def test_the_variant_is_reached_with_the_keyboard_and_named_on_the_button(user):
    opener = user.window.tool_bar.instance.button
    opener.setFocus()
    user.press("Space")
    assert isinstance(user.window.focusWidget(), SwitchField) and not user.playback.playing
    user.press("Space")
    assert opener.text().endswith("bins of 10 × 10, rotate")


@pytest.mark.parametrize("key", ["F5", "Space", "Right", "End", "Ctrl+K"])
def test_each_way_to_start_takes_an_algorithm_that_suits_and_says_so_once(user, key):
    user.choose(user.box.algorithms, "Touching")
    user.press("Ctrl+U")
    assert "guillotine" in user.warning and not user.window.banner.text
    user.press(key)
    assert user.window.banner.text == "Tabu search is used instead, with its defaults."
    user.wait(lambda: user.steps)
    assert user.solver.run.algorithm.name == "tabu" and not user.warning


def test_outdated_steps_say_so_even_when_the_notice_is_dismissed(user):
    user.solve()
    place = user.window.watch_page.panes[0].header.place
    user.type_into(user.box.form.fields["tenure"], "5")
    user.click(user.window.notice.dismiss)
    user.press("Return", "Right")
    assert user.position == 1 and place.text() == "Outdated" and not user.warning
    user.press("Ctrl+T")
    user.click(user.window.notice.remedy)
    user.wait_for_the_end()
    assert user.solver.run.settings.parameters["tenure"] == 5 and place.text() == ""


def test_the_menus_are_six_and_have_only_what_suits_the_problem(user):
    menus = {action.text(): action.menu() for action in user.window.menuBar().actions()}
    assert list(menus) == ["&File", "&Edit", "&View", "&Run", "&Class", "&Help"]

    def has_3d():
        menus["&View"].aboutToShow.emit()
        return any(each.text() == "3&D" and each.isVisible() for each in menus["&View"].actions())

    assert not has_3d() and user.window.commands["guillotine"].isVisible()
    user.window.files.open(sample(8))
    assert has_3d() and not user.window.commands["guillotine"].isVisible()
