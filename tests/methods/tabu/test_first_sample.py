"""The sample of the first start: no heuristic solves it, and the tabu list visibly does."""

from dataclasses import replace
from itertools import product

import packviz
from packviz.common.roles import Role
from packviz.formats.reader import File
from packviz.gui.files import samples
from packviz.solver.control import Control
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import algorithms_for
from packviz.solver.run import Run
from tests.examples import EXAMPLE_PLUGIN

DOCUMENT = File(samples()[0]).document(0)
INSTANCE = DOCUMENT.instance


def every_setting_of(algorithm):
    def values(parameter):
        if isinstance(parameter.default, bool):
            return [False, True]
        return [choice.value for choice in parameter.choices] or [parameter.default]

    parameters = algorithm.parameters()
    keys = [parameter.key for parameter in parameters]
    return [dict(zip(keys, each, strict=True)) for each in product(*map(values, parameters))]


def test_no_heuristic_solves_it_with_any_setting_and_nor_does_the_example_plugin():
    packviz.load_plugin(EXAMPLE_PLUGIN)
    heuristics = [each for each in algorithms_for(problem_of(INSTANCE)) if each.is_heuristic]
    assert {"lowest-corner", "maxrects"} < {each.name for each in heuristics}
    for heuristic in heuristics:
        for parameters in every_setting_of(heuristic):
            assert packviz.solve(INSTANCE, heuristic.name, **parameters).objective > 3, (
                heuristic.name
            )


def test_a_short_search_from_the_heuristic_refuses_a_move_and_ends_at_the_bound():
    assert DOCUMENT.settings.algorithm == "tabu" and len(INSTANCE.pieces) <= 10
    steps = list(Run(INSTANCE, DOCUMENT.settings))
    assert len(steps) <= 10
    assert max(step.layout.bin_count for step in steps) == 4
    assert (steps[-1].layout.bin_count, steps[-1].bound) == (3, 3)
    evidence = filter(None, (step.story.evidence(Control()) for step in steps))
    assert any({Role.TABU, Role.CHOSEN} <= {card.role for card in each.cards} for each in evidence)


def test_without_the_list_the_search_stays_stuck():
    parameters = {**DOCUMENT.settings.parameters, "tenure": 0, "break_cycles": False}
    settings = replace(DOCUMENT.settings, parameters=parameters, iterations=50)
    assert list(Run(INSTANCE, settings))[-1].layout.bin_count == 4
