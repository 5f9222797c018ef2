"""Everything that the user can ask for. Menus, buttons, keys and the help all come from here."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QAction, QKeySequence

from packviz.gui.solver import Phase
from packviz.gui.text import tooltip

if TYPE_CHECKING:
    from packviz.gui.window import Window


class Command(NamedTuple):
    """`keys` are parted by spaces. A command with `checked` is a switch."""

    name: str
    text: str
    keys: str
    help: str
    do: Callable[[], object]
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], bool] | None = None


Group = list[Command]


def menus(window: "Window") -> dict[str, list[Group]]:
    keys = Command("keys", "&Keys and signs", "F1", "List every key", window.show_help)
    return {
        "&File": _file(window),
        "&Run": _run(window),
        "&Steps": _steps(window),
        "&View": _view(window),
        "&Help": [[keys]],
    }


# fmt: off
def _file(window: "Window") -> list[Group]:
    desk, bench, files = window.desk, window.desk.bench, window.files

    def turn_to(by: int) -> None:
        desk.attempt(lambda: bench.choose_instance(bench.index + by))

    return [[
        Command("open", "&Open…", "Ctrl+O", "Open an instance or a saved packing",
                files.ask_and_open),
        Command("generate", "&Generate…", "Ctrl+G", "Make a random instance of a benchmark class",
                files.ask_and_generate),
    ], [
        Command("next-instance", "&Next instance", "Ctrl+PgDown", "The file's next instance",
                lambda: turn_to(1), lambda: bench.file and bench.index + 1 < len(bench.file)),
        Command("previous-instance", "&Previous instance", "Ctrl+PgUp",
                "The file's previous instance", lambda: turn_to(-1), lambda: bench.index > 0),
    ], [
        Command("save", "Save &as…", "Ctrl+S", "Save the instance, settings and best packing",
                files.ask_and_save),
    ], [
        Command("quit", "&Quit", "Ctrl+Q", "Close PackViz", window.close),
    ]]


def _run(window: "Window") -> list[Group]:
    desk, bench, solver = window.desk, window.desk.bench, window.desk.solver
    return [[
        Command("run", "&Run", "F5 Ctrl+R", "Solve from the start with these settings",
                desk.run, lambda: desk.refusal is None),
        Command("hold", "&Pause", "F6", "Pause the solver and its clock, or resume",
                solver.pause_or_resume, lambda: solver.phase in (Phase.SOLVING, Phase.PAUSED)),
        Command("stop", "&Stop", "Shift+F5 Ctrl+.", "End the run and keep its steps",
                solver.stop, lambda: solver.phase is not Phase.IDLE),
        Command("offer", "Search &anyway", "Ctrl+Shift+R",
                "Search although the heuristic's packing is already optimal",
                desk.accept_offer, lambda: desk.offer),
    ], [
        Command("rotate", "&Items may rotate", "Ctrl+T", "Items may be turned by 90 degrees",
                lambda: desk.attempt(lambda: bench.set_variant(rotate=not bench.instance.rotate)),
                checked=lambda: bench.instance.rotate),
        Command("guillotine", "&Guillotine cuts", "Ctrl+U", "Every cut must go from edge to edge",
                lambda: bench.set_variant(guillotine=not bench.instance.guillotine),
                checked=lambda: bench.instance.guillotine),
    ]]


def _steps(window: "Window") -> list[Group]:
    desk, play = window.desk, window.desk.playback

    def behind() -> bool:
        return play.reel.position > 0

    def ahead() -> bool:
        return play.reel.position < play.reel.last

    def can_start() -> bool:
        return desk.solver.run is None and desk.refusal is None

    return [[
        Command("play", "&Play", "Space", "Play the steps, or pause; solves first if need be",
                desk.play_or_pause, lambda: desk.refusal is None or play.playing),
        Command("first", "F&irst", "Home", "Go to the first step", lambda: play.go_to(0), behind),
        Command("back", "&Back", "Left", "One step back", lambda: play.go_by(-1), behind),
        Command("forward", "&Forward", "Right", "One step forward",
                desk.forward, lambda: ahead() or can_start()),
        Command("last", "&Last", "End", "Go to the last step, and keep up with the solver",
                desk.to_the_end, lambda: ahead() or can_start() or play.growing),
    ], [
        Command("previous-milestone", "P&revious milestone", "Shift+Left",
                "Back to the last sign on the timeline",
                lambda: play.go_to(play.reel.previous_milestone()), behind),
        Command("next-milestone", "&Next milestone", "Shift+Right",
                "On to the next sign on the timeline",
                lambda: play.go_to(play.reel.next_milestone()), ahead),
        Command("best", "Go to the b&est", "B", "Go to the step that found the best packing",
                lambda: play.go_to(play.reel.best()),
                lambda: play.reel.best() not in (None, play.reel.position)),
        Command("skip", "&Skip the opening", "S", "Skip the easy merges of one-item bins",
                lambda: play.go_to(play.reel.after_opening()), lambda: play.reel.after_opening()),
    ], [
        Command("into", "Step in&to", "I", "Watch the heuristic pack the items of this move",
                play.step_into, lambda: play.opener),
        Command("out", "Step &out", "O Esc", "Return from a preview or a heuristic",
                play.step_out, lambda: play.preview or play.reels[1:]),
    ], [
        Command("faster", "F&aster", "+ =", "Play faster", lambda: play.set_speed(play.speed + 1)),
        Command("slower", "Slo&wer", "-", "Play slower", lambda: play.set_speed(play.speed - 1)),
    ]]


def _view(window: "Window") -> list[Group]:
    canvas, axis, theme = window.canvas, window.axis, window.theme

    def switch(name: str, text: str, keys: str) -> Command:
        return Command(name, text, keys, f"Show or hide the {name}",
                       lambda: window.parts[name].setVisible(window.parts[name].isHidden()),
                       checked=lambda: not window.parts[name].isHidden())

    return [[
        Command("zoom-in", "Zoom &in", "Ctrl++ Ctrl+=", "Enlarge the picture; the wheel does too",
                lambda: canvas.zoom_by(1.5)),
        Command("zoom-out", "Zoom &out", "Ctrl+-", "Shrink the picture",
                lambda: canvas.zoom_by(1 / 1.5), lambda: canvas.zoomed),
        Command("fit", "Show &all", "Ctrl+0", "Show all bins; a double click does too",
                canvas.show_all, lambda: canvas.zoomed),
    ], [
        Command("stretch", "Stretch the &timeline", "Ctrl+Right",
                "Show fewer steps on the timeline and in the chart", lambda: axis.zoom_by(3)),
        Command("shrink", "Sh&rink the timeline", "Ctrl+Left",
                "Show more steps on the timeline and in the chart", lambda: axis.zoom_by(1 / 3)),
    ], [
        switch("settings", "&Settings", "Ctrl+1"),
        switch("explanation", "&Explanation", "Ctrl+2"),
        switch("chart", "&Chart", "Ctrl+3"),
    ], [
        Command("dark", "&Dark theme", "Ctrl+D", "Switch between the light and the dark theme",
                lambda: theme.set_dark(not theme.dark), checked=lambda: theme.dark),
    ]]
# fmt: on


def action_of(command: Command, window: "Window") -> QAction:
    action = QAction(command.text, window, checkable=command.checked is not None)
    action.setShortcuts([QKeySequence(key) for key in command.keys.split()])
    key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    action.setToolTip(tooltip(f"{command.help} ({key})"))
    action.triggered.connect(lambda: window.carry_out(command))
    return action
