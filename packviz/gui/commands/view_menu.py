"""The View menu: zooming, the panels and the theme."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from packviz.gui.commands.window_parts import WindowParts
from packviz.gui.common.command import Command, Group


def view_menu(window: WindowParts) -> list[Group]:
    """The groups of the View menu."""
    theme = window.theme
    return [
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


def _picture_zoom(window: WindowParts) -> Group:
    """The commands that zoom whichever picture is in view."""

    def zoom_by(factor: float) -> None:
        if window.viewer is not None:
            window.viewer.zoom_by(factor)

    def show_all() -> None:
        if window.viewer is not None:
            window.viewer.show_all()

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
            help="Show the whole picture; a double click does too",
            do=show_all,
            enabled=is_zoomed,
        ),
    ]


def _timeline_zoom(window: WindowParts) -> Group:
    """The commands that zoom the timeline and the chart."""
    axis = window.axis

    def has_timeline() -> bool:
        return window.workspace.has_room_for(window.watch_page.timeline)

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
            text="Sh&rink the timeline",
            keys="Ctrl+Left",
            help="Show more steps on the timeline and in the chart",
            do=lambda: axis.zoom_by(1 / 3),
            enabled=has_timeline,
        ),
    ]


def _panels(window: WindowParts) -> Group:
    """The switches that show and hide parts of the window."""

    def explanation() -> QWidget:
        """The panel at the right, or in a presentation the pseudocode beside the picture."""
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

    return [
        switch("settings", "&Settings", "Ctrl+1", lambda: window.workspace.left),
        switch("explanation", "&Explanation", "Ctrl+2", explanation),
        switch("chart", "&Chart", "Ctrl+3", lambda: window.watch_page.chart),
    ]
