"""What the commands need of the main window, so that they need not import it."""

from typing import Protocol

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.common.theme import Theme
from packviz.gui.common.viewer import Viewer
from packviz.gui.edit.editors import Editors
from packviz.gui.exports import Exports
from packviz.gui.files import Files
from packviz.gui.state.window_state import WindowState
from packviz.gui.toolbar.tool_bar import ToolBar
from packviz.gui.watch.page import WatchPage
from packviz.gui.watch.side_panel import SidePanel
from packviz.gui.watch.time_axis import TimeAxis
from packviz.gui.workspace import Workspace


class Inspecting(Protocol):
    """A panel in which the user can go through the faults, and find an item."""

    def start_at_the_faults(self) -> None: ...

    def start_to_find(self) -> None: ...


class WindowParts(Protocol):
    """The parts of `Window` that commands act on.

    `workspace` and the widgets after it have buttons for the commands, and so are made after them.
    A menu may use those only inside a command's functions.
    """

    state: WindowState
    theme: Theme
    files: Files
    exports: Exports
    editors: Editors
    classroom: Classroom
    axis: TimeAxis
    workspace: Workspace
    watch_page: WatchPage
    side_panel: SidePanel
    tool_bar: ToolBar

    @property
    def canvas(self) -> Viewer: ...

    @property
    def viewer(self) -> Viewer | None: ...

    @property
    def inspector(self) -> Inspecting: ...

    def show_library(self) -> None: ...

    def compare_solutions(self) -> None: ...

    def show_help(self, page: str = "") -> None: ...

    def show_bounds(self, name: str = "") -> None: ...

    def close(self) -> bool: ...
