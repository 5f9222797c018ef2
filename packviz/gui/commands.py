"""Everything that the user can ask for. Menus, buttons, keys and the help all come from here."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from packviz.drawing.picture import Picture
from packviz.drawing.pictures import is_in_space
from packviz.drawing.viewpoint import Angle, Mode
from packviz.gui.classroom.commands import class_menu, comparing, lessons_menu
from packviz.gui.common.command import Command, Group, only_if
from packviz.gui.common.keys import native_text, shortcuts_of
from packviz.gui.common.text import tooltip
from packviz.gui.state.run_controller import WindowMode
from packviz.gui.state.solver import Phase
from packviz.packing.problem import BOXES, PROBLEMS, RECTANGLES, Problem

if TYPE_CHECKING:
    from packviz.gui.window import Window

NEW_KEYS = {RECTANGLES: "Ctrl+N", BOXES: "Ctrl+Shift+N"}


def menus(window: "Window") -> dict[str, list[Group]]:
    keys = Command("keys", "&Keys", "F1", "List every key", window.show_help)
    legend = Command(
        "legend",
        "&Legend",
        "Shift+F1",
        "What outlines and signs mean",
        lambda: window.show_help("Legend"),
    )
    words = Command(
        "glossary",
        "&Glossary",
        "Ctrl+F1",
        "What the terms mean",
        lambda: window.show_help("Glossary"),
    )
    bounds = Command(
        "bounds", "&Why can't it be fewer?", "F4", "Explain each bound", window.show_bounds
    )
    return {
        "&File": _file(window),
        "&Edit": _edit(window),
        "&Run": [*_run(window), *comparing(window)],
        "&Steps": only_if(lambda: not window.controller.editing, _steps(window)),
        "&View": _view(window),
        "3&D": only_if(
            lambda: is_in_space(window.controller.document_model.instance), _space(window)
        ),
        "&Lessons": lessons_menu(window),
        "&Class": class_menu(window),
        "&Help": [[bounds], [keys, legend, words]],
    }


# fmt: off
def _file(window: "Window") -> list[Group]:
    document_model, files, exports = window.controller.document_model, window.files, window.exports

    def new(problem: Problem) -> Command:
        return Command(f"new-{problem.heading}", problem.heading, NEW_KEYS.get(problem, ""),
                       f"Draw {problem.things} from nothing", lambda: files.new(problem),
                       menu="N&ew")

    def turn_to(by: int) -> None:
        files.choose_instance(document_model.index + by)

    return [[
        *map(new, PROBLEMS),
        Command("open", "&Open…", "Ctrl+O", "Open an instance, a saved packing or a list of parts",
                files.ask_and_open),
        Command("generate", "&Generate…", "Ctrl+G", "Make a random instance of a benchmark class",
                files.ask_and_generate),
    ], [
        Command("next-instance", "&Next instance", "Ctrl+PgDown", "The file's next instance",
                lambda: turn_to(1), lambda: document_model.file and document_model.index + 1 < len(document_model.file)),
        Command("previous-instance", "&Previous instance", "Ctrl+PgUp",
                "The file's previous instance", lambda: turn_to(-1), lambda: document_model.index > 0),
    ], [
        Command("save", "Sa&ve", "Ctrl+S", "Save the instance, the settings and the packing",
                files.save_again),
        Command("save-as", "Save &as…", "Ctrl+Shift+S", "Save under a new name",
                files.ask_and_save),
    ], [
        Command("export", "E&xport…", "Ctrl+Shift+E",
                "Write what is shown as PNG, SVG or PDF, or its placements as CSV or xlsx",
                exports.ask_and_export),
        Command("report", "Report &to print…", "Ctrl+P", "A PDF with a page for each pattern",
                exports.ask_for_report),
        Command("hand-out", "&Hand out steps…", "Ctrl+H",
                "Write steps as slides, a web page with a player, an animation or a table",
                lambda: exports.ask_and_hand_out(window.classroom.bookmarks.are_shown),
                lambda: window.controller.playback.history.steps or document_model.bookmarks),
        Command("copy", "&Copy the picture", "Ctrl+Shift+C", "Put the picture on the clipboard",
                exports.copy_picture),
    ], [
        Command("quit", "&Quit", "Ctrl+Q", "Close PackViz", window.close),
    ]]


def _edit(window: "Window") -> list[Group]:
    controller, editor, history = window.controller, window.editor, window.controller.document_model.history

    def some() -> bool:
        return bool(editor.selection)

    def placed() -> bool:
        return bool(editor.placed)

    def hanging() -> bool:
        return any(editor.draft.pins.isdisjoint(each.pieces) for each in editor.draft.unsupported)

    return [[
        Command("undo", "&Undo", "Ctrl+Z", "Take the last change back", history.undo,
                history.canUndo),
        Command("redo", "R&edo", "Ctrl+Y Ctrl+Shift+Z", "Make it again", history.redo,
                history.canRedo),
    ], [
        Command("edit", "Edit", "Ctrl+E", "Change the items, or pack by hand",
                lambda: controller.set_editing(True), checked=lambda: controller.editing),
        Command("watch", "Watch", "Ctrl+L", "Look at the steps of the run",
                lambda: controller.set_mode(WindowMode.WATCH),
                checked=lambda: controller.mode is WindowMode.WATCH),
        Command("compare", "Compare", "Ctrl+K", "Set a second run beside this one",
                controller.compare, lambda: controller.refusal is None, lambda: controller.comparing),
        Command("take", "Edit &this step", "E", "Take the packing that is shown into the editor",
                controller.edit_this_step, lambda: not controller.editing and controller.playback.history.steps),
        Command("paste", "&Paste rows", "Ctrl+V", "Add the rows copied from a spreadsheet",
                editor.paste),
    ], *only_if(lambda: controller.editing, [[
        Command("draw", "Dr&aw", "D", "Drag in the picture to draw new items",
                editor.toggle_drawing, checked=lambda: editor.drawing),
        Command("snap", "Snap to the &grid", "G", "Round sizes and places to the grid",
                editor.toggle_snapping, checked=lambda: editor.snapping),
        Command("add", "Add an &item", "Insert Ctrl+I", "Add a row to the table", editor.add),
        Command("all", "Select a&ll", "Ctrl+A", "Select every item", editor.select_all),
        Command("next-item", "Select the ne&xt", "N", "Select the next item", editor.select_next),
    ], [
        Command("turn", "&Rotate", "R", "Turn the selected items", editor.turn,
                lambda: some() and controller.document_model.problem.can_turn),
        Command("duplicate", "Dupli&cate", "Ctrl+D", "Add items like the selected ones",
                editor.duplicate, some),
        Command("delete", "&Delete", "Del Backspace", "Delete the selected items",
                editor.delete, some),
        Command("next-bin", "To the next &bin", "M", "Move the selected items on by one bin",
                editor.to_next_bin, some),
        Command("unpack", "Unpac&k", "U", "Move the selected items to the tray",
                editor.unpack, placed),
        Command("pin", "Pi&n", "P", "Pin the selected items where they are, or unpin them",
                editor.pin, placed),
        Command("pin-bin", "Pin their bin&s", "Shift+P", "Pin or unpin all items of those bins",
                editor.pin_bins, placed),
        Command("settle", "Let b&oxes settle", "Shift+S", "Drop the unpinned boxes in mid-air",
                editor.settle, hanging),
        Command("use-best", "Use the best &found", "Shift+B", "Take the run's best packing",
                editor.use_best, lambda: controller.best and window.classroom.challenge.run is None),
    ]])]


def _run(window: "Window") -> list[Group]:
    controller, document_model, room = window.controller, window.controller.document_model, window.classroom

    def may_solve() -> bool:
        """Not in a game against it; nor at the F5 that a presenter's remote control sends."""
        return room.challenge.run is None and not room.presenter.on

    return [[
        Command("run", "&Run", "F5 Ctrl+R", "Solve from the start with these settings",
                controller.run, lambda: may_solve() and controller.refusal is None),
        Command("best-packing", "&Best packing", "F8",
                "Find the best packing that PackViz can within the time limit",
                controller.find_the_best, may_solve),
        Command("hold", "&Pause", "F6", "Pause the solver and its clock, or resume",
                controller.router.pause_or_resume, lambda: controller.phase in (Phase.SOLVING, Phase.PAUSED)),
        Command("stop", "&Stop", "Shift+F5 Ctrl+.", "End the run and keep its steps",
                controller.router.stop, lambda: controller.phase is not Phase.IDLE),
        Command("offer", "Search &anyway", "Ctrl+Shift+R",
                "Search although the heuristic's packing is already optimal",
                controller.accept_offer, lambda: controller.offer),
    ], [
        Command("resolve", "R&e-solve", "F7 Ctrl+Return",
                "Go on from your packing: pins stay, and loose items are fitted into the gaps",
                window.editor.resolver.resolve, lambda: may_solve() and controller.refusal is None),
        Command("live", "Re-solve as I e&dit", "Ctrl+F7", "Re-solve after every edit",
                window.editor.resolver.toggle_live, may_solve, lambda: window.editor.resolver.live),
        Command("cuts", "Step through the &cuts", "C", "Show the guillotine cuts one by one",
                controller.show_the_cuts,
                lambda: document_model.instance.guillotine and not controller.playback.histories[1:]),
    ], [
        Command("rotate", "&Items may rotate", "Ctrl+T", "Items may be turned by 90 degrees",
                window.editor.next_rotation, lambda: document_model.problem.can_turn,
                checked=lambda: bool(document_model.instance.rotate)),
        Command("guillotine", "&Guillotine cuts", "Ctrl+U", "Every cut must go from edge to edge",
                lambda: window.editor.set_variant(guillotine=not document_model.instance.guillotine),
                lambda: document_model.problem.can_be_sawn, checked=lambda: document_model.instance.guillotine),
        Command("unlimited", "Un&limited copies", "Ctrl+Shift+U",
                "A knapsack may take any number of each item", window.editor.toggle_unlimited,
                lambda: document_model.problem.chooses, checked=lambda: document_model.instance.unlimited),
    ]]


def _steps(window: "Window") -> list[Group]:
    controller, play, presenter = window.controller, window.controller.playback, window.classroom.presenter

    def behind() -> bool:
        return play.history.position > 0

    def ahead() -> bool:
        return play.history.position < play.history.last

    def can_start() -> bool:
        return controller.solver.run is None and not play.history.steps and controller.refusal is None

    return [[
        Command("play", "&Play", "Space", "Play the steps, or pause; solves first if need be",
                controller.play_or_pause, lambda: controller.refusal is None or play.playing),
        Command("first", "F&irst", "Home", "Go to the first step", lambda: play.go_to(0), behind),
        Command("back", "&Back", "Left", "One step back", lambda: play.go_by(-1), behind),
        Command("forward", "&Forward", "Right", "One step forward",
                controller.forward, lambda: ahead() or can_start()),
        Command("last", "&Last", "End", "Go to the last step, and keep up with the solver",
                controller.to_the_end, lambda: ahead() or can_start() or play.growing),
    ], [
        Command("previous-milestone", "P&revious milestone", "Shift+Left",
                "Back to the last sign on the timeline",
                lambda: play.go_to(play.history.previous_milestone()), behind),
        Command("next-milestone", "&Next milestone", "Shift+Right",
                "On to the next sign on the timeline",
                lambda: play.go_to(play.history.next_milestone()), ahead),
        Command("best", "Go to the b&est", "B", "Go to the step that found the best packing",
                lambda: play.go_to(play.history.best()),
                lambda: play.history.best() not in (None, play.history.position)),
        Command("skip", "&Skip the opening", "S", "Skip the easy merges of one-item bins",
                lambda: play.go_to(play.history.after_opening()), lambda: play.history.after_opening()),
    ], [
        Command("into", "Step in&to", "I", "Watch the heuristic pack the items of this move",
                play.step_into, lambda: play.opener),
        Command("out", "Step &out", "O", "Return from a preview or a heuristic",
                play.step_out, lambda: play.preview or play.histories[1:]),
        Command("leave", "Lea&ve", "Esc", "End the presentation, or else step out",
                lambda: presenter.switch(False) if presenter.on else play.step_out(),
                lambda: presenter.on or play.preview or play.histories[1:]),
    ], [
        Command("faster", "F&aster", "+ =", "Play faster", lambda: play.set_speed(play.speed + 1)),
        Command("slower", "Slo&wer", "-", "Play slower", lambda: play.set_speed(play.speed - 1)),
    ]]


def _view(window: "Window") -> list[Group]:
    axis, theme = window.axis, window.theme

    def explanation() -> QWidget:
        """In a presentation, the pseudocode beside the picture is all that is left of it."""
        return window.watch_page.code if window.classroom.presenter.on else window.workspace.right

    def switch(name: str, text: str, keys: str, part: Callable[[], QWidget]) -> Command:
        return Command(name, text, keys, f"Show or hide the {name}",
                       lambda: window.workspace.toggle(part()),
                       enabled=lambda: window.workspace.has_room_for(part()),
                       checked=lambda: window.workspace.shows(part()))

    def has_timeline() -> bool:
        return window.workspace.has_room_for(window.watch_page.timeline)

    return [[
        Command("zoom-in", "Zoom &in", "Ctrl++ Ctrl+=", "Enlarge the picture; the wheel does too",
                lambda: window.viewer.zoom_by(1.5)),
        Command("zoom-out", "Zoom &out", "Ctrl+-", "Shrink the picture",
                lambda: window.viewer.zoom_by(1 / 1.5), lambda: window.viewer.zoomed),
        Command("fit", "Show &all", "Ctrl+0", "Show all bins; a double click does too",
                lambda: window.viewer.show_all(), lambda: window.viewer.zoomed),
    ], [
        Command("stretch", "Stretch the &timeline", "Ctrl+Right",
                "Show fewer steps on the timeline and in the chart", lambda: axis.zoom_by(3),
                has_timeline),
        Command("shrink", "Sh&rink the timeline", "Ctrl+Left",
                "Show more steps on the timeline and in the chart", lambda: axis.zoom_by(1 / 3),
                has_timeline),
    ], [
        switch("settings", "&Settings", "Ctrl+1", lambda: window.workspace.left),
        switch("explanation", "&Explanation", "Ctrl+2", explanation),
        switch("chart", "&Chart", "Ctrl+3", lambda: window.watch_page.chart),
    ], [
        Command("dark", "&Dark theme", "Ctrl+Shift+D", "Switch between light and dark",
                lambda: theme.set_dark(not theme.dark), checked=lambda: theme.dark),
    ]]


def _space(window: "Window") -> list[Group]:
    viewpoint_model = window.controller.viewpoint_model

    def mode(wanted: Mode, text: str, keys: str, help: str) -> Command:
        return Command(wanted.value, text, keys, help, lambda: viewpoint_model.set(mode=wanted),
                       checked=lambda: viewpoint_model.viewpoint.mode is wanted)

    def orbit(way: str, key: str, right: int, up: int) -> Command:
        return Command(f"orbit-{key}", f"Orbit {way}", f"Alt+{key}", "A drag on the solid does too",
                       lambda: viewpoint_model.orbit(15 * right, 15 * up))

    def on_picture(do: Callable[[Picture, int], None], by: int) -> Callable[[], None]:
        return lambda: do(window.viewer.picture, by)

    return [[
        mode(Mode.SOLID, "&Solid", "Ctrl+4", "One bin to turn about, beside all the others"),
        mode(Mode.LAYERS, "&Layers", "Ctrl+5", "Each bin's layers as plans, with a side view"),
        mode(Mode.BOTH, "&Both", "Ctrl+6", "One bin as a solid, beside the layers of all"),
    ], *only_if(lambda: viewpoint_model.viewpoint.mode is not Mode.LAYERS, [[
        Command("next-focus", "&Next bin", "F", "Show the next bin large; a click on one does too",
                on_picture(viewpoint_model.next_focus, 1)),
        Command("previous-focus", "Pre&vious bin", "Shift+F", "Show the bin before it large",
                on_picture(viewpoint_model.next_focus, -1)),
        Command("explode", "E&xplode", "X", "Pull the layers apart, or close them up",
                lambda: viewpoint_model.set(explode=0.0 if viewpoint_model.viewpoint.explode else 0.7),
                checked=lambda: viewpoint_model.viewpoint.explode > 0),
        Command("peel", "&Peel", "T ]", "Take the top item away", on_picture(viewpoint_model.peel, 1)),
        Command("unpeel", "Put b&ack", "Shift+T [", "Put the last one back",
                on_picture(viewpoint_model.peel, -1), lambda: viewpoint_model.viewpoint.peel),
    ], [
        orbit("l&eft", "Left", -1, 0), orbit("&right", "Right", 1, 0),
        orbit("&up", "Up", 0, 1), orbit("&down", "Down", 0, -1),
        Command("front", "Usual an&gle", "Alt+Home", "Look as at first, with all items in place",
                lambda: viewpoint_model.set(angle=Angle(), explode=0.0, peel=0.0)),
    ]]), *only_if(lambda: viewpoint_model.viewpoint.mode is not Mode.SOLID, [[
        Command("cut", "&Cut all bins", "K", "Cut every bin at one level, in place of its layers",
                lambda: viewpoint_model.set(cut=not viewpoint_model.viewpoint.cut),
                checked=lambda: viewpoint_model.viewpoint.cut),
        Command("axis", "Cu&t along the next axis", "Shift+K", "Height, depth or width",
                viewpoint_model.next_axis),
        Command("cut-on", "Cut &further on", ".", "To the next level where an item starts or ends",
                on_picture(viewpoint_model.next_face, 1)),
        Command("cut-back", "Cut furt&her back", ",", "To the level before",
                on_picture(viewpoint_model.next_face, -1)),
    ]])]
# fmt: on


def action_of(command: Command, window: "Window") -> QAction:
    action = QAction(command.text, window, checkable=command.checked is not None)
    action.setShortcuts(shortcuts_of(command.keys))
    key = native_text(action.shortcut())
    action.setToolTip(tooltip(f"{command.help} ({key})" if key else command.help))
    if command.name == "quit":
        action.setMenuRole(QAction.MenuRole.QuitRole)
    action.triggered.connect(lambda: window.carry_out(command))
    return action
