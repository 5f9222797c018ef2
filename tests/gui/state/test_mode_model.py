from packviz.gui.state.mode_model import ModeModel, WindowMode


def test_only_a_change_is_announced():
    mode = ModeModel()
    seen = []
    mode.changed.connect(lambda: seen.append(mode.current))
    mode.set(WindowMode.WATCH)
    mode.set_editing(True)
    mode.set_editing(True)
    mode.set_editing(False)
    assert seen == [WindowMode.EDIT, WindowMode.WATCH]


def test_leaving_the_editor_ends_no_comparison():
    mode = ModeModel()
    mode.set(WindowMode.COMPARE)
    mode.set_editing(False)
    assert mode.comparing and not mode.editing
