from PySide6.QtWidgets import QFileDialog

import packviz
from packviz.cli.main import main
from packviz.gui.classroom.worksheet_dialog import WorksheetDialog


def opened(user):
    user.press("Ctrl+Shift+T")
    dialog = user.window.findChild(WorksheetDialog)
    user.wait(lambda: not dialog.task.busy)
    return dialog


def test_the_dialog_previews_and_writes_what_the_command_does(user, tmp_path, monkeypatch):
    names = tmp_path / "class.txt"
    names.write_text("Ann Lee\nBo Berg\n")
    dialog = opened(user)
    first = dialog.preview.image
    dialog.load_class_list(names)
    user.choose(dialog.problem, "Lengths")
    user.choose(dialog.algorithm, "Classic tabu")
    dialog.fields["tenure"].setValue(1)
    dialog.seed.setValue(5)
    user.wait(lambda: not dialog.task.busy)
    sheet = dialog.preview.image
    dialog.pages.setCurrentIndex(1)
    assert not first.isNull() and first != sheet != dialog.preview.image
    assert dialog.iterations.isVisible() and dialog.students.value() == 2

    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *asked: str(tmp_path / "ours"))
    dialog.accept()
    user.wait((tmp_path / "ours" / "instances" / "Bo Berg.json").exists)
    options = "--problem lengths --algorithm tabu-classic --param tenure=1 --seed 5"
    assert (
        main(["worksheets", str(names), *options.split(), "--output", str(tmp_path / "cli")]) == 0
    )
    ours, theirs = (packviz.read(tmp_path / f"{f}/instances/Bo Berg.json") for f in ("ours", "cli"))
    assert ours == theirs


def test_a_bad_list_or_folder_is_told_and_the_dialog_stays(user, tmp_path):
    names = tmp_path / "class.txt"
    names.write_text("Ann\nAnn\n")
    dialog = opened(user)
    dialog.load_class_list(names)
    assert "line 2: Ann is on line 1 too" in dialog.fault.text()
    dialog.students.setValue(2)
    dialog.write_to(names)
    user.wait(lambda: not dialog.task.busy)
    assert "cannot be made a folder" in dialog.fault.text()
    assert dialog.isVisible() and dialog.seed.isEnabled()
    dialog.reject()
