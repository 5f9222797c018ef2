"""The View menu: inspecting, zooming, the panels and the theme."""

from collections.abc import Sequence

from packviz.common.words import capital
from packviz.drawing.picture_registry import picture_class_of
from packviz.drawing.viewpoint import Colouring
from packviz.gui.commands.window_parts import Inspecting, WindowParts
from packviz.gui.common.command import Command, Group
from packviz.gui.watch.side_panel import Tab


def view_menu(window: WindowParts) -> list[Group]:
    """The groups of the View menu."""
    theme = window.theme
    return [
        _close_up(window),
        _inspecting(window),
        _picture_zoom(window),
        _timeline_zoom(window),
        _panels(window),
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


def _close_up(window: WindowParts) -> Group:
    """The switch between the close-up of a move and all bins."""
    model = window.state.viewpoint_model
    return [
        Command(
            name="close-up",
            text="Close-&up",
            keys="Z",
            help="Draw large just the bins that a move touches, or else all bins",
            do=lambda: model.set(close_up=not model.viewpoint.close_up),
            enabled=lambda: not window.state.mode.editing,
            checked=lambda: model.viewpoint.close_up,
        ),
    ]


def _inspecting(window: WindowParts) -> Group:
    """The commands that lead to the Inspect tab, and that choose what the colours stand for."""
    state = window.state
    model = state.viewpoint_model

    def show_the_inspector() -> Inspecting:
        if not state.mode.editing:
            window.side_panel.choose(Tab.INSPECT)
        if not window.workspace.shows_the_side:
            window.workspace.toggle_the_side()
        return window.inspector

    def can_inspect() -> bool:
        editor = window.editors.current if state.mode.editing else None
        return (editor is None or editor.inspects) and not window.classroom.presenter.on

    def colourings() -> Sequence[Colouring]:
        instance = state.document_model.instance
        return picture_class_of(instance).colourings(instance)

    def colour_by(colouring: Colouring, help: str) -> Command:
        return Command(
            name=f"colour-by-{colouring.value}",
            text=f"&{capital(colouring.value)}",
            keys="",
            menu="Colou&r by",
            help=help,
            do=lambda: model.set(colouring=colouring),
            enabled=lambda: colouring in colourings(),
            checked=lambda: model.viewpoint.colouring is colouring,
        )

    return [
        Command(
            name="faults",
            text="Next &fault",
            keys="W",
            help="List what is wrong with the solution in the picture, and go to the next fault",
            do=lambda: show_the_inspector().start_at_the_faults(),
            enabled=can_inspect,
        ),
        Command(
            name="find",
            text="Fi&nd an item",
            keys="/",
            help="Go to an item by its number or its label",
            do=lambda: show_the_inspector().start_to_find(),
            enabled=lambda: can_inspect() and bool(state.document_model.problem.columns),
        ),
        colour_by(Colouring.ITEM, "Give each item its own colour"),
        colour_by(Colouring.KIND, "Give one colour to all items with the same sides"),
        colour_by(Colouring.FILL, "Colour the items by how full their bin is"),
    ]


def _picture_zoom(window: WindowParts) -> Group:
    """The commands that zoom whichever picture is in view."""

    def zoom_by(factor: float) -> None:
        if window.viewer is not None:
            window.viewer.zoom_by(factor)

    def show_all() -> None:
        if window.viewer is not None:
            window.viewer.fit()

    def is_zoomed() -> bool:
        return window.viewer is not None and window.viewer.zoomed

    return [
        Command(
            name="zoom-in",
            text="Zoom &in",
            keys="Ctrl++ Ctrl+=",
            help="Enlarge the picture; the wheel does too",
            do=lambda: zoom_by(1.5),
            enabled=lambda: window.viewer is not None,
        ),
        Command(
            name="zoom-out",
            text="Zoom &out",
            keys="Ctrl+-",
            help="Shrink the picture",
            do=lambda: zoom_by(1 / 1.5),
            enabled=is_zoomed,
        ),
        Command(
            name="fit",
            text="Show &all",
            keys="Ctrl+0",
            help="Show the whole picture; in the editor, also put the bins in order and make room",
            do=show_all,
            enabled=lambda: window.viewer is not None and not window.viewer.is_fitted,
        ),
    ]


def _timeline_zoom(window: WindowParts) -> Group:
    """The commands that zoom the timeline and the chart."""
    axis = window.axis

    def has_timeline() -> bool:
        return window.watch_page.timeline.isVisibleTo(window.workspace)

    return [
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
            text="Shrin&k the timeline",
            keys="Ctrl+Left",
            help="Show more steps on the timeline and in the chart",
            do=lambda: axis.zoom_by(1 / 3),
            enabled=has_timeline,
        ),
    ]


def _panels(window: WindowParts) -> Group:
    """The switches that show and hide parts of the window."""

    presenter = window.classroom.presenter

    def shows_the_charts() -> bool:
        return window.workspace.shows_the_side and window.side_panel.current is Tab.CHARTS

    def has_hidden_warnings() -> bool:
        warnings = window.state.document_model.instance.warnings
        return bool(warnings) and window.workspace.hides_the_warnings

    def toggle_the_charts() -> None:
        window.side_panel.choose(Tab.WHY if shows_the_charts() else Tab.CHARTS)
        if not window.workspace.shows_the_side:
            window.workspace.toggle_the_side()

    return [
        Command(
            name="toolbar",
            text="Tool&bar",
            keys="Ctrl+1",
            help="Show or hide the toolbar",
            do=lambda: window.tool_bar.setVisible(window.tool_bar.isHidden()),
            enabled=lambda: not presenter.on,
            checked=lambda: not window.tool_bar.isHidden(),
        ),
        Command(
            name="side-panel",
            text="&Side panel",
            keys="Ctrl+2",
            help="Show or hide what stands beside the picture",
            do=lambda: window.workspace.toggle_the_side(),
            checked=lambda: window.workspace.shows_the_side,
        ),
        Command(
            name="warnings",
            text="Show the &warnings",
            keys="",
            help="Bring back the side panel, where the editor has the instance's warnings",
            do=lambda: window.workspace.toggle_the_side(),
            visible=has_hidden_warnings,
        ),
        Command(
            name="chart",
            text="&Charts",
            keys="Ctrl+3",
            help="Show the Charts tab, or go back to Why",
            do=toggle_the_charts,
            enabled=lambda: (
                not presenter.on
                and not window.state.mode.editing
                and Tab.CHARTS in window.side_panel.offered
            ),
            checked=shows_the_charts,
        ),
    ]
