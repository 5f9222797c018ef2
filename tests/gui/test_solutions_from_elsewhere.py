"""Opening other programs' packings in the window, and writing PackingSolver's files."""

import pytest
from PySide6.QtTest import QTest

import packviz
from packviz import Instance, Item
from packviz.gui.dialogs.import_dialog import ImportDialog
from packviz.solver.comparison import NamedSolution, compare
from packviz.solver.draft import draft_of
from tests.gui.dialog_user import export

PLAN = "id,bin,x,y,w,h\nA,0,0,0,60,50\nB,0,55,0,40,50\n"


@pytest.fixture
def plan(tmp_path):
    (tmp_path / "plan.csv").write_text(PLAN)
    return tmp_path / "plan.csv"


def dialog_for(user, path):
    user.window.files.open(path)
    return user.window.findChild(ImportDialog)


def test_a_table_of_placements_opens_as_it_is(user, plan, preferences):
    preferences.setValue("import/width", "2800")
    dialog = dialog_for(user, plan)
    assert dialog.verdict.toPlainText().startswith("2 placements in 1 bin, and 1 fault")
    width = dialog.form.entries["width"]
    assert width.text() == "95" and not dialog.roles
    width.selectAll()
    QTest.keyClicks(width, "100")
    dialog.accept()
    instance = user.window.state.document_model.instance
    assert instance.bin_size == (100, 50) and not instance.warnings
    assert "items 1 and 2: they overlap" in user.sentence


def test_the_dialog_can_take_just_the_items(user, plan):
    dialog = dialog_for(user, plan)
    dialog.open_as.setCurrentText("just its items")
    dialog.accept()
    model = user.window.state.document_model
    assert model.layout is None and len(model.instance.items) == 2


def test_the_dialog_refuses_a_problem_with_other_dimensions(user, plan):
    dialog = dialog_for(user, plan)
    dialog.kind.setCurrentText("Boxes")
    dialog.accept()
    assert dialog.verdict.toPlainText() == "these are rectangles, and cannot be boxes"
    dialog.reject()


def test_a_solution_opens_against_the_open_instance(user, plan, monkeypatch):
    instance = Instance((100, 100), [Item((60, 50), label="A"), Item((45, 50), label="B")])
    user.window.state.document_model.open_instance(instance)
    monkeypatch.setattr(user.window.files, "ask_for_file", lambda *_: plan)
    user.press("Ctrl+Shift+P")
    assert user.window.state.document_model.instance == instance
    assert "item 2: placed as 40 × 50, but its size is 45 × 50" in user.sentence


def test_eased_rules_are_shown_as_a_fault(user, tmp_path):
    instance = Instance((9, 9), [(4, 5)])
    packviz.write(tmp_path / "mine.json", packviz.solve(Instance((9, 9), [(4, 5)], rotate=True)))
    user.window.state.document_model.open_instance(instance)
    user.window.files.open_solution(tmp_path / "mine.json")
    assert "not valid" in user.sentence


def test_a_certificate_with_free_cuts_opens_as_valid(user, tmp_path):
    (tmp_path / "items.csv").write_text("WIDTH,HEIGHT,COPIES,PROFIT\n2,1,4,1")
    (tmp_path / "bins.csv").write_text("WIDTH,HEIGHT\n3,3")
    pinwheel = ("0,0,2,1", "2,0,1,2", "1,2,2,1", "0,1,1,2")
    rows = "".join(f"ITEM,0,0,{place}\n" for place in pinwheel)
    (tmp_path / "solution.csv").write_text(f"TYPE,ID,BIN,X,Y,LX,LY\n{rows}")
    user.window.files.open(tmp_path)
    assert "has value 4" in user.sentence
    assert "edge-to-edge" in user.window.state.document_model.instance.warnings[0]


def test_the_export_dialog_writes_the_instance_for_packingsolver(user, name, tmp_path):
    name("mine.csv")
    export(user, "Ctrl+Shift+E", "Instance for PackingSolver")
    [written] = packviz.read(tmp_path / "mine_items.csv")
    assert written.sizes == user.window.state.document_model.instance.sizes


def test_opening_solutions_asks_only_before_one_made_here_is_lost(user, plan, monkeypatch):
    model, files = user.document_model, user.window.files
    model.open_instance(Instance((100, 100), [Item((60, 50), label="A"), (40, 50)]))
    model.mark_unsaved()
    with monkeypatch.context() as patch:
        patch.setattr(files, "may_leave", lambda: False)
        for _ in range(2):
            before = model.draft
            files.open_solution(plan)
            assert model.draft is not before and model.unsaved
        model.edit("pack", draft_of(model.instance, packviz.solve(model.instance).layout))
        own = model.draft
        files.open_solution(plan)
        assert model.draft is own


def test_a_lost_item_is_a_fault_in_a_comparison_of_files_but_not_of_steps(user, tmp_path):
    path = tmp_path / "short.csv"
    path.write_text("id,bin,x,y,w,h\nA,0,0,0,60,50\n")
    user.document_model.open_instance(Instance((100, 100), [Item((60, 50), label="A"), (9, 9)]))
    user.window.files.open_solution(path)
    known = user.state.known_solutions
    opened = known.all()[0]
    assert opened.name == "short.csv"
    for solution in (opened, *known.add_file(path)):
        comparison = compare(solution, NamedSolution("A step", solution.draft))
        assert comparison.sentence.startswith(
            "The left has 1 bin with 1 fault and the right has 1 bin (not whole)."
        )
