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
    keys = Command(
        name="keys",
        text="&Keys",
        keys="F1",
        help="List every key",
        do=window.show_help,
    )
    legend = Command(
        name="legend",
        text="&Legend",
        keys="Shift+F1",
        help="What outlines and signs mean",
        do=lambda: window.show_help("Legend"),
    )
    words = Command(
        name="glossary",
        text="&Glossary",
        keys="Ctrl+F1",
        help="What the terms mean",
        do=lambda: window.show_help("Glossary"),
    )
    bounds = Command(
        name="bounds",
        text="&Why can't it be fewer?",
        keys="F4",
        help="Explain each bound",
        do=window.show_bounds,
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


def _file(window: "Window") -> list[Group]:
    document_model = window.controller.document_model
    files = window.files
    exports = window.exports

    def new(problem: Problem) -> Command:
        return Command(
            name=f"new-{problem.heading}",
            text=problem.heading,
            keys=NEW_KEYS.get(problem, ""),
            help=f"Draw {problem.things} from nothing",
            do=lambda: files.new(problem),
            menu="N&ew",
        )

    def turn_to(by: int) -> None:
        files.choose_instance(document_model.index + by)

    return [
        [
            *map(new, PROBLEMS),
            Command(
                name="open",
                text="&Open…",
                keys="Ctrl+O",
                help="Open an instance, a saved packing or a list of parts",
                do=files.ask_and_open,
            ),
            Command(
                name="generate",
                text="&Generate…",
                keys="Ctrl+G",
                help="Make a random instance of a benchmark class",
                do=files.ask_and_generate,
            ),
        ],
        [
            Command(
                name="next-instance",
                text="&Next instance",
                keys="Ctrl+PgDown",
                help="The file's next instance",
                do=lambda: turn_to(1),
                enabled=lambda: (
                    document_model.file and document_model.index + 1 < len(document_model.file)
                ),
            ),
            Command(
                name="previous-instance",
                text="&Previous instance",
                keys="Ctrl+PgUp",
                help="The file's previous instance",
                do=lambda: turn_to(-1),
                enabled=lambda: document_model.index > 0,
            ),
        ],
        [
            Command(
                name="save",
                text="Sa&ve",
                keys="Ctrl+S",
                help="Save the instance, the settings and the packing",
                do=files.save_again,
            ),
            Command(
                name="save-as",
                text="Save &as…",
                keys="Ctrl+Shift+S",
                help="Save under a new name",
                do=files.ask_and_save,
            ),
        ],
        [
            Command(
                name="export",
                text="E&xport…",
                keys="Ctrl+Shift+E",
                help="Write what is shown as PNG, SVG or PDF, or its placements as CSV or xlsx",
                do=exports.ask_and_export,
            ),
            Command(
                name="report",
                text="Report &to print…",
                keys="Ctrl+P",
                help="A PDF with a page for each pattern",
                do=exports.ask_for_report,
            ),
            Command(
                name="hand-out",
                text="&Hand out steps…",
                keys="Ctrl+H",
                help="Write steps as slides, a web page with a player, an animation or a table",
                do=lambda: exports.ask_and_hand_out(window.classroom.bookmarks.are_shown),
                enabled=lambda: (
                    window.controller.playback.history.steps or document_model.bookmarks
                ),
            ),
            Command(
                name="copy",
                text="&Copy the picture",
                keys="Ctrl+Shift+C",
                help="Put the picture on the clipboard",
                do=exports.copy_picture,
            ),
        ],
        [
            Command(
                name="quit",
                text="&Quit",
                keys="Ctrl+Q",
                help="Close PackViz",
                do=window.close,
            ),
        ],
    ]


def _edit(window: "Window") -> list[Group]:
    controller = window.controller
    editor = window.editor
    history = window.controller.document_model.history

    def some() -> bool:
        return bool(editor.selection)

    def placed() -> bool:
        return bool(editor.placed)

    def hanging() -> bool:
        return any(editor.draft.pins.isdisjoint(each.pieces) for each in editor.draft.unsupported)

    return [
        [
            Command(
                name="undo",
                text="&Undo",
                keys="Ctrl+Z",
                help="Take the last change back",
                do=history.undo,
                enabled=history.canUndo,
            ),
            Command(
                name="redo",
                text="R&edo",
                keys="Ctrl+Y Ctrl+Shift+Z",
                help="Make it again",
                do=history.redo,
                enabled=history.canRedo,
            ),
        ],
        [
            Command(
                name="edit",
                text="Edit",
                keys="Ctrl+E",
                help="Change the items, or pack by hand",
                do=lambda: controller.set_editing(True),
                checked=lambda: controller.editing,
            ),
            Command(
                name="watch",
                text="Watch",
                keys="Ctrl+L",
                help="Look at the steps of the run",
                do=lambda: controller.set_mode(WindowMode.WATCH),
                checked=lambda: controller.mode is WindowMode.WATCH,
            ),
            Command(
                name="compare",
                text="Compare",
                keys="Ctrl+K",
                help="Set a second run beside this one",
                do=controller.compare,
                enabled=lambda: controller.refusal is None,
                checked=lambda: controller.comparing,
            ),
            Command(
                name="take",
                text="Edit &this step",
                keys="E",
                help="Take the packing that is shown into the editor",
                do=controller.edit_this_step,
                enabled=lambda: not controller.editing and controller.playback.history.steps,
            ),
            Command(
                name="paste",
                text="&Paste rows",
                keys="Ctrl+V",
                help="Add the rows copied from a spreadsheet",
                do=editor.paste,
            ),
        ],
        *only_if(
            lambda: controller.editing,
            [
                [
                    Command(
                        name="draw",
                        text="Dr&aw",
                        keys="D",
                        help="Drag in the picture to draw new items",
                        do=editor.toggle_drawing,
                        checked=lambda: editor.drawing,
                    ),
                    Command(
                        name="snap",
                        text="Snap to the &grid",
                        keys="G",
                        help="Round sizes and places to the grid",
                        do=editor.toggle_snapping,
                        checked=lambda: editor.snapping,
                    ),
                    Command(
                        name="add",
                        text="Add an &item",
                        keys="Insert Ctrl+I",
                        help="Add a row to the table",
                        do=editor.add,
                    ),
                    Command(
                        name="all",
                        text="Select a&ll",
                        keys="Ctrl+A",
                        help="Select every item",
                        do=editor.select_all,
                    ),
                    Command(
                        name="next-item",
                        text="Select the ne&xt",
                        keys="N",
                        help="Select the next item",
                        do=editor.select_next,
                    ),
                ],
                [
                    Command(
                        name="turn",
                        text="&Rotate",
                        keys="R",
                        help="Turn the selected items",
                        do=editor.turn,
                        enabled=lambda: some() and controller.document_model.problem.can_turn,
                    ),
                    Command(
                        name="duplicate",
                        text="Dupli&cate",
                        keys="Ctrl+D",
                        help="Add items like the selected ones",
                        do=editor.duplicate,
                        enabled=some,
                    ),
                    Command(
                        name="delete",
                        text="&Delete",
                        keys="Del Backspace",
                        help="Delete the selected items",
                        do=editor.delete,
                        enabled=some,
                    ),
                    Command(
                        name="next-bin",
                        text="To the next &bin",
                        keys="M",
                        help="Move the selected items on by one bin",
                        do=editor.to_next_bin,
                        enabled=some,
                    ),
                    Command(
                        name="unpack",
                        text="Unpac&k",
                        keys="U",
                        help="Move the selected items to the tray",
                        do=editor.unpack,
                        enabled=placed,
                    ),
                    Command(
                        name="pin",
                        text="Pi&n",
                        keys="P",
                        help="Pin the selected items where they are, or unpin them",
                        do=editor.pin,
                        enabled=placed,
                    ),
                    Command(
                        name="pin-bin",
                        text="Pin their bin&s",
                        keys="Shift+P",
                        help="Pin or unpin all items of those bins",
                        do=editor.pin_bins,
                        enabled=placed,
                    ),
                    Command(
                        name="settle",
                        text="Let b&oxes settle",
                        keys="Shift+S",
                        help="Drop the unpinned boxes in mid-air",
                        do=editor.settle,
                        enabled=hanging,
                    ),
                    Command(
                        name="use-best",
                        text="Use the best &found",
                        keys="Shift+B",
                        help="Take the run's best packing",
                        do=editor.use_best,
                        enabled=lambda: controller.best and window.classroom.challenge.run is None,
                    ),
                ],
            ],
        ),
    ]


def _run(window: "Window") -> list[Group]:
    controller = window.controller
    document_model = window.controller.document_model
    room = window.classroom

    def may_solve() -> bool:
        """Not in a game against it; nor at the F5 that a presenter's remote control sends."""
        return room.challenge.run is None and not room.presenter.on

    return [
        [
            Command(
                name="run",
                text="&Run",
                keys="F5 Ctrl+R",
                help="Solve from the start with these settings",
                do=controller.run,
                enabled=lambda: may_solve() and controller.refusal is None,
            ),
            Command(
                name="best-packing",
                text="&Best packing",
                keys="F8",
                help="Find the best packing that PackViz can within the time limit",
                do=controller.find_the_best,
                enabled=may_solve,
            ),
            Command(
                name="hold",
                text="&Pause",
                keys="F6",
                help="Pause the solver and its clock, or resume",
                do=controller.router.pause_or_resume,
                enabled=lambda: controller.phase in (Phase.SOLVING, Phase.PAUSED),
            ),
            Command(
                name="stop",
                text="&Stop",
                keys="Shift+F5 Ctrl+.",
                help="End the run and keep its steps",
                do=controller.router.stop,
                enabled=lambda: controller.phase is not Phase.IDLE,
            ),
            Command(
                name="offer",
                text="Search &anyway",
                keys="Ctrl+Shift+R",
                help="Search although the heuristic's packing is already optimal",
                do=controller.accept_offer,
                enabled=lambda: controller.offer,
            ),
        ],
        [
            Command(
                name="resolve",
                text="R&e-solve",
                keys="F7 Ctrl+Return",
                help="Go on from your packing: pins stay, and loose items are fitted into the gaps",
                do=window.editor.resolver.resolve,
                enabled=lambda: may_solve() and controller.refusal is None,
            ),
            Command(
                name="live",
                text="Re-solve as I e&dit",
                keys="Ctrl+F7",
                help="Re-solve after every edit",
                do=window.editor.resolver.toggle_live,
                enabled=may_solve,
                checked=lambda: window.editor.resolver.live,
            ),
            Command(
                name="cuts",
                text="Step through the &cuts",
                keys="C",
                help="Show the guillotine cuts one by one",
                do=controller.show_the_cuts,
                enabled=lambda: (
                    document_model.instance.guillotine and len(controller.playback.histories) <= 1
                ),
            ),
        ],
        [
            Command(
                name="rotate",
                text="&Items may rotate",
                keys="Ctrl+T",
                help="Items may be turned by 90 degrees",
                do=window.editor.next_rotation,
                enabled=lambda: document_model.problem.can_turn,
                checked=lambda: bool(document_model.instance.rotate),
            ),
            Command(
                name="guillotine",
                text="&Guillotine cuts",
                keys="Ctrl+U",
                help="Every cut must go from edge to edge",
                do=lambda: window.editor.set_variant(
                    guillotine=not document_model.instance.guillotine
                ),
                enabled=lambda: document_model.problem.can_be_sawn,
                checked=lambda: document_model.instance.guillotine,
            ),
            Command(
                name="unlimited",
                text="Un&limited copies",
                keys="Ctrl+Shift+U",
                help="A knapsack may take any number of each item",
                do=window.editor.toggle_unlimited,
                enabled=lambda: document_model.problem.chooses,
                checked=lambda: document_model.instance.unlimited,
            ),
        ],
    ]


def _steps(window: "Window") -> list[Group]:
    controller = window.controller
    play = window.controller.playback
    presenter = window.classroom.presenter

    def behind() -> bool:
        return play.history.position > 0

    def ahead() -> bool:
        return play.history.position < play.history.last

    def can_start() -> bool:
        return (
            controller.solver.run is None and not play.history.steps and controller.refusal is None
        )

    return [
        [
            Command(
                name="play",
                text="&Play",
                keys="Space",
                help="Play the steps, or pause; solves first if need be",
                do=controller.play_or_pause,
                enabled=lambda: controller.refusal is None or play.playing,
            ),
            Command(
                name="first",
                text="F&irst",
                keys="Home",
                help="Go to the first step",
                do=lambda: play.go_to(0),
                enabled=behind,
            ),
            Command(
                name="back",
                text="&Back",
                keys="Left",
                help="One step back",
                do=lambda: play.go_by(-1),
                enabled=behind,
            ),
            Command(
                name="forward",
                text="&Forward",
                keys="Right",
                help="One step forward",
                do=controller.forward,
                enabled=lambda: ahead() or can_start(),
            ),
            Command(
                name="last",
                text="&Last",
                keys="End",
                help="Go to the last step, and keep up with the solver",
                do=controller.to_the_end,
                enabled=lambda: ahead() or can_start() or play.growing,
            ),
        ],
        [
            Command(
                name="previous-milestone",
                text="P&revious milestone",
                keys="Shift+Left",
                help="Back to the last sign on the timeline",
                do=lambda: play.go_to(play.history.previous_milestone()),
                enabled=behind,
            ),
            Command(
                name="next-milestone",
                text="&Next milestone",
                keys="Shift+Right",
                help="On to the next sign on the timeline",
                do=lambda: play.go_to(play.history.next_milestone()),
                enabled=ahead,
            ),
            Command(
                name="best",
                text="Go to the b&est",
                keys="B",
                help="Go to the step that found the best packing",
                do=lambda: play.go_to(play.history.best()),
                enabled=lambda: play.history.best() not in (None, play.history.position),
            ),
            Command(
                name="skip",
                text="&Skip the opening",
                keys="S",
                help="Skip the easy merges of one-item bins",
                do=lambda: play.go_to(play.history.after_opening()),
                enabled=lambda: play.history.after_opening(),
            ),
        ],
        [
            Command(
                name="into",
                text="Step in&to",
                keys="I",
                help="Watch the heuristic pack the items of this move",
                do=play.step_into,
                enabled=lambda: play.opener,
            ),
            Command(
                name="out",
                text="Step &out",
                keys="O",
                help="Return from a preview or a heuristic",
                do=play.step_out,
                enabled=lambda: play.preview or play.histories[1:],
            ),
            Command(
                name="leave",
                text="Lea&ve",
                keys="Esc",
                help="End the presentation, or else step out",
                do=lambda: presenter.switch(False) if presenter.on else play.step_out(),
                enabled=lambda: presenter.on or play.preview or play.histories[1:],
            ),
        ],
        [
            Command(
                name="faster",
                text="F&aster",
                keys="+ =",
                help="Play faster",
                do=lambda: play.set_speed(play.speed + 1),
            ),
            Command(
                name="slower",
                text="Slo&wer",
                keys="-",
                help="Play slower",
                do=lambda: play.set_speed(play.speed - 1),
            ),
        ],
    ]


def _view(window: "Window") -> list[Group]:
    axis = window.axis
    theme = window.theme

    def explanation() -> QWidget:
        """In a presentation, the pseudocode beside the picture is all that is left of it."""
        return window.watch_page.code if window.classroom.presenter.on else window.workspace.right

    def switch(name: str, text: str, keys: str, part: Callable[[], QWidget]) -> Command:
        return Command(
            name=name,
            text=text,
            keys=keys,
            help=f"Show or hide the {name}",
            do=lambda: window.workspace.toggle(part()),
            enabled=lambda: window.workspace.has_room_for(part()),
            checked=lambda: window.workspace.shows(part()),
        )

    def has_timeline() -> bool:
        return window.workspace.has_room_for(window.watch_page.timeline)

    return [
        [
            Command(
                name="zoom-in",
                text="Zoom &in",
                keys="Ctrl++ Ctrl+=",
                help="Enlarge the picture; the wheel does too",
                do=lambda: window.viewer.zoom_by(1.5),
            ),
            Command(
                name="zoom-out",
                text="Zoom &out",
                keys="Ctrl+-",
                help="Shrink the picture",
                do=lambda: window.viewer.zoom_by(1 / 1.5),
                enabled=lambda: window.viewer.zoomed,
            ),
            Command(
                name="fit",
                text="Show &all",
                keys="Ctrl+0",
                help="Show all bins; a double click does too",
                do=lambda: window.viewer.show_all(),
                enabled=lambda: window.viewer.zoomed,
            ),
        ],
        [
            Command(
                name="stretch",
                text="Stretch the &timeline",
                keys="Ctrl+Right",
                help="Show fewer steps on the timeline and in the chart",
                do=lambda: axis.zoom_by(3),
                enabled=has_timeline,
            ),
            Command(
                name="shrink",
                text="Sh&rink the timeline",
                keys="Ctrl+Left",
                help="Show more steps on the timeline and in the chart",
                do=lambda: axis.zoom_by(1 / 3),
                enabled=has_timeline,
            ),
        ],
        [
            switch("settings", "&Settings", "Ctrl+1", lambda: window.workspace.left),
            switch("explanation", "&Explanation", "Ctrl+2", explanation),
            switch("chart", "&Chart", "Ctrl+3", lambda: window.watch_page.chart),
        ],
        [
            Command(
                name="dark",
                text="&Dark theme",
                keys="Ctrl+Shift+D",
                help="Switch between light and dark",
                do=lambda: theme.set_dark(not theme.dark),
                checked=lambda: theme.dark,
            ),
        ],
    ]


def _space(window: "Window") -> list[Group]:
    viewpoint_model = window.controller.viewpoint_model

    def mode(wanted: Mode, text: str, keys: str, help: str) -> Command:
        return Command(
            name=wanted.value,
            text=text,
            keys=keys,
            help=help,
            do=lambda: viewpoint_model.set(mode=wanted),
            checked=lambda: viewpoint_model.viewpoint.mode is wanted,
        )

    def orbit(way: str, key: str, right: int, up: int) -> Command:
        return Command(
            name=f"orbit-{key}",
            text=f"Orbit {way}",
            keys=f"Alt+{key}",
            help="A drag on the solid does too",
            do=lambda: viewpoint_model.orbit(15 * right, 15 * up),
        )

    def on_picture(do: Callable[[Picture, int], None], by: int) -> Callable[[], None]:
        return lambda: do(window.viewer.picture, by)

    return [
        [
            mode(Mode.SOLID, "&Solid", "Ctrl+4", "One bin to turn about, beside all the others"),
            mode(Mode.LAYERS, "&Layers", "Ctrl+5", "Each bin's layers as plans, with a side view"),
            mode(Mode.BOTH, "&Both", "Ctrl+6", "One bin as a solid, beside the layers of all"),
        ],
        *only_if(
            lambda: viewpoint_model.viewpoint.mode is not Mode.LAYERS,
            [
                [
                    Command(
                        name="next-focus",
                        text="&Next bin",
                        keys="F",
                        help="Show the next bin large; a click on one does too",
                        do=on_picture(viewpoint_model.next_focus, 1),
                    ),
                    Command(
                        name="previous-focus",
                        text="Pre&vious bin",
                        keys="Shift+F",
                        help="Show the bin before it large",
                        do=on_picture(viewpoint_model.next_focus, -1),
                    ),
                    Command(
                        name="explode",
                        text="E&xplode",
                        keys="X",
                        help="Pull the layers apart, or close them up",
                        do=lambda: viewpoint_model.set(
                            explode=0.0 if viewpoint_model.viewpoint.explode else 0.7
                        ),
                        checked=lambda: viewpoint_model.viewpoint.explode > 0,
                    ),
                    Command(
                        name="peel",
                        text="&Peel",
                        keys="T ]",
                        help="Take the top item away",
                        do=on_picture(viewpoint_model.peel, 1),
                    ),
                    Command(
                        name="unpeel",
                        text="Put b&ack",
                        keys="Shift+T [",
                        help="Put the last one back",
                        do=on_picture(viewpoint_model.peel, -1),
                        enabled=lambda: viewpoint_model.viewpoint.peel,
                    ),
                ],
                [
                    orbit("l&eft", "Left", -1, 0),
                    orbit("&right", "Right", 1, 0),
                    orbit("&up", "Up", 0, 1),
                    orbit("&down", "Down", 0, -1),
                    Command(
                        name="front",
                        text="Usual an&gle",
                        keys="Alt+Home",
                        help="Look as at first, with all items in place",
                        do=lambda: viewpoint_model.set(angle=Angle(), explode=0.0, peel=0.0),
                    ),
                ],
            ],
        ),
        *only_if(
            lambda: viewpoint_model.viewpoint.mode is not Mode.SOLID,
            [
                [
                    Command(
                        name="cut",
                        text="&Cut all bins",
                        keys="K",
                        help="Cut every bin at one level, in place of its layers",
                        do=lambda: viewpoint_model.set(cut=not viewpoint_model.viewpoint.cut),
                        checked=lambda: viewpoint_model.viewpoint.cut,
                    ),
                    Command(
                        name="axis",
                        text="Cu&t along the next axis",
                        keys="Shift+K",
                        help="Height, depth or width",
                        do=viewpoint_model.next_axis,
                    ),
                    Command(
                        name="cut-on",
                        text="Cut &further on",
                        keys=".",
                        help="To the next level where an item starts or ends",
                        do=on_picture(viewpoint_model.next_face, 1),
                    ),
                    Command(
                        name="cut-back",
                        text="Cut furt&her back",
                        keys=",",
                        help="To the level before",
                        do=on_picture(viewpoint_model.next_face, -1),
                    ),
                ]
            ],
        ),
    ]


def action_of(command: Command, window: "Window") -> QAction:
    action = QAction(command.text, window, checkable=command.checked is not None)
    action.setShortcuts(shortcuts_of(command.keys))
    key = native_text(action.shortcut())
    action.setToolTip(tooltip(f"{command.help} ({key})" if key else command.help))
    if command.name == "quit":
        action.setMenuRole(QAction.MenuRole.QuitRole)
    action.triggered.connect(lambda: window.carry_out(command))
    return action
