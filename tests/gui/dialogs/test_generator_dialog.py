from packviz.gui.dialogs.generator_dialog import GeneratorDialog
from packviz.solver.problem_registry import all_problems, problem_of


def test_it_proposes_a_class_of_the_open_problem(qtbot):
    dialog = GeneratorDialog(None)
    qtbot.addWidget(dialog)
    dialog.items.setValue(6)
    for problem in all_problems():
        dialog.propose(problem)
        with qtbot.waitSignal(dialog.generated) as generated:
            dialog.accept()
        assert problem_of(generated.args[0]) is problem
